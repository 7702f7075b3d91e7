# --centerline.
load common

# middle PROGRAM OPTION...: the table of what is drawn, for fills up to 3 wide.
middle() {
    given "$1" bzflatten --centerline 3 -T points "${@:2}"
}

# polygon X Y...: a program that fills it.
polygon() {
    echo "$*" | awk '{ for (i = 1; i < NF; i += 2) print $i, $(i + 1), i == 1 ? "moveto" : "lineto"; print "fill" }'
}

# ends: the rows of a table, in order and once each.
ends() {
    grep . | sort -u -n -k1,1 -k2,2
}

# strokes: how many curves a table has.
strokes() {
    awk -v RS= 'END { print NR }'
}

@test "the middle of outlined strokes is those strokes" { property middle strokes; }
@test "middle lines stay within any fill, and what is wide stays a fill" { property middle scribbles; }

@test "a bar is one line, which a round pen of its width and colour draws to its ends" {
    middle '10 10 40 2 rectfill' | ends | near '11 11\n49 11'
    middle '10 10 40 3 rectfill' | ends | near '11.5 11.5\n48.5 11.5'
    given '1 0 0 setrgbcolor 10 10 40 2 rectfill' bzflatten --centerline 3 >bar.ps
    bzbbox --ink bar.ps | near '10 10 50 12'
    bzbbox --list bar.ps | grep -q '^1,stroke,#ff0000,'
}

@test "a corner stays a corner, and a frame is one loop" {
    middle "$(polygon 0 0 20 0 20 2 2 2 2 20 0 20)" | ends | near '1 1\n1 19\n19 1'
    middle '0 0 moveto 20 0 lineto 20 20 lineto 0 20 lineto closepath 2 setlinewidth stroke' --outline >frame
    ends <frame | near '0 0\n0 20\n20 0\n20 20'
    grep -c . frame | is 5
}

@test "lines go straight through a T and a crossing" {
    middle '[0 0 20 2 9 0 2 20] rectfill' >joined
    ends <joined | near '1 1\n10 1\n10 19\n19 1'
    strokes <joined | is 2
    middle '[0 9 20 2 9 0 2 20] rectfill' | ends | near '1 10\n10 1\n10 19\n19 10'
}

@test "a crossing is no blot when the width is only just enough" {
    given '[0 9 20 2 9 0 2 20] rectfill' bzflatten --centerline 2 -T points | grep -c . | is 4
}

@test "a dot is a dot, round or square, and a machine makes it" {
    middle '40 20 1 0 360 arc fill' | bzbbox | near '40 20 40 20' 0.03
    middle '0 0 2 2.3 rectfill' | bzbbox | near '1 1.15 1 1.15' 0.05
    given '40 20 1 0 360 arc fill' bzflatten --centerline 3 -T gcode | bzbbox --units pt | near '40 20 40 20' 0.03
}

@test "a wide fill stays as it is, with no whiskers, and a note says so" {
    for program in '10 10 40 30 rectfill' '0 0 1.6 0 360 arc fill' "$(polygon 0 0 60 10 0 20)"; do
        given "$program" bzflatten -T points >traced
        middle "$program" 2>note | diff - traced
        grep -q 'note: no fill is as narrow' note
    done
}

@test "a line meets the wide part that it leaves, which keeps its curves and can be hatched" {
    local lollipop='0 0 10 0 360 arc 0 -1 moveto 40 -1 lineto 40 1 lineto 0 1 lineto fill'
    given "$lollipop" bzflatten --centerline 3 >lollipop.ps
    bzbbox --only kind=stroke lollipop.ps | near '9.95 0 39 0' 0.1
    bzbbox --only kind=fill --area lollipop.ps | near 314 0.6
    given "$lollipop" bzflatten --centerline 3 --hatch 1,0 >hatched.ps
    bzbbox --list hatched.ps | cut -d, -f2 | is 'kind\nstroke\nstroke'
}

