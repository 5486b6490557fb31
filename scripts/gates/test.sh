#!/bin/sh
# Runs COMMAND in the folder SUB_PATH of SOURCE.
set -eu
# The values come escaped, so that Tekton and Kubernetes find no variable in them.
SUB_PATH=$(printf %b "$SUB_PATH")
COMMAND=$(printf %b "$COMMAND")
cd "$SOURCE/$SUB_PATH"
exec sh -ec "$COMMAND"
