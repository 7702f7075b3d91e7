#!/bin/bash
# plot.sh: what --sort and --arcs save, and the processor time of bzflatten's modes.
set -e
# shellcheck source=tests/bench/common.bash
. "$(dirname "$0")/common.bash"
cd "$work"

seconds() {
    processor_seconds 5 bzflatten -q "$@"
}

# row TITLE VALUE UNIT BASE
row() {
    awk -v title="$1" -v value="$2" -v unit="$3" -v base="$4" \
        'BEGIN { printf "  %-44s %10s %-6s %6.2f times\n", title, value, unit, value / base }'
}

# marks COUNT: short lines and small boxes, strewn evenly.
marks() {
    awk -v n="$1" 'function random(high) { state = (state * 16807 + 11) % 2147483647; return high * state / 2147483647 }
        BEGIN { for (i = 0; i < n; i++)
            printf "M%.3f %.3f%s%.3f%s%.3f%s\n", random(20 * sqrt(n)), random(20 * sqrt(n)),
                i % 2 ? "l" : "h", w = 1 + random(9), i % 2 ? " " : "v", 1 + random(9), i % 2 ? "" : "h-" w "Z" }'
}

# A million points, in 20,000 random walks.
walks() {
    awk 'function random() { state = (state * 16807 + 11) % 2147483647; return state / 2147483647 }
        BEGIN { for (i = 0; i < 20000; i++) {
            x = 900 * random(); y = 900 * random()
            for (k = 0; k < 50; k++) printf "%.3f %.3f\n", x += random() - 0.5, y += random() - 0.5
            print "" } }'
}

# parts COUNT: outlines of loose lines, each with nine round holes of its own size.
parts() {
    awk -v n="$1" 'BEGIN { for (i = 0; i < n; i++) {
            x = i % 100 * 50; y = int(i / 100) * 50; r = 1 + i / n
            print "M", x, y, "h40 M", x, y + 40, "h40 M", x, y, "v40 M", x + 40, y, "v40"
            for (k = 0; k < 9; k++)
                print "M", x + 6 + k % 3 * 12, y + 8 + int(k / 3) * 12, "a", r, r, "0 0 0", 2 * r, "0 a", r, r, "0 0 0", -2 * r, "0" } }'
}

# The travel from 0 0 through a table of points, going on each time to the nearest end.
travel_to_nearest() {
    awk 'NF == 0 { n += 2; fresh = 0; next }
        { if (!fresh++) { x[n + 0] = $1; y[n + 0] = $2 } x[n + 1] = $1; y[n + 1] = $2 }
        END { for (left = n / 2 + 1; left > 0; left--) {
                least = -1
                for (i = 0; i <= n + 1; i++)
                    if (!done[int(i / 2)] && ((d = (x[i] - u) ^ 2 + (y[i] - v) ^ 2) < least || least < 0)) { least = d; best = i }
                sum += sqrt(least); done[int(best / 2)] = 1; best += best % 2 ? -1 : 1; u = x[best]; v = y[best] }
            printf "%d\n", sum }'
}

moves() {
    bzflatten -q -t 0.1 -T gcode "$@" | grep -c '^G[123] X'
}

generated inputs ps 200000 >large.ps
generated inputs ps 20000 >small.ps

printf '\n200,000 cubics at 0.1\n'
usual=$(seconds -t 0.1 -T points large.ps)
while read -r -a mode; do
    row "${mode[*]}" "$(seconds -t 0.1 "${mode[@]}" large.ps)" s "$usual"
done <<'LIST'
-T points
-T points --straddle
-T points --simplify
-T gcode
-T gcode --arcs
-T hpgl
-T csv
-T ps
-T svg
-T svgpath
-T pdf
-T dxf
LIST

printf '\nThe moves for 20,000 cubics\n'
usual=$(moves small.ps)
row chords "$usual" moves "$usual"
row --straddle "$(moves --straddle small.ps)" moves "$usual"
row --arcs "$(moves --arcs small.ps)" moves "$usual"

printf '\nThe travel between 1,000 lines and boxes\n'
marks 1000 >some
usual=$(bzflatten -T points some | travel_to_nearest)
row 'to the nearest end' "$usual" units "$usual"
row --sort "$(bzflatten --sort --stats some 2>&1 >/dev/null | awk '/travel/ { print $4 + 0 }')" units "$usual"

printf '\nA million points\n'
walks >walks.txt
row '--sort, over not sorting' "$(seconds --sort -T points walks.txt)" s "$(seconds -T points walks.txt)"

printf '\nTen times the input\n'
marks 10000 >few
marks 100000 >many
for mode in --sort --inner-first; do
    row "$mode, 100,000 lines and boxes" "$(seconds $mode many)" s "$(seconds $mode few)"
done
parts 1000 >few
parts 10000 >many
row '--kerf, 10,000 parts of ten loops' "$(seconds --kerf 0.2 --arcs many)" s "$(seconds --kerf 0.2 --arcs few)"
row '--arcs, 200,000 cubics' "$(seconds -t 0.1 --arcs -T gcode large.ps)" s "$(seconds -t 0.1 --arcs -T gcode small.ps)"
