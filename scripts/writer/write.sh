#!/bin/sh
# Writes the order's files to $1, which is 'git' or 'webhook'.
set -eu

. "${0%/*}/basics.sh"
. "${0%/*}/files.sh"

take_files_from_order

if [ "$1" = webhook ]; then
  . "${0%/*}/to-webhook.sh"
else
  . "${0%/*}/to-git.sh"
fi
