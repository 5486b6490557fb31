#!/bin/sh
# Lists the module's paths: those in PATHS, and those that COMMAND prints.
set -eu
cd "$SOURCE"
# The values come escaped, so that Tekton and Kubernetes find no variable in them.
COMMAND=$(printf %b "$COMMAND")
printf '%b\n' "$PATHS" >"$SOURCE.paths"
sh -ec "$COMMAND" >>"$SOURCE.paths"
