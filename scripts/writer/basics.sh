# shellcheck shell=sh
# What every script starts with. It leaves the order in $work/order.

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
