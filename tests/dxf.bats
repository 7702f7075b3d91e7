# DXF input.
load common
load fonts

# dxf ENTITIES [BLOCKS [TABLES [HEADER [OBJECTS]]]]: a file with those groups, each given as two words.
dxf() {
    local words
    read -ra words -d '' <<<"0 SECTION 2 HEADER ${4-} 0 ENDSEC 0 SECTION 2 TABLES ${3-} 0 ENDSEC
        0 SECTION 2 BLOCKS ${2-} 0 ENDSEC 0 SECTION 2 ENTITIES $1 0 ENDSEC ${5+0 SECTION 2 OBJECTS $5 0 ENDSEC} 0 EOF" || true
    printf '%s\n' "${words[@]}" | tr '~' ' ' >made.dxf
    keep_seed made.dxf
    cat made.dxf
}

LINE='0 LINE 10 0 20 0 11 2 21 1'

@test "lines, arcs, circles and ellipses are exact" {
    dxf "$LINE 0 ARC 10 1 20 1 40 2 50 270 51 90 0 CIRCLE 10 5 20 5 40 1
        0 ELLIPSE 10 0 20 0 11 0 21 4 40 0.5 41 0 42 3.14159265358979" | bzbbox --each | near '0 0 2 1\n1 -1 3 3\n4 4 6 6\n-2 -4 0 4'
    dxf '0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.2 41 0 42 6.2832' | bzbbox --area | near 15.70796326795 1e-9
}

@test "both kinds of polyline have bulges, and a solid's corners zigzag" {
    dxf '0 LWPOLYLINE 90 2 70 1 10 0 20 0 42 1 10 2 20 0' | bzbbox | near '0 -1 2 0'
    dxf '0 POLYLINE 70 1 10 0 20 0 0 VERTEX 10 0 20 0 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 2 20 0 42 1 0 SEQEND' | bzbbox | near '0 0 2 1'
    dxf '0 SOLID 10 0 20 0 11 2 21 0 12 0 22 3 13 2 23 3' | bzbbox --area | is 6
    dxf '0 LWPOLYLINE 43 2 10 0 20 0 10 5 20 0' | bzbbox --ink | near '0 -1 5 1' 0.01
}

@test "splines: any knots, weights, closed, or by fit points" {
    local square='10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6'
    dxf "0 SPLINE 71 3 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 $square" | bzconvert -T svgpath -x 'scale(1 -1)' | is 'M 5 1 C 6 2 6 4 5 5'
    dxf "0 SPLINE 70 1 71 3 $square" | bzbbox | is '0.25 0.25 5.75 5.75'
    dxf '0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678118655 41 1 10 1 20 0 10 1 20 1 10 0 20 1' | bzbbox --length | near 1.570796327 1e-9
    dxf '0 SPLINE 11 0 21 0 11 3 21 6 11 6 21 0' | bzconvert -T svgpath -x 'scale(1 -1)' | near 'M 0 0 C 1 3 2 6 3 6 C 4 6 5 3 6 0'
    dxf '0 SPLINE 12 0 22 5 11 0 21 0 11 3 21 0' | bzconvert -T svgpath -x 'scale(1 -1)' | near 'M 0 0 C 0 1 1.5 0.5 3 0'
    dxf "0 SPLINE 71 3 40 0 40 1 $square" >bad
    refuses 1 'bad:24: a spline of degree 3 with 4 control points needs 8 knots' bzbbox bad
}

@test "the extrusion direction mirrors what lies in an entity's own plane" {
    local down='210 0 220 0 230 -1'
    dxf "0 ARC 10 5 20 0 40 1 50 0 51 90 $down $LINE $down 0 ELLIPSE 10 5 20 0 11 2 21 0 40 0.5 41 0 42 1.5707963268 $down
        0 LWPOLYLINE 38 7 10 1 20 0 10 2 20 3 210 1 220 0 230 0" | bzbbox --each | near '-6 0 -5 1\n0 0 2 1\n5 -1 7 0\n7 1 7 2'
}

@test "inserts nest, mirror and make arrays, and dimensions show their blocks" {
    local blocks="0 BLOCK 2 a 10 1 20 0 $LINE 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 A 10 0 20 0 41 -2 0 ENDBLK"
    dxf '0 INSERT 2 b 10 10 20 10 50 90 70 2 44 5 0 DIMENSION 2 a 10 7 20 7' "$blocks" | bzbbox --each | near '9 8 10 12\n9 13 10 17\n0 0 2 1'
    dxf "$LINE 0 INSERT 2 none" >a.dxf
    warns 'its block is not in the file' bzbbox a.dxf
}

