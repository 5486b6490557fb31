# shellcheck shell=sh
# Reading and changing the one folder that a writer owns. Nothing is checked out, so no link is ever followed.

check_branch() {
  git check-ref-format "refs/heads/$1" || fail "'$1' is not a valid name for a branch."
}

load '{ BRANCH: .branch, FOLDER: .folder, MESSAGE: .message }'
check_branch "$BRANCH"
case /$FOLDER/ in
  *[!A-Za-z0-9._/-]* | */.* | *//*) fail "The folder '$FOLDER' is refused. It must be a plain path inside the repository." ;;
esac

start_from() {
  git read-tree "${1:---empty}"
}

add_file() {
  blob=$(git hash-object -w --no-filters -- "$2")
  git update-index --add --cacheinfo 100644 "$blob" "$FOLDER/$1" ||
    fail "Something else in the repository is in the way of $FOLDER/$1."
}

# Takes the folder's files out of the index. A folder inside it may be another writer's, and stays.
clear_folder() {
  git ls-files --stage -- "$FOLDER/" >"$work/entries"
  awk -F '\t' -v folder="$FOLDER/" '{ split($1, entry, " "); name = substr($2, index($2, folder) + length(folder)) }
    name !~ "/" && entry[1] != 160000 { print "0 " entry[2] "\t" $2 }' "$work/entries" | git update-index --index-info
}

# Sets made to a commit of the index, with the message $1. The other arguments are its parents.
commit() {
  tree=$(git write-tree)
  printf '%s\n' "$1" >"$work/message"
  shift
  parents=
  for parent in "$@"; do parents="$parents${parent:+ -p $parent}"; done
  # shellcheck disable=SC2086 # The parents are hashes.
  made=$(git commit-tree "$tree" $parents <"$work/message")
}
