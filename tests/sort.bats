# --sort and --inner-first.
load common

sorted() {
    given "$1" bzflatten --sort -T svgpath "${@:2}"
}

@test "lines are turned, and joined where their ends meet" {
    sorted 'M9 0H5M0 0H5' | is 'M 0 0 L 5 0 L 9 0'
    sorted 'M9 0H5.005M0 0H5' | is 'M 0 0 L 5 0 L 5.005 0 L 9 0'
    sorted 'M9 0H5.1M0 0H5' | is 'M 0 0 L 5 0\nM 5.1 0 L 9 0'
    sorted 'M5 5H9M1 1L9 5M5 5L1 1' | bzbbox --each | is '1 1 9 5'
}

@test "a loop starts where the travel is least, and keeps its direction" {
    sorted 'M9 9H5V5H9Z' | is 'M 5 5 L 9 5 L 9 9 L 5 9 Z'
}

@test "doubled lines are drawn once: whole, in part, slanted, curved, and either way" {
    sorted 'M0 0H10V10H0ZM10 2H20V8H10Z' | bzbbox --length | near 66
    sorted 'M0 0L30 40M21 28L3 4M27 36L33 44' | bzbbox --length | near 55
    sorted 'M0 0H9H0' | is 'M 0 0 L 9 0'
    for arcs in --dashes --arcs; do
        sorted 'M0 0C30 0 0 30 30 30' $arcs -q -T gcode >once
        sorted 'M0 0C30 0 0 30 30 30C0 30 30 0 0 0' $arcs -q -T gcode | diff - once
    done
    sorted 'M0 0H9M0 0.02H9' | bzbbox --length | near 18
}

@test "each pen is taken once, in the order of --pens or else of appearance" {
    echo '0 1 9 { dup 2 mod 0 0 setrgbcolor 0 moveto 0 5 rlineto stroke } for' >a.ps
    bzflatten --sort -T hpgl a.ps | grep SP | is 'SP1;\nSP2;\nSP0;'
    bzflatten --sort a.ps | grep -m 1 setrgbcolor | is '0 0 0 setrgbcolor'
    bzflatten --sort --pens red,black a.ps | grep -m 1 setrgbcolor | is '1 0 0 setrgbcolor'
    given '0 0 4 4 rectstroke 1 0 0 setrgbcolor 0 0 4 4 rectstroke' bzflatten --sort -T points | bzbbox --length | near 32
}

@test "lines of different layers are neither joined nor merged" {
    line() { printf '%s\n' 0 LINE 8 "$1" 10 "$2" 20 "$3" 11 "$4" 21 "$5"; }
    { printf '%s\n' 0 SECTION 2 ENTITIES
      line CUT 0 0 10 0; line MARK 10 0 10 7; line MARK 2 0 5 0; line CUT 10 0 14 0; line CUT 1 0 3 0
      printf '%s\n' 0 ENDSEC 0 EOF; } >a.dxf
    bzflatten -q --sort -o b.dxf a.dxf
    bzbbox --length --each --only layer=CUT b.dxf | is 14
    bzbbox --length --only layer=MARK b.dxf | is 10
}

@test "fills become outlines, dots stay, and pages stay apart" {
    given '0 0 4 4 rectfill showpage 1 setlinecap 9 9 moveto 9 9 lineto stroke showpage' bzflatten --sort >a.ps
    run ! grep -q fill a.ps
    given '9 9\n\n1 1\n\n9 9' bzflatten --sort -T points | is '1 1\n\n9 9'
    bzbbox --page 1 a.ps | is '0 0 4 4'
    bzbbox --page 2 --ink a.ps | near '8.5 8.5 9.5 9.5' 0.02
}

