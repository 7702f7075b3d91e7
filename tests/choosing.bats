# --only and --except, bzbbox --list, the fields of shapes, and --axes.
load common
load pdf

THREE='0 0 9 9 rectfill 1 0 0 setrgbcolor 2 2 moveto 3 5 lineto stroke 0 1 1 0 setcmykcolor 20 20 1 1 rectfill'
SQUARE="width='1' height='1'"

@test "a colour matches whatever space it was given in" {
    given "$THREE" bzbbox --only color=red | is '2 2 21 21'
    given "$THREE" bzbbox --only 'COLOR=#000' | is '0 0 9 9'
    given '1 setgray 0 0 400 300 rectfill 0 setgray 10 10 5 5 rectfill' bzps --crop --except color=white | sed -n 2p | is '%%BoundingBox: 10 10 15 15'
}

@test "tests of one key are alternatives, and different keys must all hold" {
    given "$THREE" bzbbox --each --only shape=1 --only shape=3-9 | is '0 0 9 9\n20 20 21 21'
    given "$THREE" bzbbox --only color=red --only kind=fill | is '20 20 21 21'
    given "$THREE" bzbbox --only color=red --except kind=fill | is '2 2 3 5'
    given 'M0 0L1 1M5 5L6 6' bzconvert --except shape=1 | is 'M 5 5 L 6 6'
}

@test "shapes have the same numbers in every format" {
    twice='0 0 5 5 rectstroke 0 0 5 5 rectfill 0 0 moveto 1 2 lineto gsave fill grestore stroke 7 7 1 1 rectfill'
    for format in ps svg points; do
        given "$twice" bzflatten --only shape=4 -T "$format" | bzbbox --units pt | is '7 7 8 8'
    done
}

@test "an id is the shape's own or a group's, and empty groups go" {
    svg "<g id='a'><g id='b'><rect width='1' height='1'/></g></g><g id='c'><rect id='d' width='5' height='5'/></g>" >a.svg
    bzbbox --only id=a a.svg | is '0 0 1 1'
    bzconvert --only id=d a.svg | grep -o ' id="."' | is ' id="c"\n id="d"'
}

@test "a test that matches nothing says what there is" {
    warns 'color=blue matches nothing; the input has #000000, #ff0000' given "$THREE" bzflatten --only color=blue
    warns 'the input has 1-3' given "$THREE" bzflatten --except shape=7
    warns 'no shape passes' given "$THREE" bzflatten --only shape=1 --only kind=stroke
    refuses 1 'layer=a matches nothing; the input has none' given "$THREE" bzbbox --only layer=a
    for wrong in red size=1 color=blurple color=none kind=line shape=0 shape=3-2 shape=1- shape=1.5; do
        refuses 2 --only bzbbox --only "$wrong"
    done
}

@test "the place of a selection is that of the whole drawing" {
    given "$THREE" bzflatten --size 42 --only shape=3 -T points | bzbbox | is '40 40 42 42'
}

@test "--list" {
    given "$THREE 30 0 moveto 40 0 lineto 30 7 lineto fill" bzbbox --list | is 'shape,kind,color,layer,id,segments,xmin,ymin,xmax,ymax
1,fill,#000000,,,4,0,0,9,9\n2,stroke,#ff0000,,,1,2,2,3,5\n3,fill,#ff0000,,,4,20,20,21,21\n4,fill,#ff0000,,,3,30,0,40,7'
    given 'M0 0L1 1M5 5L6 6L5 5Z' bzbbox --list --only shape=2 | tail -n 1 | is '2,stroke,#000000,,,2,5,5,6,6'
    refuses 2 'one measure' bzbbox --list --area
}

@test "a name stays one cell of text" {
    svg "<g id=' =1+1'><rect $SQUARE/></g><rect id='a,&quot;b&#10;' $SQUARE/><rect id='-2' $SQUARE/><rect id='c-3' $SQUARE/>" | bzbbox --list |
        sed '1d;s/^.,fill,#000000,,//;s/,4,0,0,1,1$//' | is "\"' =1+1\"\n\"a,\"\"b \"\n\"'-2\"\nc-3"
}

