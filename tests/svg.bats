# SVG path data and documents.
load common
load svg

@test "path data: every command, relative, repeated and packed" {
    given 'm1 1 1 0h1v1zl0 2M1e1-2.5.5.5' bzconvert | is 'M 1 1 L 2 1 L 3 1 L 3 2 Z M 1 1 L 1 3 M 10 -2.5 L 0.5 0.5'
    given 'M0 0c1 1 2 1 3 0s2-1 3 0q3 3 6 0t6 0' bzconvert | is 'M 0 0 C 1 1 2 1 3 0 C 4 -1 5 -1 6 0 C 8 2 10 2 12 0 C 14 -2 16 -2 18 0'
    given 'M2 0a4 4 0 018 0\nM0 0A1 1 0 0 0 20 0\nM1 1A0 5 0 0 1 9 1' bzbbox --each | is '2 -4 10 0\n0 0 20 10\n1 1 9 1'
    given 'M1 2L3 4' bzconvert -T ps | is '1 -2 moveto\n3 -4 lineto'
}

@test "bad path data is an error alone, and draws up to the error in a document" {
    refuses 1 "stdin:2: the path data is wrong" given 'M0 0\nL1 1 X2 2\nL3 3' bzflatten
    refuses 1 'cut short' given 'M0 0L1' bzflatten
    warns 'up to its error' given "$(svg '<path d="M0 0L1 1L2"/>')" bzbbox
    is '0 0 1 1' <warns.out
}

@test "basic shapes" {
    boxes '<rect x="1" y="2" width="10%" height="1in"/><circle r="2" transform="rotate(45)"/><ellipse rx="2" ry="1"/>
        <line x2="3" y2="4" stroke="red"/><polyline points="0,0 1,5"/><polygon points="0 0 2 0 2 2"/><rect width="0" height="1"/>' \
        '1 2 11 98\n-2 -2 2 2\n-2 -1 2 1\n0 0 3 4\n0 0 1 5\n0 0 2 2'
    given "$(svg '<rect width="4" height="2" rx="9" ry="1"/>')" bzbbox --area | near 6.28318530718 1e-9
    boxes '<rect font-size="10" width="2em" height="2e1"/>' '0 0 20 20'
}

@test "the page comes from the width, the height and the viewBox" {
    given "$(svg '<rect width="20" height="5"/>' 'width="40mm" height="20mm" viewBox="0 0 20 10"')" bzbbox --units mm | near '0 10 40 20'
    given "$(svg "<rect $R/>" 'width="100%" viewBox="0 0 4 4"')" bzbbox --units px | near '0 3 1 4'
    given "$(svg "<rect $R/>" 'width="4" height="2" viewBox="0 0 1 1" preserveAspectRatio="xMaxYMin"')" bzbbox --units px | near '2 0 4 2'
    given "$(svg '<rect width="8" height="4"/>' '')" bzps | grep -x '%%BoundingBox: 0 0 6 3'
}

@test "use, symbol, nested svg and switch" {
    boxes "<use href='#a' x='5' transform='scale(2)'/><defs><rect id='a' $R/></defs>" '10 0 12 2'
    boxes "<symbol id='s' viewBox='0 0 1 1'><rect $R/></symbol><use xmlns:l='http://www.w3.org/1999/xlink' l:href='#s' width='8' height='4'/>" '2 0 6 4'
    ink '<svg x="1" width="2" height="3"><rect width="9" height="9"/></svg>' '1 0 3 3'
    boxes "<switch><rect systemLanguage='fr' $R/><a systemLanguage='de, en-GB'><rect x='1' $R/></a><rect x='2' $R/></switch>" '1 0 2 1'
}

