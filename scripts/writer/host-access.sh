# shellcheck shell=sh
# Finding the address of the repository's pull requests, and a token for it.

# Prints where they may be, the likeliest first. An address does not say how much of its path is the server's own.
pulls_addresses() {
  file=$(secret_file server)
  jq -r --arg repository "$REPOSITORY" --arg given "$([ -z "$file" ] || tr -d '\r\n' <"$file")" '.pullRequest | .host as $kind
    | ([$given, .server // "" | rtrimstr("/") | select(test("^https?://"))][0]) as $server
    | $repository | rtrimstr("/") | if $kind == "azure" then . else rtrimstr(".git") end
    | capture("^(?<origin>https?://[^/]+)/(?<path>.*)")
      // ((capture("^ssh://([^@/]*@)?(?<host>[^:/]+)[^/]*/(?<path>.*)") // capture("^([^@/]*@)?(?<host>[^:/]+):(?<path>[^/].*)"))
        | .origin = ($server // "https://" + (.host | sub("^vs-ssh\\..*"; "dev.azure.com") | sub("^(alt)?ssh\\."; ""))))
    | .origin as $origin | (.path | split("/")) as $parts
    | if $kind == "github" then
        ($origin | if test("^https://(github|[^./]+\\.ghe)\\.com$") then sub("//"; "//api.") else . + "/api/v3" end)
        + "/repos/\(.path)/pulls"
      elif $kind == "gitlab" then
        [range(if .host then 1 else [($parts | length) - 1, 1] | max end)
          | { root: ([$origin] + $parts[:.] | join("/")), project: ($parts[.:] | join("/")) }]
        | sort_by(.root != $server)[] | "\(.root)/api/v4/projects/\(.project | @uri)/merge_requests"
      elif $kind == "gitea" then [$origin] + $parts[:-2] + ["api/v1/repos"] + $parts[-2:] + ["pulls"] | join("/")
      elif $kind == "azure" then
        ($parts | .[(if .[0] == "v3" then 1 else 0 end):(index("_git") // -1)]) as $scope
        # An address may leave out a project that has the name of the repository.
        | if ($scope | length) > (if $origin | endswith(".visualstudio.com") then 0 else 1 end) then $scope else empty end,
          $scope + $parts[-1:]
        | [$origin | capture("(?<it>.*?//[^/]+)").it] + . + ["_apis/git/repositories", $parts[-1], "pullrequests"] | join("/")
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

# Calls the address of the pull requests, with $1 after it. A repository that has moved is followed on the same server,
# since the token goes with the call.
call_host() {
  suffix=$1
  shift
  for _ in 1 2 3; do
    request "$pulls" --header "@$work/headers" "$@" --url "$pulls$suffix"
    case $status in 30[1278]) ;; *) return 0 ;; esac
    origin=${pulls%"/${pulls#*//*/}"}
    location=$(response_header location)
    case $location in /*) location=$origin$location ;; esac
    location=${location%%\?*}
    location=${location%"${suffix%%\?*}"}
    case $location in "$origin"/*/"${pulls##*/}") pulls=$location ;; *) return 0 ;; esac
  done
}

expect_success() {
  case $HOST:$status in
    # Azure DevOps answers a bad token with its sign-in page.
    *:401 | *:403 | azure:203 | azure:302) fail "The host refused the token (HTTP $status). Check that it is valid and may open pull requests." ;;
    *:2??) return ;;
    *:30[178]) fail "$pulls has moved. Give the repository's present address." ;;
    *:404) fail "$pulls gave HTTP 404. Check the address and the kind of host, and that the token may see the repository." ;;
  esac
  reason=$(jq -r --rawfile token "$work/token" '[.message, .errors] | map(values) | tojson
    | split($token | tojson | .[1:-1]) | join("***") | .[:300]' "$work/response" 2>/dev/null) || reason=
  fail "Could not $1: $pulls gave HTTP $status. $reason"
}

# Sets pulls to the first address at which the API answers. With none, the likeliest will say what is wrong.
choose_address() {
  likeliest=$pulls
  while read -r pulls; do
    ask_for_pulls all
    # Whatever else is served on the host does not answer in JSON.
    case $HOST:$status:$(response_header content-type) in
      *:200:*json*) return ;;
      *:40[13]:*json* | azure:203:* | azure:302:* | azure:401:*) expect_success 'list the pull requests' ;;
    esac
  done <"$work/addresses"
  pulls=$likeliest
}

connect_to_host() {
  pulls_addresses >"$work/addresses"
  read -r pulls <"$work/addresses" || fail "No pull request can be opened for $REPOSITORY on a host of kind '$HOST'."
  owner=${pulls#*/repos/}
  find_token | tr -d '\r\n' >"$work/token"
  [ -s "$work/token" ] || fail "A pull request needs a token. Put one in the Git Secret, as 'password' or 'token'."
  case $HOST in
    gitlab) printf 'PRIVATE-TOKEN: %s\n' "$(cat "$work/token")" ;;
    azure) printf 'Authorization: Basic %s\n' "$(printf ':%s' "$(cat "$work/token")" | base64 | tr -d '\n')" ;;
    *) printf 'Authorization: token %s\n' "$(cat "$work/token")" ;;
  esac >"$work/headers"
  printf 'Content-Type: application/json\nAccept: application/json\n' >>"$work/headers"
  [ "$(cat "$work/addresses")" = "$pulls" ] || choose_address
}
