import { sh } from './shell';

/** Reading and changing the one folder that a writer owns. Nothing is checked out, so no link is ever followed. */
export const GIT_FOLDER = sh`
check_branch() {
  git check-ref-format "refs/heads/$1" || fail "'$1' is not a valid name for a branch."
}

load '{ BRANCH: .branch, FOLDER: .folder, MESSAGE: .message }'
check_branch "$BRANCH"
case /$FOLDER/ in
  *[!A-Za-z0-9._/-]* | */.* | *//*) fail "The folder '$FOLDER' is refused. It must be a plain path inside the repository." ;;
esac

start_from() {
  git read-tree "\${1:---empty}"
}

# shellcheck disable=SC2317,SC2329 # Not every script adds a file.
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
  for parent in "$@"; do parents="$parents\${parent:+ -p $parent}"; done
  # shellcheck disable=SC2086 # The parents are hashes.
  made=$(git commit-tree "$tree" $parents <"$work/message")
}
`;

/** Judging a revision against those that the folder has had. */
export const FOLDER_HISTORY = sh`
# Of the 'published' lines on the input, the one that this Workload published last.
newest() {
  awk -v workload="\${published%% *}" '$1 == workload' | sort -k 2,2 -k 3,3n | tail -n 1
}

# Reads the folder at commit $1. Sets held to its 'published' line, and seen to the newest that it has ever had, so that
# a revert stands until something newer is published. Ends the run if it must not write there.
inspect() {
  held=
  seen=
  [ -n "$1" ] || return 0
  held=$(git cat-file blob "$1:$FOLDER/.revision" 2>/dev/null | sed -n 's/^published: //p')
  if [ -n "$held" ] && [ "\${held%% *}" != "\${published%% *}" ]; then
    fail "$FOLDER belongs to Workload \${held%% *}. Write somewhere else, or delete $FOLDER/.revision to take it over."
  fi
  git log --full-history -m --patch --text --format= "$1" -- "$FOLDER/.revision" >"$work/history"
  seen=$(sed -n 's/^[-+]published: //p' "$work/history" | newest)
  if [ "$(printf '%s\n' "$seen" "$published" | newest)" != "$published" ]; then
    finish superseded "$FOLDER has had a newer revision, so nothing was written."
  fi
}

# Sets base to the branch's newest commit, and ends the run if there is nothing to do there.
fetch_base() {
  fetch "$BRANCH" base
  base=$tip
  inspect "$base"
  [ "$seen" != "$published" ] || finish unchanged "$FOLDER has had this revision already."
}
`;

/** What both ways of writing to Git do to the index. */
export const REPLACE_FOLDER = sh`
load '{ CAP: .cap.folders, CAP_PREFIX: .cap.prefix }'
full_message=$(printf '%s\n\nRevision: %s' "$MESSAGE" "$revision")

check_cap() {
  [ -n "$CAP" ] || return 0
  git ls-files >"$work/entries"
  ! grep -Fqx -- "$FOLDER/.revision" "$work/entries" || return 0
  count=$(prefix=$CAP_PREFIX awk 'index($0, ENVIRON["prefix"]) == 1 && /\/\.revision$/ { n++ } END { print n + 0 }' "$work/entries")
  [ "$count" -lt "$CAP" ] || fail "There are $count folders at $CAP_PREFIX*, and the cap is $CAP. Remove one to make room for $FOLDER."
}

replace_folder() {
  check_cap
  clear_folder
  for file in "$work/files"/* "$work/files/.revision"; do add_file "\${file##*/}" "$file"; done
}
`;

/** The strategy that commits straight to the branch. */
export const COMMIT = sh`
commit_directly() {
  pushed=
  until [ -n "$pushed" ]; do
    fetch_base
    start_from "$base"
    replace_folder
    commit "$full_message" "$base"
    push "$BRANCH" "$base" "$made"
  done
  finish committed "Committed $revision to $FOLDER on $BRANCH."
}
`;