@test "cycles are cut, and expansion is capped" {
    warns 'within itself' given "$(svg "<g id='a'><use href='#a'/><rect $R/></g>")" bzbbox
    local body="<defs><g id='g0'/>" i
    for i in {1..40}; do body+="<g id='g$i'><use href='#g$((i - 1))'/><use href='#g$((i - 1))'/></g>"; done
    refuses 1 'max-ops raises' given "$(svg "$body</defs><use href='#g40'/>")" bzbbox --max-ops 1000000
    body="<clipPath id='c0'/>"
    for i in {1..40}; do body+="<clipPath id='c$i'><circle r='1' clip-path='url(#c$((i - 1)))'/><circle r='2' clip-path='url(#c$((i - 1)))'/></clipPath>"; done
    refuses 1 'max-ops raises' given "$(svg "$body<rect $R clip-path='url(#c40)'/>")" bzbbox --max-ops 1000000
    refuses 1 'nested more' given "$(svg "$(printf '<g>%.0s' {1..2000})")" bzbbox
}

@test "an element earns operations once, and a comment none" {
    local body="<defs><circle id='g0' r='1e9'/>" i
    for i in {1..40}; do body+="<g id='g$i'><use href='#g$((i - 1))'/><use href='#g$((i - 1))'/></g>"; done
    svg "<!-- $(seq 20000) -->$body</defs><use href='#g40'/>" >a.svg
    refuses 1 'more than 4' bzbbox --control a.svg
    grep -E 'than 4[0-9]{8} operations' refuses.err
}

@test "markers" {
    boxes '<marker id="m" orient="auto" refX="1" overflow="visible"><rect width="3" height="1"/></marker>
        <path d="M0 0H9V9" fill="none" stroke="red" stroke-width="2" marker-start="url(#m)" marker-end="url(#m)"/>' \
        '0 0 9 9\n-2 0 4 2\n7 7 9 13'
}

