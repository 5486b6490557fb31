import { sh } from './shell';

/** Finds the address of the repository's pull requests, and a token for it. */
export const HOST_ACCESS = sh`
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
`;

/** Listing, opening and updating pull requests, in one form for all hosts. */
export const HOST_CALLS = sh`
# Adds the requests in the last answer to $work/pulls. Gitea cannot filter by branch, so that is done here too.
note_pulls() {
  # Azure DevOps may cut a text in the middle of a character, which jq refuses.
  sed 's/\\u[dD][89abAB][0-9a-fA-F][0-9a-fA-F]"/\\ufffd"/g' "$work/response" | jq -c --arg head "$PROPOSAL" --arg base "$BRANCH" '
    (if type == "array" then .[] elif has("value") then .value[] else . end)
    | select((.base.ref // .target_branch // (.targetRefName | ltrimstr("refs/heads/"))) == $base)
    | select(.head.repo.id == .base.repo.id and .source_project_id == .target_project_id and .forkSource == null)
    | { id: (.iid // .number // .pullRequestId), body: (.body // .description // ""),
        open: ((.state // .status) | . == "open" or . == "opened" or . == "active" or . == "locked"),
        ours: ((.head.ref // .source_branch // (.sourceRefName | ltrimstr("refs/heads/"))) == $head),
        url: (.html_url // .web_url) }
    # Gitea forgets the name of a branch that was deleted.
    | select(.ours or (.open | not))' >>"$work/pulls" 2>/dev/null ||
    fail "$pulls did not answer as a host of kind '$HOST' does."
}

list_page() {
  call_host --get "$@" --url "$pulls"
  expect_success 'list the pull requests'
  note_pulls
}

list_pulls() {
  : >"$work/pulls"
  case $HOST in
    github)
      owner=\${pulls#*/repos/}
      list_page -d 'state=all&per_page=100' --data-urlencode "head=\${owner%%/*}:$PROPOSAL" --data-urlencode "base=$BRANCH"
      ;;
    gitlab)
      list_page -d 'state=all&per_page=100' --data-urlencode "source_branch=$PROPOSAL" --data-urlencode "target_branch=$BRANCH"
      ;;
    azure)
      list_page -d 'api-version=7.1&searchCriteria.status=all' \
        --data-urlencode "searchCriteria.sourceRefName=refs/heads/$PROPOSAL" \
        --data-urlencode "searchCriteria.targetRefName=refs/heads/$BRANCH"
      ;;
    gitea)
      list_page -d 'state=closed&sort=recentupdate&limit=50'
      page=0
      while [ "$page" = 0 ] || { [ "$page" -lt 200 ] && grep -q '{' "$work/response"; }; do
        page=$((page + 1))
        list_page -d "state=open&limit=50&page=$page"
      done
      ;;
  esac
}

# Opens a pull request, or rewrites the title and text of number $1.
send_pull() {
  jq --arg id "$1" --arg mark "$mark" --arg own "<!-- $FOLDER " --arg revision "$revision" --slurpfile pulls "$work/pulls" '
    .branch as $base | .pullRequest | .host as $host
    # Writers that share a branch share its pull request, and each keeps a mark in it.
    | [$pulls[] | select(.open).body | scan("<!-- \\S+ \\S+ \\S+Z [0-9]+ -->") | select(startswith($own) | not)] as $others
    | ([$mark] + $others + ["", "Revision: \($revision)", "", .body // ""] | join("\n")
      # GitLab obeys a line such as /merge. Azure DevOps takes 4,000 UTF-16 units.
      | if $host == "gitlab" then split("\n/") | join("\n\\/") | split("\r/") | join("\r\\/")
        elif $host == "azure" then .[:4000] | .[:[4000 - (explode | map(select(. > 65535)) | length), 2000] | max]
        else .[:60000] end) as $text
    | { title: (.title | gsub("[\r\n]+"; " ") | .[:200]) }
    + (if $host == "gitlab" or $host == "azure" then { description: $text } else { body: $text } end)
    + if $id != "" then {}
      elif $host == "gitlab" then { source_branch: .branch, target_branch: $base }
      elif $host == "azure" then { sourceRefName: "refs/heads/\(.branch)", targetRefName: "refs/heads/\($base)" }
      else { head: .branch, base: $base } end' "$work/order" >"$work/pull"
  method=PATCH
  [ "$HOST" != gitlab ] || method=PUT
  [ -n "$1" ] || method=POST
  query=
  [ "$HOST" != azure ] || query='?api-version=7.1'
  call_host --request "$method" --data-binary "@$work/pull" --url "$pulls\${1:+/$1}$query"
}

# Sets number and url from the first pull request that passes the jq test $1, and fails if there is none.
find_pull() {
  found=$(jq -rs --arg mark "$mark" "def marked: .body | contains(\$mark); map(select($1))[0] | values | \"\(.id) \(.url // \"\")\"" "$work/pulls")
  [ -n "$found" ] || return 1
  number=\${found%% *}
  url=\${found#* }
  # Azure DevOps gives only the address in its API.
  [ -n "$url" ] || url=$(printf '%s' "\${pulls%s}" | sed 's|/_apis/git/repositories/|/_git/|')/$number
}
`;
