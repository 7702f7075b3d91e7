# bzps, and the gallery.
load common

LINE='0 0 moveto 40 30 lineto'

box() {
    sed -n 's/^%%HiResBoundingBox: //p' "$@"
}

size() {
    box | awk '{ print $3 - $1, $4 - $2 }'
}

@test "the EPS has its structure, and is the same on every run" {
    given "$LINE" bzps --title A >a.eps
    given "$LINE" bzps --title A | cmp - a.eps
    head -n 2 a.eps | grep -c '^%!PS-Adobe-3.0 EPSF-3.0$\|^%%BoundingBox: 0 0 [0-9]* [0-9]*$' | is 2
    grep '^%%' a.eps | sed 's/:.*//' | tail -n 6 | is '%%EndComments\n%%BeginProlog\n%%EndProlog\n%%Page\n%%Trailer\n%%EOF'
}

@test "bare paths are stroked and fitted to 10 cm, in a true box" {
    given "$LINE" bzps >a.eps
    bzbbox --units cm a.eps | awk '{ print $3 - $1, $4 - $2 }' | near '10 7.5' 1e-4
    box a.eps | near "$(bzbbox --ink a.eps)" 1e-5
}

@test "a drawing keeps its place and its page, or gets its ink box" {
    bzps "$ROOT/samples/leaf.eps" | box | is '0 0 200 140'
    bzps --crop "$ROOT/samples/leaf.eps" | box | near "$(bzbbox --ink "$ROOT/samples/leaf.eps")" 0.01
    given '-20 -10 30 15 rectfill' bzps | box | is '-20 -10 10 5'
    bzps "$ROOT/samples/badge.svg" | size | near '170.079 113.386' 0.001
}

@test "--scale, --size and --margin" {
    given "$LINE" bzps --scale 2 | size | near '81 61'
    given "$LINE" bzps --scale 1in --width 0 | size | near '2880 2160'
    given "$LINE" bzps --size 101 | size | near '101 76' 1e-4
    given "$LINE" bzps --size 9x3in --margin 6 --title A --show labels,grid | size | holds 'f[1] <= 648 && f[2] <= 216.001 && f[2] > 180'
    given '0 0 10 10 rectfill' bzps --margin 5 | box | is '0 0 20 20'
    refuses 2 'not both' bzps --scale 1 --size 1
    refuses 1 'no room' given "$LINE" bzps --size 10 --margin 6
}

@test "styles" {
    given "$LINE" bzps --stroke red --fill '#00f' --width 2mm --dash 4,2 >a.eps
    for line in '1 0 0 setrgbcolor' '0 0 1 setrgbcolor' '5.669.* setlinewidth' '\[4 2\] 0 setdash'; do grep -qx "$line" a.eps; done
    given "$LINE" bzps --stroke none --fill gray | grep -c 'stroke$\|^fill$' | is 1
    for wrong in stroke=blurple dash=0,0 dash=a show=all casteljau=2 paper=a9 size=1x size=0 margin=-1; do
        refuses 2 "--${wrong%%=*}" bzps "--$wrong"
    done
}

@test "a title stays text, whatever it holds" {
    given "$LINE" bzps --title $') 9999 9999 1 1 rectfill (\\ \n%%EOF' >a.eps
    bzbbox --no-text a.eps | holds 'f[3] < 300'
    [ "$(grep -c '^%%EOF' a.eps)" = 1 ]
    given "$LINE" bzps --title 'é Ł α €' | grep -F '[/eacute( )/Lslash( )/alpha( )/Euro]'
    given "$LINE" bzps --title "$(printf 'word %.0s' {1..200})" | awk 'length > 255 { exit 1 }'
}

@test "marks keep their size, and lie in the box" {
    for scale in 10 100; do
        bzps -c bezier --scale "$scale" --show polygon,labels,hull,tangents,comb,grid --casteljau 0.3 "$ROOT/samples/four.txt" >a.eps
        echo "$(box a.eps) $(bzbbox --ink --no-text a.eps)" | holds 'f[1] <= f[5] && f[2] <= f[6] && f[3] >= f[7] - 0.01 && f[4] >= f[8] - 0.01'
        bzbbox --each --no-text a.eps | awk '{ dots += ($3 - $1 - 3.8) ^ 2 + ($4 - $2 - 3.8) ^ 2 < 1e-4 } END { print dots }' | is 4
        grep -o '^(P[0-9]*)' a.eps | is '(P0)\n(P1)\n(P2)\n(P3)'
    done
}

@test "the polygon of a spline is that of its own points" {
    given '0 0\n0 10\n10 10\n10 0' bzps -c bspline --ends open --show polygon --scale 1 |
        bzbbox --each | head -n 1 | awk '{ print $3 - $1, $4 - $2 }' | is '10 10'
}

@test "de Casteljau's construction ends on the curve" {
    given '0 0 moveto 0 80 80 80 80 0 curveto 0 setlinewidth stroke' bzps --casteljau 0.5 | bzbbox --each |
        awk '($3 - $1 - 5.6) ^ 2 < 1e-4 { print ($1 + $3) / 2 - 3, ($2 + $4) / 2 - 3 }' | near '40 60' 0.001
}