@test "cycles, deep nests and huge arrays meet limits" {
    dxf '0 INSERT 2 a' '0 BLOCK 2 a 0 INSERT 2 b 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 a 0 ENDBLK' >a.dxf
    refuses 1 cycle bzbbox a.dxf
    dxf '0 INSERT 2 a 70 30000 71 30000 44 1 45 1' "0 BLOCK 2 a $LINE 0 ENDBLK" >a.dxf
    refuses 1 --max-ops bzbbox a.dxf
    dxf '0 INSERT 2 1' "$(seq 60 | awk '{ print "0 BLOCK 2", $1, "0 INSERT 2", $1 + 1, "0 INSERT 2", $1 + 1, "0 ENDBLK" }')" >a.dxf
    refuses 1 --max-ops bzbbox a.dxf
    dxf '0 INSERT 2 1' "$(seq 200 | awk '{ print "0 BLOCK 2", $1, "0 INSERT 2", $1 + 1, "0 ENDBLK" }')" >a.dxf
    refuses 1 'nested more than 100' bzbbox a.dxf
}

@test "colours come from the entity, its layer or its block" {
    dxf "$LINE 8 RED $LINE 62 5 $LINE 420 1193046 $LINE 0 INSERT 2 a 8 red 62 3" "0 BLOCK 2 a $LINE 62 0 $LINE 8 0 0 ENDBLK" '0 LAYER 2 red 62 1' |
        bzconvert -T svg | grep -o 'stroke="[^"]*"' | cut -c 10-15 | paste -sd ' ' - | is 'ff0000 0000ff 123456 000000 00ff00 ff0000'
}

@test "layers that are off or frozen, paper space and other entities are left out" {
    dxf "$LINE 8 off $LINE 8 cold 0 INSERT 2 a 8 cold 0 INSERT 2 a 8 off $LINE 67 1 $LINE 60 1 0 RAY 0 RAY 0 POINT" \
        "0 BLOCK 2 a $LINE 0 CIRCLE 8 on 40 1 0 ENDBLK" '0 LAYER 2 off 62 -1 0 LAYER 2 cold 70 1' | bzbbox --each 2>err | is '-1 -1 1 1'
    grep "note: hidden layer 'off' left out" err
    grep "note: frozen layer 'cold' left out" err
    grep 'paper space left out$' err
    grep 'RAY entity left out (2 times)' err
    grep 'POINT entity left out' err
}

@test "units and line types" {
    dxf "$LINE" | bzbbox --units mm | near '0 0 2 1'
    # shellcheck disable=SC2016
    dxf "$LINE" '' '' '9 $INSUNITS 70 1' | bzbbox --units pt | near '0 0 144 72'
    dxf '0 LINE 6 dash 48 2 10 0 20 0 11 9 21 0' '' '0 LTYPE 2 DASH 49 2 49 -1' | bzflatten --dashes -T points | is '0 0\n4 0\n\n6 0\n9 0'
}

@test "a hatch's boundary has edges of every kind" {
    local loop='92 1 93 3 72 1 10 0 20 0 11 4 21 0 72 2 10 4 20 1 40 1 50 270 51 450 73 1 72 1 10 0 20 0 11 4 21 2 97 0'
    dxf "0 HATCH 10 0 20 0 70 1 91 1 $loop 75 0 98 1 10 50 20 50" | bzbbox --area | near 5.570796327
    dxf '0 HATCH 70 0 92 1 93 1 72 2 10 0 20 0 40 1 50 0 51 90 73 0 92 2 72 1 73 1 93 2 10 5 20 0 42 1 10 7 20 0' | bzbbox -q | near '0 -1 7 0'
    dxf '0 HATCH 70 1 92 1 93 1 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 45 73 1' | bzbbox | near '0.894427 0 2 0.894427'
    dxf '0 HATCH 70 1 92 1 93 1 72 4 94 1 40 0 40 0 40 1 40 2 40 2 10 0 20 0 10 2 20 0 10 0 20 2' | bzbbox --area | is 2
}

