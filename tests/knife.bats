# --knife: the path of the holder of a drag knife.
load common

# cut PATH_DATA OPTION...: the moves for a path in millimetres, whose y is turned to point up.
cut() {
    svg "<path transform='matrix(1 0 0 -1 0 40)' d='$1' fill='none' stroke='red'/>" \
        'width="40mm" height="40mm" viewBox="0 0 40 40"' | bzflatten "${@:2}"
}

moves() {
    cut "$@" -T gcode | sed -n 's/ F.*//; /X/p'
}

@test "a simulated blade keeps the tolerance" { property knife blade; }
@test "the holder goes round a circle with no jogs" { property knife smooth; }

@test "with --arcs each corner is a swivel, and a loop is cut past its start" {
    moves 'M10 10H20V20H10Z' --knife 1mm,2mm --arcs | is 'G0 X11 Y10
G1 X21 Y10\nG3 X20 Y11 I-1 J0\nG1 X20 Y21\nG3 X19 Y20 I0 J-1
G1 X9 Y20\nG3 X10 Y19 I1 J0\nG1 X10 Y9\nG3 X11 Y10 I0 J1\nG1 X13 Y10'
    cut 'M10 10H20V20' --knife 1mm --arcs -T hpgl | grep -c '^AA800,400,90,' | is 1
}

@test "the blade starts along +x and keeps its heading while lifted; open lines get no overcut" {
    moves 'M10 10V20M30 10V20M5 5H2' --knife 1mm,5mm --arcs | is 'G0 X11 Y10\nG3 X10 Y11 I-1 J0
G1 X10 Y21\nG0 X30 Y11\nG1 X30 Y21\nG0 X5 Y6\nG3 X4 Y5 I0 J-1\nG1 X1 Y5'
}

@test "the holder of a circle runs on a wider one" {
    cut 'M20 16a4 4 0 0 1 0 8a4 4 0 0 1 0 -8Z' --knife 3mm --arcs -T gcode >a.nc
    bzbbox a.nc | near '15 15 25 25' 0.001
    grep -c '^G3' a.nc | is 2
}

@test "an offset of 0 only overcuts, at most once more round, and a dot stays a dot" {
    moves 'M10 10H20V20Z' --knife 0,12mm | tail -n 2 | is 'G1 X20 Y10\nG1 X20 Y12'
    moves 'M10 10H20V20Z' --knife 0,1e9mm | wc -l | holds 'f[1] == 7'
    cut 'M10 10H20' --knife 1mm --at 0.5 -T gcode | bzbbox | near '16 10 16 10'
}

@test "the knife follows --sort, and any format shows its path" {
    moves 'M30 10H20M10 10H20' --knife 1mm --sort | is 'G0 X11 Y10\nG1 X21 Y10\nG1 X31 Y10'
    cut 'M10 10H20V20' --knife 1mm | bzbbox --units mm | near '11 10 21 21' 0.001
    given '0 0 9 9 rectfill' bzflatten --knife 1 | grep -E -x 'stroke|fill' | is stroke
}

@test "wrong values are refused, and --kn is still --knots" {
    for wrong in '' -1 1mm,-1 '1,' 1,2,3 a; do
        refuses 2 --knife bzflatten --knife "$wrong" </dev/null
    done
    refuses 2 --knife bzflatten --knife 1 --fields x,y,t </dev/null
    given '0 0\n1 1' bzflatten -c bspline --degree 1 --kn 0,0,1,1 -T points | is '0 0\n1 1'
}
