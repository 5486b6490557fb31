#!/bin/sh
# Writes the last commit that touched one of the module's paths to the file RESULT.
set -eu
cd "$SOURCE"
set --
while IFS= read -r path || [ -n "$path" ]; do
  if [ -n "$path" ]; then set -- "$@" "$path"; fi
done <"$SOURCE.paths"
# A merge brings older commits onto the branch, whose own trees lack what it has gained since they were made.
commit=$(git rev-list --max-count=1 --first-parent refs/tip -- "$@")
if [ -z "$commit" ]; then
  echo "No commit has touched any of: $*. Check the Workload's subPath, module_paths and module_command." >&2
  exit 1
fi
echo "The module last changed in $commit."
printf %s "$commit" >"$RESULT"
