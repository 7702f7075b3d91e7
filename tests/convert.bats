# bzconvert: the kinds of curve, on values that follow from their definitions.
load common

SQUARE='0 0\n6 0\n6 6\n0 6'

curve() {
    given "$1" bzconvert -T svgpath -x 'scale(1 -1)' -c "${@:2}"
}

@test "Bezier curves: one of any degree, a chain, and a conic" {
    curve '0 0\n3 3\n6 0' bezier | is 'M 0 0 C 2 2 4 2 6 0'
    curve '0 0\n3 3\n6 0\n9 -3\n12 0' bezier --degree 2 | is 'M 0 0 C 2 2 4 2 6 0 C 8 -2 10 -2 12 0'
    given '1 0 1\n1 1 0.70710678118655\n0 1 1' bzbbox -c bezier --columns x,y,w --length | near 1.570796327 1e-9
    seq 0 1000 | awk '{ print $1 / 1000, ($1 / 1000) ^ 2 }' | bzflatten -c bezier --at 0.5 -T points -p 8 | near '0.5 0.25025'
}

@test "B-splines under each rule for the ends" {
    curve "$SQUARE" bspline | is 'M 0 0 C 6 0 6 6 0 6'
    curve "$SQUARE" bspline --ends open | is 'M 5 1 C 6 2 6 4 5 5'
    curve "$SQUARE" bspline --ends phantom | is 'M 0 0 C 2 0 4 0 5 1 C 6 2 6 4 5 5 C 4 6 2 6 0 6'
    given "$SQUARE" bzbbox -c bspline --ends triple | is '0 0 5.75 6'
    given "$SQUARE" bzbbox -c bspline --closed | is '0.25 0.25 5.75 5.75'
    curve '0 0\n3 6\n6 0' bspline | is 'M 0 0 C 2 4 4 4 6 0'
}

@test "a NURBS circle is a circle" {
    bzbbox -c bspline --degree 2 --knots 0,0,0,1,1,2,2,3,3,4,4,4 --area "$ROOT/samples/circle.csv" | near 3.14159265359 1e-9
}

@test "Catmull-Rom splines" {
    curve '0 0\n6 6\n12 0' catmull-rom | is 'M 0 0 C 2 2 4 6 6 6 C 8 6 10 2 12 0'
    curve '0 0\n6 6\n12 0' catmull-rom --ends repeat | is 'M 0 0 C 1 1 4 6 6 6 C 8 6 11 1 12 0'
    curve '0 0\n6 6\n12 0' catmull-rom --tension 0.5 | is 'M 0 0 C 1 1 5 6 6 6 C 7 6 11 1 12 0'
    curve '0 0\n1 0\n5 0\n14 0' catmull-rom --alpha 1 --ends open | near 'M 1 0 C 2.333333 0 3.666667 0 5 0'
}

@test "Hermite, natural, Lagrange, monotone, Hobby and power curves" {
    curve '0 0 3 0\n5 5 0 3' hermite | is 'M 0 0 C 1 0 5 4 5 5'
    curve '0 0\n3 6\n6 0' natural | is 'M 0 0 C 1 3 2 6 3 6 C 4 6 5 3 6 0'
    curve '0 0\n3 0' natural --tangents 0,3,0,-3 | is 'M 0 0 C 0 1 3 1 3 0'
    given '-2 16\n-1 1\n0 0\n1 1\n2 16' bzflatten -c lagrange --at 0.625 -T points | is '0.5 0.0625'
    given '0 0\n1 0\n2 5\n3 5' bzbbox -c monotone | is '0 0 3 5'
    given '1 0\n0 1\n-1 0\n0 -1' bzconvert -c hobby --closed | sed -n 2p | near '1 0.552285 0.552285 1 0 1 curveto'
    curve '1 1\n3 0\n0 3' power | is 'M 1 1 C 2 1 3 2 4 4'
}

@test "repeated points give no NaN" {
    for kind in bspline 'catmull-rom --alpha 0.5' 'natural --alpha 1' 'lagrange --alpha 1' hobby; do
        read -ra words <<<"$kind"
        given '0 0\n0 0\n10 0\n10 0\n20 0' bzbbox -c "${words[@]}" | near '0 0 20 0'
        given '1 1\n1 1\n1 1' bzbbox -c "${words[@]}" | near '1 1 1 1'
    done
}

@test "points that do not suit the curve say what was expected" {
    refuses 1 'at least 2' given '1 1' bzconvert -c natural
    refuses 1 8 given "$SQUARE" bzconvert -c bspline --knots 0,1,2
    refuses 1 decrease given "$SQUARE" bzconvert -c bspline --knots 0,0,0,2,1,3,3,3
    refuses 1 ':2: a weight must be above 0' given '0 0 1\n1 1 0' bzconvert -c bezier --columns x,y,w
    refuses 1 'dx dy' given "$SQUARE" bzconvert -c hermite
    refuses 1 monotone given "$SQUARE" bzconvert -c monotone
    refuses 2 --alpha bzconvert -c bspline --alpha 1
    refuses 2 bzflatten bzconvert -T gcode
}

