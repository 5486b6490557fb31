# shellcheck shell=sh
# Listing, opening and updating pull requests, in one form for all hosts.

# The newest version that every Azure DevOps Server takes.
AZURE_VERSION=api-version=5.0

# Adds the requests in the last answer to $work/pulls. Gitea cannot filter by branch, so that is done here too.
note_pulls() {
  # Azure DevOps may cut a text in the middle of a character, which jq refuses.
  sed 's/\\u[dD][89abAB][0-9a-fA-F][0-9a-fA-F]"/\\ufffd"/g' "$work/response" | jq -c --arg head "$PROPOSAL" --arg base "$BRANCH" '
    (if type == "array" then .[] elif has("value") then .value[] else . end)
    | select((.base.ref // .target_branch // (.targetRefName | ltrimstr("refs/heads/"))) == $base)
    | select(.head.repo.id == .base.repo.id and .source_project_id == .target_project_id and .forkSource == null)
    | { id: (.iid // .number // .pullRequestId), body: (.body // .description // ""),
        open: ((.state // .status) | . == "open" or . == "opened" or . == "active" or . == "locked"),
        merged: (.merged or .merged_at != null or .state == "merged" or .status == "completed"),
        ours: ((.head.ref // .source_branch // (.sourceRefName | ltrimstr("refs/heads/"))) == $head),
        url: (.html_url // .web_url) }
    # Gitea forgets the name of a branch that was deleted.
    | select(.ours or (.open | not))' >>"$work/pulls" 2>/dev/null ||
    fail "$pulls did not answer as a host of kind '$HOST' does."
}

# Asks for the newest hundred requests from the branch, of 'all' or of those that are 'open'.
ask_for_pulls() {
  state=$1
  case $HOST:$state in gitlab:open) state=opened ;; azure:open) state=active ;; esac
  case $HOST in
    github) set -- "state=$state&per_page=100" "head=${owner%%/*}:$PROPOSAL" "base=$BRANCH" ;;
    gitlab) set -- "state=$state&per_page=100" "source_branch=$PROPOSAL" "target_branch=$BRANCH" ;;
    azure)
      set -- "$AZURE_VERSION&\$top=100&searchCriteria.status=$state" \
        "searchCriteria.sourceRefName=refs/heads/$PROPOSAL" "searchCriteria.targetRefName=refs/heads/$BRANCH"
      ;;
  esac
  call_host "?$1" --get --data-urlencode "$2" --data-urlencode "$3"
}

note_list() {
  expect_success 'list the pull requests'
  note_pulls
}

# A list of Azure DevOps has only 400 characters of each text, so a request whose marks may go on is read by itself.
read_cut_pulls() {
  jq -s 'map(select((.merged | not) and (.body | length >= 200 and (contains("\nRevision: ") | not))))
    | sort_by(.open | not) | .[:10][].id' "$work/pulls" >"$work/cut"
  jq -c --slurpfile cut "$work/cut" 'select(.id | IN($cut[]) | not)' "$work/pulls" >"$work/whole"
  mv "$work/whole" "$work/pulls"
  while read -r id; do
    call_host "/$id?$AZURE_VERSION"
    note_list
  done <"$work/cut"
}

list_gitea_pulls() {
  # Gitea has no pull requests for an empty repository, and notices its first commit a little later.
  for pause in 1 2 4 8 ''; do
    call_host '?state=closed&sort=recentupdate&limit=50'
    if [ "$status" != 404 ] || [ -z "$pause" ]; then break; fi
    fetch_or_start_base
    sleep "$pause"
  done
  note_list
  page=0
  while [ "$page" = 0 ] || { [ "$page" -lt 200 ] && grep -q '{' "$work/response"; }; do
    page=$((page + 1))
    call_host "?state=open&limit=50&page=$page"
    note_list
  done
}

list_pulls() {
  : >"$work/pulls"
  if [ "$HOST" = gitea ]; then
    list_gitea_pulls
    return
  fi
  ask_for_pulls all
  note_list
  # An older request may have been opened again.
  if [ "$(jq '.value? // . | length' "$work/response")" -ge 100 ] && ! find_pull .open; then
    ask_for_pulls open
    note_list
  fi
  [ "$HOST" != azure ] || read_cut_pulls
}

# Opens a pull request, or rewrites the title and text of number $1.
send_pull() {
  jq --arg id "$1" --arg mark "$mark" --arg own "<!-- $FOLDER " --arg revision "$revision" --slurpfile pulls "$work/pulls" '
    .branch as $base | .pullRequest | .host as $host
    # Writers that share a branch share its pull request, and each keeps a mark in it, ahead of what may be cut off.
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
  [ "$HOST" != azure ] || query="?$AZURE_VERSION"
  call_host "${1:+/$1}$query" --request "$method" --data-binary "@$work/pull"
}

# Sets number and url from the first pull request that passes the jq test $1, and fails if there is none.
find_pull() {
  found=$(jq -rs --arg mark "$mark" "def marked: .body | contains(\$mark); map(select($1))[0] | values | \"\(.id) \(.url // \"\")\"" "$work/pulls")
  [ -n "$found" ] || return 1
  number=${found%% *}
  url=${found#* }
  # Azure DevOps gives only the address in its API.
  [ -n "$url" ] || url=$(printf '%s' "${pulls%s}" | sed 's|/_apis/git/repositories/|/_git/|')/$number
}
