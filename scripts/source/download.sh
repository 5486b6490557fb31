#!/bin/sh
# Unpacks the tarball at URL into the folder SOURCE.
set -eu
mkdir -p "$SOURCE"
wget -q -O "$SOURCE.tar.gz" "$URL" || {
  echo "Could not download $URL. Flux keeps only its newest artifacts, and its network policy must admit this pod." >&2
  exit 1
}
tar -xzf "$SOURCE.tar.gz" -C "$SOURCE"
rm "$SOURCE.tar.gz"
# Flux packs files for their owner alone. Copied into an image like that, only root could read them.
chmod -R go+rX "$SOURCE"