@test "clips: units, unions and clips of clips" {
    ink '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height=".25"/></clipPath><rect x="8" width="8" height="8" clip-path="url(#c)"/>' '8 0 12 2'
    ink '<clipPath id="d"><rect width="9" height="3"/></clipPath><clipPath id="c" clip-path="url(#d)"><rect width="2" height="9"/></clipPath>
        <rect width="9" height="9" clip-path="url(#c)"/>' '0 0 2 3'
    given "$(svg '<clipPath id="c"><rect width="2" height="2"/><path d="M1 0v2h2v-2z"/></clipPath><path d="M-9 1H9" stroke="red" clip-path="url(#c)"/>')" \
        bzflatten -T points | is '0 1\n3 1'
}

@test "the cascade" {
    styled "<style>#a { fill: red } .b.c { fill: blue } rect { fill: lime }</style><rect id='a' class='b c' fill='gray' $R/>" '#ff0000'
    styled "<style>rect { fill: red !important }</style><rect style='fill: blue' $R/>" '#ff0000'
    styled "<style><![CDATA[ /* } */ @media print { * { fill: blue } } g > [x^='1']:first-child + *:not(.n) { fill: red } ]]></style>
        <g><rect x='12' $R/><rect $R/></g>" '#ff0000'
    styled "<style>svg rect:nth-child(2n+1), a:hover { fill: red }</style><g><rect $R/></g>" '#ff0000'
    styled "<g color='red' fill='currentColor'><rect fill='blue' style='fill: inherit' $R/></g>" '#ff0000'
    boxes "<g display='none'><rect $R/></g><g visibility='hidden'><rect $R/><rect x='1' visibility='visible' $R/></g><rect opacity='0' $R/>
        <rect fill='transparent' $R/>" '1 0 2 1'
}

@test "colours" {
    for colour in '#f80' '#FF8800' '#ff8800ff' 'rgb(255, 136, 0)' 'rgb(100% 53.3% 0% / 1)' 'hsl(32, 100%, 50%)' 'hwb(32deg 0% 0%)' '#f80 icc-color(a, 1)'; do
        styled "<rect fill='$colour' $R/>" '#ff8800'
    done
    styled "<rect fill='RebeccaPurple' $R/>" '#663399'
}

@test "strokes are right under a transform that is not uniform" {
    ink '<path d="M0 0H4" stroke="red" stroke-linecap="square" transform="scale(2 6)"/>' '-1 -3 9 3'
    given "$(svg '<path d="M0 0H4" stroke="red" stroke-dasharray="1" transform="scale(2 6)"/>')" bzconvert | bzflatten --dashes -T points |
        is '0 0\n2 0\n\n4 0\n6 0'
}

@test "a subpath of no length has its caps" {
    ink '<path d="M5 5z" stroke="red" stroke-width="2" stroke-linecap="round"/>' '4 4 6 6'
    given "$(svg '<path d="M4 4z" stroke="red" stroke-linecap="square"/>')" bzconvert -T ps | grep -x '3.000[0-9]* 72 lineto'
}

@test "geometry and the font's size may come from CSS" {
    boxes '<circle r="9" style="font: bold 4px serif; r: 2em"/>' '-8 -8 8 8'
}

@test "what has no path is skipped or stood in for, with a warning" {
    svg "<hatch id='h'/><image/><rect fill='url(#h)' opacity='.5' filter='url(#f)' $R/><rect mask='url(#m)' $R/>" >a.svg
    for text in hatch image filter mask opacity; do warns "$text" bzconvert -T ps a.svg; done
}

@test "SVG to SVG keeps its size, numbers, ids and opacity, and reads back the same" {
    bzconvert "$ROOT/samples/badge.svg" >a.svg
    grep -F 'width="60mm" height="40mm" viewBox="0 0 60 40"' a.svg
    grep -F 'id="hole"' a.svg
    bzconvert a.svg | cmp - a.svg
    styled "<g opacity='.5'><rect fill-opacity='.25' $R/></g>" '<g opacity="0.5">'
    styled "<rect id='&quot;&gt;&lt;a' $R/>" 'id="&#34;&#62;&#60;a"'
}

@test "PostScript to SVG and back keeps its place" {
    bzconvert -T svg "$ROOT/samples/leaf.eps" | bzconvert -T ps | bzbbox --ink | near "$(bzbbox --ink "$ROOT/samples/leaf.eps")" 0.001
    given '0 0\n4 3' bzconvert -T svg | grep -E '^<svg .*width="4.*viewBox='
}

@test "XML: prefixes, references and entities" {
    given "<?xml version='1.0' encoding='ISO-8859-1'?><!-- \xe9 --><!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'>
        <!ENTITY r '<s:rect width=\"&#50;\" height=\"&#x33;\"/>'>]><s:svg xmlns:s='&ns;' xmlns='urn:other'>&r;<rect width='9' height='9'/></s:svg>" bzbbox | is '0 0 2 3'
}

@test "XML: external entities are not read, and internal ones are capped" {
    echo "<rect width='9' height='9'/>" >secret
    warns external given "<!DOCTYPE svg [<!ENTITY e SYSTEM 'secret'>]>$(svg "&e;<rect $R/>")" bzbbox
    is '0 0 1 1' <warns.out
    refuses 1 entities given "<!DOCTYPE svg [<!ENTITY e '&e;&e;'>]>$(svg '&e;')" bzbbox
}

@test "malformed XML is an error with its line" {
    for wrong in '<g></a>' '<g a=1/>' '<g a="1" a="2"/>' '<g a="&b;"/>' 'a & b' '<g a="1/><g b="2"/>'; do
        refuses 1 'stdin:2: ' given "<svg>\n$wrong</svg>" bzflatten
    done
    refuses 1 'ends where <svg> is open' given '<svg><g/>' bzflatten
}

