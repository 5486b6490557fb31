#!/bin/sh
# Scans IMAGE in its registry, and fails on a vulnerability that is as severe as FAILS_ON.
set -eu
case $FAILS_ON in
  LOW) severities=LOW,MEDIUM,HIGH,CRITICAL ;;
  MEDIUM) severities=MEDIUM,HIGH,CRITICAL ;;
  HIGH) severities=HIGH,CRITICAL ;;
  CRITICAL) severities=CRITICAL ;;
  *)
    echo "The param scan_fails_on must be LOW, MEDIUM, HIGH or CRITICAL." >&2
    exit 1
    ;;
esac
printf '%s\n' "$IGNORED" >"$HOME/ignored"
if [ -n "$DATABASE" ]; then export TRIVY_DB_REPOSITORY="$DATABASE"; fi
if [ -n "$JAVA_DATABASE" ]; then export TRIVY_JAVA_DB_REPOSITORY="$JAVA_DATABASE"; fi
if [ -n "$CA" ]; then
  mkdir "$HOME/ca"
  printf '%s\n' "$CA" >"$HOME/ca/private.crt"
  export SSL_CERT_DIR="${SSL_CERT_DIR:-/etc/ssl/certs}:$HOME/ca"
fi
exec trivy image --image-src remote --scanners vuln --no-progress --disable-telemetry --skip-version-check \
  --timeout "$TIMEOUT" --severity "$severities" --ignore-unfixed="$IGNORE_UNFIXED" --ignorefile "$HOME/ignored" \
  --exit-code 1 -- "$IMAGE"
