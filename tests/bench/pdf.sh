#!/bin/bash
# pdf.sh [FILE.pdf]...: the processor time of a first page to SVG, beside the peers that are installed.
set -e
# shellcheck source=tests/bench/common.bash
. "$(dirname "$0")/common.bash"
[ $# = 0 ] || cp "$@" "$work"
cd "$work"

milliseconds() {
    processor_seconds 5 "$@" | awk '{ print 1000 * $1 }'
}

peer() {
    command -v "$1" >/dev/null || { echo "  $1: not installed" && return; }
    awk -v name="$1 $2" -v ours="$ours" -v theirs="$(milliseconds "$@")" \
        'BEGIN { printf "  %-48s %9.2f ms %7.2f times ours\n", name, theirs, theirs / ours }'
}

if [ $# = 0 ]; then
    for count in 200 10000 100000; do
        generated inputs ps "$count" | bzconvert -p 3 -o "curves-$count.pdf"
    done
fi
for file in *.pdf; do
    ours=$(milliseconds bzconvert --page 1 -o ours.svg "$file")
    printf '\n%-50s %9.2f ms\n' "PDF to SVG: $file" "$ours"
    peer pdftocairo -svg -l 1 "$file" cairo.svg
    peer mutool convert -o mupdf.svg "$file" 1
done