@test "SVG out of a web page: entities, attributes with no value, names in small letters, no root" {
    styled "<title>&copy; &hellip;</title><rect data-v-1f id='&Eacute;&eacute;&Omega;&rarr;' $R hidden/>" 'id="&#201;&#233;&#937;&#8594;"'
    given '<svg width="20" height="20" viewbox="0 0 2 2"><clippath id="c"><rect width="1" height="2"/></clippath>
        <path d="M0&nbsp;0H2V2H0z" clip-path="url(#c)"/></svg>' bzbbox --ink --units px | near '0 0 10 20'
    given '<path d="M1 2H5V7z"/>\n<circle cx="9" cy="9" r="1"></circle>' bzbbox --each | is '1 2 5 7\n8 8 10 10'
    given '<path d="M1 2H5V7">' bzflatten -T points | is '1 2\n5 2\n5 7'
    given '<path d="M1 2H5V7" fill="red"/>' bzconvert | grep -F 'fill="#ff0000"'
    refuses 1 'ends where <g> is open' given '<g><path d="M1 2H5V7z"/>' bzbbox
    boxes "<defs><rect id='a é' $R/></defs><use href='#a%20%C3%A9'/>" '0 0 1 1'
}

@test "XML: names are decoded, or the encoding is named" {
    encoded() { given "<?xml version='1.0' encoding='$1'?><!-- \x80 -->$(svg "<rect id='$2' $R/>")" bzconvert "${@:3}"; }
    encoded windows-1252 'c\x9cur&#233;' | grep -F 'id="c&#339;ur&#233;"'
    encoded ISO-8859-15 '\xa4\xe9' | grep -F 'id="&#8364;&#233;"'
    encoded windows-1251 '\xd0&#233;' --strict | grep -F 'id="&#1056;&#233;"'
    encoded Shift_JIS '\x95\x5c~' --strict | grep -F 'id="&#34920;~"'
    warns 'x-none cannot be decoded' encoded x-none '\x90\xd8'
    encoded x-none a --strict 2>&1 | grep 'note: .*x-none'
}

@test "a stroked line has no fill to show through its dashes" {
    given "$(svg '<path d="M0 0L1 1 3 3M5 5H9" stroke="red" stroke-dasharray="1"/>')" bzconvert -T ps >a.ps
    run ! grep fill a.ps
    boxes '<path d="M0 0H9M0 1H2V3" stroke="red" stroke-dasharray="1"/>' '0 0 9 3'
}

@test "paint-order places the markers" {
    order() { given "$(svg "<marker id='m'><rect $R fill='#000003'/></marker>
        <path d='M0 0H9V9' fill='#000001' stroke='#000002' marker-end='url(#m)' paint-order='$1'/>")" bzconvert -q | grep -o '#00000.' | cut -c7 | xargs; }
    order normal | is '1 2 3'
    order markers | is '3 1 2'
    order 'stroke markers' | is '2 3 1'
    order 'markers stroke' | is '3 2 1'
    order 'stroke stroke' | is '1 2 3'
}

@test "a non-scaling stroke is round on the page, in a stretched viewBox too" {
    given "$(svg '<path d="M1 20H8V80" fill="none" stroke="red" stroke-width="6" vector-effect="non-scaling-stroke"/>' \
        'width="100" height="100" viewBox="0 0 10 100" preserveAspectRatio="none"')" bzbbox --ink --units px | near '10 20 83 83' 0.02
}

@test "--dpi sets the size of a px, and a note says when the author meant another" {
    given "$(svg '<rect width="72" height="1in"/>' 'width="144" height="72"')" bzbbox --dpi 72 --units in | near '0 0 1 1'
    given "$(svg '<rect width="90" height="180"/>' 'width="2in" height="2in"')" bzbbox --dpi 90 --units in | near '0 0 1 2'
    advice() { given "$(svg "$1<rect $R/>" "$2")" bzflatten --strict -o out "${@:3}" 2>&1 | sed -n 's/.*note: .*give --dpi/--dpi/p'; }
    local adobe='<!-- Generator: Adobe Illustrator 27 -->'
    advice "$adobe" 'viewBox="0 0 9 9"' -T gcode | is '--dpi 72'
    advice '' 'inkscape:version="0.48.4 r9939" width="9mm" height="9mm"' -T hpgl | is '--dpi 90'
    [ -z "$(advice "$adobe" 'viewBox="0 0 9 9"' -T svg)$(advice "$adobe" 'viewBox="0 0 9 9"' -T gcode --dpi 96)" ]
    [ -z "$(advice "$adobe" 'width="9mm" height="9mm" viewBox="0 0 9 9"' -T gcode)$(advice '' 'inkscape:version="1.2"' -T gcode)" ]
}

