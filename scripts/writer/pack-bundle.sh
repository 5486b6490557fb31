#!/bin/sh
# Packs the files so that the same ones always give the same layer, with a tag that sorts by age.
set -eu

. "${0%/*}/basics.sh"
. "${0%/*}/files.sh"

take_files_from_order

load '{ IMAGE: .image, CA: .ca }'
case $IMAGE in -* | '' | *[!A-Za-z0-9._:/-]*) fail "'$IMAGE' is not a valid name for an image. Check the param registry." ;; esac
(cd "$work/files" && tar --create --mtime=@0 --owner=0 --group=0 --numeric-owner --mode=644 -- .revision *) >"$BUNDLE/layer.tar"
printf '%s' "$IMAGE" >"$BUNDLE/image"
printf '%s' "$CA" >"$BUNDLE/ca.crt"
printf '%s\n' "$published" |
  awk '{ gsub(/[-:]/, "", $2); print "published-" $2 "-" substr("00000000000000000000", length($3) + 1) $3 }' >"$BUNDLE/tag"
finish packed "Packed $revision."
