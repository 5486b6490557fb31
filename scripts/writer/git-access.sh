# shellcheck shell=sh
# An empty repository that can reach the remote one, with the run's Secret or else with what Tekton has put in HOME.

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
    authority=${REPOSITORY#*://}
    authority=${authority%%/*}
    # The address that Azure DevOps offers has the organization as its user, which is no secret.
    case $REPOSITORY in *"$authority/${authority%@*}/"*_git/*)
      REPOSITORY=${REPOSITORY%%://*}://${authority#*@}${REPOSITORY#*"$authority"}
      authority=${authority#*@}
      ;;
    esac
    case $authority in *@*) fail "The repository's address holds a login. Put that in a Secret." ;; esac
    if [ -n "$(secret_file password)" ]; then
      helper=credential.${REPOSITORY%%://*}://$authority.helper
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
    git config core.sshCommand "ssh -F '$work/ssh'"
    ;;
esac