@test "labels stay clear of the curve" {
    bzps -c catmull-rom --show labels "$ROOT/samples/points.txt" >a.eps
    bzflatten --no-text --spacing 0.5 -T points a.eps >rows
    sed -n 's/^(P.) \(.*\) bzLabel/\1/p' a.eps | while read -r x y; do
        awk -v x="$x" -v y="$y" 'NF && $1 > x && $1 < x + 10 && $2 > y - 2 && $2 < y + 7 { exit 1 }' rows
    done
}

@test "--paper centres the figure" {
    given '0 0 100 200 rectfill' bzps --paper a4 >a.ps
    head -n 1 a.ps | is '%!PS-Adobe-3.0'
    bzbbox a.ps | is '247.5 321 347.5 521'
    warns shrunk given '0 0 1000 200 rectfill' bzps --paper letter
}

@test "--tile prints at true size, with a 10 cm bar on each sheet" {
    given '0 0\n30 0' bzps --scale 1cm --tile >a.ps
    grep -c '^%%Page:' a.ps | is 2
    grep -q 'Sheet 2 of 2' a.ps
    for page in 1 2; do
        bzbbox --no-text --page "$page" --each --units cm a.ps | sed -n '1p;$p' | awk '{ print $3 - $1 }' | near '30\n10' 1e-4
    done
    refuses 1 sheets given '0 0\n3000 3000' bzps --scale 1cm --tile
}

@test "the gallery builds, and the skirt has its measures" {
    make -s -C "$ROOT/samples" OUT="$PWD" BZ_BIN="$BZ_BIN" WAIST=72 HIP=100 LENGTH=55 2>/dev/null
    for figure in *.eps; do bzbbox -q "$figure"; done
    cat measures.ps "$ROOT/samples/skirt.ps" | bzbbox --no-text | near '0 0 51 55'
    cat measures.ps "$ROOT/samples/skirt.ps" | bzflatten --no-text -T points >rows
    for point in '21 55' '0 54' '51 53.5' '9 47' '13.5 47' '42 45' '25.5 35'; do grep -qx "$point" rows; done
}

@test "a figure is PDF or SVG by --to or by its name, and a raster's name is refused" {
    given "$LINE" bzps --scale 2 -o a.svg
    bzbbox --units pt a.svg | near '0.5 0.5 80.5 60.5'
    given "$LINE" bzps --scale 2 -T pdf | grep -ao 'MediaBox [^]]*' | is 'MediaBox [0 0 81 61'
    bzps "$ROOT/samples/badge.svg" | grep -q EPSF
    refuses 2 .png bzps -o a.png
    refuses 2 .JPG bzflatten -o a.JPG
    refuses 2 --to bzps -T gcode
    refuses 2 --tile bzps --tile -o a.svg
    [ ! -e a.png ]
}

@test "--show travel draws the moves between subpaths" {
    given '1 1 moveto 9 1 lineto 20 10 moveto 30 10 lineto stroke 30 10 moveto 5 25 lineto stroke 7 7 2 2 rectfill' bzps --show travel >a.eps
    bzflatten -T points a.eps | tail -n 5 | is '9 1\n20 10\n\n5 25\n7 7'
}

@test "each sheet holds only what shows on it, of many shapes and of one long path" {
    marks='0 40 2000 { /y exch def 0 40 2000 { y moveto 5 9 9 9 12 0 rcurveto stroke } for } for'
    given "$marks" bzps --tile | grep -c curveto | holds 'f[1] > 2601 && f[1] < 2 * 2601'
    spiral='1000 1000 moveto 0 1 7200 { dup 8 div exch 2 copy cos mul 1000 add 3 1 roll sin mul 1000 add lineto } for'
    for paint in stroke eofill '[9 5] 0 setdash stroke'; do
        given "$spiral $paint" bzps --tile >a.ps
        grep -c lineto a.ps | holds 'f[1] < 3 * 7200'
        shift=$(awk '/^%%Page: 6 / { on = 1 } on && /translate/ { print $1, $2; exit }' a.ps)
        traced=(bzflatten --no-text --dashes -T points --window '50,90,500,750')
        "${traced[@]}" --page 6 a.ps | bzbbox --length |
            near "$(given "$spiral $paint" "${traced[@]}" -x "translate($shift)" | bzbbox --length)" 0.05
    done
}

@test "lettering is outlines in SVG and PDF, or left out with a warning if there is no font" {
    load fonts
    mkdir fonts
    tiny_font 'Nimbus Sans' >fonts/a.ttf
    given "$LINE" env BZFONTPATH=fonts:- bzps --strict --title 'XY Z' -T svg | tail -n 2 | grep -o M | wc -l | holds 'f[1] == 3'
    warns font given "$LINE" bzps --title XYZ -T pdf
}

@test "a comb's teeth are as many as the figure has room for, however many its pieces" {
    awk 'BEGIN { for (i = 0; i < 5000; i++) printf "%.15f %.15f\n", cos(i / 1000), sin(i / 1000) }' | bzps -c natural --show comb >a.eps
    grep -c moveto a.eps | holds 'f[1] > 500 && f[1] < 750'
    size <a.eps | near '315.9 315.9' 0.5
}
