#!/bin/bash
# regions.sh [FIGURE.eps]: the processor time of hiding, welding, outlines, offsets and clips.
# The figure, if one is given, is also timed beside pstoedit.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$BZ_BIN:$PATH
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
[ $# = 0 ] || cp "$1" "$work/figure.eps"
cd "$work"

# seconds RUNS COMMAND...: the least processor time of some runs.
seconds() {
    local TIMEFORMAT='%U %S' run
    for ((run = 0; run < $1; run++)); do
        { time "${@:2}" >/dev/null 2>&1; } 2>&1
    done | awk 'NR == 1 || $1 + $2 < least { least = $1 + $2 } END { print least }'
}

if [ -e figure.eps ] && command -v pstoedit >/dev/null; then
    awk -v ours="$(seconds 9 bzflatten --outline --visible figure.eps)" \
        -v theirs="$(seconds 3 pstoedit -q -f gnuplot figure.eps figure.gnuplot)" \
        'BEGIN { printf "\nThe figure with --outline --visible: %.3f s, or %.2f of the time of pstoedit -f gnuplot\n", ours, ours / theirs }'
fi

printf '\n%-50s %9s %9s\n' 'Regions, by the number of shapes' 10,000 100,000
while read -r kind command; do
    for n in 10000 100000; do
        [ -e "$kind-$n" ] || awk -v kind="$kind" -v n="$n" -f "$here/regions.awk" >"$kind-$n"
    done
    read -ra words <<<"$command"
    awk -v title="$command $kind" -v small="$(seconds 3 "${words[@]}" "$kind-10000")" \
        -v large="$(seconds 1 "${words[@]}" "$kind-100000")" \
        'BEGIN { printf "  %-48s %7.2f s %7.2f s %6.1f times\n", title, small, large, large / (small + 1e-3) }'
done <<'LIST'
surface bzflatten --visible
surface bzflatten --visible -T points
discs bzflatten --visible
discs bzflatten --weld
text bzflatten --outline --visible
text bzflatten --weld
text bzflatten --hatch 0.5
hatching bzbbox --ink
hatching bzflatten --outline
rings bzflatten -T points
noise bzflatten --outline
LIST
