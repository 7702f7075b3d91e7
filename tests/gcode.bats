# G-code input.
# shellcheck disable=SC2016
load common

points() {
    given "$1" bzflatten -T points "${@:2}"
}

# shapes TEXT: the box of each shape, on one line.
shapes() {
    given "$1" bzbbox -f gcode --each "${@:2}" | paste -s -d , -
}

@test "G0 travels and G1 draws, with modal words, comments and line numbers" {
    for text in 'G0 X1 Y0\nG1 X2\nY1\nG0 X3\nG1 Y0' '%\nO12 (a (b))\nN1 g00x1.y0 ; X9\nN2 G01 X 2 (Y9) F100*71\n/Y+1F5\nM8\nG0X3\nG1Y.0\nM30\n%' \
        'G91 G0 X1\nG1 X1\nY1\nG0 X1\nG1 Y-1' '#1=2\n#<a> = [#1 / 2 + 2]\nG0 X1 Y0 Z#9\nG1 X#1\nY[-1 + 1 * #1]\nG0 X#<a>\nG1 Y1e-09' \
        'M117 X9 go\nG28 X Y\nM92 X80\nG0 X1\nG4 X9\nG1 X2\nG92 X0\nY1\nG0 X1\nG1 Y0\nG53 G0 X0 Y0'; do
        points "$text" --strict | is '1 0\n2 0\n2 1\n\n3 1\n3 0'
    done
    points 'G20\nG1 X1 Y2' | is '0 0\n25.4 50.8'
}

@test "arcs by their centre and by their radius" {
    given 'G0 X1 Y0\nG3 X0 Y1 I-1\nG0 X1 Y0\nG2 X0 Y1 I-1 J0\nG0 X5 Y0\nG2 I1\nG0 X1 Y0\nG90.1 G3 X-1 I0 J0' bzbbox --each |
        near '0 0 1 1\n-1 -1 1 1\n5 -1 7 1\n-1 0 1 1'
    given 'G0 X1 Y0\nG3 X0 Y1 R1\nG0 X1 Y0\nG3 X0 Y1 R-1' bzbbox --each | near '0 0 1 1\n0 0 2 2'
    given 'G0 X10 Y0\nG3 X10.001 Y-0.002 I-10' bzbbox | near '-10 -10 10 10' 0.002
    refuses 1 'stdin:2: the arc starts' given 'G0 X1 Y0\nG2 X9 I-1' bzbbox
    refuses 1 'stdin:2: no arc' given 'G0 X1 Y0\nG2 X9 R1' bzbbox
}

@test "G5 is a cubic, and G5.1 a quadratic" {
    given 'G5 I0 J3 P0 Q3 X3 Y0\nG5 P0 Q-3 X6\nG5.1 I3 J3 X12' bzconvert -T svgpath -x 'scale(1 -1)' |
        near 'M 0 0 C 0 3 3 3 3 0 C 3 -3 6 -3 6 0 C 8 2 10 2 12 0'
}

@test "what would change the path and is not followed is an error with its line" {
    for line in 'G41 D1' 'G68 R30' 'G51 P2' 'G16' 'G18 G81 X1' 'G71 P1 Q2' 'G65 P9' 'G12 I5' 'G123 X5' 'G38.2 X9' 'G1 X5 hello' 'G10 L2 P1 X5' 'M98 P1' 'o1 sub' 'G55' 'G52 X3' 'G1 X#5' 'G1 X[sin[1]]' 'G1 X1..2' 'G1 X1 X2'; do
        refuses 1 'stdin:3: ' given "G0 X0 Y0\nG1 X1 Y1\n$line\nG1 X2" bzbbox
    done
}

@test "our own output is read whole, whatever works the tool" {
    printf '0 0\n72 0\n72 72\n\n144 144\n\n0 72\n0 144\n\n72 144\n' >in
    while IFS='|' read -r up down; do
        for parking in '' 'G0 X9 Y9\nM9\nM5' 'G28\nM420 S1' 'G0 X9 Y9\nM104 S0\nM84'; do
            bzflatten -q -T gcode --pen-up "$up" --pen-down "$down" --begin "$parking" --end "$parking" in | bzbbox --strict --each |
                near '0 0 25.4 25.4\n50.8 50.8 50.8 50.8\n0 25.4 0 50.8\n25.4 50.8 25.4 50.8'
        done
    done <<'END'
G0 Z5|G1 Z0
M5|M3 S1000
G53 G0 Z0|G38.2 Z-10 F50
M3 S30\nG4 P0.2|M3 S90\nG4 P0.2
G91\nG0 Z5\nG90|G91\nG1 Z-5 F100\nG90
SET_SERVO SERVO=pen ANGLE=90|SET_SERVO SERVO=pen ANGLE=0
M98 P1|o<down> call
M3 S90|M5
M3 S90|M3 S0
S1000|S0
G0 Z0|G1 Z5
G0 Z15|G0 Z14
M280 P0 S90\nM400|M280 P0 S30\nM400
M107|M106 S200
M9|M8
M4|M3
G0 A90|G0 A0
G1 E-1|G1 E1
END
    bzflatten -T points --units mm "$ROOT/samples/leaf.eps" | bzbbox >want
    bzflatten -q -T gcode --arcs "$ROOT/samples/leaf.eps" | bzbbox --strict | near "$(cat want)" 0.01
}

