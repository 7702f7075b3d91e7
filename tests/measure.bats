# bzbbox.
load common

@test "the box is that of the curve itself, with no width or clip" {
    given 'M0 0C40 40 -40 40 0 0' bzbbox | near '-11.547005 0 11.547005 30'
    given 'M0 0C10 20 20 20 30 0' bzbbox --control | is '0 0 30 20'
    given '0 0 1 1 rectclip 9 setlinewidth -2 -3 5 7 rectstroke' bzbbox | is '-2 -3 3 4'
    given '0 0 72 144 rectfill' bzbbox --units mm | is '0 0 25.4 50.8'
}

@test "--each answers for each path, and for each bare subpath" {
    given '0 0 moveto 1 1 lineto 5 5 moveto 6 6 lineto' bzbbox --each | is '0 0 1 1\n5 5 6 6'
    given '0 0 moveto 1 1 lineto 5 5 moveto 6 6 lineto stroke 0 0 2 2 rectfill' bzbbox --each | is '0 0 6 6\n0 0 2 2'
}

ink() {
    given "$1" bzbbox --ink | near "$2" 0.01
}

@test "--ink takes in caps, joins, dashes and clips" {
    ink '2 setlinewidth 0 0 moveto 9 0 lineto stroke' '0 -1 9 1'
    ink '2 setlinewidth 2 setlinecap 0 0 moveto 9 0 lineto stroke' '-1 -1 10 1'
    ink '2 setlinewidth 1 setlinecap 5 5 moveto 5 5 lineto stroke' '4 4 6 6'
    ink '6 setlinewidth 0 0 moveto 30 40 lineto 60 0 lineto stroke' '-2.4 -1.8 62.4 45'
    ink '6 setlinewidth 1.5 setmiterlimit 0 0 moveto 30 40 lineto 60 0 lineto stroke' '-2.4 -1.8 62.4 41.8'
    ink '[2 5] 3 setdash 0 0 moveto 9 0 lineto stroke' '4 -0.5 6 0.5'
    ink '0 0 5 0 360 arc clip newpath 3 -9 20 20 rectfill' '3 -4 5 4'
    refuses 1 'no ink' given '0 0 1 1 rectclip 5 5 1 1 rectfill' bzbbox --ink
}

@test "--dsc is on the page, rounded outward" {
    given '-0.5 0.6 9 9.7 rectfill' bzbbox --dsc | is '%%BoundingBox: -1 0 9 11\n%%HiResBoundingBox: -0.5 0.6 8.5 10.3'
    given "$(svg '<rect width="4" height="8"/>')" bzbbox --dsc | head -n 1 | is '%%BoundingBox: 0 69 3 75'
}

@test "lengths and areas are those of the true curve" {
    given 'M-2 0A2 1 0 0 1 2 0A2 1 0 0 1 -2 0' bzbbox --length | near 9.688448220548 1e-9
    given 'M-2 0A2 1 0 0 0 2 0A2 1 0 0 0 -2 0' bzbbox --area | near -6.28318530718 1e-9
}

@test "--hull starts at the lowest of the leftmost" {
    given '2 2\n0 4\n4 0\n1 1\n0 0\n4 4\n2 0' bzbbox --hull | is '0 0\n4 0\n4 4\n0 4'
}

@test "--joins gives both kinds of continuity" {
    given 'M0 0H1H2H5V1' bzbbox --joins | is '1 0 C2 G2\n2 0 C0 G2\n5 0 C0 G0'
    given 'M0 0Q1 1 2 1T4 3' bzbbox --joins | is '2 1 C1 G1'
}

@test "--crossings gives each meeting once" {
    given 'M0 0Q2 4 4 0' bzbbox --crossings 0,1.5,1,1.5 | is '1 1.5 0.25\n3 1.5 0.75'
    given 'M0 0Q2 4 4 0' bzbbox --crossings 0,2,1,2 | is '2 2 0.5'
    given 'M0 0L1 1L2 2' bzbbox --crossings 1,0,1,5 | is '1 1 1'
    refuses 2 'different points' bzbbox --crossings 1,1,1,1
    refuses 2 'one measure' bzbbox --area --length
}
