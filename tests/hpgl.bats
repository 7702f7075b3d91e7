# HP-GL input. A millimetre is 40 units.
load common
load fonts

points() {
    given "$1" bzflatten -T points "${@:2}"
}

@test "moves, absolute and relative, however they are parted" {
    for text in 'IN;!ST1;SP1;PU40,0;PD80,0,80,40;PU;PR40,0;PD0,-40;' 'inpa40 0pd80+0,80,40\npupr40,0pd0-40pu' \
        '\x1b.Y\x1b.I81;;17:IN;PA40,0;PD;PA80,0;PA80,40;PU120,40;PD120,0;\x1b.Z' \
        '\x1b%-12345X@PJL ENTER LANGUAGE=PCL\n\x1bE\x1b&l1O\x1b%0BIN;CO"PD1,1";PU40,0;PD80,0,80,40;\x1b%0Atext\x1b%1BPU120,40;PD120,0;'; do
        points "$text" --strict | is '1 0\n2 0\n2 1\n\n3 1\n3 0'
    done
    points 'IN;PU40,40;PD;PU;' | is '1 1\n1 1'
}

@test "circles, arcs, rectangles and wedges" {
    given 'IN;PU400,0;CI40;PD;AA0,0,90;PU;PD;AR40,0,-180;PU0,0;PD;AT40,40,80,0;PU;EA0,-40;RR40,40;EW40,0,90;PD;RT0,40,0,0' bzbbox --each |
        near '9 -1 11 1\n0 0 10 10\n0 10 2 11\n0 0 2 1\n0 -1 2 0\n2 0 3 1\n2 0 3 1\n1.5 0 2.5 1'
    given 'IN;CI40,90;' bzbbox --area | near 2
}

@test "scaling, rotation and the window" {
    points 'IN;IP40,40,440,240;SC0,10,0,10;PU0,0;PD10,10;SC;PD0,0' | is '1 1\n11 6\n0 0'
    points 'IN;IP0,0,400,200;SC0,10,0,10,1;PU0,0;PD10,10' | is '2.5 0\n7.5 5'
    points 'IN;SC1,40,1,80,2;PU1,1;PD2,2' | is '0 0\n1 2'
    given 'IN;IP0,0,400,200;SC0,10,0,10;PU0,0;CI1' bzbbox | near '-1 -0.5 1 0.5'
    points 'IN;PS4000,2000;RO90;PU0,0;PD40,0' | is '100 0\n100 1'
    points 'IN;PS2000,4000;SC0,1,0,1;PD1,1' | is '0 0\n100 50'
    points 'IN;PS2000,4000;RO180;RO45;PU0,0;PD40,0' | is '100 50\n99 50'
    points 'IN;RO90;PD40,80' --strict 2>&1 | grep 'note: RO .* A0 .*--crop'
    points 'IN;PS4000;SC0,1,0,1;PD1,1' 2>&1 | grep 'note: SC '
    points 'IN;IW0,0,40,40;PU0,0;PD80,80' | is '0 0\n1 1'
}

@test "encoded polylines and Bezier curves" {
    points 'IN;PE<=O\xc0\xbfO\xc0P\xc0;' | is '1 0\n2 -1'
    points 'IN;PE7>a<=?d__?d;' | is '1 0\n1 1'
    given 'IN;PD;BZ0,40,40,40,40,0;BR0,-40,40,-40,40,0' bzconvert -T svgpath -x 'scale(1 -1)' | is 'M 0 0 C 0 1 1 1 1 0 C 1 -1 2 -1 2 0'
    for end in 'PUSP0;' 'pu\nPG' '\x1b%0A' 'PU0,0'; do
        points "IN;PE<=O\xc0\xbfPU\xbf\xbf$end" --strict | is '1 0\n-16.8 0'
    done
    refuses 1 'PE has a number' given 'IN;PEO;' bzbbox
}

@test "polygons are filled, edged and hatched" {
    local ring='IN;PM0;PD160,0,160,160,0,160;PM1;PU40,40;PD40,80,80,80,80,40;PM2;'
    given "${ring}FP" bzbbox --area | is 15
    given "${ring}EP" bzbbox --length | is 20
    given 'IN;PM0;PD40,0,40,40;PU;PM2;EP' bzbbox --length | is 2
    points 'IN;FT3,40,90;PU20,0;RA100,40' | near '2 0\n2 1\n\n1 0\n1 1'
    given 'IN;FT4,40,45;RA400,400' bzbbox | near '0 0 10 10'
    given 'IN;FT3,40,0;RA400,400' bzbbox | near '0 0 10 10'
    given 'IN;AC0,30;FT3,80,0;WG60,0,180' bzbbox | near '-1.299038 0.75 1.299038 0.75'
    refuses 1 --max-ops given 'IN;FT4,1;RA1000000000,1000000000' bzbbox
}

@test "pens have colours, widths and line types" {
    given 'IN;SP2;PD40,0;SP1;PC1,0,0,255;PD80,0;FT10,50;RR40,40;SP0;PD0,0' bzconvert -q -T svg |
        grep -o '"#[^"]*"' | paste -sd ' ' - | is '"#ff0000" "#0000ff" "#8080ff"'
    given 'IN;PW2;LA1,1;PD400,0' bzbbox --ink | near '0 -1 10 1' 0.01
    points 'IN;UL2,3,1;LT2,4,1;PD280,0' --dashes | is '0 0\n3 0\n\n4 0\n7 0'
}

