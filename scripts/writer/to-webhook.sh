# shellcheck shell=sh
# Hands $work/files to another system. The Secret's keys are those of a Flux notification provider.

. "${0%/*}/connection.sh"
. "${0%/*}/http.sh"

# Prints a line of curl's configuration, if the Secret has the key $2.
curl_option() {
  file=$(secret_file "$2")
  [ -z "$file" ] || printf '%s = "%s"\n' "$1" "$(tr -d '\r\n' <"$file" | sed 's/[\\"]/\\&/g')"
}

[ -n "$(secret_file address)" ] || fail "The webhook's Secret is missing, or has no 'address'."
{ curl_option url address && curl_option proxy proxy; } >"$work/curl"
# A proxy that the Secret names is meant for this address, whatever the pod's own settings say.
[ -z "$(secret_file proxy)" ] || unset no_proxy NO_PROXY

for file in "$work/files"/*; do
  jq -n --arg name "${file##*/}" --rawfile text "$file" '{ ($name): $text }'
done >"$work/files.json"
jq -cS --slurpfile files "$work/files.json" --arg revision "$revision" --arg published "$published" '
  ($published | split(" ")) as [$workload, $time, $number]
  | { workload: $workload, revision: $revision, published: { time: $time, number: $number },
      details: (.details // {}), files: ($files | add) }' "$work/order" >"$work/payload"

: >"$work/headers"
file=$(secret_file headers)
if [ -n "$file" ]; then
  jq -Rr 'rtrimstr("\r") | select(test("^\\s*(#|$)") | not)
    | (capture("^\\s*[\"\u0027]?(?<name>[A-Za-z0-9_.-]+)[\"\u0027]?:\\s*(?<value>[^\r]*?)\\s*$") // error)
    | "\(.name): \(.value | if test("^\".*\"$") then fromjson
        elif test("^\u0027.*\u0027$") then .[1:-1] | gsub("\u0027\u0027"; "\u0027") else . end)"
    | if test("[\r\n]") then error else . end' "$file" >"$work/headers" 2>"$work/log" || echo >"$work/log"
  [ ! -s "$work/log" ] || fail "The webhook Secret's 'headers' must be lines of the form 'Name: value'."
fi

default_header() {
  grep -qi "^$1:" "$work/headers" || printf '%s: %s\n' "$1" "$2" >>"$work/headers"
}
file=$(secret_file token)
[ -z "$file" ] || default_header Authorization "Bearer $(tr -d '\r\n' <"$file")"
default_header Content-Type application/json
default_header Idempotency-Key "$(sha256sum <"$work/payload" | cut -d ' ' -f 1)"

request 'the webhook' --config "$work/curl" --header "@$work/headers" --data-binary "@$work/payload"
case $status in
  2??) finish sent "The webhook accepted $revision." ;;
  401 | 403) fail "The webhook refused the token (HTTP $status). Check 'token' and 'headers' in its Secret." ;;
  *) fail "The webhook gave HTTP $status." ;;
esac
