#!/bin/sh
# Removes, in one commit, each written folder inside FOLDER whose name has the prefix and is not to be kept.
set -eu

. "${0%/*}/basics.sh"
. "${0%/*}/git.sh"

load '{ PREFIX: .prefix }'
jq -r '.keep[]' "$work/order" >"$work/keep"
outer=$FOLDER

pushed=
until [ -n "$pushed" ]; do
  fetch "$BRANCH" base
  base=$tip
  start_from "$base"
  git ls-files -- "$outer/" >"$work/entries"
  start=$outer/ prefix=$PREFIX awk 'FILENAME == ARGV[1] { kept[$0] = 1; next }
    { name = substr($0, length(ENVIRON["start"]) + 1) }
    index($0, ENVIRON["start"] ENVIRON["prefix"]) == 1 && sub(/\/\.revision$/, "", name) && name !~ "/" && !(name in kept) { print name }
    ' "$work/keep" "$work/entries" >"$work/swept"
  [ -s "$work/swept" ] || finish unchanged "There is nothing to remove from $outer."
  while read -r name; do
    FOLDER=$outer/$name
    clear_folder
  done <"$work/swept"
  commit "$(printf '%s\n\n' "$MESSAGE" && cat "$work/swept")" "$base"
  push "$BRANCH" "$base" "$made"
done
finish removed "Removed $(paste -s -d ' ' "$work/swept") from $outer on $BRANCH."
