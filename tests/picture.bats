# --outline, --visible, --weld, --offset and --hatch.
load common

# length PROGRAM OPTION...: how long the lines are that bzflatten traces.
length() {
    given "$1" bzflatten -T points "${@:2}" | bzbbox --length
}

# area PROGRAM OPTION...: the signed area of bzconvert's result.
area() {
    given "$1" bzconvert "${@:2}" | bzbbox --area
}

LINE='0 5 moveto 20 5 lineto stroke'
RED_LINE='<path d="M0 5H20" stroke="red"/>'

@test "--outline gives a stroke's ink, with its caps, joins and dashes" {
    area '2 setlinewidth 0 0 moveto 10 0 lineto 10 10 lineto stroke' --outline | near 40
    area '2 setlinewidth 2 setlinejoin 0 0 moveto 10 0 lineto 10 10 lineto stroke' --outline | near 39.5
    area '2 setlinewidth 1 setlinecap 0 0 moveto 10 0 lineto stroke' --outline | near 23.1416 0.01
    area '2 setlinewidth 2 setlinecap 5 5 moveto 5 5 lineto stroke' --outline | near 4
    area '1 3 scale 2 setlinewidth 0 0 moveto 10 0 lineto stroke' --outline | near 60
    length '2 setlinewidth [4 2] 0 setdash 0 0 moveto 10 0 lineto stroke' --outline | near 24
}

@test "an outline does not overlap itself, and a hairline gets one" {
    length '2 setlinewidth -5 0 moveto 5 0 lineto 0 -5 moveto 0 5 lineto stroke' --outline | near 40
    area '20 setlinewidth 0 0 2 0 360 arc closepath stroke' --outline | near 452.5 0.2
    area '0 setlinewidth 0 0 moveto 10 0 lineto stroke' --outline | near 0.1 0.002
}

@test "the outline of a curve is few cubics" {
    given '4 setlinewidth 0 0 moveto 40 60 60 -60 100 0 curveto stroke' bzconvert --outline -T svgpath >out
    tr -cd C <out | wc -c | holds 'f[1] <= 24'
    [ "$(tr -cd L <out)" = L ]
}

@test "--visible cuts lines and fills by later fills, and drops white" {
    given "$LINE 1 setgray 5 0 10 10 rectfill" bzflatten --visible -T points | is '0 5\n5 5\n\n15 5\n20 5'
    length "5 0 10 10 rectfill $LINE" --visible | near 60
    given '0 0 9 9 rectfill 0.5 setgray 3 3 3 3 rectfill' bzconvert --visible | bzbbox --area --each | is '72\n9'
}

@test "a line on the edge of a fill stays, but not one under the seam of two" {
    length "$LINE 1 setgray 5 5 10 10 rectfill" --visible | near 20
    length "$LINE 1 setgray 5 5 10 10 rectfill 5 -5 10 10 rectfill" --visible | near 10
    length '0 0 9 0 360 arc stroke 1 setgray 0 0 9 360 0 arcn fill' --visible | near 56.55 0.03
    given "$LINE 1 setgray -1 0 9 9 rectfill 8 0 9 9 rectfill" bzflatten --visible -T points | is '17 5\n20 5'
}

@test "white strokes hide, within their clips and dashes; other strokes do not" {
    across='4 setlinewidth 10 0 moveto 10 10 lineto stroke'
    length "$LINE 1 setgray $across" --visible | near 16
    length "$LINE 0 0 9 9 rectclip 1 setgray $across" --visible | near 19
    length "$LINE [2 6] 0 setdash 1 setgray $across" --visible | near 20
    length "$LINE $across" --visible | near 30
}

@test "what is translucent hides only within its own group" {
    white='<rect x="5" width="10" height="10" fill="white"/>'
    length "$(svg "$RED_LINE<g fill-opacity='.5'>$white</g>")" --visible | near 20
    length "$(svg "$RED_LINE<g opacity='.5'>$RED_LINE<g>$white</g></g>")" --visible | near 30
    length "$(svg "<g opacity='.5'>$RED_LINE$RED_LINE</g>$white")" --visible | near 20
}

@test "a path that is filled and stroked hides, and is traced once" {
    box='5 0 moveto 15 0 lineto 15 10 lineto 5 10 lineto closepath'
    length "$LINE $box gsave fill grestore stroke" --visible | near 50
    length "$LINE $box gsave stroke grestore fill" --visible | near 50
    length "$LINE 0 -1 10 12 rectclip $box gsave fill grestore stroke" --visible | near 35
    length "$box gsave fill grestore stroke" --hatch 3,90 | near 70
}

@test "dashes keep their places when a line is cut" {
    given "[3 1] 0 setdash $LINE 1 setgray -1 0 11 9 rectfill" bzconvert --visible | bzflatten --dashes -T points |
        is '10 5\n11 5\n\n12 5\n15 5\n\n16 5\n19 5'
}

