#!/bin/sh
# Clones URL into SOURCE, with refs/tip at REVISION. The folder SECRET has the keys that Flux reads.
set -eu
commit=${REVISION##*[:/]}
case $commit in
  '' | *[!0-9a-f]*)
    echo "The revision $REVISION does not end in a Git commit." >&2
    exit 1
    ;;
esac

BRANCH=$(printf %b "$BRANCH")
export GIT_TERMINAL_PROMPT=0
private=$(mktemp -d)
export GIT_CONFIG_GLOBAL="$private/config"
if [ -f "$SECRET/identity" ]; then
  # ssh wants a key that nobody else can read, and that ends in a newline.
  (umask 077 && { cat "$SECRET/identity" && echo; } >"$private/identity")
  git config --global core.sshCommand \
    "ssh -o BatchMode=yes -o IdentitiesOnly=yes -i '$private/identity' -o UserKnownHostsFile='$SECRET/known_hosts'"
fi
if [ -f "$SECRET/bearerToken" ]; then
  git config --global http.extraHeader "Authorization: Bearer $(cat "$SECRET/bearerToken")"
elif [ -f "$SECRET/password" ]; then
  # shellcheck disable=SC2016 # Git runs this text.
  git config --global credential.helper \
    '!f() { printf "username=%s\npassword=%s\n" "$(cat "$SECRET/username")" "$(cat "$SECRET/password")"; }; f'
fi
for authority in "$SECRET/caFile" "$SECRET/ca.crt"; do
  if [ -f "$authority" ]; then git config --global http.sslCAInfo "$authority"; fi
done

git clone --quiet --no-checkout --filter=blob:none ${BRANCH:+--single-branch --no-tags "--branch=$BRANCH"} -- "$URL" "$SOURCE"
cd "$SOURCE"
git cat-file -e "$commit" 2>/dev/null || git fetch --quiet origin "$commit"
git update-ref refs/tip "$commit^{commit}"
# Only a command needs the files themselves.
if [ -n "$COMMAND" ]; then git checkout --quiet --detach refs/tip; fi
