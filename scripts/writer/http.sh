# shellcheck shell=sh
# HTTP with bounded retries. Headers and secret addresses reach curl in files, never as arguments.

response_header() {
  tr -d '\r' <"$work/response.headers" | awk -F : -v name="$1" 'tolower($1) == name { sub(/^[^:]*: */, ""); value = $0 } END { print value }'
}

is_passing_trouble() {
  case $status in
    000 | 408 | 429 | 5??) true ;;
    403)
      [ -n "$(response_header retry-after)" ] || [ "$(response_header x-ratelimit-remaining)" = 0 ] ||
        grep -qi 'rate limit' "$work/response"
      ;;
    *) false ;;
  esac
}

# Prints the seconds until GitHub's spent rate limit is reset, which is within an hour, by the host's own clock.
seconds_to_reset() {
  [ "$(response_header x-ratelimit-remaining)" = 0 ] || return 0
  jq -n --arg reset "$(response_header x-ratelimit-reset)" --arg date "$(response_header date)" '
    ($reset | tonumber?) - (($date | strptime("%a, %d %b %Y %H:%M:%S GMT")? | mktime) // now)
    | select(. >= 0) | [floor + 1, 3600] | min'
}

wait_for_server() {
  delay=$(response_header retry-after)
  case $delay in
    '' | *[!0-9]* | 0?*) delay=$(seconds_to_reset) ;;
    ????*) delay=300 ;;
    *) delay=$((delay < 300 ? delay : 300)) ;;
  esac
  delay=${delay:-$((status == 403 || status == 429 ? 60 : 1 << try))}
  printf 'The last try gave HTTP %s. The next is in %s seconds.\n' "$status" "$delay"
  sleep "$delay"
}

# Calls curl with the arguments after $1, which names the server in messages. Sets status, and fills $work/response.
request() {
  server=$1
  shift
  try=1
  while :; do
    : >"$work/response.headers"
    : >"$work/response"
    code=0
    # curl's own messages may quote a secret address.
    status=$(curl --disable --silent --globoff --proto =http,https --connect-timeout 20 --max-time 120 \
      --dump-header "$work/response.headers" --output "$work/response" --write-out '%{http_code}' "$@" 2>/dev/null) || code=$?
    case $code in
      0) ;;
      1 | 2 | 3 | 26) fail "The address of $server is not a valid HTTP or HTTPS address." ;;
      60 | 77) fail "The certificate of $server is not trusted. Put its CA in the Secret, as ca.crt." ;;
      *) status=000 ;;
    esac
    is_passing_trouble || return 0
    [ "$try" -lt "$MAX_TRIES" ] || fail "Gave up on $server after $try tries. The last gave HTTP $status and curl status $code."
    wait_for_server
    try=$((try + 1))
  done
}