@test "our own jobs may be strung together, and a dot may follow a change of pen" {
    given '9 setlinewidth 1 setlinecap 0 0 moveto 72 0 lineto stroke 1 0 0 setrgbcolor 72 72 moveto 0 0 rlineto stroke' \
        bzflatten -T gcode --pen-up M11 --pen-down M10 --pen-change 'G0 X9 Y9\nM6\nM0' --begin % --end % >a.nc
    cat a.nc a.nc | bzbbox --strict --each | near '0 0 25.4 0\n25.4 25.4 25.4 25.4\n0 0 25.4 0\n25.4 25.4 25.4 25.4'
}

@test "a feed with no power is travel, in a job whose other feeds have it" {
    for text in 'M4 S0\nG1 X1\nX2 S500\nX3 S0\nX4 S9' 'G1 X1\nM3\nX2\nM5\nX3\nM3 X4' 'G1 X1 S0\nX2 S.5\nX3 S0\nX4 S1' \
        'M107\nG1 X1\nM106 S99\nG1 X2\nM106 S0\nG1 X3\nM106\nG1 X4' 'M3 I S0\nG1 X1\nS9\nX2\nM5 I\nX3\nM3 $0\nG4 S0\nM104 S0\nX4'; do
        shapes "$text" --strict 2>said | is '1 0 2 0,3 0 4 0'
        grep 'note: .*no power' said
    done
    for down in M5 S0; do
        shapes "M3 S90\nG0 X1\n$down\nG1 X2\nM3 S90\nG0 X3\n$down\nG1 X4" | is '1 0 2 0,3 0 4 0'
    done
}

@test "a feed that extrudes nothing is travel, in a job whose other feeds do" {
    for text in 'M83\nG1 X1\nX2 E1\nX2.5 E-1\nZ1\nZ0 E1\nZ1\nX3\nM106\nG90\nX4 E1' 'G1 X1\nX2 E5\nX3 E5\nG92 E0\nX4 E1' \
        'G91\nG1 X1\nX1 E2\nX1\nG2 I1 P1 Z1\nG1 X1 E1'; do
        shapes "$text" -q | is '1 0 2 0,3 0 4 0'
    done
}

@test "a feed between a lift and a plunge is travel, but a tab or a pass at any depth is not" {
    shapes 'G0 X1 Z9\nG1 Z-1\nX2\nZ5\nX3\nZ-1\nX4\nZ5\nX9' -q | is '1 0 2 0,3 0 4 0'
    shapes 'G1 Z20\nX1\nZ14\nX2\nZ20\nX3\nZ14\nZ20' -q | is '1 0 2 0,3 0 3 0'
    shapes 'G0 X1\nG1 Z-3\nX2\nZ-1\nX3\nZ-3\nX4' | is '1 0 4 0'
    shapes 'G0 X1 Z9\nG1 Z2\nX2\nZ5\nX3\nZ2\nX4' | is '1 0 4 0'
    shapes 'G0 X1 Z0\nG1 Z5\nX2\nZ0\nG0 X3\nG1 Z5\nX4' | is '1 0 2 0,3 0 4 0'
}

@test "a tool that is lowered and lifted, or switched and switched back, makes a dot" {
    for text in 'G0 Z15\nX1\nZ5\nG1 Z2\nG0 Z5\nX2\nG1 Z-1\nG0 Z1\nG1 Z-3\nG0 Z15' 'G0 X1 Z5\nZ0\nZ5\nX2\nZ0\nX9 Z5' \
        'G0 X1 Y0 Z5\nG1 X1 Y0 Z-1\nG0 X1 Y0 Z5\nG1 X1 Y0 Z-2\nG0 X1 Y0 Z5\nX2\nG1 Z-1' 'G0 X1\nM3 S9\nG4 P1\nM5\nX2\nM3\nS0' \
        'M280 P0 S9\nG0 X1\nM280 P0 S0\nM280 P0 S9\nG0 X2\nM280 P0 S0\nM280 P0 S9'; do
        shapes "$text" | is '1 0 1 0,2 0 2 0'
    done
}

