# DXF output, from both tools.
load common

# groups TYPE CODE...: the values of those codes, a line for each entity of that type.
groups() {
    paste - - | LC_ALL=C awk -F '\t' -v type="$1" -v codes=" ${*:2} " '
        $1 == 0 { if (inside) print line; inside = $2 == type; line = "" }
        inside && index(codes, " " $1 " ") { line = line (line == "" ? "" : " ") $2 }'
}

# Path data in millimetres, y up.
millimetres() {
    given "$1" "$2" -T dxf -x "scale($(awk 'BEGIN { printf "%.17g", 72 / 25.4 }')) scale(1 -1)" "${@:3}"
}

@test "a layer has the nearest of the 255 colours" {
    svg "$(printf '<path d="M0 0H9" stroke="#%s"/>' 1f77b4 ff7f0e d62728 000 fff 7f3f5f)" | bzflatten -q -T dxf | groups LAYER 2 62 |
        is 'RGB_1F77B4 142\nRGB_FF7F0E 30\nRGB_D62728 240\nRGB_000000 7\nRGB_FFFFFF 255\nRGB_7F3F5F 235'
}

@test "a loop is flagged closed, no vertex is repeated, and a lone one is a point" {
    millimetres 'M0 0H9H9.0000001V9L0 0.0000001M20 0H30M40 0H40.0000001' bzflatten >a.dxf
    groups POLYLINE 70 <a.dxf | is '1\n0'
    groups VERTEX 10 20 <a.dxf | is '0 0\n9 0\n9 9\n20 0\n30 0'
    groups POINT 10 20 <a.dxf | is '40 0'
}

@test "arcs are bulges" {
    millimetres 'M10 0A10 10 0 0 1 0 10A10 10 0 0 0 -10 20' bzflatten --arcs | groups VERTEX 10 20 42 | near '10 0 0.414214\n0 10 -0.414214\n-10 20' 1e-3
}

@test "inches are declared" {
    given '0 0\n144 72' bzflatten -T dxf --units in >a.dxf
    groups VERTEX 10 20 <a.dxf | is '0 0\n2 1'
    bzbbox --units pt a.dxf | near '0 0 144 72'
}

@test "layers keep their names as text, and their shapes their colours" {
    local line='<path d="M0 0H9" stroke="red"/>' name
    for name in 'Cut: é' 'a&#10;0&#10;EOF' 'cut/ é' 'Ж'; do
        echo "<g i:groupmode='layer' i:label='$name'>$line${line/red/blue}</g>"
    done >layers
    svg "$(cat layers)$line" "xmlns:i='http://www.inkscape.org/namespaces/inkscape' viewBox='0 0 9 9'" >a.svg
    bzflatten -T dxf a.svg >a.dxf
    groups LAYER 2 62 <a.dxf | is 'Cut__U00E9 1\na_0_EOF 1\ncut__U00E9_3 1\nU0416 1\nRGB_FF0000 1'
    groups POLYLINE 62 <a.dxf | paste -sd , - | is ',5,,5,,5,,5,'
    bzconvert -T dxf a.svg | groups LAYER 2 | is 'Cut_ é\na_0_EOF\ncut_ é_3\nЖ\nRGB_FF0000\n0'
}

@test "bzconvert writes each run of like segments as one entity" {
    millimetres 'M0 0H5C6 0 6 1 7 1S8 2 9 2Q9 4 7 4A2 1 0 0 1 5 3M0 9H2A1 1 0 0 1 2 11ZM5 9A1 1 0 0 0 7 9M9 9A1 1 0 0 1 11 9A1 1 0 0 1 9 9' bzconvert >a.dxf
    groups LINE 10 20 11 21 <a.dxf | near '0 0 5 0'
    groups SPLINE 71 40 <a.dxf | is '3 0 0 0 0 1 1 1 2 2 2 3 3 3 3'
    groups ELLIPSE 10 20 40 <a.dxf | near '7 3 0.5'
    groups LWPOLYLINE 70 10 20 42 <a.dxf | near '1 0 9 2 9 1 2 11'
    groups ARC 10 20 40 50 51 <a.dxf | near '6 9 1 0 180'
    groups CIRCLE 10 20 40 <a.dxf | near '10 9 1'
    paste - - <a.dxf | awk '$1 == 5 || $1 == 105' | sort | uniq -d | wc -l | holds 'f[1] == 0'
}

@test "curves, colours and dots are read back" {
    bzconvert -q -c bspline --degree 2 --knots 0,0,0,1,1,2,2,3,3,4,4,4 -T dxf "$ROOT/samples/circle.csv" | bzbbox --area --units pt | near 3.14159265359 1e-9
    for sweep in '0 0' '0 1' '1 0' '1 1'; do
        given "M0 0A5 2 30 $sweep 3 1" bzbbox --units pt >want
        given "M0 0A5 2 30 $sweep 3 1" bzconvert -q -T dxf | bzbbox --units pt | near "$(cat want)"
    done
    given '0 0\n1 9\n2 0\n3 9\n4 0' bzconvert -c bezier -T dxf | bzbbox --units pt | near '0 0 4 4.5' 0.01
    for tool in bzflatten bzconvert; do
        svg '<path d="M1 1H9" stroke="#1f77b4"/>' | $tool -T dxf | bzconvert -T svg | grep 'stroke="#1f77b4"'
        given '72 72' $tool -T dxf | bzbbox --strict | near '25.4 25.4 25.4 25.4'
    done
}

@test "names in Release 12 have at most 31 of its characters, and stay distinct" {
    local name long=abcdefghijklmnopqrstuvwxyz01234
    for name in 'Cut (3.2 mm) #1' 'Cut (3,2 mm) #1' "$long" "${long}a" "${long}b" 'a$-_9' 'ЖЖЖЖЖЖЖ'; do
        echo "<g i:groupmode='layer' i:label='$name'><path d='M0 0H9' stroke='red'/></g>"
    done >layers
    svg "$(cat layers)" "xmlns:i='http://www.inkscape.org/namespaces/inkscape' viewBox='0 0 9 9'" | bzflatten --strict -T dxf 2>notes |
        groups LAYER 2 | is "Cut__3_2_mm___1\nCut__3_2_mm___1_2\n$long\n${long%34}_4\n${long%34}_5\na\$-_9\nU0416U0416U0416U0416U0416U0416"
    grep -F "note: the layer 'Cut (3.2 mm) #1' is written as Cut__3_2_mm___1" notes
}