@test "text is placed by its capitals' height and its alignment" {
    mkdir fonts
    tiny_font Tiny >fonts/a.ttf
    text() {
        dxf "$1" '' '0 STYLE 2 Standard 3 Tiny.ttf' | BZFONTPATH=fonts:- bzbbox "${@:2}"
    }
    text '0 TEXT 10 10 20 20 40 7 1 HH' | near '11 21 21 25'
    text '0 TEXT 40 7 1 H\U+0048 72 2 73 3 11 0 21 0 41 2' | near '-22 -6 -2 -2'
    text '0 TEXT 40 7 1 H 72 3 10 0 20 0 11 0 21 12' | near '-10 2 -2 10'
    text '0 MTEXT 40 7 71 1 41 15 3 {\fArial;HH}~H 1 \PH' | near '1 -29.333333 11 -2'
    text "$LINE 0 TEXT 40 7 1 H 0 ATTRIB 40 7 1 H" --no-text | is '0 0 2 1'
}

@test "binary files have codes of one byte or of two" {
    for high in '' 00; do
        {
            printf 'AutoCAD Binary DXF\r\n\x1a\0'
            bytes "00$high 53454354494f4e00 02$high 454e54495449455300 00$high 4c494e4500 3e$high 0100
                0b$high 0000000000000040 15$high 000000000000f0bf 00$high 454f4600"
        } >a.dxf
        keep_seed a.dxf
        bzbbox a.dxf | is '0 -1 2 0'
    done
}

@test "comments and line ends do not hide the format, and damage is an error with its line" {
    { printf '999\nx y\n' && dxf "$LINE"; } | awk '{ printf "  %s\r\n", $0 }' | bzbbox | is '0 0 2 1'
    dxf '0 LINE 10 1,500.5 20 0' >a.dxf
    refuses 1 'a.dxf:26: ' bzbbox a.dxf
    dxf "$LINE" >a.dxf
    head -n 30 a.dxf >b.dxf
    refuses 1 'cut short' bzbbox b.dxf
    sed 26d a.dxf >b.dxf
    refuses 1 'is not a group code' bzbbox b.dxf
}

@test "names are read in the code page, in UTF-8 and in escapes" {
    layer() {
        local LC_ALL=C
        dxf "$LINE 8 $(printf '%b' "$2")" '' '' "9 \$ACADVER 1 ${3-AC1015} 9 \$DWGCODEPAGE 3 $1" | bzbbox --list | tail -n 1 | cut -d , -f 4
    }
    layer ANSI_1251 '\xd0\xe5\xe7' | is '"Рез"'
    layer dos866 '\x90\xa5\xa7' | is '"Рез"'
    layer ANSI_1251 'Рез' | is '"Рез"'
    layer ANSI_932 '\x95\x5c' | is '"表"'
    layer ANSI_936 '\xcd\xbc' | is '"图"'
    layer ANSI_936 'é' AC1021 | is '"é"'
    layer ANSI_1252 '\x80\\U+0416\\M+5CDBC' | is '"€Ж图"'
    warns 'code page ANSI_7 read as Windows-1252' layer ANSI_7 '\xe9'
    is '"é"' <warns.out
}

@test "a line weight is a size on paper at every scale, and a polyline's width is not" {
    dxf '0 LINE 370 50 11 40' '' '' "9 \$INSUNITS 70 6" >a.dxf
    ink() { bzbbox --ink --units mm | awk '{ print $3 - $1, $4 - $2 }'; }
    bzps --size 100mm a.dxf | ink | near '100 0.5' 0.01
    bzconvert --size 100mm -T pdf a.dxf | bzbbox --ink --units mm | near '0 0 100 0.5' 0.01
    bzconvert --size 100mm -T svg a.dxf | ink | near '100 0.5' 0.01
    bzconvert -q --paper a4 a.dxf | ink | near '189.9 0.5' 0.01
    bzconvert -x 'scale(0.001 5)' a.dxf | ink | near '40.5 0.5' 0.01
    dxf '0 LWPOLYLINE 43 2 10 0 20 0 10 50 20 0' | bzps --size 100mm | ink | near '100 4' 0.01
}

