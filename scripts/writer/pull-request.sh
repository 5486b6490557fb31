# shellcheck shell=sh
# Proposing the change on a branch of its own, with one open pull request for that branch.

# Fills the index with the base and what the proposal changes, as its branch may be shared or hold a person's commits.
# It fails if both changed a file outside the folder, unless the base's version came from the proposal, by a squash.
merge_proposal() {
  git diff-tree -r --no-renames "$fork" "$base" >"$work/base.changes" &&
    git diff-tree -r --no-renames "$fork" "$proposed" >"$work/proposal.changes" &&
    git log -m --raw --no-abbrev --no-renames --format= "$fork..$proposed" >"$work/proposal.history" &&
    awk -F '\t' -v folder="$FOLDER/" '{ split($1, entry, " ") }
      FILENAME == ARGV[1] { proposed[entry[4], $2] = 1; next }
      FILENAME == ARGV[2] { if (!((entry[4], $2) in proposed)) diverged[$2] = 1; next }
      index($2, folder) == 1 && substr($2, length(folder) + 1) !~ "/" { next }
      $2 in diverged { exit 1 }
      { print entry[2] " " entry[4] "\t" $2 }' \
      "$work/proposal.history" "$work/base.changes" "$work/proposal.changes" >"$work/merged" &&
    start_from "$base" && git update-index --index-info <"$work/merged"
}

# With both as parents, the push needs no force, and a squashed merge leaves no conflict behind.
commit_to_proposal() {
  fork=
  [ -z "$proposed" ] || fork=$(git merge-base "$base" "$proposed") ||
    fail "Branch $PROPOSAL has no history in common with $BRANCH. Delete it."
  if [ "$fork" = "$proposed" ]; then
    set -- "$base"
    start_from "$base"
  elif [ "$fork" != "$base" ] && merge_proposal; then
    set -- "$proposed" "$base"
  else
    # Either there is nothing to merge, or there is a conflict, which the host will show to a person.
    set -- "$proposed"
    start_from "$proposed"
  fi
  replace_folder
  commit "$full_message" "$@"
}

fetch_or_start_base() {
  fetch_base
  while [ -z "$base" ]; do
    start_from ''
    commit "Start branch $BRANCH"
    push "$BRANCH" '' "$made"
    fetch_base
  done
}

push_proposal() {
  while :; do
    fetch "$PROPOSAL" proposal
    proposed=$tip
    inspect "$proposed"
    made=$proposed
    [ "$seen" != "$published" ] || return 0
    commit_to_proposal
    push "$PROPOSAL" "$proposed" "$made"
    [ -z "$pushed" ] || return 0
    fetch_or_start_base
  done
}

# Nobody is asked to review a new number alone. After a revert, though, it is news to the environments downstream.
is_worth_reviewing() {
  [ "$held" != "$seen" ] ||
    git diff-tree -r --name-only "$base" "$made" -- "$FOLDER/" | grep -Fqvx -- "$FOLDER/.revision"
}

open_pull() {
  fetch_base
  is_worth_reviewing || finish unchanged "$FOLDER has these files already."
  send_pull ''
  case $status in
    2??) note_pulls && return ;;
  esac
  # No host says reliably that the request exists, or has just been merged, so both are looked up.
  refusal=$status
  mv "$work/response" "$work/refusal"
  fetch_base
  list_pulls
  ! find_pull .open || return 0
  status=$refusal
  mv "$work/refusal" "$work/response"
  expect_success 'open a pull request'
}

propose() {
  load '{ HOST: .pullRequest.host, PROPOSAL: .pullRequest.branch }'
  check_branch "$PROPOSAL"
  [ "$PROPOSAL" != "$BRANCH" ] || fail "A pull request needs two branches, and both are '$BRANCH'."
  # It leads the text, because Azure DevOps lists only the start of that.
  mark="<!-- $FOLDER $published -->"
  connect_to_host
  list_pulls
  fetch_or_start_base
  if ! find_pull '.open and marked' && find_pull marked; then
    finish declined "Pull request $number for this revision was closed, so no other is opened."
  fi
  url=
  push_proposal
  list_pulls
  find_pull .open || open_pull
  find_pull .open || fail "The host did not open a pull request from $PROPOSAL."
  if ! find_pull '.open and marked'; then
    send_pull "$number"
    expect_success "update pull request $number"
  fi
  finish proposed "Pull request $number proposes $revision."
}
