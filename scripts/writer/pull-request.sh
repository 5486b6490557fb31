# shellcheck shell=sh
# Proposing the change on a branch of its own, with one open pull request for that branch.

. "${0%/*}/http.sh"
. "${0%/*}/host-access.sh"
. "${0%/*}/host-calls.sh"
. "${0%/*}/proposal-branch.sh"

# Opens a request, or updates number $1, which $2 says in words. It leaves in $work/pulls whether one is now open.
offer() {
  send_pull "$1"
  case $status in
    2??) : >"$work/pulls" && note_pulls && return ;;
  esac
  # No host says reliably that the request exists, or has just been merged, so both are looked up.
  refusal=$status
  mv "$work/response" "$work/refusal"
  fetch_base
  list_pulls
  find_pull .open || number=
  [ "$number" = "$1" ] || return 0
  status=$refusal
  mv "$work/refusal" "$work/response"
  expect_success "$2"
}

open_pull() {
  # The last request may have been merged since the branch was made.
  known=$base
  fetch_or_start_base
  [ "$base" = "$known" ] || push_proposal
  url=
  is_worth_reviewing || finish unchanged "$FOLDER has these files already."
  offer '' 'open a pull request'
}

propose() {
  load '{ HOST: .pullRequest.host, PROPOSAL: .pullRequest.branch }'
  check_branch "$PROPOSAL"
  [ "$PROPOSAL" != "$BRANCH" ] || fail "A pull request needs two branches, and both are '$BRANCH'."
  mark="<!-- $FOLDER $published -->"
  connect_to_host
  list_pulls
  # A request that is merged during the run is followed by another.
  for _ in 1 2 3; do
    fetch_or_start_base
    if [ -z "${proposed+tried}" ] && ! find_pull '.open and marked' && find_pull '(.merged | not) and marked'; then
      finish declined "Pull request $number for this revision was closed, so no other is opened."
    fi
    url=
    push_proposal
    list_pulls
    find_pull .open || open_pull
    if find_pull '.open and (marked | not)'; then offer "$number" "update pull request $number"; fi
    if find_pull .open; then finish proposed "Pull request $number proposes $revision."; fi
  done
  fail "The host did not keep a pull request from $PROPOSAL open."
}