@test "--stats gives the length drawn, the travel and the lifts" {
    sorted 'M13 4H20M3 4H10' --stats 2>&1 >/dev/null | tail -n 1 | is 'drawn 14, travel 8, 2 lifts'
    given '72 0 moveto 144 0 lineto stroke' bzflatten --sort --stats -T hpgl 2>&1 >/dev/null | tail -n 1 |
        is 'drawn 25.4 mm, travel 25.4 mm, 1 lifts'
}

@test "--inner-first cuts a loop after its holes, their islands, and the lines in it" {
    sorted 'M0 0H30V30H0ZM10 10H25V25H10ZM20 20h2v2h-2ZM3 28h5' --inner-first | bzbbox --each >order
    tail -n 1 order | is '0 0 30 30'
    grep -v '^3 28' order | head -n 2 | is '20 20 22 22\n10 10 25 25'
    sorted 'M0 0H8V8H0ZM4 0L8 4L4 8L0 4Z' --inner-first | bzbbox --each --area | near '32\n64'
}

@test "--inner-first knows loops of separate lines, of shared edges, and of other pens" {
    local hole='M15 4h2v2h-2Z'
    sorted "M0 0H20M0 10H20M0 0V10M20 0V10$hole" --inner-first | bzbbox --each | head -n 1 | is '15 4 17 6'
    sorted "M0 0H10M10 0H20V10H10M10 10H0V0M10 0V10$hole" --inner-first | bzbbox --each | head -n 1 | is '15 4 17 6'
    sorted "M0 0H12V10H0ZM12 0H20V10H12Z$hole" --inner-first | bzbbox --each | head -n 1 | is '15 4 17 6'
    given '0 0 9 9 rectstroke 1 0 0 setrgbcolor 5 5 1 1 rectstroke' bzflatten --sort --inner-first --pens black,red -T points |
        bzbbox --each | is '5 5 6 6\n0 0 9 9'
}

@test "--inner-first does not wait for what only lies in a loop's bay" {
    given '0 0 moveto 70 0 lineto 70 70 lineto 50 70 lineto 50 20 lineto 20 20 lineto 20 70 lineto 0 70 lineto closepath stroke
           1 0 0 setrgbcolor 30 60 5 5 rectstroke' cat >bay.ps
    bzflatten --inner-first --pens black,red -T points bay.ps | bzbbox --each | is '0 0 70 70\n30 60 35 65'
    sed 's/30 60/5 60/' bay.ps | bzflatten --inner-first --pens black,red -T points | bzbbox --each | is '5 60 10 65\n0 0 70 70'
}

@test "--inner-first cuts a dot, and a line that ends on a curved outline, before the outline" {
    sorted 'M0 10A10 10 0 0 1 20 10A10 10 0 0 1 0 10ZM16 18L16 2M17 10h0' --inner-first -t 0.5 | bzbbox --each | tail -n 1 | near '0 0 20 20' 0.5
}

@test "--gap joins near ends by a line, so that a hatch runs to and fro" {
    sorted 'M0 0H9M0 1H9M0 2H9M0 5H9' --gap 1 | is 'M 0 0 L 9 0 L 9 1 L 0 1 L 0 2 L 9 2\nM 9 5 L 0 5'
    sorted 'M0 0H5M5.005 0H9' --gap 0 | is 'M 0 0 L 5 0\nM 5.005 0 L 9 0'
    given '0 0 57 57 rectfill' bzflatten --hatch 1mm,0 --sort --gap 1mm -T points | bzbbox --each | grep -c . | holds 'f[1] <= 3'
    refuses 2 '--gap needs' bzflatten --gap 1
}

@test "a tour draws what it was given, once, in less travel than going to the nearest" {
    property tour same
    property tour short
}

@test "no loop comes before what lies inside it" {
    property tour nested
}

@test "too many lines to sort are refused" {
    awk 'BEGIN { for (i = 0; i <= 2000000; i++) print "M", i % 1000, int(i / 1000), "h.5" }' >many
    run -1 bzflatten --sort many
    [[ $output == *"at most 2000000 lines"* ]]
}