@test "serifs are left out, but a crossbar is not" {
    middle '[0 0 2 20 -1.5 0 5 0.5 -1.5 19.5 5 0.5] rectfill' | ends | near '1 1\n1 19' 0.05
    middle '[0 0 2 20 -1.5 14 5 0.5] rectfill' | strokes | is 2
}

@test "a pair of serifs goes as one, and the bar of a G stays" {
    middle '[0 0 2 20 -1.6 0 6.4 0.5] rectfill' | strokes | is 1
    middle '[0 0 2 20 -3 0 8.6 0.5] rectfill' | ends | near '-2.75 0.25\n1 0.25\n1 19\n5.35 0.25' 0.05
    middle '[0 0 2 20 0 0 14 2 0 18 14 2 12 0 2 8 10.5 7.5 5 0.5] rectfill' | ends | grep -c ' 7.75$' | holds 'f[1] >= 2'
}

@test "the thin arms of a bold T are no serifs" {
    middle '[0 0 2.6 10 -3.5 9.2 9.6 0.8] rectfill' | strokes | is 2
}

@test "the ripples of a traced edge leave one straight line" {
    awk 'BEGIN {
        for (i = 0; i <= 200; i++) print i / 4, 0.15 * sin(i * i), i ? "lineto" : "moveto"
        for (i = 200; i >= 0; i--) print i / 4, 2 + 0.15 * cos(i * i), "lineto"
        print "fill" }' | bzflatten --centerline 3 -T points | ends | near '1 1\n49 1' 0.3
}

@test "a pinhole does not split a line, but an eye does" {
    middle '[0 0 40 2] rectfill' | ends >whole
    local bar='0 0 moveto 40 0 lineto 40 2 lineto 0 2 lineto closepath'
    middle "$bar 20.1 1 moveto 20 1 0.1 0 360 arc eofill" | ends | diff - whole
    middle "$bar 20.6 1 moveto 20 1 0.6 0 360 arc eofill" | bzbbox --length | holds 'f[1] > 40'
}

@test "a ring is one smooth loop, for --arcs and --sort too" {
    local ring='0 0 11 0 360 arc closepath 9 0 moveto 0 0 9 0 360 arc eofill'
    middle "$ring" --sort | bzbbox --length | near 62.83 0.3
    middle "$ring" --simplify | strokes | is 1
    given "$ring" bzflatten --centerline 3 -t 0.05 --arcs --simplify -T svgpath | tr -cd AL | wc -c | holds "f[1] < 9"
}

@test "strokes pass, and an edge in the fill's own colour only widens its line" {
    middle '0 0 moveto 40 9 lineto stroke' | is '0 0\n40 9'
    local bar='0 0 moveto 20 0 lineto 20 2 lineto 0 2 lineto closepath gsave fill grestore'
    middle "$bar stroke" | ends | near '1 1\n19 1'
    given "$bar stroke" bzflatten --centerline 3 | bzbbox --ink | near '-0.5 -0.5 20.5 2.5'
    middle "$bar 1 0 0 setrgbcolor stroke" | strokes | is 2
}

@test "each line of a fill has its own width" {
    given '[0 0 20 2 0 10 20 0.5] rectfill' bzflatten --centerline 3 | bzbbox --ink | near '0 0 20 10.5'
}

@test "the width may be on the page, and must be above 0" {
    svg '<rect width="40" height="2"/>' 'viewBox="0 0 100 100" width="50mm" height="50mm"' >bar.svg
    bzflatten --centerline 1.1mm -T points bar.svg | ends | near '1 1\n39 1'
    bzflatten --centerline 0.9mm -T points bar.svg | grep -c . | is 5
    refuses 2 'a length above 0' bzflatten --centerline 0 bar.svg
}

@test "one fill may have 100,000 edges" {
    awk 'BEGIN {
        for (i = 0; i < 100000; i++) {
            k = i < 50000 ? i : 99999 - i
            print k / 10, 5 * sin(k / 100) + (i < 50000 ? 0 : 2), i ? "lineto" : "moveto"
        }
        print "fill" }' | bzflatten --centerline 3 -T points >wave
    strokes <wave | is 1
    bzbbox wave | near '1 -4 4999 6' 0.3
}
