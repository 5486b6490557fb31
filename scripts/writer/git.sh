# shellcheck shell=sh
# Connects to the folder that the order names.

. "${0%/*}/connection.sh"
. "${0%/*}/git-access.sh"
. "${0%/*}/git-remote.sh"
. "${0%/*}/git-folder.sh"
