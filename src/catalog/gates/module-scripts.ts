// The steps that find the last commit that touched a module.

/** The Secret has the keys that Flux reads, so whatever Flux can fetch is cloned too. */
export const CLONE = `#!/bin/sh
set -eu
commit=\${REVISION##*[:/]}
case $commit in
  '' | *[!0-9a-f]*)
    echo "The revision $REVISION does not end in a Git commit." >&2
    exit 1
    ;;
esac

export GIT_TERMINAL_PROMPT=0
private=$(mktemp -d)
export GIT_CONFIG_GLOBAL="$private/config"
if [ -f "$SECRET/identity" ]; then
  # ssh wants a key that nobody else can read, and that ends in a newline.
  (umask 077 && { cat "$SECRET/identity" && echo; } >"$private/identity")
  git config --global core.sshCommand \\
    "ssh -o BatchMode=yes -o IdentitiesOnly=yes -i '$private/identity' -o UserKnownHostsFile='$SECRET/known_hosts'"
fi
if [ -f "$SECRET/bearerToken" ]; then
  git config --global http.extraHeader "Authorization: Bearer $(cat "$SECRET/bearerToken")"
elif [ -f "$SECRET/password" ]; then
  # shellcheck disable=SC2016 # Git runs this text.
  git config --global credential.helper \\
    '!f() { printf "username=%s\\npassword=%s\\n" "$(cat "$SECRET/username")" "$(cat "$SECRET/password")"; }; f'
fi
for authority in "$SECRET/caFile" "$SECRET/ca.crt"; do
  if [ -f "$authority" ]; then git config --global http.sslCAInfo "$authority"; fi
done

git clone --quiet --no-checkout --filter=blob:none -- "$URL" "$SOURCE"
cd "$SOURCE"
git cat-file -e "$commit" 2>/dev/null || git fetch --quiet origin "$commit"
git update-ref refs/tip "$commit^{commit}"
# Only a command needs the files themselves.
if [ -n "$COMMAND" ]; then git checkout --quiet --detach refs/tip; fi
`;

export const LIST = `#!/bin/sh
set -eu
cd "$SOURCE"
printf '%s\\n' "$PATHS" >"$SOURCE.paths"
sh -ec "$COMMAND" >>"$SOURCE.paths"
`;

export const SEARCH = `#!/bin/sh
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
`;
