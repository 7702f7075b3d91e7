# --kerf and --gap.
load common

# moved DATA [OPTION]...: the boxes of what a kerf of 1 makes of path data, sorted. Messages go to "said".
moved() {
    given "$1" bzflatten --kerf 1 -T points "${@:2}" 2>said | bzbbox --each -p 2 | sort -n
}

lines() {
    svg "<g fill='none' stroke='red'>$1</g>"
}

# entity TYPE LAYER CODE VALUE...
entity() {
    printf '%s\n' 0 "$1" 8 "${@:2}"
}

dxf() {
    printf '%s\n' 0 SECTION 2 ENTITIES
    cat
    printf '%s\n' 0 ENDSEC 0 EOF
}

LOOSE='M0 0H30M30 20V0M0 20H30M0 20V0'
GROWN='-0.5 -0.5 30.5 20.5'

@test "parts grow and holes shrink, by true containment and at any depth" {
    moved 'M0 0H30V20H0ZM5 5H25V15H5ZM10 8h4v4h-4Z' | is "$GROWN\n5.5 5.5 24.5 14.5\n9.5 7.5 14.5 12.5"
    moved 'M0 0H30V20H20V5H10V20H0ZM13 10h4v4h-4Z' | is "$GROWN\n12.5 9.5 17.5 14.5"
    moved 'M0 0H30V20H0ZM5 5a5 5 0 0 1 10 0a5 5 0 0 1 -10 0' | near "$GROWN\n5.5 0.5 14.5 9.5" 0.02
    [ ! -s said ]
}

@test "loose lines are joined in any order and direction, and the loop runs as the first does" {
    moved "$LOOSE" | is "$GROWN"
    [ ! -s said ]
    given "$LOOSE" bzconvert --kerf 1 --join miter | bzbbox --area | near 651
    given "M30 0H0${LOOSE#M0 0H30}" bzconvert --kerf 1 --join miter | bzbbox --area | near -651
}

@test "lines that are doubled, in whole or in part, are cut once" {
    for twice in 'M30 0H0' 'M10 0H20' 'M0 0H12M12 0H30' 'M0 0.004H30' "$LOOSE" 'M30 20H0V0H30Z' 'M30 0h0.003' 'M30 20h0' 'M0 0H30V20'; do
        moved "$LOOSE$twice" | is "$GROWN"
        [ ! -s said ]
    done
    moved 'M0 0H20M10 0H30V20H0V10M0 15V0' | is "$GROWN"
    moved 'M0 5a5 5 0 0 1 10 0a5 5 0 0 1 -10 0ZM5 0a5 5 0 1 1 -5 5M5 10a5 5 0 0 1 0 -10a5 5 0 0 1 0 10' |
        near '-0.5 -0.5 10.5 10.5' 0.02
}

@test "score lines stay where they are, wherever they end, with a note" {
    moved "${LOOSE}M30 20L20 10" --strict | is "$GROWN\n20 10 30 20"
    grep -q 'note: .*open lines' said
    moved "${LOOSE}M10 0V20" | is "$GROWN\n10 0 10 20"
    moved "${LOOSE}M0 0L30 20M30 0L0 20" | is "$GROWN\n0 0 30 20\n0 0 30 20"
    moved 'M-3 0H30V20H0V0' | is "-3 0 0 0\n$GROWN"
    moved "${LOOSE}M5 5h0" | is "$GROWN\n5 5 5 5"
    moved 'M0 0H9H0H9H0Z' | is '0 0 9 0'
}

@test "a hole on a fold line is a hole, but the middle of a grid of parts is none" {
    moved "${LOOSE}M0 10H10M20 10H30M10 10V5H20V10M10 10V15H20V10M0 0L5 5" | grep -qx '10.5 5.5 19.5 14.5'
    given 'M0 0H30M0 10H30M0 20H30M0 30H30M0 0V30M10 0V10V20V30M20 0V30M30 0V30' bzconvert -q --kerf 1 --join miter |
        bzbbox --length | near 244
}

@test "parts that touch at a corner are both moved" {
    moved "${LOOSE}M30 20H40M40 20V30M40 30H30M30 30V20" | is "$GROWN\n29.5 19.5 40.5 30.5"
}

@test "an outline that nearly closes is a warning that says where, and which --gap closes it" {
    given 'M0 0H30M30 0.1V20H0V0.26' warns 'open at 0,0.13, so --kerf leaves it where it is; --gap 0.26 would' bzflatten --kerf 1
    run ! grep note warns.err
    moved 'M0 0H30M30 0.1V20H0V0.26' --gap 0.26 --strict | is "$GROWN"
    moved 'M0 0H30V20H0V0.2M0 0L5 5' --gap 0.2 --strict | is "$GROWN\n0 0 5 5"
    moved 'M0 0H30M0 1H30M0 2H30M5 5H9V9H5' --strict | grep -c . | is 4
    entity LINE 0 10 0 20 0 11 30 21 0 >a
    entity ARC 0 10 15 20 0 40 15 50 0 51 179 >>a
    dxf <a >a.dxf
    warns '--gap 0.27mm would' bzflatten --kerf 0.2mm -T gcode a.dxf
}

