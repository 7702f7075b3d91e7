# Clips and --window, where they cut the geometry.
load common

DISC='50 50 40 0 360 arc closepath'

@test "a stroke on its own curved clip is traced, however the two are divided" {
    given "$DISC clip 4 setlinewidth stroke" bzflatten -T points | bzbbox --length | near 251.34 0.05
    given "$(svg '<clipPath id="c"><circle cx="50" cy="50" r="40"/></clipPath>
        <path d="M74 82A40 40 0 0 1 26 18A40 40 0 0 1 74 82" fill="none" stroke="red" clip-path="url(#c)"/>')" \
        bzflatten -T points >out
    bzbbox --length out | near 251.33 0.05
    [ "$(grep -c '^$' out)" = 0 ]
}

@test "a curved clip's edge stays its own cubics" {
    given "$DISC clip newpath 0 0 100 100 rectfill" bzconvert -T svgpath >whole
    [ "$(tr -cd LC <whole)" = CCCC ]
    given "$DISC clip newpath 0 0 50 100 rectfill" bzconvert -T svgpath >half
    [ "$(tr -cd LC <half)" = CLC ]
    given "$DISC clip fill" bzconvert -T svgpath | diff - whole
}

@test "a line ends on the true curve of a clip, whatever the tolerance" {
    given "$(svg '<clipPath id="c"><circle r="5"/></clipPath><path d="M-9 3H9" stroke="red" clip-path="url(#c)"/>')" \
        bzconvert -t 1 -T svgpath | near 'M -4 3 L 4 3' 1e-9
}

@test "a clip keeps a hairline, and the way that a fill turns" {
    given '0 0 5 5 rectclip 1 1 9 0.0001 rectfill' bzconvert -T points | bzbbox | near '1 1 5 1.0001' 1e-7
    given '0 0 5 5 rectclip 1 1 moveto 1 9 lineto 9 9 lineto 9 1 lineto fill' bzflatten -T points | bzbbox --area | is -16
}

@test "--window cuts a stroke's ink where the output paints, and its middle line elsewhere" {
    wide='20 setlinewidth 0 45 moveto 100 45 lineto stroke'
    given "$wide" bzconvert --window 10,50,90,100 | bzbbox --ink | near '10 50 90 55'
    given "$wide 20 60 moveto 30 60 lineto stroke" bzflatten --window 10,50,90,100 -T points | is '20 60\n30 60'
    given '10 setlinewidth 0 0 moveto 100 100 lineto stroke' bzbbox --ink --window 20,20,50,50 | near '20 20 50 50'
}

@test "the window's clip nests with the drawing's own groups" {
    line='<path d="M0 5H99" stroke="red" stroke-width="4"/>'
    given "$(svg "$line<g opacity='.5'>$line</g>$line")" bzconvert --window 10,4,20,20 >out.svg
    bzbbox --ink out.svg | near '10 4 20 7'
    [ "$(grep -o '<g[ >]' out.svg | wc -l)" = "$(grep -o '</g>' out.svg | wc -l)" ]
}

@test "--window takes lengths on the page" {
    given "$(svg '<path d="M0 95H99" stroke="red"/>' 'width="50mm" height="50mm" viewBox="0 0 100 100"')" \
        bzflatten --window 1mm,0mm,3mm,9mm -T points | is '2 95\n6 95'
}

@test "--area in a window keeps its sign and its windings" {
    given '0 0\n10 0\n10 10\n0 10\n0 0' bzbbox --area --window 0,0,5,5 | is 25
    given '0 0 moveto 0 10 lineto 10 10 lineto 10 0 lineto closepath stroke' bzbbox --area --window 0,0,5,5 | is -25
    given 'M0 0L8 8V0L0 8Z' bzbbox --area --window 0,0,6,8 | is 12
    given 'M-2 0A2 2 0 0 1 2 0A2 2 0 0 1 -2 0' bzbbox --area --window 0,0,5,5 | near 3.14159265359 1e-9
}

@test "slanted lines, stripes and rings in a long clip" {
    clip='550 300 moveto 1 1 3000 {0.12 mul dup cos 250 mul 300 add exch sin 250 mul 300 add lineto} for clip newpath'
    given "$clip 0 1 2000 {0.6 mul 600 sub 0 moveto 600 600 rlineto} for stroke" bzbbox --ink | near '50 50 550 550' 0.01
    given "$clip 0 1 1199 {600 sub 0 moveto 600 600 rlineto 0.5 0 rlineto -600 -600 rlineto} for fill" \
        bzflatten -T points | bzbbox --area | near -98175 20
    given "$clip 1 1 400 {/r exch def 300 r add 300 moveto 300 300 r 0 360 arc closepath
        299 r add 300 moveto 300 300 r 1 sub 360 0 arcn fill} for" bzconvert -T svgpath | bzbbox --area | near -196350 20
}

@test "a wide curve is cut truly by a clip of many short edges" {
    local clip='200 0 moveto 1 1 3599 { 10 div dup cos 100 mul 100 add exch sin 100 mul lineto } for clip newpath'
    given "$clip 0 0 100 0 360 arc stroke" bzconvert -T svgpath | bzbbox --length -p 0 | near 209
    given "$clip 0 0 100 0 360 arc closepath 99 0 moveto 0 0 99 360 0 arcn fill" bzbbox --ink -p 0 | near '49 -87 100 87'
}
