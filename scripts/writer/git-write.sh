# shellcheck shell=sh
# Judging a revision against those that the folder has had, and writing it there.

# Of the 'published' lines on the input, the one that this Workload published last.
newest() {
  awk -v workload="${published%% *}" '$1 == workload' | sort -k 2,2 -k 3,3n | tail -n 1
}

# Reads the folder at commit $1. Sets held to its 'published' line, and seen to the newest that it has ever had, so that
# a revert stands until something newer is published. Ends the run if it must not write there.
inspect() {
  held=
  seen=
  [ -n "$1" ] || return 0
  held=$(git cat-file blob "$1:$FOLDER/.revision" 2>/dev/null | sed -n 's/^published: //p')
  if [ -n "$held" ] && [ "${held%% *}" != "${published%% *}" ]; then
    fail "$FOLDER belongs to Workload ${held%% *}. Write somewhere else, or delete $FOLDER/.revision to take it over."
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
  for file in "$work/files"/* "$work/files/.revision"; do add_file "${file##*/}" "$file"; done
}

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
