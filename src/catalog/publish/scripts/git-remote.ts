import { sh } from './shell';

/** An empty repository that can reach the remote one, with the run's Secret or else with what Tekton has put in HOME. */
export const GIT_ACCESS = sh`
load '{ REPOSITORY: (.repository | if test("^https?://") then gsub(" "; "%20") else . end),
  GIT_AUTHOR_NAME: .userName, GIT_AUTHOR_EMAIL: .userEmail, GIT_COMMITTER_NAME: .userName, GIT_COMMITTER_EMAIL: .userEmail }'
export GIT_AUTHOR_NAME GIT_AUTHOR_EMAIL GIT_COMMITTER_NAME GIT_COMMITTER_EMAIL
export GIT_DIR="$work/git" GIT_TERMINAL_PROMPT=0 GIT_ALLOW_PROTOCOL=https:http:ssh:file GIT_LITERAL_PATHSPECS=1
export GIT_HTTP_LOW_SPEED_LIMIT=1 GIT_HTTP_LOW_SPEED_TIME=60
git init --quiet --bare --template=
printf '[gc]\nauto = 0\n[maintenance]\nauto = false\n' >>"$GIT_DIR/config"

case $REPOSITORY in
  -* | '' | *[[:cntrl:]]*) fail "The repository's address is not valid." ;;
  http://* | https://*)
    authority=\${REPOSITORY#*://}
    authority=\${authority%%/*}
    case $authority in *@*) fail "The repository's address holds a login. Put that in a Secret." ;; esac
    if [ -n "$(secret_file password)" ]; then
      helper=credential.\${REPOSITORY%%://*}://$authority.helper
      git config --add "$helper" ''
      # shellcheck disable=SC2016 # The helper reads the files itself, which keeps the password out of all arguments.
      git config --add "$helper" '!f() { printf "username=%s\npassword=%s\n" \
        "$(cat "$SECRET/username" 2>/dev/null || echo git)" "$(cat "$SECRET/password")"; }; f'
    fi
    ;;
  *)
    # ssh looks in the account's home, and Tekton puts its files in HOME.
    key_file=$(secret_file ssh-privatekey identity)
    {
      printf 'BatchMode yes\nStrictHostKeyChecking yes\nConnectTimeout 20\nServerAliveInterval 20\n'
      printf 'UserKnownHostsFile %s %s\n' "$HOME/.ssh/known_hosts" "$(secret_file known_hosts)"
      if [ -n "$key_file" ]; then
        # ssh refuses a key that others can read, or whose last line has no end.
        { cat "$key_file" && echo; } >"$work/identity"
        printf 'IdentityFile %s\n' "$work/identity"
      fi
      if [ -f "$HOME/.ssh/config" ]; then cat "$HOME/.ssh/config"; fi
    } >"$work/ssh"
    export GIT_SSH_COMMAND="ssh -F '$work/ssh'"
    ;;
esac
`;

/** Fetching and pushing, with bounded retries. No push is forced. */
export const GIT_REMOTE = sh`
# Waits up to $1 seconds, by chance, so that runs which collided do not collide again.
pause() {
  tenths=$(($(od -An -N2 -tu2 /dev/urandom) % ($1 * 10) + 1))
  sleep "$((tenths / 10)).$((tenths % 10))"
}

give_up() {
  cat "$work/log" >&2
  fail "$1"
}

# Ends the run if the Git command whose output is in $work/log would fail again.
stop_if_hopeless() {
  case $(cat "$work/log") in
    *'Authentication failed'* | *'could not read Username'* | *'could not read Password'* | *'Permission denied'* | *'error: 40'[13]*)
      give_up "$REPOSITORY refused the credentials. Check that the Secret's token or key is valid and may push." ;;
    *"transport '"*"' not allowed"*) give_up "The repository's address is not valid. Use HTTPS or SSH." ;;
    *'Host key verification'*) give_up "The host's key is not known. Put it in the Secret, as known_hosts." ;;
    *'certificate verification failed'* | *'SSL certificate'* | *'server verification failed'*)
      give_up "The certificate of $REPOSITORY is not trusted. Put its CA in the Secret, as ca.crt." ;;
    *'hook declined'* | *'protected branch'* | *'rule violations'* | *TF402455*)
      give_up "$REPOSITORY declined the push. If the branch is protected, use pull requests." ;;
    *epository*'not found'* | *'not appear to be a git repository'*)
      give_up "$REPOSITORY does not exist, or the credentials may not see it." ;;
  esac
}

failures=0
wait_to_retry() {
  failures=$((failures + 1))
  [ "$failures" -lt "$MAX_TRIES" ] || give_up "Could not $1 $REPOSITORY in $failures tries."
  if grep -q 'error: 429' "$work/log"; then sleep 60; fi
  pause $((1 << failures))
}

# Sets tip to the newest commit of a branch, or to nothing if there is no such branch.
fetch() {
  until git fetch --quiet --no-tags "$REPOSITORY" "+refs/heads/$1:refs/fetched/$2" 2>"$work/log"; do
    if grep -q "couldn't find remote ref" "$work/log"; then
      tip=
      return
    fi
    stop_if_hopeless
    wait_to_retry 'read from'
  done
  tip=$(git rev-parse "refs/fetched/$2")
}

races=0
# Moves branch $1 from $2 to $3, and sets pushed. If that did not work, the caller starts again.
push() {
  pushed=yes
  git push --quiet "$REPOSITORY" "$3:refs/heads/$1" 2>"$work/log" && return
  stop_if_hopeless
  mv "$work/log" "$work/push.log"
  fetch "$1" moved
  # The push may have arrived although its answer did not.
  [ "$tip" != "$3" ] || return 0
  pushed=
  if [ "$tip" = "$2" ]; then
    mv "$work/push.log" "$work/log"
    wait_to_retry "push branch $1 to"
  else
    failures=0
    races=$((races + 1))
    [ "$races" -lt 100 ] || fail "Other writers moved branch $1 first, $races times in a row."
    pause $((races < 5 ? races : 5))
  fi
}
`;