@test "a sliver across 0 degrees is no whole turn, and a rounded turn is one" {
    dxf '0 ARC 40 500 50 359.998 51 0.002' | bzbbox --length | near 0.0349066
    dxf '0 ELLIPSE 11 500 40 1 41 6.28316 42 0.00001' | bzbbox --length | near 0.0176536
    dxf '0 HATCH 70 1 92 1 93 1 72 2 40 500 50 359.998 51 0.002 73 1' | bzbbox --length | near 0.0698132
    dxf '0 ARC 40 500 50 0.002 51 359.998' | bzbbox --length | near 3141.557747
    for turn in 'ARC 50 360 51 0' 'ARC 50 0 51 360.0008' 'ARC 50 0 51 359.99999' 'ELLIPSE 11 1 42 6.2831' 'ELLIPSE 11 1 41 6.283185307 42 0'; do
        dxf "0 $turn 40 1" | bzconvert | grep closepath
    done
}

@test "numbers may have decimal commas" {
    dxf '0 CIRCLE 10 10,5 20 -2,25e1 40 1,500' | bzbbox --strict | is '9 -24 12 -21'
}

@test "attributes take their layer, colour and copies from their insert" {
    mkdir fonts
    tiny_font Tiny >fonts/a.ttf
    attributed() {
        dxf "0 INSERT 2 a 66 1 10 50 41 3 $1 0 ATTRIB 8 ${2-0} 62 0 10 1 40 7 1 H 2 tag 70 0 0 SEQEND" '0 BLOCK 2 a 0 ENDBLK' \
            '0 LAYER 2 cold 70 1 0 LAYER 2 off 62 -7' | BZFONTPATH=fonts:- bzbbox -q --list | tail -n +2 | cut -d , -f 3,4,7
    }
    attributed '8 on 62 1 70 2 44 10' | is '#ff0000,on,2\n#ff0000,on,12'
    attributed '8 off 62 5' own | is '#0000ff,own,2'
    for hidden in '8 cold' '60 1' '67 1'; do
        refuses 1 'no path' attributed "$hidden" own
    done
    refuses 1 'no path' attributed '8 off'
}

@test "each segment of a polyline has its own widths, and machines follow its middle" {
    dxf '0 LWPOLYLINE 10 0 20 0 10 50 20 0 40 4 41 4 10 60 20 0 40 8 10 70 20 0 10 90 20 0 40 30' >a.dxf
    bzbbox --ink --window 10,-9,40,9 a.dxf | near '10 -0.125 40 0.125'
    bzbbox --ink --window 51,-9,59,9 a.dxf | near '51 -2 59 2'
    bzbbox --ink --window 65,-9,80,9 a.dxf | near '65 -2 80 2'
    bzflatten -T points a.dxf | is '0 0\n50 0\n60 0\n70 0\n90 0'
    area() { dxf "$1" | bzflatten -t 0.0001 --only kind=fill --weld -T ps | bzbbox --area --units mm | tr -d -; }
    area '0 POLYLINE 40 2 41 2 0 VERTEX 10 0 0 VERTEX 10 10 0 VERTEX 10 10 20 -10 40 0 41 0 0 VERTEX 10 20 20 -10' | near 40 0.01
    area '0 LWPOLYLINE 10 10 41 2 42 1 10 -10' | near 31.4159 0.01
    area '0 LWPOLYLINE 10 10 40 2 42 -1 10 -10' | near 31.4159 0.01
}

@test "an insert is cut by its clip, in its turn" {
    local links='0 DICTIONARY 5 A 3 other 360 F 3 ACAD_FILTER 360 B 0 DICTIONARY 5 B 3 SPATIAL 360 C 0 SPATIAL_FILTER 5 C'
    local blocks='0 BLOCK 2 a 0 LINE 20 5 11 100 21 5 0 ENDBLK 0 BLOCK 2 b 0 INSERT 360 A 2 a 0 ENDBLK' moved
    moved=$(printf '40 %s ' 1 0 0 7 0 1 0 0 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1 0)
    clipped() { dxf "$1" "$blocks" '' '' "$links $2" | bzflatten --strict -T points | bzbbox --each; }
    clipped "0 INSERT 360 A 2 a 41 2 $LINE" "10 0 20 0 10 10 20 10 71 1 72 1 40 3 $moved" | is '14 5 34 5\n0 0 2 1'
    clipped '0 INSERT 2 b 20 1' '10 0 20 0 10 20 20 0 10 0 20 10' | is '0 6 10 6'
    clipped '0 INSERT 360 A 2 a' '10 0 20 0 10 10 20 10 71 0' | is '0 5 100 5'
}

