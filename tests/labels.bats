# Text in SVG documents. In the tests' font at a size of 10, a letter is the square from 1 to 5 to
# the right of its start and above its baseline, and advances by 6; a space advances by 3.
load common
load svg
load fonts

F='font-family="Tiny" font-size="10"'

setup_file() {
    mkdir "$BATS_FILE_TMPDIR/fonts"
    tiny_font Tiny >"$BATS_FILE_TMPDIR/fonts/regular.ttf"
    tiny_font Tiny 700 >"$BATS_FILE_TMPDIR/fonts/bold.ttf"
}

# typeset_svg BODY COMMAND...: runs the command on a document that has the font.
typeset_svg() {
    BZFONTPATH=$BATS_FILE_TMPDIR/fonts:- given "$(svg "$1" "viewBox='0 0 100 100' $F")" "${@:2}"
}

# corners BODY CORNERS: the top left corners of the letters and the lines, parted by commas.
corners() {
    typeset_svg "$1" bzflatten --strict -T points | bzbbox --each | awk '{ printf "%s%s %s", (NR > 1 ? ", " : ""), $1, $2 } END { print "" }' | near "$2" 0.001
}

@test "letters advance, are kerned across spans, and are marked as text" {
    corners '<text x="10" y="20">xy A<tspan fill="red">B</tspan></text>' '11 15, 17 15, 26 15, 31 15'
    corners '<text style="font-kerning: none">AB</text>' '1 -5, 7 -5'
    typeset_svg "<text id='t'>a</text><rect $R/>" bzbbox --only kind=text --only id=t | is '1 -5 5 -1'
    typeset_svg "<text>a</text><rect $R/>" bzbbox --strict --no-text | is '0 0 1 1'
}

@test "white space collapses unless it is preserved" {
    corners '<text>\n  a <tspan> b\t</tspan>&nbsp;<title>no</title><tspan display="none">no</tspan>c </text>' '1 -5, 10 -5, 22 -5'
    corners '<text xml:space="preserve"> a  b</text><text y="20" style="white-space: pre">\na</text>' '4 -5, 16 -5, 4 15'
}

@test "lists of positions: the innermost wins, and the last angle repeats" {
    corners '<text x="0 10 20 30" dy="1 1">a<tspan x="50">bc</tspan>d<tspan dx="1em">e</tspan></text>' '1 -4, 51 -3, 21 -3, 31 -3, 47 -3'
    corners '<text rotate="0 90">abc</text>' '1 -5, 7 1, 13 1'
}

@test "anchors act on each chunk, with spacing and textLength" {
    corners '<text x="50" text-anchor="middle">ab<tspan x="50" y="10" text-anchor="end">c </tspan></text>' '45 -5, 51 -5, 45 5'
    corners '<text x="50" text-anchor="end" letter-spacing="1" word-spacing=".2em">a b</text>' '32 -5, 45 -5'
    corners '<text textLength="38">abc</text>' '1 -5, 17 -5, 33 -5'
    corners '<text textLength="40">a<tspan textLength="14">bc</tspan></text>' '1 -5, 27 -5, 35 -5'
    corners '<text textLength="24" lengthAdjust="spacingAndGlyphs">ab</text>' '2 -5, 14 -5'
}

@test "baselines, and shifts that add up" {
    corners '<text dominant-baseline="central">a<tspan alignment-baseline="hanging">b</tspan><tspan dominant-baseline="middle">c</tspan></text>' '1 -2, 7 1.4, 13 -2.5'
    corners '<text><tspan baseline-shift="super">a<tspan baseline-shift="-10%">b</tspan></tspan>c</text>' '1 -9, 7 -8, 13 -5'
    corners '<text x="20" writing-mode="tb">ab</text>' '18 1, 18 7'
}

@test "the font's properties and their shorthand" {
    corners '<text font-weight="bolder">a<tspan style="font: 200%/1.2 Tiny, serif">b</tspan></text>' '1 -7, 8 -10'
    corners "<text font-family='None' style='font: normal 600 condensed 20px \"Tiny\"'>a</text>" '2 -14'
    corners '<text style="text-transform: uppercase">ab</text>' '1 -5, 6 -5'
    warns font-size typeset_svg '<text font-size="3vw">a</text>' bzbbox
    typeset_svg "<rect font-size='3vw' $R/>" bzbbox --strict
}