@test "of nested discs, each shows as a ring" {
    given '400 -1 1 { dup 500 div setgray 0 0 3 -1 roll 0 360 arc fill } for' bzconvert --visible |
        bzbbox --area --each | sed -n '1p;399p' | near '2510.8\n9.43' 0.1
}

@test "nested rings are welded and hidden whole, but not one that crosses the next" {
    rings='0.04 setlinewidth 1 1 200 { 0 0 3 -1 roll 8 div 0 360 arc closepath stroke } for'
    for option in --weld --visible; do
        given "$rings" bzconvert --outline "$option" | bzbbox --area | near 631.58 0.01
        given "$rings 0.3 0 25.125 0 360 arc closepath stroke" bzconvert --outline "$option" | bzbbox --area | near 637.103 0.01
    done
}

@test "each page is hidden by itself, and the inputs of one page together" {
    given "%!PS\n$LINE showpage 0 0 30 30 rectfill showpage" bzflatten --visible | bzbbox --page 1 --length | is 20
    echo "$LINE" >line.ps
    given '1 setgray 5 0 10 10 rectfill' bzflatten --visible line.ps - | bzbbox --length | is 10
}

@test "--weld closes seams, nearly shared ones too, and keeps colours apart" {
    given '0 0 10 10 rectfill 10 0 10 10 rectfill' bzconvert --weld -T points | is '0 0\n20 0\n20 10\n0 10\n0 0'
    length '0 0 10 10 rectfill 10.001 2 10 6 rectfill' --weld | near 60 0.01
    length '0 0 10 10 rectfill 0.5 setgray 10 0 10 10 rectfill' --weld | near 80
    length '1e9 1e9 translate 0 0 10 10 rectfill 5 5 10 10 rectfill' --weld | near 60
}

@test "--weld joins along a curve that is divided differently on its two sides" {
    given "$(svg '<path d="M0 0C30 40 60 -40 90 0V50H0Z"/><path d="M0 0C15 20 30 10 45 0C60 -10 75 -20 90 0V-50H0Z"/>')" \
        bzconvert --weld -T svgpath | is 'M 0 -50 L 90 -50 L 90 50 L 0 50 Z'
}

@test "the parts of a curve that survive are still that curve" {
    given "$(svg '<circle r="5"/><circle cx="6" r="5"/>')" bzconvert --weld -t 1e-7 -T svgpath >out
    bzbbox --length out | near 44.285948 1e-5
    [ -z "$(tr -cd L <out)" ]
    given "$(svg '<path d="M0 0C0 8 8 8 8 0Z"/><rect x="4" y="-1" width="9" height="9" fill="white"/>')" \
        bzconvert --visible -T svgpath | near 'M 0 0 L 4 0 L 4 6 C 2 6 0 4 0 0 Z' 1e-9
}

@test "--offset grows and shrinks, with round or mitred corners" {
    square='M0 0H10V10H0Z'
    length "$square" --offset 1 -t 0.0001 | near 46.283 0.001
    length "$square" --offset 1 --join MITER | near 48
    length "$square" --offset -1 | near 32
    length "$square" --offset 0 | near 40
    area '0 0 moveto 0 10 lineto 10 10 lineto 10 0 lineto closepath' --offset 1 --join miter | near -144
}

@test "holes do the opposite, and open lines pass" {
    given 'M0 0H30V30H0ZM10 10H20V20H10ZM40 0H50' bzflatten --offset 1 --join miter | bzbbox --each --length | is '128\n32\n10'
    given '0 0\n9 0\n9 9\n0 9\n0 0' bzflatten --offset -1 -T points | bzbbox | is '1 1 8 8'
    area '0 0 30 0 360 arc closepath 2 0 moveto 0 0 2 360 0 arcn fill' --offset 3 | near 3422 1
}

@test "the offset of an ellipse is few cubics" {
    given 'M-80 0A80 30 0 0 1 80 0A80 30 0 0 1 -80 0Z' bzconvert --offset 5 >out
    tr -cd CL <out | wc -c | holds 'f[1] <= 24'
    bzbbox out | near '-85 -35 85 35' 0.01
}

@test "a curve whose end has a slope of 3 in 5 to its chord is not taken for that chord" {
    area '0 30 moveto 13 18 18 10 18 0 curveto 90 0 lineto 90 30 lineto fill 10 14 1 1 rectfill' --weld | near 2344.3
}

@test "an offset goes round the tip of a spike whose sides leave it in one direction" {
    for turn in 0 30 77 90 123 200; do
        given "$turn rotate 50 -75 moveto 50 -50 -25 -50 -50 50 curveto 50 50 lineto fill 0 0 moveto" bzconvert --offset 5 -x "rotate(-$turn)" |
            bzbbox | cut -d ' ' -f 2 | near -80 0.01
    done
}

