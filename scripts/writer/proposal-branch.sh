# shellcheck shell=sh
# The branch that a pull request comes from. A rebase replays its commits one by one and drops each merge commit, so a
# revision is always a plain commit, and the branch starts again if its commits no longer apply to the base.

KEPT='Keep what other writers have proposed'

# Prints the entries of the folder's own files at commit $1.
folder_at() {
  git ls-tree "$1" -- "$FOLDER/" | awk '$2 == "blob"'
}

# Whether the base has touched the folder since commit $1, or a file that the branch touches.
clashes_since() {
  git log --no-merges --no-renames --name-only --format= "$base..$proposed" >"$work/proposal.paths"
  { git diff-tree -r --name-only "$1" "$base" && git log --no-merges --no-renames --name-only --format= "$1..$base"; } |
    awk -v folder="$FOLDER/" 'FILENAME == ARGV[1] { touched[$0] = 1; next }
      $0 in touched || (index($0, folder) == 1 && substr($0, length(folder) + 1) !~ "/") { found = 1 }
      END { exit !found }' "$work/proposal.paths" -
}

# Whether a merge, a squash and a rebase would all give the base what the branch holds.
applies_to_base() {
  first=$(git rev-list --first-parent "$base..$proposed" | tail -n 1)
  start=$(git merge-base "$base" "$first") && ! clashes_since "$start" &&
    [ -z "$(git log --merges -c --name-only --format= "$base..$proposed")" ]
}

# A commit of a person's that the base lacks is never taken off the branch.
is_writers_alone() {
  [ -z "$(git rev-list --no-merges --cherry-pick --right-only --invert-grep \
    --grep='^Revision: sha256:' --grep="^$KEPT" "$base...$proposed")" ]
}

# Fills the index with the base, and what the branch changes outside the folder and the base has never had. It fails if
# both changed such a file, unless the base's version came from the branch.
merge_proposal() {
  git log -m --raw --no-abbrev --no-renames --format= "$fork..$proposed" >"$work/proposal.history" &&
    git log -m --raw --no-abbrev --no-renames --format= "$fork..$base" >"$work/base.history" &&
    git diff-tree -r --no-renames "$fork" "$base" >"$work/base.changes" &&
    git diff-tree -r --no-renames "$fork" "$proposed" >"$work/proposal.changes" &&
    awk -F '\t' -v folder="$FOLDER/" '{ split($1, entry, " "); version = entry[2] " " entry[4] "\t" $2 }
      FILENAME == ARGV[1] { proposed[version] = 1; next }
      FILENAME == ARGV[2] { merged[version] = 1; next }
      FILENAME == ARGV[3] { if (!(version in proposed)) diverged[$2] = 1; next }
      version in merged || (index($2, folder) == 1 && substr($2, length(folder) + 1) !~ "/") { next }
      $2 in diverged { exit 1 }
      { print version }' "$work/proposal.history" "$work/base.history" "$work/base.changes" "$work/proposal.changes" \
      >"$work/merged" &&
    start_from "$base" && git update-index --index-info <"$work/merged"
}

# Sets made to commit $1 with the revision on top.
add_revision() {
  made=$1
  start_from "$made"
  replace_folder
  git diff-index --cached --quiet "$made" || commit "$full_message" "$made"
}

# Starts the branch again from the base, unless the host's rules forbid that. The index holds what is to be kept.
replace_branch() {
  made=$base
  [ ! -s "$work/merged" ] || commit "$KEPT" "$base"
  add_revision "$made"
  push "$PROPOSAL" "$proposed" "$made" replacing
  # Deleting it would close an open request, and a run that was killed next would lose what is to be kept.
  if [ -n "$forbidden" ] && [ ! -s "$work/merged" ] && ! find_pull .open; then
    push "$PROPOSAL" "$proposed" '' replacing
    [ -z "$pushed" ] || push "$PROPOSAL" '' "$made"
  fi
}

# For a branch that cannot start again. The merge commit leaves the folder as a rebase has it at that point, so a rebase
# either ships the revision or stops at a conflict. A conflict outside the folder is left for the host to show.
merge_base_in() {
  replayed=$(git rev-list -1 --first-parent --no-merges "$base..$proposed" -- "$FOLDER/")
  [ "$(folder_at "$fork")" = "$(folder_at "$base")" ] || replayed=
  folder_at "${replayed:-$base}" >"$work/replayed"
  if { clashes_since "$fork" || ! folder_at "$proposed" | cmp -s - "$work/replayed"; } && merge_proposal; then
    clear_folder
    git update-index --index-info <"$work/replayed"
    commit "Merge $BRANCH" "$proposed" "$base"
  fi
}

# Sets made to a tip that has the revision, and pushed. If another writer was first, the caller starts again.
update_branch() {
  fork=
  [ -z "$proposed" ] || fork=$(git merge-base "$base" "$proposed") ||
    fail "Branch $PROPOSAL has no history in common with $BRANCH. Delete it."
  made=$proposed
  if [ "$fork" = "$proposed" ]; then
    made=$base
  elif ! applies_to_base; then
    if is_writers_alone && merge_proposal; then
      replace_branch
      [ -n "$forbidden" ] || return 0
      made=$proposed
    fi
    merge_base_in
  fi
  pushed=yes
  [ "$made" != "$proposed" ] || [ "$seen" != "$published" ] || return 0
  add_revision "$made"
  push "$PROPOSAL" "$proposed" "$made"
}

fetch_or_start_base() {
  fetch_base
  while [ -z "$base" ]; do
    start_from ''
    commit "Start branch $BRANCH"
    push "$BRANCH" '' "$made"
    fetch_base
  done
  reverted=
  [ "$held" = "$seen" ] || reverted=yes
}

push_proposal() {
  while :; do
    fetch "$PROPOSAL" proposal
    proposed=$tip
    inspect "$proposed"
    update_branch
    [ -z "$pushed" ] || return 0
    fetch_or_start_base
  done
}

# Nobody is asked to review a new number alone. After a revert, though, it is news to the environments downstream.
is_worth_reviewing() {
  [ -n "$reverted" ] ||
    [ "$(folder_at "$base" | sed '/\/\.revision$/d')" != "$(folder_at "$made" | sed '/\/\.revision$/d')" ]
}
