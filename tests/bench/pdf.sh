#!/bin/bash
# pdf.sh [FILE.pdf]...: the processor time of a first page to SVG, beside the peers that are installed.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$BZ_BIN:$PATH
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
[ $# = 0 ] || cp "$@" "$work"
cd "$work"

# milliseconds COMMAND...: the mean of five runs.
milliseconds() {
    local TIMEFORMAT='%U %S'
    { time for _ in 1 2 3 4 5; do "$@" >/dev/null 2>&1; done; } 2>&1 | awk '{ print 200 * ($1 + $2) }'
}

peer() {
    command -v "$1" >/dev/null || { echo "  $1: not installed" && return; }
    awk -v name="$1 $2" -v ours="$ours" -v theirs="$(milliseconds "$@")" \
        'BEGIN { printf "  %-48s %9.2f ms %7.2f times ours\n", name, theirs, theirs / ours }'
}

if [ $# = 0 ]; then
    for count in 200 10000 100000; do
        awk -v kind=ps -v n="$count" -f "$here/inputs.awk" | bzconvert -p 3 -o "curves-$count.pdf"
    done
fi
for file in *.pdf; do
    ours=$(milliseconds bzconvert --page 1 -o ours.svg "$file")
    printf '\n%-50s %9.2f ms\n' "PDF to SVG: $file" "$ours"
    peer pdftocairo -svg -l 1 "$file" cairo.svg
    peer mutool convert -o mupdf.svg "$file" 1
done