@test "text that should wrap gets a warning, unless its lines are placed" {
    warns 'should wrap' typeset_svg '<text style="shape-inside: url(#r)">a</text>' bzbbox
    warns 'should wrap' typeset_svg '<text y="9" style="inline-size: 50px">a</text>' bzbbox
    corners '<text style="inline-size: 50px"><tspan x="0" y="9">a</tspan></text>' '1 4'
}

@test "a decoration is one bar, painted as the element that asks for it" {
    typeset_svg '<text text-decoration="underline line-through">a b</text>' bzbbox --each | near '0 1 15 1.5\n1 -5 14 -1\n0 -3 15 -2.5'
    typeset_svg '<text text-decoration="overline" fill="red"><tspan fill="blue">a</tspan></text>' bzbbox --only color=red | near '0 -8.25 6 -7.75'
}

@test "text follows a path, ends with it, and goes on from its end" {
    local path='<defs><path id="p" d="M0 0H6V10" transform="scale(2)" pathLength="16"/></defs>'
    corners "$path<text><textPath href='#p'>abcdefg</textPath>h</text>" '1 -5, 7 -5, 13 1, 13 7, 13 13, 13 15'
    corners "$path<text text-anchor='middle'><textPath href='#p' startOffset='50%'><tspan dy='1'>a</tspan></textPath></text>" '12 2'
    corners "$path<text><textPath href='#p' startOffset='2' side='right'>a</textPath></text>" '7 11'
    warns 'path that is not in the file' typeset_svg "<text><textPath href='#q'>a</textPath></text><rect $R/>" bzbbox
}

@test "text clips, and paint refers to the cells of all its letters" {
    typeset_svg '<clipPath id="c"><text y="10">ab</text></clipPath><rect width="9" height="99" clip-path="url(#c)"/>' bzbbox --ink | near '1 5 9 9' 0.01
    typeset_svg '<pattern id="p" width="1" height="1"><rect x="2" y="4" width="6" height="1" fill="red"/></pattern>
        <text fill="url(#p)">a<tspan>b</tspan></text>' bzbbox --ink | near '2 -4 8 -3' 0.01
}

@test "a font comes with the document, or its lack is reported" {
    face() { svg "<style>@font-face { font-family: 'Own'; src: url(own.woff2), url(data:font/ttf,$1) format('truetype') }</style><text font-family='Own' font-size='10'>a</text><rect $R/>"; }
    face "$(tiny_font Other | od -An -v -tx1 | tr -d '\n' | tr ' ' %)" | bzbbox --strict | is '0 -5 5 1'
    face wOF2 >a.svg
    warns 'WOFF 2' bzbbox a.svg
    is '0 0 1 1' <warns.out
}

@test "a text that is too long is refused" {
    svg "<text>$(printf '%0200000d' 0)</text>" >a.svg
    refuses 1 'more than 200000 characters' bzbbox a.svg
}

@test "a span has its clip, mask and blend mode, about the box of the whole text" {
    local clip="<clipPath id='c'><rect y='-3' width='99' height='9'/></clipPath>"
    typeset_svg "$clip<text><tspan clip-path='url(#c)'>a<tspan>b</tspan></tspan></text>" bzbbox --ink | near '1 -3 11 -1'
    typeset_svg "$clip<text><tspan clip-path='url(#c)'>a</tspan>b</text>" bzbbox --ink | near '1 -5 11 -1'
    local mask="<mask id='m' maskContentUnits='objectBoundingBox'><rect width='.75' height='1' fill='#fff'/></mask>"
    typeset_svg "$mask<text>a<tspan mask='url(#m)'>b</tspan></text>" bzbbox --ink | near '1 -5 9 -1'
    typeset_svg "<text>a<tspan style='mix-blend-mode: hue' opacity='.5'>b</tspan></text>" bzconvert | grep '^<g' |
        is '<g style="mix-blend-mode:hue">\n<g opacity="0.5">'
}