@test "labels hold no instructions, unknown ones are counted, pages are pages, and damage is an error" {
    printf 'IN;SP1;LBPD9,9;\3DT!;LBa\3b!ZZ1;PD40,40;PG;PU0,0;PD80,0;PG' >a.plt
    bzbbox --no-text a.plt 2>err | near '1 0 22.577778 1'
    grep 'instruction ZZ left out' err
    bzbbox -q --page 2 a.plt | is '0 0 2 0'
    refuses 1 'stdin:2: PD takes groups of 2' given 'IN;\nPD1,2,3;' bzbbox
    refuses 1 'stdin:2: ' given 'IN;SP1;PU;\nPD1,2;#' bzbbox
}

# letters TEXT: the box of each letter. Capitals are 2 mm by 4 mm, unless the text says otherwise.
letters() {
    [ -d fonts ] || { mkdir fonts && tiny_font 'DejaVu Sans Mono' >fonts/a.ttf; }
    BZFONTPATH=fonts:- points "IN;SI.2,.4;PU400,400;$1" --strict --only kind=text | bzbbox --each
}

@test "labels are set at their size, direction, slant and spacing" {
    letters 'LBAB c\3LBd\3' | near '10 10 12 14\n13 10 15 14\n19 10 21 14\n22 10 24 14'
    letters 'DI0,1;ES1;LBab\3' | near '6 10 10 12\n6 16 10 18'
    letters 'IP0,0,4000,2000;SR1,4;DR0,-1;LBa\3' | near '10 9 12 10'
    letters 'SL.5;LBa\3SL;DV1;LBab\3' | near '10 10 14 14\n13 10 15 14\n13 2 15 6'
    letters 'SI;LBa\3SD3,10,4,18;LBa\3' | near '10 10 11.8815 12.7046\n12.8222 10 14.5156 14.2333' 1e-4
    letters 'DT#,0;BLa#PB;' | near '10 10 12 14\n13 10 15 14'
}

@test "labels have an origin and lines, and symbols mark points" {
    letters 'LO5;LBab\3LO19;LBa\3' | near '7.5 8 9.5 12\n10.5 8 12.5 12\n7 4 9 8'
    letters 'LBa\r\nb\bc\3CP;CP2,1;LBd\3PU0,0;LB\re\3' | near '10 10 12 14\n10 2 12 6\n10 2 12 6\n16 2 18 6\n0 0 2 4'
    letters 'SM*;PD800,400;SM;PD0,0' | near '19 8 21 12'
    given 'IN;SI.2,.4;LBab\3PD;PR0,40' bzbbox --strict --no-text | near '6 0 6 1'
    warns 'no terminator' given 'IN;PD40,0;LBa;PD0,0;' bzbbox --no-text
}

@test "PCL ends pages and resets the plotter, and what it prints itself gets a note" {
    for eject in '\f' '\x1bE' '\x1b&l0H' '\x1b&l26a1O' '\x1b%-12345X'; do
        given "\x1bE\x1b%0BIN;PD40,0;PU;\x1b%0A$eject\x1b%0BPU0,80;PD40,80;\x1b%0A\f\x1bE" cat >a.plt
        bzbbox --strict --page 1 a.plt | is '0 0 1 0'
        bzbbox --strict --page 2 a.plt | is '0 2 1 2'
        refuses 1 page bzbbox --page 3 a.plt
    done
    points 'IN;SC0,9,0,9,2;\x1bE\x1b%0BPD40,0' | is '0 0\n1 0'
    given 'IN;PD40,0;\x1b%0AText\x1b*b2V\f\f\x1b*b1W\f\x1b%0BPD80,0' bzbbox 2>said | is '0 0 2 0'
    grep 'text that PCL' said
    grep 'images of PCL' said
}

@test "rows that are labelled as instructions are still a table" {
    given 'PU 0 0\nPD 40 40' bzbbox | is '0 0 40 40'
    given 'in;pa\n0;0\n40;40' bzbbox | is '0 0 40 40'
    printf 'PU 0 0\nPD 40 40' >a.plt
    bzbbox a.plt | is '0 0 1 1'
    printf '0 0\n40 40' >a.plt
    bzbbox a.plt | is '0 0 40 40'
}

@test "a plot is known with spaces, with long lists, and after a long preamble" {
    for text in 'IN;\nPU 0,0;\nPD 40,40;' 'IN\nSP 1\nPU 0 0\nPD 40 40' 'I N;P U 0,0;P D 40,40;' '\3INPU0,0PD40,40'; do
        given "$text" bzbbox | is '0 0 1 1'
    done
    { echo 'PU0,0;' && echo "PD0,0$(seq -f ',%g,40' 40 | tr -d '\n');" | awk '{ for (i = 0; i < 400; i++) print }'; } | bzbbox | is '0 0 1 1'
    { printf '\033E\033)s99999W%099999d' 0 && printf '\033%%0BIN;PD40,40;'; } | bzbbox | is '0 0 1 1'
}

@test "our own output is read back" {
    bzflatten -t 0.1mm -T points --units mm "$ROOT/samples/leaf.eps" | bzbbox >want
    bzflatten -q -t 0.1mm -T hpgl "$ROOT/samples/leaf.eps" | bzbbox --strict | near "$(cat want)" 0.1
    bzflatten -q -t 0.1mm -T hpgl --arcs "$ROOT/samples/leaf.eps" | bzbbox --strict | near "$(cat want)" 0.2
}
