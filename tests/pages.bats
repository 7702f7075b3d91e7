# PostScript's pages: the page device, papers, and what the structure comments say.
load common

MARK='0 0 5 5 rectfill showpage'

papers_of() {
    given "%!\n$1" bzflatten | sed -n 's/.*PageSize \[\(.*\)\].*/\1/p' | uniq
}

@test "papers and trays have names, which bind leaves free for variables" {
    papers_of "a2 $MARK 11x17 $MARK statusdict begin a4tray end $MARK userdict /b6 get exec $MARK" | is '1191 1684\n792 1224\n595 842\n354 499'
    papers_of "statusdict begin 100 200 0 0 setpageparams end $MARK" | is '100 200'
    evaluates 'a5 currentpagedevice /PageSize get 1 get 595 eq  clippath pathbbox 595 eq exch 420 eq and 3 1 roll pop pop and newpath'
    evaluates '{ /a4 2 def /note 3 def a4 note add } bind exec 5 eq'
}

@test "restore and grestore bring the page device back" {
    papers_of "a5 $MARK save a3 $MARK restore $MARK" | is '420 595\n842 1191\n420 595'
    papers_of "gsave << /PageSize [90 80] >> setpagedevice $MARK grestore $MARK" | is '90 80\n612 792'
}

@test "Install runs once, and sets the default matrix" {
    local device='/runs 0 def << /Install { /runs runs 1 add def 10 20 translate } >> setpagedevice'
    given "$device showpage 3 3 scale initgraphics 2 2 scale initmatrix 0 0 runs 1 rectfill" bzbbox --page 2 | is '10 20 11 21'
    given "$device 3 3 scale matrix defaultmatrix setmatrix 0 0 1 1 rectfill" bzbbox | is '10 20 11 21'
}

@test "copypage keeps the graphics state" {
    given '2 2 scale 0 0 3 3 rectclip 0 0 1 1 rectfill copypage 2 2 5 5 rectfill showpage' bzbbox --ink --page 2 | is '4 4 6 6'
}

box_of() {
    given "$1" bzps | sed -n 's/^%%BoundingBox: //p'
}

@test "the box of a pasted figure is not the page's" {
    local figure='%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 60 60\n%%EndComments\n10 10 5 5 rectfill'
    box_of "%!\n100 100 translate\n$figure" | is '110 110 115 115'
    box_of "100 100 translate\n$figure" | is '110 110 115 115'
    box_of "%!PS\n/showpage { } def\n$figure" | is '10 10 15 15'
    box_of "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: (atend)\n100 100 translate\n$figure" | is '110 110 115 115'
    box_of "%!PS-Adobe-3.0\n%%BoundingBox: (atend)\n/a 1 def\n$figure\n%%Trailer\n%%BoundingBox: 1 2 30 40" | is '1 2 30 40'
    box_of "%!\n$figure" | is '0 0 60 60'
}

@test "a page that is left out costs no drawing" {
    local curves='300 { 0 0 moveto 900 900 900 -900 9 0 curveto stroke } repeat showpage'
    given "$curves $MARK" bzbbox --page 2 --max-ops 50000 | is '0 0 5 5'
    refuses 1 --max-ops given "$curves $MARK" bzbbox --page 1 --max-ops 50000
}