@test "--basis gives each piece's geometry vector" {
    given 'M0 0C4 4 9 4 11 -1' bzconvert --basis power | is '0 0\n12 12\n3 -12\n-4 -1'
    given 'M0 0C4 4 9 4 11 -1' bzconvert --basis hermite | is '0 0\n11 -1\n12 12\n6 -15'
    given 'M5 1C6 2 6 4 5 5' bzconvert --basis bspline | is "$SQUARE"
    given 'M0 0Q1 1 2 0T4 0' bzconvert --basis bezier | is '0 0\n1 1\n2 0\n\n2 0\n3 -1\n4 0'
}

@test "--split and --reverse" {
    given 'M0 0C0 8 8 8 8 0' bzconvert --split 0.5 | is 'M 0 0 C 0 4 2 6 4 6 C 6 6 8 4 8 0'
    given 'M0 0C0 8 8 8 8 0H9' bzconvert --reverse | is 'M 9 0 L 8 0 C 8 8 0 8 0 0'
}

@test "--fit makes few cubics and keeps corners" {
    seq -100 100 | awk '{ print $1, 50 * sin(($1 < 0 ? -$1 : $1) / 40) }' | bzconvert --fit -t 0.1 >out
    [ "$(grep -c curveto out)" -le 6 ]
    bzbbox --joins out | grep G0 | is '0 0 C0 G0'
}

@test "a z column is projected by --view" {
    given 'x y z\n1 2 3\n4 5 6' bzflatten -T points | is '1 2\n4 5'
    given '1 2 3\n4 5 6' bzflatten -T points --view 0,0 | is '1 3\n4 6'
    given '1 2 3\n4 5 6' bzflatten -T points --view 90,0 | is '2 3\n5 6'
}

@test "--curve smooths a drawing's polylines and keeps their style" {
    given "$(svg '<polyline points="0,0 6,6 12,0" fill="none" stroke="red"/>')" bzconvert -c catmull-rom |
        grep 'stroke="#ff0000".* d="M 0 0 C 2 2 4 6 6 6 C 8 6 10 2 12 0"'
}

@test "keywords of curves are read in any case" {
    curve "$SQUARE" BSpline --ends Open --columns X,Y | is 'M 5 1 C 6 2 6 4 5 5'
}

@test "--closed closes a subpath that has curves" {
    given 'M0 0C1 5 4 5 5 0M7 0Q8 1 9 0L7 0' bzconvert --closed -p 0 -t 1 | is 'M 0 0 C 1 5 4 5 5 0 Z M 7 0 C 8 1 8 1 9 0 Z'
}

@test "the fault in a monotone table has its own line" {
    refuses 1 'stdin:5: a monotone' given '0 0\n0 0\n# a remark\n2 1\n1 2\n3 0\n4 1' bzconvert -c monotone
}

@test "a Lagrange curve that rounding may ruin says so" {
    seq 0 59 | awk '{ print $1, 2 * $1 }' | bzbbox -q -c lagrange | near '0 0 59 118'
    seq 0 59 | awk '{ print $1 / 10, $1 * 0.3 }' >line
    warns 'cannot be trusted' bzbbox -c lagrange line
    head -n 30 line | bzbbox --strict -c lagrange | near '0 0 2.9 8.7'
    seq 0 59 | awk '{ print $1, $1 / 7 }' | bzbbox --strict -c lagrange 2>&1 | grep 'note: .*swings'
}

@test "--fit makes no corner of noise, at the ends either" {
    for seed in 1 2 3 4 5 6; do
        awk -v s="$seed" 'function noise() { s = s * 16807 % 2147483647; return 0.8 * (s / 2147483647 - 0.5) }
            BEGIN { for (i = 0; i < 1500; i++) print i * 0.1 + noise(), 50 * sin(i / 300) + noise() }' | bzconvert --fit -t 1 >out
        [ "$(bzbbox --joins out | grep -c G0)" = 0 ]
        [ "$(wc -l <out)" -le 6 ]
    done
}

@test "--fit keeps straight sides straight" {
    given 'M0 0L100 0L200 20L300 20' bzconvert --fit -t 0.1 | is 'M 0 0 L 100 0 L 200 20 L 300 20'
    seq 0 200 | awk '{ print $1, ($1 > 100) * ($1 - 100) / 4 }' | bzconvert --fit -t 0.1 | is '0 0 moveto\n100 0 lineto\n200 25 lineto'
    given 'M10 0H90A10 10 0 0 1 90 20H10A10 10 0 0 1 10 0Z' bzflatten | bzconvert --fit -t 0.1 -T ps >slot
    grep -B 1 '^10 -20 lineto' slot | head -n 1 | grep ' 90 -20 curveto'
    grep '^90 0 lineto' slot
    [ "$(bzbbox --joins slot | grep -c G0)" = 0 ]
}
