# G-code and HP-GL: what a machine is sent, and what its user is told.
load common

LINE='0 0 moveto 72 0 lineto stroke'
TWO_COLOURS="$LINE $LINE 1 0 0 setrgbcolor 0 72 moveto 72 72 lineto stroke"

# notes COMMAND...: its messages, which --strict does not count.
notes() {
    { "$@" --strict >/dev/null; } 2>&1
}

# A line that is far longer than the output's buffer.
long_line() {
    echo 0 0 moveto
    seq 30000 | awk '{ print $1 % 500, $1 % 7 * 70, "lineto" }'
    echo stroke
}

# Standard input is whole commands: a cut, and then the lift, the user's M9 and the end.
ends_with_a_lift() {
    tail -n 4 | paste -s -d ' ' - | grep -E '^G1 X[0-9.]+ Y[0-9.]+ M5 M9 M2$'
}

@test "the first plunge has a feed that does not depend on G94" {
    given "$LINE" bzflatten -T gcode --feed 200 |
        is 'G21\nG90\nG94 F200\nG1 F200\nG0 Z5\nG0 X0 Y0\nG1 Z0\nG1 X25.4 Y0 F200\nG0 Z5\nM2'
    given "$LINE" bzflatten -T gcode --pen-down 'M3\ng01 z-1' | grep -x 'G1 F1000'
}

@test "each plunge runs at --feed, whatever feed the user's codes leave behind" {
    plunges() {
        given "$TWO_COLOURS" bzflatten -T gcode --feed 200 "$@" |
            awk '{ for (i = 1; i <= NF; i++) if ($i ~ /^F/) f = $i } /^UP/ { f = "?" } /^G1 Z0/ { print f }' | paste -s -d ' ' -
    }
    plunges --pen-up 'G0 Z5 F6000' | is 'F200 F200 F200'
    plunges --pen-up UP --pen-down 'G1 Z0\nG4 P1' | is 'F200 F200 F200'
    plunges --begin 'G1 Z9 F9' --pen-change 'G1 Z30 F900' | is 'F200 F200 F200'
    plunges --pen-up 'G0 Z5 F6000' --pen-down 'G1 Z0 F50' | is 'F50 F50 F50'
}

@test "--begin, --pen-change and --end come while the tool is up" {
    given "$TWO_COLOURS" bzflatten -T gcode --pen-up U --pen-down D --begin 'B\nB2' --pen-change C --end E |
        grep -v '^G' | paste -s -d ' ' - | is 'B B2 U D U D U C D U E M2'
}

@test "in inches, the feed and the default lift keep their size" {
    given "$LINE" bzflatten --strict -T gcode --units in --feed 254 |
        is 'G20\nG90\nG94 F10\nG1 F10\nG0 Z0.2\nG0 X0 Y0\nG1 Z0\nG1 X1 Y0 F10\nG0 Z0.2\nM2'
}

@test "HP-GL takes --feed as a speed, and draws a dot for a lone point" {
    given "$LINE" bzflatten -T hpgl --feed 1500 --at 0.5 | is 'IN;\nPA;\nVS2.5;\nSP1;\nPU508,0;\nPD508,0;\nPU;\nSP0;'
}

@test "--power works a laser, which is off for every other move" {
    given "$LINE" bzflatten -T gcode --power 800 --feed 600 --begin G28 --end M9 |
        is 'G21\nG90\nG94 F600\nM5\nG28\nM5\nG0 X0 Y0\nM4 S800\nG1 X25.4 Y0 F600\nM5\nM9\nM2'
    { long_line && echo unknown; } >error.ps
    refuses 1 unknown bzflatten -T gcode --power 0.5 --end M9 error.ps
    ends_with_a_lift <refuses.out
    notes given "$LINE" bzflatten -T gcode --power 800 --at 0.5 | grep 'dots leave no mark'
    notes given "$LINE" bzflatten -T hpgl --power 800 | grep -e '--power plays no part'
    refuses 2 --pen-down bzflatten -T gcode --power 800 --pen-down M3 </dev/null
}

@test "each pen has its power and its feed" {
    given "$TWO_COLOURS" bzflatten -T gcode --pens red,blue,black --power 900,0,200 --feed 300,1,3000 |
        grep -o '[SF].*' | paste -s -d ' ' - | is 'F3000 S200 F3000 S200 F3000 S900 F300'
    given "$TWO_COLOURS" bzflatten -T gcode --pens red,black --feed 300,3000 | tail -n 6 |
        is 'G0 X0 Y25.4\nG1 F300\nG1 Z0\nG1 X25.4 Y25.4 F300\nG0 Z5\nM2'
    given "$TWO_COLOURS" bzflatten -T hpgl --pens red,black --feed 600,3000 | grep S |
        is 'SP2;\nVS5;\nSP1;\nVS1;\nSP0;'
    for wrong in '--power 1,2' '--pens red --feed 1,2' '--pens red,blue,tan --power 1,2'; do
        # shellcheck disable=SC2086
        refuses 2 --pens bzflatten -T gcode $wrong </dev/null
    done
    for wrong in --power=-1 --power=a --feed=1,0 "--feed=$(seq -s , 256)"; do
        refuses 2 "${wrong%=*}" bzflatten -T gcode "$wrong" </dev/null
    done
}

