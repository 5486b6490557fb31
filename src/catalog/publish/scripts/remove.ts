import { sh } from './shell';

/** Removes a folder that a writer made, in one push. */
export const REMOVE = sh`
published=
load '{ published }'
[ -z "$published" ] || check_published
revision=none
revision_file >"$work/tombstone"

pushed=
until [ -n "$pushed" ]; do
  fetch_base
  [ -n "$held$published" ] || finish unchanged "No writer has a revision in $FOLDER."
  start_from "$base"
  made=$base
  if [ -n "$published" ]; then
    # The history of this file is what stops a late writer, which must not bring the folder back.
    add_file .revision "$work/tombstone"
    commit "Close $FOLDER" "$base"
  fi
  if [ -n "$held" ]; then clear_folder; else start_from "$base"; fi
  commit "$MESSAGE" "$made"
  push "$BRANCH" "$base" "$made"
done
finish removed "Removed $FOLDER from $BRANCH."
`;

/** Removes, in one commit, each written folder inside `FOLDER` whose name has the prefix and is not to be kept. */
export const SWEEP = sh`
load '{ PREFIX: .prefix }'
jq -r '.keep[]' "$work/order" >"$work/keep"
parent=$FOLDER

pushed=
until [ -n "$pushed" ]; do
  fetch "$BRANCH" base
  base=$tip
  start_from "$base"
  git ls-files -- "$parent/" >"$work/entries"
  start=$parent/ prefix=$PREFIX awk 'FILENAME == ARGV[1] { kept[$0] = 1; next }
    { name = substr($0, length(ENVIRON["start"]) + 1) }
    index($0, ENVIRON["start"] ENVIRON["prefix"]) == 1 && sub(/\/\.revision$/, "", name) && name !~ "/" && !(name in kept) { print name }
    ' "$work/keep" "$work/entries" >"$work/swept"
  [ -s "$work/swept" ] || finish unchanged "There is nothing to remove from $parent."
  while read -r name; do
    FOLDER=$parent/$name
    clear_folder
  done <"$work/swept"
  commit "$(printf '%s\n\n' "$MESSAGE" && cat "$work/swept")" "$base"
  push "$BRANCH" "$base" "$made"
done
finish removed "Removed $(paste -s -d ' ' "$work/swept") from $parent on $BRANCH."
`;
