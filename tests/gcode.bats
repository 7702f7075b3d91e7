# G-code input.
load common

points() {
    given "$1" bzflatten -T points "${@:2}"
}

@test "G0 travels and G1 draws, with modal words, comments and line numbers" {
    for text in 'G0 X1 Y0\nG1 X2\nY1\nG0 X3\nG1 Y0' '%\nO12 (a (b))\nN1 g00x1.y0 ; X9\nN2 G01 X 2 (Y9) F100*71\n/Y+1E5\nM3 S9\nG0X3\nG1Y.0\nM30\n%' \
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
    for line in 'G41 D1' 'G68 R30' 'G51 P2' 'G16' 'G81 X1 Y1 Z-1' 'G18 G2 X3 I1' 'M98 P1' 'o1 sub' 'G55' 'G52 X3' 'G1 X#5' 'G1 X[sin[1]]' 'G1 X1..2' 'G1 X1 X2'; do
        refuses 1 'stdin:3: ' given "G0 X0 Y0\nG1 X1 Y1\n$line\nG1 X2" bzbbox
    done
}

@test "our own output is read whole, whatever works the tool" {
    printf '0 0\n72 0\n72 72\n\n144 144\n\n0 72\n0 144\n\n72 144\n' >in
    while IFS='|' read -r up down; do
        bzflatten -q -T gcode --pen-up "$up" --pen-down "$down" in | bzbbox --strict --each |
            near '0 0 25.4 25.4\n50.8 50.8 50.8 50.8\n0 25.4 0 50.8\n25.4 50.8 25.4 50.8'
    done <<'END'
G0 Z5|G1 Z0
M5|M3 S1000
G53 G0 Z0|G38.2 Z-10 F50
M3 S30\nG4 P0.2|M3 S90\nG4 P0.2
G91\nG0 Z5\nG90|G91\nG1 Z-5 F100\nG90
SET_SERVO SERVO=pen ANGLE=90|SET_SERVO SERVO=pen ANGLE=0
M98 P1|o<down> call
END
    bzflatten -T points --units mm "$ROOT/samples/leaf.eps" | bzbbox >want
    bzflatten -q -T gcode --arcs "$ROOT/samples/leaf.eps" | bzbbox --strict | near "$(cat want)" 0.01
}

@test "a title that looks like G-code leaves a table a table" {
    given 'G1 X5\n0 0\n1 1' bzbbox | is '0 0 1 1'
}