@test "a stroke of no length lowers the tool only if its caps paint" {
    local dot='72 72 moveto 0 0 rlineto stroke'
    [ -z "$(given "$dot 9 9 moveto closepath fill" bzflatten -T gcode)" ]
    given "$dot $LINE" bzflatten -T hpgl | grep -c '^PU[0-9]' | is 1
    given "1 setlinecap 0 0 moveto 72 0 lineto $dot" bzflatten -T hpgl | sed -n 4,7p | is 'PU0,0;\nPD1016,0;\nPU1016,1016;\nPD1016,1016;'
    given "[0 9] 0 setdash $LINE" bzflatten -T hpgl | wc -c | holds 'f[1] == 0'
}

@test "a vertex that prints like the one before is left out" {
    given '0 0\n0.01 0\n72 0\n72 0\n72 0.01\n72 72' bzflatten -T hpgl | grep '^PD' | is 'PD1016,0;\nPD1016,1016;'
}

@test "the default tolerance of a machine is at most 0.05 mm" {
    svg '<circle cx=".5" cy=".5" r=".4"/>' 'width="100mm" height="100mm" viewBox="0 0 1 1"' >a.svg
    bzflatten -T gcode a.svg | grep -c '^G1 X' | holds 'f[1] == 64'
    bzflatten -T gcode -t 0.01 a.svg | grep -c '^G1 X' | holds 'f[1] == 16'
}

@test "notes say what leaves the bed or the page, and which option mends it" {
    notes given '-72 9 moveto 9 9 lineto stroke' bzflatten -T gcode | grep -e 'x from -25.4 mm.*--crop'
    [ -z "$(notes given '50 50 50 0 360 arc stroke' bzflatten --arcs -T gcode)" ]
    svg '<path d="M0 0H300" stroke="red"/>' >far.svg
    notes bzflatten -T hpgl far.svg | grep -e --window
    notes given '0 0 moveto 2400 0 lineto stroke' bzflatten -T hpgl | grep -e '32767.*--size'
    notes given "0 1 8 { 9 div setgray $LINE } for" bzflatten -T hpgl | grep -e --pens
    [ -z "$(notes given "0 1 7 { 9 div setgray $LINE } for" bzflatten -T hpgl)" ]
}

@test "options of other formats get a note" {
    notes given "$LINE" bzflatten --feed 500 | grep -e '--feed plays no part'
    notes given "$LINE" bzflatten -T hpgl --begin G28 | grep -e '--begin.* no part'
}

@test "after a late error or --strict, the last command is whole and the job ends as usual" {
    { long_line && echo unknown; } >error.ps
    refuses 1 unknown bzflatten -T gcode --pen-up M5 --pen-down M3 --end M9 error.ps
    ends_with_a_lift <refuses.out
    { long_line && echo "showpage $LINE showpage"; } >pages.ps
    refuses 1 page bzflatten --strict -T hpgl pages.ps
    tail -n 3 refuses.out | paste -s -d ' ' - | grep -E '^PD[0-9]+,[0-9]+; PU; SP0;$'
}

@test "a short job that fails sends nothing" {
    refuses 1 unknown given "$LINE unknown" bzflatten -T gcode
    [ ! -s refuses.out ]
}

@test "a signal lifts the tool, even while the machine is not reading" {
    long_line >long.ps
    mkfifo port
    bzflatten -T gcode --pen-up M5 --pen-down M3 --end M9 -o port long.ps &
    { read -r _ && kill $! && cat; } <port | ends_with_a_lift
}

@test "--pens numbers the pens, and takes the nearest for each colour" {
    given "0.9 0.1 0 setrgbcolor $LINE 0.2 setgray $LINE" bzflatten --pens 'black,rgb(0,0,255),red' -T hpgl |
        grep SP | is 'SP3;\nSP1;\nSP0;'
    svg '<rect width="5" height="5" fill="#e01010" stroke="navy"/>' | bzflatten --pens red,blue | grep -i '#ff0000.*#0000ff'
    given 'M0 0H9' bzflatten -q --pens yellow,navy -T hpgl | grep -x 'SP2;'
    refuses 2 --pens bzflatten --pens red,nothing </dev/null
}