@test "parking, approaching, probing and changing a tool make no dot" {
    for text in 'M9\nM5\nM5' 'M5\nM6 T2\nM3 S9' 'Z2\nZ9' 'G38.2 Z-9\nG92 Z0\nG0 Z9' 'PARK\nBEEP\nM84'; do
        shapes "M3 S9\nG0 X1 Z9\nG1 X2\nG0 X9\n$text\nG0 X3\nG1 X4 M3" -q | is '1 0 2 0,3 0 4 0'
    done
    shapes 'G0 X9 Z9\nM3 S9\nG4 P9\nM5\nM3\nG0 X1\nG1 Z-1\nX2\nG0 Z9' | is '1 0 2 0'
}

@test "drilling cycles give their holes" {
    shapes 'G0 X1 Y2\nG98 G81 Z-3 R1\nX5\nG83 Y8 Q1\nX9 L0\nG80\nX7\nG91 G73 X1 Z-1 L2\nG90 G1 X11' | is '1 2 1 2,5 2 5 2,5 8 5 8,8 8 8 8,9 8 11 8'
    refuses 1 --max-ops given 'G91 G81 X1 Z-1 L1000' bzbbox --max-ops 9999
}

@test "upright arcs are seen from above" {
    given 'G0 X1 Z0\nG18 G2 X2 Z-1 I1' bzbbox --length | near 1
    points 'G0 X1 Z0\nG18 G3 X2 Z-1 I1' | near '1 0\n3 0\n2 0'
    points 'G0 Y1 Z0\nG19 G3 Y2 Z-1 R1\nG2 K1' | near '0 1\n0 2\n0 1\n0 3\n0 2'
    given 'G0 Z0\nG18 G2 Y6.283185307 I1' bzbbox --length -t 1e-5 | near 7.640396 1e-5
}

@test "words act in the machine's order, whatever theirs" {
    shapes 'X1 G0\nX2 G1\nM62 P0 G0 X3\nG4 P1 G1 X4' | is '1 0 2 0,3 0 4 0'
    shapes 'X1 G70 G1\nG71 X30' | is '0 0 30 0'
    shapes 'G0 X1\nG10 L20 P2 X0\nG10 L2 P3 X9\nG1 X2\nG10 L20 P1 X0\nX1' | is '1 0 3 0'
}

@test "nothing is drawn after M2, M30 or the second %" {
    for end in M2 'M5 M30' %; do
        warns 'after the end' shapes "G21\n%\nG1 X1\n% a remark\nX2\n$end\nX9"
        is '0 0 2 0' <warns.out
    done
}

@test "set-up codes are passed over, with a warning if they are not known" {
    warns 'G380 left out' shapes 'G29 P1 X0 W5 C\nG29.1 Z{0}\nG380 S2 Z25\nG5.1 Q1\nG187 G0 X1\nG1 X2'
    is '1 0 2 0' <warns.out
    shapes 'M104 S200\nG28 X T300 R\nG80\nG130 X90 Y9 M2\nM1006 A5 M30 E5\nM624 AQ=\nM0 Go on\nM117 G1 X9\nG1 X1\nX2 E1' -q | is '1 0 2 0'
}

@test "a title that looks like G-code leaves a table a table" {
    given 'G1 X5\n0 0\n1 1' bzbbox | is '0 0 1 1'
}

@test "G-code is known with spaces after its letters, and after long comments or many macros" {
    given 'G 21\nG 0 X 1 Y 0\nG 1 X 2 Y 0\nG 0 X 3 Y 0\nG 1 X 4 Y 0' bzbbox --length | is 2
    { seq -f '; thumbnail %070g' 3000 && echo 'G1 X5 Y3 E1'; } | bzbbox | is '0 0 5 3'
    { seq -f 'EXCLUDE_OBJECT_DEFINE NAME=%g CENTER=1,2' 3000 && echo 'G1 X5 Y3 E1'; } | bzbbox -q | is '0 0 5 3'
    given ';PEN UP\nG1 X5 Y3' bzbbox | is '0 0 5 3'
    given 'G1 X1 3 4\nG1 X2 5 6' bzbbox | is '3 4 5 6'
}

@test "the extension breaks a tie, and no more" {
    printf 'START\nG1 X 5 Y 3\n' | tee a.txt >a.NC
    bzbbox -q a.NC | is '0 0 5 3'
    bzbbox -q a.txt | is '5 3 5 3'
    printf '1 2\n3 4\n' >table.nc
    bzbbox table.nc | is '1 2 3 4'
    echo 'o1 sub' >sub.ngc
    refuses 1 subroutines bzbbox sub.ngc
}
