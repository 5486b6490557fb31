# shellcheck shell=sh
# Writes $work/files to Git, by a pull request if the order has one.

. "${0%/*}/git.sh"
. "${0%/*}/git-write.sh"

# Flux reads the same Secret and takes less. That is no failure here, since a Deliverable may be given another.
warn_for_flux() {
  [ -n "$(secret_file "$1")" ] || echo "warning: The Git Secret has no '$1', so Flux cannot fetch with it. Add that key." >&2
}
case $REPOSITORY in
  http://* | https://*) [ -z "$(secret_file password)" ] || [ -n "$(secret_file bearerToken)" ] || warn_for_flux username ;;
  *) [ -z "$(secret_file ssh-privatekey identity)" ] || { warn_for_flux identity && warn_for_flux known_hosts; } ;;
esac

if jq -e .pullRequest "$work/order" >/dev/null; then
  . "${0%/*}/pull-request.sh"
  propose
else
  commit_directly
fi
