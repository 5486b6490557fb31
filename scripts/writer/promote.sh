#!/bin/sh
# Copies the upstream's folder, as it was deployed, to $1, which is 'git' or 'webhook'.
set -eu

. "${0%/*}/basics.sh"
. "${0%/*}/files.sh"

top=$work

# For a subshell: turns to the place that the order has under .source.$1, with the Secret in $2.
turn_to() {
  work=$top/$1
  SECRET=$2
  mkdir "$work"
  jq --arg place "$1" '.source[$place]' "$top/order" >"$work/order"
  . "${0%/*}/git.sh"
}

# The gate is read as the pod starts. Were its commit in the order, each commit to the repository would start a run.
load '{ PASSED: (.source.arrival | "\(.url)/\(.revision)"), UPSTREAM: .source.upstream.folder }'
commit=${GATE_commit:?}
[ "${GATE_deployed:?}" = "$PASSED" ] || finish superseded "Another revision has been deployed from $UPSTREAM since this one passed."

(
  turn_to upstream "$UPSTREAM_SECRET"
  fetch "$BRANCH" base
  deployed=$(git rev-parse --quiet --verify "${commit##*:}:$FOLDER") ||
    fail "$REPOSITORY has no $FOLDER at $commit, which is what was deployed."
  [ "$deployed" = "$(git rev-parse --quiet --verify "$tip:$FOLDER")" ] || exit 0
  mkdir "$top/files"
  git ls-tree "$deployed" >"$work/entries"
  while read -r mode _ blob name; do
    case $mode:$name in
      */*) false ;;
      100*) git cat-file blob "$blob" >"$top/files/$name" ;;
      *) false ;;
    esac || fail "$FOLDER holds $name, which is not a plain file, so it is not promoted."
  done <"$work/entries"
)
[ -d "$work/files" ] || finish superseded "$UPSTREAM has changed since this revision passed."
adopt_files "$UPSTREAM"

if jq -e .source.record "$work/order" >/dev/null; then
  . "${0%/*}/await-peers.sh"
fi

if [ "$1" = webhook ]; then
  . "${0%/*}/to-webhook.sh"
else
  . "${0%/*}/to-git.sh"
fi
