# shellcheck shell=sh
# What every talk with a server needs: the Secret, a private CA, and a bound on its tries.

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