@test "a drawing that is all white gets a note" {
    dxf "$LINE 62 255 $LINE 420 16777215" | bzps --strict 2>&1 | grep 'note: .*all white'
    [ -z "$(dxf "$LINE 62 255 $LINE 62 7" | bzps 2>&1 >/dev/null)" ]
}

# square FROM TO: a loop of a hatch.
square() {
    echo "92 2 72 0 73 1 93 4 10 $1 20 $1 10 $2 20 $1 10 $2 20 $2 10 $1 20 $2 97 0"
}

@test "a hatch's style says which islands count" {
    local style wanted=('0 0 9 9\n1 1 8 8\n1 1 3 3\n20 20 21 21' '0 0 9 9\n1 1 8 8\n20 20 21 21' '0 0 9 9\n20 20 21 21')
    for style in 0 1 2; do
        dxf "0 HATCH 70 1 $(square 0 9) $(square 1 8) $(square 1 3) $(square 20 21) 75 $style" | bzflatten -T points | bzbbox --each | is "${wanted[style]}"
    done
}

@test "a hatch's pattern is its lines, dashes and dots within the boundary" {
    ruled() { dxf "0 HATCH 70 0 $1 75 0 78 1 $2 98 1 10 1 20 1" | bzflatten "${@:3}" -T points | bzbbox --each; }
    ruled "$(square 0 9) $(square 3 6)" '53 90 43 1 44 0 45 -3.5 46 0 79 0' | sort | is '1 0 1 9\n4.5 0 4.5 3\n4.5 6 4.5 9\n8 0 8 9'
    ruled "$(square 0 6)" '53 0 43 0 44 1 45 -1 46 3 79 4 49 2 49 -1.5 49 0 49 -1.5' | sort | is '0 1 2 1\n0 4 1 4\n2.5 4 2.5 4\n3.5 1 3.5 1\n4 4 6 4\n5 1 6 1'
    dxf '0 INSERT 2 a 41 -2' "0 BLOCK 2 a 0 HATCH $(square 0 4) 75 0 78 1 53 0 44 1 46 9 79 2 49 1 49 -2 0 ENDBLK" | bzflatten -T points | bzbbox --each | is '-2 1 0 1\n-8 1 -6 1'
    warns 'too dense' ruled "$(square 0 9)" '53 0 46 1e-7'
    is '0 0 9 9' <warns.out
    warns 'too dense' ruled "$(square 0 9)" '53 0 46 1 49 1e-7 49 -1e-7'
    ruled "$(square 0 9)" '' --strict 2>&1 | grep 'note: .*only named'
}

# lettered ENTITY [STYLE] OPTION...: measures a text whose H is a square of 4, with an advance of 6.
lettered() {
    [ -d fonts ] || { mkdir fonts && tiny_font Tiny >fonts/file.ttf; }
    dxf "0 $1 40 7" '' "0 STYLE 2 Standard ${2:-3 Tiny.ttf}" | BZFONTPATH=fonts:- bzbbox "${@:3}"
}

@test "a text style finds its font by file or by family" {
    mkdir fonts
    tiny_font Tiny >fonts/file.ttf
    tiny_font Other >fonts/other.ttf
    for style in '3 C:\Fonts\FILE.TTF' '3 gone.ttf 1001 ACAD 1000 Tiny 1071 34' '3 Tiny.ttf'; do
        lettered 'TEXT 1 HH' "$style" --strict 2>&1 | near '1 1 11 5'
    done
    lettered 'TEXT 1 H' '3 gone.ttf' 2>&1 | grep 'note: the font gone is not installed'
    lettered 'TEXT 1 H' '3 file.ttf 1001 ACAD 1000 Gone' 2>&1 | near '1 1 5 5'
    lettered 'MTEXT 71 7 1 HH' '3 file.ttf 41 2' | near '2 1 22 5'
}

