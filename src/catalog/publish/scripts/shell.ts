/** A piece of a POSIX shell script. Backslashes stay as they are written, and `\${` is the shell's `${`. */
export function sh(text: TemplateStringsArray): string {
  return text.raw[0].replaceAll('\\${', '${').trim();
}

/** Joins pieces, each of which may call those before it, into a script. */
export function script(...pieces: readonly string[]): string {
  return `#!/bin/sh\nset -eu\n\n${pieces.join('\n\n')}\n`;
}

/** What every script starts with. It leaves the order in `$work/order`. */
export const BASICS = sh`
export LC_ALL=C
umask 077
work=$(mktemp -d)
printf '%s' "$ORDER" >"$work/order"
unset ORDER
revision=
url=

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

# Ends the run well, with one word for what it did and a sentence for the log.
finish() {
  printf '%s' "$1" >"$OUTCOME_RESULT"
  printf '%s' "$revision" >"$REVISION_RESULT"
  # Results share a few kilobytes, and a host chooses this one.
  printf '%.1000s' "$url" >"$URL_RESULT"
  printf '%s\n' "$2"
  exit 0
}

# Sets a variable for each field of the object that the jq filter $1 makes of the order.
load() {
  assignments=$(jq -r "$1"' | to_entries[] | "\(.key)=\(.value // "" | tostring | @sh)"' "$work/order")
  eval "$assignments"
}
`;

/** What every script that talks to a server needs: the Secret, a private CA, and a bound on its tries. */
export const CONNECTION = sh`
MAX_TRIES=5

# Prints the path of the first of these keys that the Secret has.
secret_file() {
  for key in "$@"; do
    if [ -n "$SECRET" ] && [ -s "$SECRET/$key" ]; then
      printf '%s' "$SECRET/$key"
      return
    fi
  done
}

load '{ CA: .ca }'
ca_file=$(secret_file ca.crt caFile)
if [ -n "$CA$ca_file" ]; then
  for file in /etc/ssl/certs/ca-certificates.crt "$ca_file"; do
    if [ -f "$file" ]; then cat "$file" && echo; fi
  done >"$work/ca.crt"
  printf '%s\n' "$CA" >>"$work/ca.crt"
  export GIT_SSL_CAINFO="$work/ca.crt" CURL_CA_BUNDLE="$work/ca.crt"
fi
`;
