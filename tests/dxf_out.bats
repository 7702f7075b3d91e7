# DXF output, from both tools.
load common

# groups TYPE CODE...: the values of those codes, a line for each entity of that type.
groups() {
    paste - - | awk -F '\t' -v type="$1" -v codes=" ${*:2} " '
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