@test "codes in text: characters, lines, sizes, rules, stacks and colours" {
    lettered 'TEXT 1 %%072%%72' | near '1 1 11 5'
    lettered 'TEXT 1 H%%uH%%UH' '' --each | near '1 1 17 5\n6 -1.61 12 -1.19'
    lettered 'MTEXT 1 H^M^JH' | near '1 -17.666667 5 -2'
    lettered 'MTEXT 71 7 1 H^IH' | near '1 1 33 5'
    lettered 'MTEXT 71 7 1 {\H2x;H}{\W3;H}\H3.5H' | near '2 0.5 32.5 10'
    lettered 'MTEXT 41 20 1 \pxqr;H' | near '15 -6 19 -2'
    lettered 'MTEXT 71 7 1 \SH/HH;' '' --each | near '1 -2.5 11 11.3\n0 4.69 12 5.11'
    lettered 'MTEXT 62 5 1 H{\C1;H\c65280;H}H' '' --list | cut -d , -f 3 | is 'color\n#0000ff\n#ff0000\n#00ff00\n#0000ff'
    lettered 'ATTRIB 1 H 101 Embedded 10 10 71 7 1 H\PH' | near '11 1 15 16.666667'
}

@test "a leader is its line and its arrow, and a multileader has a landing and a text" {
    parts() { dxf "$1" '' '0 DIMSTYLE 2 big 40 2 41 3' | bzbbox --no-text --each; }
    parts '0 LEADER 3 big 10 0 20 0 10 20 20 0 10 25 20 5' | is '0 0 25 5\n0 -1 6 1'
    parts '0 LEADER 3 big 10 0 20 0 10 20 20 0 1001 ACAD 1000 DSTYLE 1002 { 1070 44 1070 41 1070 41 1040 6 1002 }' | is '0 0 20 0\n0 -2 12 2'
    parts '0 LEADER 71 0 10 0 20 0 10 20 20 0' | is '0 0 20 0'
    lettered 'MULTILEADER 300 { 41 7 140 6 304 H 12 30 22 7 171 1 302 { 10 20 20 0 11 1 40 8 304 { 10 0 20 0 305 } 303 } 301 } 170 1 10 1 20 1' '' --each |
        near '0 0 20 0\n0 -1 6 1\n20 0 28 0\n31 1 35 5'
}

@test "a dimension with no block is drawn from its points" {
    local sizes="9 \$DIMASZ 40 3 9 \$DIMTXT 40 2 9 \$DIMEXO 40 1 9 \$DIMEXE 40 2"
    strokes() { dxf "0 DIMENSION $1" '' '' "$sizes" | bzbbox -q --no-text --only kind=stroke --each; }
    strokes '70 32 10 0 20 10 13 0 23 0 14 30 24 4' | is '0 1 0 12\n30 5 30 12\n0 10 30 10'
    strokes '70 1 10 -8 20 6 13 0 23 0 14 30 24 40' | near '-9.6 0.6 -0.8 7.2\n20.4 40.6 29.2 47.2\n-8 6 22 46'
    strokes '70 4 10 0 20 0 15 30 25 0 11 15 21 0 1 ab' | near '0 0 13.31 0\n16.69 0 30 0'
    strokes '70 4 10 0 20 0 15 30 25 0 11 40 21 3' | is '0 0 40 0'
    strokes '70 2 13 0 23 0 14 20 24 0 15 0 25 2 10 0 20 5 16 6 26 8' | near '0 6 0 12\n0 0 10 10'
    strokes '70 5 15 0 25 0 13 10 23 0 14 0 24 10 10 -6 20 -8' | near '-10 -10 10 10'
    strokes '70 70 10 0 20 0 13 5 23 5 14 5 24 9' | is '5 5 5 9'
    dxf '0 DIMENSION 70 3 10 0 20 0 15 30 25 0' '' '' "$sizes" | bzbbox -q --no-text --only kind=fill --each | is '27 -0.5 30 0.5\n0 -0.5 3 0.5'
}

@test "a dimension's label is its measure, in its style's format" {
    mkdir fonts
    tiny_font Tiny >fonts/a.ttf
    label() { dxf "0 DIMENSION 11 9 21 9 14 2.5 $1 0 MTEXT 10 9 20 9 40 7 71 5 1 $3" '' "0 DIMSTYLE 2 Standard 140 7 $2" |
        BZFONTPATH=fonts:- bzbbox -q --only kind=text --list | tail -n +2 | cut -d , -f 6- | uniq -c | holds 'f[1] == 2'; }
    label '' '' 2.5
    label '1 H<>H' '271 3 78 0 144 10 3 <>A' H25.000AH
    label '1 HHH' '' HHH
}