@test "Inkscape's layers keep their labels, and a hidden one gets a note" {
    svg "<g xmlns:k='http://www.inkscape.org/namespaces/inkscape' k:groupmode='layer' k:label='1 cut'><g k:groupmode='layer' id='sub'><rect $R/></g></g>
        <g inkscape:groupmode='layer' inkscape:label='guides' style='display:none'><rect $R/></g><g inkscape:label='plain'><rect $R/></g>" >a.svg
    bzconvert --strict a.svg 2>notes | grep -o 'label="[^"]*"' | is 'label="1 cut"\nlabel="sub"'
    grep -F "a.svg:2: note: hidden layer 'guides' left out" notes
}

@test "an image counts as ink, where its proportions and its clip put it" {
    local png='href="data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAQAAAAC"' gif='href="data:,GIF89a%04%00%02%00"'
    local jpeg='href="data:image/jpeg,%ff%d8%ff%c4%00%02%ff%c0%00%09%08%00%02%00%04"'
    ink '<image href="a.png" x="1" width="8" height="8" transform="scale(2)"/>' '2 0 18 16'
    ink "<image $png width='8' height='8'/>" '0 2 8 6'
    ink "<image $png width='8' height='8' preserveAspectRatio='xMinYMin slice' clip-path='inset(1px)'/>" '1 1 7 7'
    ink "<image $gif/>" '0 0 4 2'
    ink "<image $jpeg height='3'/>" '0 0 6 3'
    boxes "<image $gif/><rect $R/>" '0 0 1 1'
}

@test "the root's background is the paper, with a note unless it is white" {
    svg "<rect $R/>" 'viewBox="-1 0 4 2" style="background-color: navy"' | bzbbox --strict 2>err | is '0 0 1 1'
    grep -q 'note: the background' err
    svg "<rect $R/>" 'viewBox="-1 0 4 2" style="background: #fff"' | bzbbox 2>&1 | is '0 0 1 1'
}

@test "a group's box holds the boxes of its turned children, as in browsers" {
    ink '<g clip-path="xywh(0 0 100% 25%) fill-box"><circle r="10" transform="rotate(45)"/></g>' '-7.071 -10 7.071 -7.071'
}

@test "a fill of no area gives PostScript and PDF no hairline, and is still traced and numbered" {
    svg "<polygon points='1,1 4,4 9,9'/><path d='M20 0H30M0 0A1 1 0 0 0 2 0M5 5C6 6 7 7 3 3'/>" "width='75pt' height='75pt' viewBox='0 0 75 75'" >a.svg
    bzps --strict a.svg 2>err | bzbbox --each | near '0 74 2 75' 0.01
    grep 'note: fill of no area' err
    bzconvert -q -T pdf --only shape=2 a.svg | bzbbox --each | near '0 74 2 75' 0.01
    bzflatten -T points --only shape=1 a.svg | bzbbox | is '1 1 9 9'
    bzconvert a.svg | bzbbox | is '0 0 30 9'
    given "$(svg "<path d='M0 0H9V9M20 0H30' stroke='red' stroke-opacity='.5'/>")" bzconvert -T pdf | bzbbox --list | cut -d, -f2,6 |
        is 'kind,segments\nfill,3\nstroke,3'
}
