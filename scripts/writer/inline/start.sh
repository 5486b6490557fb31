#!/bin/sh
# Runs a stored script from a checked copy, so that the right to edit a ConfigMap is no way to the run's Secrets.
set -eu
export LC_ALL=C

# A node can take a minute or two to show a ConfigMap's new content.
for delay in 2 8 20 30 60 0; do
  copy=$(mktemp -d)
  cp "$SCRIPTS"/*.sh "$copy"
  [ "$(cd "$copy" && sha256sum -- *.sh | sha256sum)" != "$SCRIPTS_DIGEST  -" ] || exec sh "$copy/$1" "${2-}"
  sleep "$delay"
done
echo "error: The ConfigMap of scripts was edited or upgraded after this run was made. Delete the run, if no newer one has started." >&2
exit 1