@test "a shape that comes again is offset and outlined as it would be alone" {
    shape='0 0 moveto 9 0 9 9 0 5 curveto 3 3 lineto closepath'
    for job in 'fill --offset=0.7' 'stroke --outline'; do
        read -r paint option <<<"$job"
        given "gsave 60 9 translate $shape $paint grestore" bzconvert "$option" | bzbbox >alone
        given "0 20 60 { gsave 9 translate $shape $paint grestore } for" bzconvert "$option" | bzbbox --each | tail -n 1 | near "$(cat alone)" 1e-9
    done
    given "1 1 3 { setlinewidth $shape stroke $shape stroke } for" bzconvert --outline | bzbbox --each | uniq | wc -l | holds 'f[1] == 3'
}

@test "an offset far larger than the details of a long outline is right" {
    teeth='100 0 moveto 1 1 2999 { dup 2 mod 100 add exch 0.12 mul 2 copy cos mul 3 1 roll sin mul lineto } for fill'
    given "$teeth" bzconvert --offset 40 | bzbbox --area --each | near 62458 9
    given "$teeth" bzconvert --offset -40 | bzbbox --area --each | near 11310 5
}

@test "--hatch draws the outline and lines through the origin, in own coordinates" {
    length '0.5 0.5 10 10 rectfill' --hatch 2,0,90 | near 140
    given '0 0 4 4 rectfill' bzflatten --hatch 2,0 -T points | is '0 0\n4 0\n4 4\n0 4\n0 0\n\n4 2\n0 2'
    given "$(svg '<rect width="4" height="4"/>')" bzflatten --hatch 9 -T ps | bzflatten -T points | tail -n 2 | near '0 75\n3 72'
}

@test "--shade parts the lines by the colour's darkness" {
    length '0.5 setgray 0.5 0.5 10 200 rectfill' --hatch 1,0 --shade | near 1420
    length '1 setgray 0.5 0.5 10 200 rectfill' --hatch 1,0 --shade | near 420
}

@test "the options act in one order, within one tolerance" {
    given '4 setlinewidth 0 0 50 0 360 arc closepath stroke' bzflatten -t 0.1 --offset 3 --weld --visible --outline -T points |
        awk 'NF { r = sqrt($1 * $1 + $2 * $2); print (r > 50 ? r - 55 : r - 45) }' | sort -g | sed -n '1p;$p' | near '0\n0' 0.1
}

@test "the chords of an outline leave room for mending their tangles" {
    given '0 0 500 0 360 arc fill' bzflatten --weld -t 0.1 -p 2 -T points |
        awk 'NF { if (NR > 1) print ($1 - x) ^ 2 + ($2 - y) ^ 2; x = $1; y = $2 }' | sort -g | tail -n 1 |
        holds 'f[1] / (8 * 500) < (0.1 - 0.0071) * 2 / 3 * 15 / 16 * 1.01'
}

@test "an empty result says why, and absurd requests are refused" {
    warns 'all white' given '1 setgray 0 0 9 9 rectfill' bzflatten --visible
    warns 'narrower than twice' given '0 0 9 9 rectfill' bzflatten --offset -5
    given '0 0 9 9 rectfill 20 0 50 50 rectfill' bzflatten --offset -5 --strict 2>&1 | grep 'shrunk to nothing'
    refuses 1 'wider spacing' given '0 0 9 9 rectfill' bzflatten --hatch 1e-9
    refuses 1 'on one page' given '0 2 99 { 0 1 100 rectfill } for' bzflatten --weld --hatch 0.0005,0
    refuses 2 'needs --hatch' bzflatten --shade
    refuses 2 'needs --offset' bzconvert --join miter
    refuses 2 'a spacing above 0' bzflatten --hatch 1,x
    refuses 2 'a length' bzflatten --offset wide
}

@test "an overlay of too many crossings is refused" {
    bars='0 1 1100 { dup -1 moveto 0.5 0 rlineto 0 1103 rlineto -0.5 0 rlineto -1 exch moveto 1103 0 rlineto 0 0.5 rlineto -1103 0 rlineto } for'
    refuses 1 'too tangled' given "$bars fill" bzconvert --weld
}

@test "unions of tangled, echoing and far shapes are clean and right" { property picture unions; }
@test "what shows of fills and lines is what no cover holds" { property picture hiding; }
@test "in a pile of stroked fills, each point shows in the front one" { property picture piles; }
@test "an outline lies half the pen's width from its path" { property picture outlines; }
@test "an offset holds the points within its distance" { property picture offsets; }
@test "no point of an offset is nearer than its distance" { property picture clearance; }
@test "the chords of an outline do not cross" { property picture chords; }
@test "hatching lies just where the fill is" { property picture hatching; }

@test "the skirt's cutting lines lie SEAM outside its panels" {
    make -s -C "$ROOT/samples" OUT="$PWD" BZ_BIN="$BZ_BIN" HIP=100 LENGTH=55 SEAM=2 "$PWD/skirt-cut.ps" 2>/dev/null
    bzbbox --each skirt-cut.ps | head -n 2 | cut -d ' ' -f 1-3 | near '-2 -2 27.5\n28.5 -2 58' 0.01
}