@test "a hole that the kerf swallows, and loops that cross, are warnings" {
    given 'M0 0H30V20H0ZM5 5h0.8v4h-0.8Z' warns 'hole at 5.4,7 is narrower than the kerf' bzflatten --kerf 1
    given 'M0 0H30V20H0ZM28 5h9v4h-9Z' warns 'loops cross' bzflatten --kerf 1
    moved 'M0 0H30V20H0ZM22 5h9v4h-9Z' | is "$GROWN\n21.5 4.5 31.5 9.5"
    moved 'M0 0H30V20H0ZM5 4.997a5 5 0 0 1 10 0a5 5 0 0 1 -10 0' | near "$GROWN\n5.5 0.5 14.5 9.5" 0.02
    given 'M0 0H30V20H0ZM30 5h9v4h-9Z' warns 'loops cross or lie against' bzflatten --kerf 1
    given 'M0 0L9 9M9 9V0M9 0L0 9M0 9V0' warns 'crosses itself' bzflatten --kerf 1
}

@test "only lines of one colour and layer are joined, but loops of any lie in each other" {
    lines '<path d="M0 0H30V20"/><path d="M30 20H0V0" stroke="blue"/>' | bzflatten -q --kerf 1 | bzbbox | is '0 0 30 20'
    { entity CIRCLE A 10 0 20 0 40 9; entity CIRCLE B 10 0 20 0 40 9; entity CIRCLE C 62 1 10 0 20 0 40 3
      entity ARC D 10 30 20 0 40 5 50 0 51 180; entity ARC E 10 30 20 0 40 5 50 180 51 360; } | dxf >a.dxf
    bzconvert -q --kerf 1 -o b.dxf a.dxf
    bzbbox --only layer=A b.dxf | near '-9.5 -9.5 9.5 9.5'
    bzbbox --only layer=B b.dxf | near '-9.5 -9.5 9.5 9.5'
    bzbbox --only layer=C --only color=red b.dxf | near '-2.5 -2.5 2.5 2.5'
    bzbbox --only layer=D b.dxf | near '25 0 35 5'
}

@test "fills grow, a fill goes with the stroke that edges it, and text passes" {
    given '0 0 9 9 rectfill 3 3 2 2 rectfill' bzconvert --kerf 1 | bzbbox --each | is '-0.5 -0.5 9.5 9.5\n2.5 2.5 5.5 5.5'
    svg '<g stroke="red"><rect width="30" height="20"/><rect x="5" y="5" width="4" height="4" fill="white" id="hole"/></g>' |
        bzconvert --kerf 1 >a.svg
    bzbbox --list a.svg | cut -d, -f5,7- | tail -n +2 | is ',-0.5,-0.5,30.5,20.5\nhole,5.5,5.5,8.5,8.5'
    grep hole a.svg | grep -qi 'fill="\(#fff\|white\)'
    cat >text.ps <<'PS'
%!
/F << /FontType 3 /FontMatrix [1 0 0 1 0 0] /FontBBox [0 0 1 1] /Encoding StandardEncoding
      /BuildChar { pop pop 1 0 setcharwidth 0 0 1 1 rectfill } >> definefont 9 scalefont setfont
0 0 moveto (a) show
PS
    bzconvert --kerf 1 text.ps | bzbbox | is '0 0 9 9'
}

@test "guesses about frames and filled parts get a note" {
    moved 'M0 0H99V99H0ZM5 5H25V15H5ZM10 8h4v4h-4Z' --strict >/dev/null
    grep -q 'note: .*rectangle at 0,0.*--except' said
    moved '0 0 30 20 rectfill 5 5 4 4 rectstroke' --strict >/dev/null
    grep -q 'note: .*hole in a fill' said
}

@test "a white fill gets a note, and is a hole with --visible" {
    local part='0 0 30 20 rectfill 1 setgray 5 5 4 4 rectfill'
    moved "$part" --strict | is '-0.5 -0.5 30.5 20.5\n4.5 4.5 9.5 9.5'
    grep -q 'note: .*white fill at 7,7.*--visible' said
    moved "$part" --visible | is '-0.5 -0.5 30.5 20.5\n5.5 5.5 8.5 8.5'
    [ ! -s said ]
}

@test "arcs stay arcs, and a circle of short lines becomes one" {
    bzflatten --strict --kerf 0.2mm --arcs --inner-first -T gcode "$ROOT/samples/bracket.dxf" >a.nc
    bzbbox --each -p 2 a.nc | tail -n 1 | is '4.9 4.9 75.1 45.1'
    grep -c '^G[123] X' a.nc | holds 'f[1] <= 24'
    awk 'BEGIN { for (i = 0; i < 128; i++) { k = i * 37 % 128; s = atan2(0, -1) / 64
        printf "M%f %fL%f %f\n", 9 * cos(k * s), 9 * sin(k * s), 9 * cos(k * s + s), 9 * sin(k * s + s) } }' >circle
    bzflatten -t 0.05 --kerf 0 --simplify --arcs circle | tr -cd ALM | grep -qE '^MA{2,4}$'
}

@test "--offset keeps its meaning, and points to --kerf only for separate holes and loose outlines" {
    lines '<rect width="30" height="20"/><rect x="5" y="5" width="4" height="4"/>' >holes.svg
    bzflatten --strict --offset 1 holes.svg 2>said | bzbbox --each | is '-1 -1 31 21\n4 4 10 10'
    grep -q 'note: .*--kerf' said
    given "$LOOSE" bzflatten --strict --offset 1 2>&1 | grep -c 'note: .*--kerf' | is 1
    given 'M0 0H30V20H0ZM5 5h4v4h-4ZM40 0h9' bzflatten --offset 1 2>&1 | { ! grep -e --kerf; }
    bzflatten --kerf 1 --offset 1 holes.svg 2>&1 | { ! grep -e --kerf; }
}

@test "wrong values are refused" {
    refuses 2 --kerf bzflatten --kerf -1
    refuses 2 --gap bzconvert --gap 1
}

@test "parts that are broken up, shuffled and doubled are found again, at their depths" {
    property kerf found
    property kerf kept
}
