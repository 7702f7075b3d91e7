# What the PDF writer makes of repeats, digits and layers.
load common

STAR='/star { moveto 1 1 20 { pop 1.2345 0.321 rlineto -1 0.1 rlineto } for closepath } def'

@test "an outline that repeats is one form, and reads back as each of its shapes" {
    echo "$STAR 1 1 50 { dup 50 div setgray dup 7.123456 mul exch star fill } for" >a.ps
    bzconvert -o a.pdf a.ps
    grep -ac /Form a.pdf | is 1
    bzbbox --list a.pdf | cut -d, -f1-3,6 | is "$(bzbbox --list a.ps | cut -d, -f1-3,6)"
    bzconvert -T points a.pdf | near "$(bzconvert -T points a.ps)" 0.0011
    bzconvert a.pdf | awk '/clip/ { exit 1 }'
}

@test "a form serves all pages, and leaves room for a wide pen" {
    echo "$STAR 3 { 1 1 9 { 30 mul 100 star stroke } for showpage } repeat 40 setlinewidth 99 99 star stroke 300 300 star stroke" >a.ps
    bzconvert -o a.pdf a.ps
    grep -ac /Form a.pdf | is 2
    bzbbox --ink --page 4 a.pdf | near "$(bzbbox --ink --page 4 a.ps)" 0.5
}

@test "an outline that is drawn once, or is short, gets no form" {
    given "$STAR 9 9 star fill 1 1 99 { 0 1 1 rectfill } for" bzconvert -T pdf | awk '/\/Form/ { exit 1 }'
}

@test "PDF has the digits that the tolerance needs, or those of --precision" {
    through() { given '0 0\n123.45678912 500' bzconvert -T pdf "$@" | bzconvert -T points | tail -n 1; }
    through | is '123.457 500'
    through -t 0.00001 | is '123.456789 500'
    through -t 0.1 | is '123.46 500'
    through -p 1 | is '123.5 500'
}

@test "a colour reads back from PDF as the same #rrggbb" {
    given '0.30786 0.00196 0.5 setrgbcolor 0 0 9 9 rectfill' bzps -T pdf | bzbbox --list | cut -d, -f3 | is 'color\n#4f0080'
}

@test "a drawing that is small beside the tolerance keeps five digits in PDF" {
    given '50 50\n50.00123456 50.002' bzconvert -T pdf | bzconvert -T points | is '0 0\n0.0012346 0.002'
}

@test "with --precision, the points of a form are those that the path would have" {
    echo "$STAR 1 1 20 { 8 mul 0.04321 add dup star fill } for" >a.ps
    bzconvert -p 2 -o a.pdf a.ps
    grep -aq /Form a.pdf
    bzconvert -T points a.pdf | near "$(bzconvert -p 2 -T points a.ps)"
}

@test "layers go through PDF, nested and with any name" {
    layer() { echo "<g inkscape:groupmode='layer' inkscape:label='$1'>$2</g>"; }
    echo "<svg xmlns='http://www.w3.org/2000/svg' xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' width='9' height='9'>
        $(layer 'cut) é😀' "<path d='M0 0H1V1'/>$(layer inner "<g opacity='.5'><path d='M0 0H2V1'/></g>")<path d='M0 0H3V1'/>")
        <path d='M0 0H4V1'/></svg>" >a.svg
    for tool in bzps bzconvert bzflatten; do
        $tool -T pdf a.svg | bzbbox --list | cut -d, -f4 | tr -d \" | is 'layer\ncut) é😀\ninner\ncut) é😀\n'
    done
}

@test "the layers of DXF's entities go through PDF" {
    printf '%s\n' 0 SECTION 2 ENTITIES 0 LINE 8 A 11 5 21 5 0 LINE 8 B 11 5 21 6 0 LINE 8 A 11 5 21 7 0 ENDSEC 0 EOF >a.dxf
    bzconvert -q -o a.pdf a.dxf
    grep -ac '/Type /OCG' a.pdf | is 2
    bzbbox --list a.pdf | cut -d, -f4 | is 'layer\nA\nB\nA'
}

@test "a page larger than viewers must show keeps its size, with a note" {
    given '0 0\n14401 9' bzconvert --strict -o a.pdf 2>&1 | grep 'note: .*200 inches'
    bzbbox a.pdf | is '0 0 14401 9'
    [ -z "$(given '0 0\n14400 9' bzconvert -o a.pdf 2>&1)" ]
}
