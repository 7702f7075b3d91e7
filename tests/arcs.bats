# --arcs.
load common

circle() {
    svg "<circle cx='50' cy='50' r='$1'/>" 'width="100mm" height="100mm" viewBox="0 0 100 100"'
}

@test "a circle is two true arcs, with --simplify too" {
    for more in --dashes --simplify; do
        circle 20 | bzflatten --arcs $more -T gcode | grep -E '^G(17|[0-3] X)' |
            is 'G0 X70 Y50\nG17\nG2 X30 Y50 I-20 J0 F1000\nG2 X70 Y50 I20 J0'
    done
}

@test "HP-GL's arcs have whole centres, and say how fine their chords must be" {
    circle 20 | bzflatten --arcs -T hpgl | sed -n 4,7p |
        is 'PU2800,2000;\nPD;\nAA2000,2000,-180,2.2;\nAA2000,2000,-180,2.2;'
}

@test "lines stay lines, and so does an arc that a controller would misdraw" {
    given 'M0 0H9L18 1Z' bzflatten --arcs | is 'M 0 0 L 9 0 L 18 1 Z'
    given 'M0 0Q50 0.001 100 0' bzflatten --arcs | is 'M 0 0 L 100 0'
    circle 0.005 | bzflatten --arcs -T gcode -t 0.0001 >tiny
    given 'M0 0A90000 90000 0 0 1 900 0' bzflatten --arcs -T gcode >flat
    grep -q '^G1 X' tiny
    run ! grep -q '^G[23] ' tiny flat
}

@test "the two radii of an arc agree, however coarse the precision" {
    bzflatten --arcs -t 1mm -p 1 -T gcode "$ROOT/samples/leaf.eps" | tr -d XYIJ |
        awk '/^G[23] / { arcs++; d = sqrt($4 ^ 2 + $5 ^ 2) - sqrt((x + $4 - $2) ^ 2 + (y + $5 - $3) ^ 2); bad += d * d > 1e-7 }
            NF > 2 { x = $2; y = $3 } END { print arcs, bad }' | holds 'f[1] > 2 && f[2] == 0'
}

@test "with --simplify, arcs run over a dense polyline and stop at its corners" {
    awk 'BEGIN { for (i = 0; i <= 300; i++) print 72 * cos(i / 100), 72 * sin(i / 100); print 0, 0 }' >dense.txt
    bzflatten --arcs --simplify -T gcode dense.txt | grep '^G[1-3] X' | cut -d ' ' -f 1 | is 'G3\nG1'
}

@test "--arcs needs a format that has them, and free vertices" {
    refuses 2 --arcs given 'M0 0H1' bzflatten --arcs -T points
    refuses 2 'only one' given 'M0 0H1' bzflatten --arcs --steps 2
}

@test "arcs keep the tolerance both ways, on fine and coarse grids, in few moves" {
    property flatten arcs
}