@test "the fields of a shape" {
    given "$THREE" bzflatten --only kind=stroke --fields shape,kind,color,layer,x -T csv | is 'path,shape,kind,color,layer,x\n1,2,stroke,#ff0000,,2\n1,2,stroke,#ff0000,,3'
    given 'M0 0L1 1M5 5L6 6' bzflatten --simplify --fields color,layer,shape | uniq | is '"#000000" "" 1\n\n"#000000" "" 2'
}

@test "--axes gives a chart's values, with the digits that its range needs" {
    given '100 50\n150 100\n200 150' bzflatten --axes 100,50,200,150=0,1,10,100 --log y | is '0 1\n5 10\n10 100'
    given '1 1\n2 2' bzflatten -t 5 --axes 0,3,3,0=0,1e6,3e-9,1000001 | is '0.000000001 1000000.666667\n0.000000002 1000000.333333'
    given '1 1\n2 2' bzflatten -p 1 -t 0.001 --axes 0,0,3,3=1,1e-20,1000,1 --log x -T csv | is 'path,x,y\n1,10,0.3\n1,100,0.7'
    refuses 1 'off the axes' given '1 1\n2000 2' bzflatten --axes 0,0,1,1=1,1,10,10 --log xy
    for wrong in '--axes 0,0,1,1' '--axes 0,0,1=0,0,1,1' '--axes 0,0,0,1=0,0,1,1' '--axes 0,0,1,1=0,0,1,1 --log y' '--log x' \
        '--axes 0,0,1,1=0,0,1,1 -T svg' '--axes 0,0,1,1=0,0,1,1 --fields k'; do
        read -ra options <<<"$wrong"
        refuses 2 --axes bzflatten "${options[@]}" </dev/null
    done
}

@test "an image is a kind, and an empty id is not listed" {
    svg "<image href='a.png' x='5' width='2' height='2'/><rect id='' $SQUARE/>" >a.svg
    bzbbox -q --ink --only kind=image a.svg | is '5 0 7 2'
    bzbbox -q --ink --except kind=image a.svg | is '0 0 1 1'
    given 'M0 0L1 1' bzflatten --strict --except kind=image
    refuses 1 'the input has none' bzbbox --only id=a a.svg
}

@test "in every format, a hidden layer gets a note, and is drawn when --only names it" {
    local layer="g i:groupmode='layer' i:label" file
    svg "<rect $SQUARE/><$layer='outer' display='none'><$layer='B' visibility='hidden'><rect x='5' $SQUARE/></g></g>" \
        "xmlns:i='http://www.inkscape.org/namespaces/inkscape' viewBox='0 0 9 9'" >a.svg
    CATALOG='/OCProperties << /OCGs [5 0 R] /D << /OFF [5 0 R] >> >>' pdf '0 0 1 1 re f /OC /B BDC 5 0 1 1 re f EMC' \
        '/Properties << /B 5 0 R >>' '<< /Type /OCG /Name (B) >>' >a.pdf
    for state in '62 -1' '70 1' '290 0'; do
        echo "0 SECTION 2 TABLES 0 LAYER 2 B $state 0 ENDSEC 0 SECTION 2 ENTITIES 0 LINE 11 1 21 1 0 LINE 8 B 10 5 11 6 21 1 0 ENDSEC 0 EOF" |
            tr ' ' '\n' >"a.${state% *}.dxf"
    done
    for file in a.*; do
        bzbbox --strict "$file" 2>notes | is '0 0 1 1'
        grep "note: .* layer '.*' left out; --only" notes
        bzbbox --only layer=B "$file" 2>&1 | is '5 0 6 1'
        bzbbox -q --except layer=C "$file" | is '0 0 1 1'
    done
}
