#!/bin/bash
# run.sh [FIGURE.eps]: times the tools beside the peers that are installed, on generated inputs.
# The figure, if one is given, takes the place of the small generated drawing.
set -e
# shellcheck source=tests/bench/common.bash
. "$(dirname "$0")/common.bash"
[ $# = 0 ] || cp "$1" "$work/figure.eps"
cd "$work"

generate() {
    generated inputs "${1#*-}" "$2" >"$1"
}

# seconds RUNS REPEATS COMMAND: the least time on the clock for one, with its output left in "out".
seconds() {
    local TIMEFORMAT=%R run i
    for ((run = 0; run < $1; run++)); do
        rm -f out
        { time for ((i = 0; i < $2; i++)); do eval "$3" >>out 2>&1; done; } 2>&1
    done | sort -n | awk -v repeats="$2" 'NR == 1 { print $1 / repeats }'
}

# job TITLE REPEATS COMMAND, and then: peer PROGRAM NAME REPEATS COMMAND
job() {
    ours=$(seconds 5 "$2" "$3")
    cp out ours.out
    awk -v title="$1" -v ours="$ours" 'BEGIN { printf "\n%-50s %9.2f ms\n", title, 1000 * ours }'
}

peer() {
    command -v "$1" >/dev/null || { echo "  $2: not installed" && return; }
    awk -v name="$2" -v ours="$ours" -v theirs="$(seconds 2 "$3" "$4")" \
        'BEGIN { printf "  %-48s %9.2f ms %7.2f times ours\n", name, 1000 * theirs, theirs / ours }'
}

segments() {
    awk 'NF != 2 { fresh = 1; next } { count += !fresh && NR > 1; fresh = 0 } END { printf "    %d segments\n", count }' out
}

kilobytes() {
    if /usr/bin/time -f %M -o memory bash -c "exec $1" >/dev/null 2>&1; then cat memory; else echo '?'; fi
}

for kind in ps saves.ps svg path txt; do
    generate "1-$kind" 20000
    generate "10-$kind" 200000
done
for kind in pdf dxf hpgl gcode; do
    for size in 1 10; do bzflatten -q -t 8 -T "$kind" -o "$size-$kind" "$size-ps"; done
done
[ -e figure.eps ] || { generate small-ps 2000 && mv small-ps figure.eps; }
echo '0 0 moveto 4 4 9 4 11 -1 curveto' >line.ps
cc -O2 -o cairo "$here/cairo.c" -lcairo 2>/dev/null || true

# Ghostscript's flatness is in pixels and has a floor, so 0.1 is 0.5 at five pixels to the unit.
cat >flatten.ps <<'PS'
[5 0 0 5 0 0] setmatrix 0.5 setflat
/row { exch =only ( ) print = } bind def
/stroke { flattenpath { () = row } { row } { } { } pathforall newpath } bind def
PS

job '200,000 cubics, PostScript to points at 0.1' 1 'bzflatten -t 0.1 -T points 10-ps'
segments
peer bzflatten 'bzflatten --straddle' 1 'bzflatten -t 0.1 --straddle -T points 10-ps' && segments
peer gs "Ghostscript's flattenpath" 1 'gs -q -dNODISPLAY -dBATCH -dNOPAUSE flatten.ps 10-ps'
! command -v gs >/dev/null || segments
peer ./cairo 'cairo_copy_path_flat, with scanf and printf' 1 './cairo <10-ps'
[ ! -e cairo ] || segments
peer wc 'wc -w over our input and output' 1 'wc -w 10-ps ours.out'
echo "  $("$BZ_BIN/obj/tests/property/flatten" fewest)"

job 'A figure to points' 20 'bzflatten -T points figure.eps'
peer pstoedit 'pstoedit -f gnuplot' 1 'pstoedit -q -f gnuplot figure.eps figure.gnuplot'

job "A figure's ink box" 20 'bzbbox --dsc figure.eps'
peer gs "Ghostscript's bbox device" 1 'gs -q -dBATCH -dNOPAUSE -sDEVICE=bbox figure.eps'

job '200,000 paths, SVG to EPS' 1 'bzps 10-svg'
peer rsvg-convert 'rsvg-convert -f eps' 1 'rsvg-convert --unlimited -f eps 10-svg'

job '200,000 points, a natural spline in 5 steps each' 1 'bzflatten -c natural --steps 5 -T points 10-txt'
peer spline "plotutils' spline" 1 'spline -k 0 -n 999995 10-txt'

job 'One line of PostScript' 500 'bzflatten line.ps'
peer /bin/true /bin/true 500 /bin/true

printf '\n%-50s %12s %20s\n' 'Ten times the input' 'time' 'memory in kB'
while read -r kind command; do
    awk -v title="$command $kind" -v small="$(seconds 3 3 "$command 1-$kind")" -v large="$(seconds 3 1 "$command 10-$kind")" \
        -v from="$(kilobytes "$command 1-$kind")" -v to="$(kilobytes "$command 10-$kind")" \
        'BEGIN { printf "  %-48s %6.1f times %9s to %7s\n", title, large / small, from, to }'
done <<'LIST'
ps bzflatten -t 0.1
saves.ps bzflatten -t 0.1
ps bzflatten -t 0.1 -T svg
ps bzflatten -t 0.1 -T csv
ps bzflatten -t 0.1 -T hpgl
ps bzflatten -t 0.1 -T gcode
ps bzflatten -t 1 -T dxf
ps bzflatten -t 0.1 -T pdf
ps bzconvert -T dxf
ps bzconvert --size 10cm
ps bzbbox --list --except shape=1
pdf bzconvert
dxf bzconvert
hpgl bzconvert
gcode bzconvert
ps bzps
ps bzbbox --ink
ps bzbbox --length
ps bzbbox --hull
ps bzbbox --crossings 0,0,1,1
path bzconvert
svg bzconvert
txt bzconvert -c hobby
txt bzconvert --fit -t 1
txt bzflatten --simplify
txt bzbbox -c bspline --joins
LIST
