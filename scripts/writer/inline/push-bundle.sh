#!/bin/sh
# Pushes the layer under its own tag, then moves 'latest'. A registry cannot compare and set, so a Deliverable in this
# cluster is given the digest, and whoever moves 'latest' looks afterwards whether it must move it on.
set -eu

export LC_ALL=C
[ ! -s "$BUNDLE/ca.crt" ] || export SSL_CERT_FILE="$BUNDLE/ca.crt"
image=$(cat "$BUNDLE/image")
tag=$(cat "$BUNDLE/tag")

find_newest() {
  crane ls "$image" >"$BUNDLE/tags"
  newest=$({ echo "$tag" && cat "$BUNDLE/tags"; } | grep -Ex 'published-[0-9]{8}T[0-9]{6}Z-[0-9]{20}' | sort | tail -n 1)
}

pinned=$(crane append --oci-empty-base --new_layer "$BUNDLE/layer.tar" --new_tag "$image:$tag")
printf '%s' "${pinned##*@}" >"$REVISION_RESULT"

find_newest
if [ "$newest" != "$tag" ]; then
  printf superseded >"$OUTCOME_RESULT"
  exit 0
fi
latest=
while [ "$latest" != "$newest" ]; do
  latest=$newest
  crane tag "$image:$latest" latest
  find_newest
done
printf pushed >"$OUTCOME_RESULT"
