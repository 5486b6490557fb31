# shellcheck shell=sh
# Finding the address of the repository's pull requests, and a token for it.

pulls_address() {
  jq -r --arg repository "$REPOSITORY" '.pullRequest | .host as $kind | (.server // "" | rtrimstr("/")) as $server
    | ($server | test("^https?://")) as $hasServer
    | $repository | rtrimstr("/") | rtrimstr(".git")
    | if $hasServer and startswith($server + "/") and $kind != "github" then { origin: $server, path: ltrimstr($server + "/") }
      elif test("^https?://") then capture("^(?<origin>https?://[^/]+)/(?<path>.*)")
      else (capture("^ssh://([^@/]*@)?(?<host>[^:/]+)[^/]*/(?<path>.*)") // capture("^([^@/]*@)?(?<host>[^:/]+):(?<path>[^/].*)"))
        | .origin = if $hasServer then $server else "https://" + (.host | ltrimstr("ssh.")) end
      end
    | (.path | split("/")) as $parts
    | if $kind == "github" then
        (.origin | if test("^https://(github|[^./]+\\.ghe)\\.com$") then sub("//"; "//api.") else . + "/api/v3" end)
        + "/repos/\(.path)/pulls"
      elif $kind == "gitlab" then "\(.origin)/api/v4/projects/\(.path | @uri)/merge_requests"
      elif $kind == "gitea" then [.origin] + $parts[:-2] + ["api/v1/repos"] + $parts[-2:] + ["pulls"] | join("/")
      elif $kind == "azure" then
        [.origin] + ($parts[:-1] | if .[0] == "v3" then .[1:] else .[:-1] end) + ["_apis/git/repositories", $parts[-1], "pullrequests"]
        | join("/")
      else empty end' "$work/order"
}

find_token() {
  file=$(secret_file token password)
  if [ -n "$file" ]; then
    cat "$file"
    return
  fi
  # With an SSH address, the account may still have a password for the same host.
  case $REPOSITORY in http://* | https://*) address=$REPOSITORY ;; *) address=$(printf '%s' "$pulls" | sed 's|//api\.|//|') ;; esac
  printf 'url=%s\n' "$address" | git credential fill 2>/dev/null | sed -n 's/^password=//p'
}

connect_to_host() {
  pulls=$(pulls_address)
  [ -n "$pulls" ] || fail "No pull request can be opened for $REPOSITORY on a host of kind '$HOST'."
  find_token | tr -d '\r\n' >"$work/token"
  [ -s "$work/token" ] || fail "A pull request needs a token. Put one in the Git Secret, as 'password' or 'token'."
  case $HOST in
    gitlab) printf 'PRIVATE-TOKEN: %s\n' "$(cat "$work/token")" ;;
    azure) printf 'Authorization: Basic %s\n' "$(printf ':%s' "$(cat "$work/token")" | base64 | tr -d '\n')" ;;
    *) printf 'Authorization: token %s\n' "$(cat "$work/token")" ;;
  esac >"$work/headers"
  printf 'Content-Type: application/json\nAccept: application/json\n' >>"$work/headers"
}

call_host() {
  request "$pulls" --header "@$work/headers" "$@"
  # Azure DevOps answers a bad token with its sign-in page.
  case $HOST:$status in
    *:401 | *:403 | azure:203 | azure:302) fail "The host refused the token (HTTP $status). Check that it is valid and may open pull requests." ;;
    *:301 | *:307 | *:308) fail "$pulls has moved. Give the repository's present address." ;;
    *:404) fail "$pulls gave HTTP 404. Check the address and the kind of host, and that the token may see the repository." ;;
  esac
}

expect_success() {
  case $status in 2??) return ;; esac
  reason=$(jq -r --rawfile token "$work/token" '[.message, .errors] | map(values) | tojson
    | split($token | tojson | .[1:-1]) | join("***") | .[:300]' "$work/response" 2>/dev/null) || reason=
  fail "Could not $1: $pulls gave HTTP $status. $reason"
}
