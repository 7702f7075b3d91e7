#!/bin/bash
# regions.sh [FIGURE.eps]: the processor time of hiding, welding, outlines, offsets and clips.
# The figure, if one is given, is also timed beside pstoedit.
# With BZ_OLD, the folder of another build's programs, the heaviest jobs are timed beside those.
set -e
# shellcheck source=tests/bench/common.bash
. "$(dirname "$0")/common.bash"
[ $# = 0 ] || cp "$1" "$work/figure.eps"
cd "$work"

if [ -e figure.eps ] && command -v pstoedit >/dev/null; then
    awk -v ours="$(processor_seconds 9 bzflatten --outline --visible figure.eps)" \
        -v theirs="$(processor_seconds 3 pstoedit -q -f gnuplot figure.eps figure.gnuplot)" \
        'BEGIN { printf "\nThe figure with --outline --visible: %.3f s, or %.2f of the time of pstoedit -f gnuplot\n", ours, ours / theirs }'
fi

printf '\n%s\n' 'Jobs that are waited for'
while read -r kind n options; do
    generated regions "$kind" "$n" >job
    read -ra words <<<"-T points $options job"
    awk -v title="$n $kind $options" -v ours="$(processor_seconds 3 bzflatten "${words[@]}")" \
        -v old="$([ -z "${BZ_OLD:-}" ] || processor_seconds 1 "$BZ_OLD/bzflatten" "${words[@]}")" \
        'BEGIN { printf "  %-48s %7.2f s%s\n", title, ours, old ? sprintf(" %6.1f times as fast", old / (ours + 1e-3)) : "" }'
done <<'LIST'
text 7000 --offset 0.3
text 7000 --weld --offset 0.3
markers 10000 --visible
markers 10000 --outline --visible --weld
surface 10000 --outline --visible
cells 40000 --visible
nested 500 --outline --weld
nested 500 --outline --visible
LIST

printf '\n%-50s %9s %9s\n' 'Regions, by the number of shapes' 10,000 100,000
while read -r kind command; do
    for n in 10000 100000; do
        [ -e "$kind-$n" ] || generated regions "$kind" "$n" >"$kind-$n"
    done
    read -ra words <<<"$command"
    awk -v title="$command $kind" -v small="$(processor_seconds 3 "${words[@]}" "$kind-10000")" \
        -v large="$(processor_seconds 1 "${words[@]}" "$kind-100000")" \
        'BEGIN { printf "  %-48s %7.2f s %7.2f s %6.1f times\n", title, small, large, large / (small + 1e-3) }'
done <<'LIST'
surface bzflatten --visible
surface bzflatten --visible -T points
discs bzflatten --visible
discs bzflatten --weld
text bzflatten --outline --visible
text bzflatten --weld
text bzflatten --hatch 0.5
text bzflatten --centerline 3
hatching bzbbox --ink
hatching bzflatten --outline
rings bzflatten -T points
noise bzflatten --outline
LIST
