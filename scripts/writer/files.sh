# shellcheck shell=sh
# Filling $work/files, and setting revision and published. The time and number in the latter put revisions in order.

check_published() {
  case $published in *[!A-Za-z0-9./:\ -]*) false ;; esac &&
    printf '%s\n' "$published" | grep -Eqx '[^ /]+/[^ /]+ [0-9]{4}-[0-9-]{5}T[0-9:]{8}Z [0-9]{1,20}' && return
  fail "The revision has no place in an order. Its 'published' line must be NAMESPACE/WORKLOAD TIME NUMBER."
}

revision_file() {
  printf 'revision: %s\npublished: %s\n' "$revision" "$published"
}

digest_files() {
  (cd "$work/files" && sha256sum -- *) >"$work/sums"
  revision=sha256:$(sha256sum <"$work/sums" | cut -d ' ' -f 1)
}

take_files_from_order() {
  published=
  load '{ published, PROBLEM: (.files |
    if type != "object" or length == 0 then "The config has no files. It must be a map from file name to text."
    else [to_entries[] |
      if .key | test("\\A[A-Za-z0-9_-][A-Za-z0-9._-]{0,252}\\z") | not then
        "The file name \(.key | tojson) is refused. Use letters, digits, dashes and dots, and no dot at the start."
      elif .value | type != "string" then "The file \(.key | tojson) is not text."
      else empty end][0]
    end) }'
  [ -z "$PROBLEM" ] || fail "$PROBLEM"
  check_published

  mkdir "$work/files"
  jq -r '.files | to_entries[] | "\(.key) \(.value | @base64)"' "$work/order" >"$work/files.list"
  while read -r name content; do
    printf '%s' "$content" | base64 -d >"$work/files/$name"
  done <"$work/files.list"
  digest_files
  revision_file >"$work/files/.revision"
}

# For files that were copied, with their .revision, from a folder that a writer wrote. $1 names the folder in messages.
adopt_files() {
  [ -f "$work/files/.revision" ] || fail "Nothing has been published to $1, so there is nothing to promote."
  published=$(sed -n 's/^published: //p' "$work/files/.revision")
  check_published
  digest_files
  revision_file | cmp -s - "$work/files/.revision" ||
    fail "$1 was edited after it was published, so it is not promoted. Revert the edit, or publish a new revision."
}
