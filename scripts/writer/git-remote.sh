# shellcheck shell=sh
# Fetching and pushing, with bounded retries.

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
    *'Authentication failed'* | *'could not read Username'* | *'could not read Password'* | *'Permission denied'* | *'error: 40'[13]* | */_signin*)
      give_up "$REPOSITORY refused the credentials. Check that the Secret's token or key is valid and may push." ;;
    *"transport '"*"' not allowed"*) give_up "The repository's address is not valid. Use HTTPS or SSH." ;;
    *'error: 30'[1278]*) give_up "$REPOSITORY has moved. Give the repository's present address." ;;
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
# Moves branch $1 from $2 to $3, and sets pushed. If that did not work, the caller starts again. With 'replacing' as $4,
# $3 need not descend from $2, or is empty to delete the branch, and forbidden is set if the host's rules say no.
push() {
  pushed=yes
  forbidden=
  git push --quiet ${4:+"--force-with-lease=refs/heads/$1:$2"} "$REPOSITORY" "$3:refs/heads/$1" 2>"$work/log" && return
  if [ -n "${4-}" ] && grep -q 'remote rejected' "$work/log"; then forbidden=yes; else stop_if_hopeless; fi
  mv "$work/log" "$work/push.log"
  fetch "$1" moved
  [ "$tip" = "$2" ] || forbidden=
  # The push may have arrived although its answer did not.
  [ "$tip" != "$3" ] || return 0
  pushed=
  [ -z "$forbidden" ] || return 0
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
