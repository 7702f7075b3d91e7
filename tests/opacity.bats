# bzps paints translucent shapes, in PostScript, in the colours that compositing gives.
load common
load pdf

# figure BODY [OPTION]...: a.eps, from an SVG of 100 by 100 points.
figure() {
    svg "$1" "width='100pt' height='100pt' viewBox='0 0 100 100'" >a.svg
    keep_seed a.svg
    bzps --strict "${@:2}" a.svg >a.eps
}

# colors X,Y...: what a.eps shows at these points, with y down as in the SVG.
colors() {
    local point x y
    bzflatten --outline a.eps >outlined.eps
    for point; do
        x=${point%,*} y=$((100 - ${point#*,}))
        { echo '#ffffff' && bzflatten -q --window "$x,$y,$x.1,$y.1" -T svg outlined.eps; } | grep -o '#[0-9a-f]\{6\}' | tail -n 1
    done | paste -s -d ' ' -
}

box() {
    echo "<rect x='$1' y='$2' width='$3' height='$4' ${*:5}/>"
}

RED=$(box 10 10 50 50 "fill='red'")
BLUE=$(box 30 30 50 50 "fill='blue'")
RAMP="<linearGradient id='g'><stop stop-color='red'/><stop offset='1' stop-color='blue'/></linearGradient>"

@test "each region of translucent fills has its own colour" {
    figure "<g fill-opacity='.4'>$RED$BLUE</g>"
    colors 20,20 45,45 70,70 90,90 | is '#ff9999 #995cc2 #9999ff #ffffff'
}

@test "pieces are painted over what is below, and do not butt" {
    figure "<g fill-opacity='.4'>$RED$BLUE</g>"
    bzbbox --each a.eps | is '10 40 60 90\n30 20 80 70\n30 40 60 70'
}

@test "a band lets the grid show, and paint of less than 5% counts" {
    figure "<path d='M0 50H100' stroke='black' stroke-width='4'/>$(box 20 20 20 60 "fill='red' opacity='.2'")$(box 60 20 20 60 "opacity='.04'")"
    colors 10,50 30,50 30,30 70,30 | is '#000000 #330000 #ffcccc #f5f5f5'
}

@test "curves stay curves" {
    figure "<g fill-opacity='.5'><circle cx='40' cy='50' r='30' fill='red'/><circle cx='60' cy='50' r='30'/></g>"
    [ "$(grep -c lineto a.eps)" = 0 ]
    [ "$(grep -c curveto a.eps)" -le 14 ]
}

@test "a shape with nothing under it is written as bzconvert writes it" {
    figure "<path d='M10 10C30 50 60 0 90 20' fill='none' stroke='red' stroke-dasharray='3' opacity='.5'/>$(box 10 60 30 30 "fill='blue' fill-opacity='.3' stroke='black'")"
    diff <(sed -n '/moveto/,$p' a.eps | grep -v 'grestore$\|^%') <(bzconvert -q -T ps a.svg | sed -n '/moveto/,$p' | grep -v 'grestore$\|^%')
}

@test "a stroke is no darker where it crosses itself, and its dashes have gaps" {
    figure "$RED<path d='M0 40H80V80H40V0' fill='none' stroke='black' stroke-width='6' stroke-opacity='.4'/>"
    colors 20,40 40,40 40,70 | is '#990000 #990000 #999999'
    figure "$RED<path d='M0 40H80' stroke='black' stroke-width='6' stroke-dasharray='20' stroke-opacity='.4'/>"
    colors 5,40 15,40 30,40 50,40 | is '#999999 #990000 #ff0000 #990000'
}

@test "a translucent stroke lies on its own fill" {
    figure "$(box 20 20 60 60 "fill='red' stroke='blue' stroke-width='10' stroke-opacity='.4'")"
    colors 17,50 23,50 50,50 | is '#9999ff #990066 #ff0000'
}

@test "a group is put together before its opacity counts, nested and under a clip too" {
    figure "$(box 0 40 100 10)<g opacity='.4'>$RED$BLUE</g>"
    colors 45,35 45,45 20,45 | is '#9999ff #000066 #660000'
    figure "<clipPath id='c'><circle cx='45' cy='45' r='30'/></clipPath><g opacity='.8'>$RED<g opacity='.25' clip-path='url(#c)'>$BLUE</g></g>$(box 0 70 100 20 "fill-opacity='.2'")"
    colors 45,45 65,45 45,72 77,77 | is '#cc3366 #ccccff #a3a3cc #cccccc'
}

@test "each blend mode gives its colour" {
    local mode wanted
    while read -r mode wanted; do
        figure "$(box 10 10 50 50 "fill='#cc6633'")$(box 30 30 50 50 "fill='#3399e6' style='mix-blend-mode:$mode'")"
        colors 45,45 70,70 | is "$wanted #3399e6"
    done <<END
multiply #293d2e
screen #d6c2eb
overlay #ad7a5c
darken #336633
lighten #cc99e6
color-dodge #ffffff
color-burn #00001d
hard-light #5285d7
soft-light #b47266
difference #9933b3
exclusion #ad85bd
hue #3b92d4
saturation #d96226
color #2f95e2
luminosity #d06a37
END
}

@test "a blend does not reach out of an isolated group" {
    figure "$RED<g style='isolation:isolate'><g style='mix-blend-mode:multiply'>$BLUE</g></g>"
    colors 45,45 | is '#0000ff'
}

@test "a flat colour over a gradient, or under one, is another gradient" {
    figure "$RAMP$(box 0 0 100 100 "fill='url(#g)'")$(box 20 20 60 60 "fill='lime' opacity='.4'")"
    grep -o '/C0.*]' a.eps | tail -n 1 | is '/C0 [0.6 0.4 0] /C1 [0 0.4 0.6]'
    figure "$RAMP$(box 0 0 100 100 "fill='lime'")$(box 20 20 60 60 "fill='url(#g)' opacity='.4'")"
    grep -o '/C0.*]' a.eps | is '/C0 [0.4 0.6 0] /C1 [0 0.6 0.4]'
}

@test "the colour of --fill may be translucent" {
    figure "$RED$BLUE" --fill '#00000066'
    colors 20,20 45,45 | is '#999999 #5c5c5c'
}

@test "layers too deep to show cost nothing" {
    figure "$(awk 'BEGIN { for (i = 0; i < 2000; i++)
        printf "<circle cx=\"%f\" cy=\"%f\" r=\"30\" fill=\"#%06x\" opacity=\".6\"/>", 50 + 9 * sin(i), 50 + 9 * sin(i * i), i * 8191 }')"
    [ "$(grep -c '^fill' a.eps)" -lt 6000 ]
}

@test "every sheet of --tile is composited" {
    figure "<g fill-opacity='.4'>$RED$BLUE</g>" --scale 8 --tile
    [ "$(grep -c '^0.6 0.36 0.76 setrgbcolor' a.eps)" -ge 2 ]
}

@test "bzflatten and bzconvert keep their paths, and name bzps" {
    figure "<g fill-opacity='.4'>$RED$BLUE</g>"
    for tool in bzflatten bzconvert; do
        warns bzps "$tool" -T ps a.svg
        [ "$(grep -c '^fill' warns.out)" = 2 ]
    done
}

@test "light paint is not laid under the edge of a shape on a dark ground" {
    figure "$(box 0 0 100 50)$(box 30 30 40 40 "opacity='.3'")"
    bzbbox --each a.eps | near '0 50 100 100\n30 30 70 51.5\n30 50 70 70'
}

@test "of two gradients that lie differently, one becomes bands" {
    local down="<linearGradient id='h' x2='0' y2='1'><stop stop-opacity='0'/><stop offset='1'/></linearGradient>"
    figure "$RAMP$down$(box 0 0 100 100 "fill='url(#g)'")$(box 0 0 100 100 "fill='url(#h)'")"
    [ "$(grep -c makepattern a.eps)" -gt 50 ]
    [ "$(grep -c ImageType a.eps)" = 0 ]
}

@test "of three gradients that lie differently, the bands do not multiply" {
    local down="<linearGradient id='h' x2='0' y2='1'><stop stop-opacity='0'/><stop offset='1'/></linearGradient>"
    local slant="<linearGradient id='k' x2='1' y2='1'><stop stop-color='lime' stop-opacity='0'/><stop offset='1' stop-color='lime'/></linearGradient>"
    figure "$RAMP$down$slant$(for id in g h k; do box 0 0 100 100 "fill='url(#$id)'"; done)" 2>said
    grep 'note: three or more gradients' said
    [ "$(wc -c <a.eps)" -lt 200000 ]
    [ "$(grep -c ImageType a.eps)" = 1 ]
}

@test "a graded mask fades a group over what is under it" {
    local mask
    mask="<mask id='m'>$(box 0 0 50 100 "fill='#666'")$(box 50 0 20 100 "fill='white'")</mask>"
    figure "$mask$(box 0 40 100 10)<g mask='url(#m)'>$RED$BLUE</g>"
    colors 20,20 40,45 55,45 75,45 75,70 | is '#ff9999 #000066 #0000ff #000000 #ffffff'
}

# over CONTENT ENTRIES HEX [OBJECT]...: a.eps, from a page that has a gray image /I of 2 by 1.
over() {
    pdf "$1" '/XObject << /I 5 0 R >> /ExtGState << /Half << /ca .4 >> >>' \
        "/Subtype /Image /Width 2 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8 $2 stream $3>" "${@:4}" >a.pdf
    bzps a.pdf >a.eps
}

IMAGE='q 100 0 0 100 0 0 cm /I Do Q'
HEX='/Filter /ASCIIHexDecode'

@test "paint over an image is blended with its samples" {
    over "$IMAGE /Half gs 10 10 80 30 re f 10 60 20 20 re f" "$HEX" 64c8 2>err
    [ ! -s err ]
    property carried <a.eps | grep -o '[0-9a-f]*$' | is '64c8\n3c78'
    grep -q '^0.235 setgray' a.eps
}

@test "an image's alpha is blended with what is under it" {
    over "0.2 g 0 0 100 50 re f $IMAGE" "$HEX /SMask 6 0 R" 64c8 \
        "/Subtype /Image /Width 2 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8 $HEX stream 66ff>" 2>err
    [ ! -s err ]
    property carried <a.eps | grep -o '[0-9a-f]*$' | is 'c1c8\n47c8'
}

@test "paint over a JPEG is mixed with white, and the faintest left out, with a warning" {
    local jpeg=('/Filter [/ASCIIHexDecode /DCTDecode]' ffd8ffc0000b080001000201011100ffd9)
    warns 'over a JPEG' over "$IMAGE /Half gs 10 10 80 30 re f" "${jpeg[@]}"
    grep -q '^0.6 setgray' a.eps
    bzconvert -T svg a.pdf | sed 's/opacity="0.4"/opacity="0.04"/' >faint.svg
    warns 'left out' bzps faint.svg
    [ "$(grep -c '^fill' warns.out)" = 0 ]
}

@test "each page is composited by itself" {
    objects '<< /Type /Catalog /Pages 2 0 R >>' \
        '<< /Type /Pages /Kids [3 0 R 4 0 R] /Count 2 /MediaBox [0 0 100 100] /Resources << /ExtGState << /H << /ca .4 >> >> >> >>' \
        '<< /Type /Page /Parent 2 0 R /Contents 5 0 R >>' '<< /Type /Page /Parent 2 0 R /Contents 5 0 R >>' \
        ' stream /H gs 0 0 50 50 re f 20 20 50 50 re f' | bzps --strict | grep 'setgray\|showpage' |
        is '0.6 setgray\n0.36 setgray\nshowpage\n0.6 setgray\n0.36 setgray\nshowpage'
}

@test "past a limit the rest is mixed with white, with a warning" {
    svg "$RED$(printf "<g opacity='.99'><rect width='1' height='1'/>%.0s" {1..70})$BLUE$(printf '</g>%.0s' {1..70})" >a.svg
    warns 'past the limit' bzps a.svg
    grep setrgbcolor warns.out | tail -n 1 | near '0.505161 0.505161 1 setrgbcolor'
}

@test "random drawings have the colours that the formulas give" { property opacity few; }
@test "so do deep piles" { property opacity deep; }
@test "so do crowds of small shapes" { property opacity crowded; }
@test "so do gradients on each other" { property opacity gradients; }
