# shellcheck shell=sh
# Records that this target has passed the revision, and goes on only if the others have. The last to push sees all.

(
  turn_to record "$RECORD_SECRET"
  load '{ SELF: .self, PEERS: (.peers | join(" ")) }'
  pushed=
  until [ -n "$pushed" ]; do
    fetch "$BRANCH" base
    base=$tip
    made=$base
    start_from "$base"
    add_file "$SELF" "$top/files/.revision"
    if [ -n "$base" ] && git diff-index --cached --quiet "$base"; then break; fi
    commit "$MESSAGE" "$base"
    push "$BRANCH" "$base" "$made"
  done
  for peer in $PEERS; do
    git cat-file blob "$made:$FOLDER/$peer" >"$work/theirs" 2>/dev/null || true
    # Another environment may have had the same files from an earlier publication.
    if [ "${peer%%.*}" = "${SELF%%.*}" ]; then
      cmp -s "$work/theirs" "$top/files/.revision"
    else
      grep -Fqx "revision: $revision" "$work/theirs"
    fi || printf '%s\n' "$peer" >>"$top/awaited"
  done
)
[ ! -s "$work/awaited" ] || finish waiting "$revision has yet to pass $(paste -s -d ' ' "$work/awaited")."
