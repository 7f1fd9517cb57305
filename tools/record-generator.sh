#!/bin/sh
# Asks systemd's fstab generator about each line on standard input, and prints what it wrote. Nothing is mounted.
# The generator skips swap in a container, so run this on a machine of its own or a virtual one.
#   cut -f2 test/fixtures/generator.tsv | sort -u | tools/record-generator.sh VERSION [GENERATOR...]
set -eu
version=$1
shift
[ $# -gt 0 ] || set -- /usr/lib/systemd/system-generators/systemd-fstab-generator
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd /

while IFS= read -r line; do
  printf '%s\n' "$line" >"$folder/fstab"
  out=$folder/out
  mkdir "$out"
  SYSTEMD_FSTAB=$folder/fstab SYSTEMD_PROC_CMDLINE= SYSTEMD_LOG_LEVEL=err "$@" "$out" "$out" "$out"
  links=$(cd "$out" && find . -type l -name '*mount' -o -type l -name '*.swap' | cut -c3- | sort | tr '\n' ' ')
  settings=$(find "$out" -maxdepth 1 -name '*.mount' -exec grep -hE '^(Before|Type|Options)=' {} + -o \
    -name '*.swap' -exec grep -h '^What=' {} + | tr '\n' ' ')
  units=$(find "$out" -maxdepth 1 -name '*.mount' -o -name '*.swap' | wc -l)
  printf '%s\t%s\t%s\t%s\t%s\n' "$version" "$line" "$units" "${links% }" "${settings% }"
  rm -r "$out"
done
