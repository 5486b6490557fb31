#!/bin/sh
# Builds DOCKERFILE, pushes it to REPOSITORY, and writes its name by digest to RESULT. The arguments go to buildctl.
set -eu
# The values come escaped, so that Tekton and Kubernetes find no variable in them.
SUB_PATH=$(printf %b "$SUB_PATH")
DOCKERFILE=$(printf %b "$DOCKERFILE")
CONTEXT=$(printf %b "$CONTEXT")
for option; do
  shift
  # The dot keeps the line breaks at the end of a value.
  option=$(printf %b. "$option")
  set -- "$@" "${option%.}"
done

file=$SOURCE/$SUB_PATH/$DOCKERFILE
if [ ! -f "$file" ]; then
  echo "The source has no file $SUB_PATH/$DOCKERFILE. Check the Workload's subPath and its param 'dockerfile'." >&2
  exit 1
fi
if [ -n "$CA" ]; then
  mkdir "$HOME/ca"
  printf '%s\n' "$CA" >"$HOME/ca/private.crt"
  export SSL_CERT_DIR="${SSL_CERT_DIR:-/etc/ssl/certs}:$HOME/ca"
fi

# Registries expire a manifest that has no tag, and the next build takes `latest` away.
names=$REPOSITORY:$(date -u +%Y%m%d.%H%M%S)-$RUN,$REPOSITORY:latest
export DOCKER_CONFIG="$HOME/.docker"
buildctl-daemonless.sh build --progress plain --frontend dockerfile.v0 \
  --local "context=$SOURCE/$SUB_PATH/$CONTEXT" --local "dockerfile=${file%/*}" --opt "filename=${file##*/}" \
  --opt "target=$TARGET" --output "type=image,\"name=$names\",push=true" --metadata-file "$SOURCE.json" "$@"
digest=$(sed -n 's/.*"containerimage\.digest": *"\(sha256:[0-9a-f]*\)".*/\1/p' "$SOURCE.json")
if [ -z "$digest" ]; then
  echo "BuildKit did not say which image it pushed." >&2
  exit 1
fi
printf %s "$REPOSITORY@$digest" >"$RESULT"
