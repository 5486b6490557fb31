# shellcheck shell=sh
# Writes $work/files to Git, by a pull request if the order has one.

. "${0%/*}/git.sh"
. "${0%/*}/git-write.sh"

if jq -e .pullRequest "$work/order" >/dev/null; then
  . "${0%/*}/http.sh"
  . "${0%/*}/host-access.sh"
  . "${0%/*}/host-calls.sh"
  . "${0%/*}/proposal-branch.sh"
  . "${0%/*}/pull-request.sh"
  propose
else
  commit_directly
fi
