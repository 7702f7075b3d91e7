# What the PostScript, SVG and PDF writers make of pages, paint and opacity.
load common

LINE='10 10 moveto 50 50 lineto stroke showpage'
EPS='%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 100 100'

@test "several pages are not called EPS, and are counted" {
    for head in "$EPS" '%!PS\n%%BoundingBox: 0 0 100 100'; do
        given "$head\n$LINE\n$LINE" bzflatten >a.ps
        grep '^%!\|^%%Page' a.ps | is '%!PS-Adobe-3.0\n%%Pages: (atend)\n%%Page: 1 1\n%%Page: 2 2\n%%Pages: 2'
        bzbbox --page 2 a.ps | is '10 10 50 50'
    done
    given "$EPS\n$LINE" bzflatten | grep '^%!\|^%%Page' | is '%!PS-Adobe-3.0 EPSF-3.0\n%%Pages: 1\n%%Page: 1 1'
}

@test "EPS sets no page device" {
    given "$EPS\n<< /PageSize [100 100] >> setpagedevice $LINE" bzconvert | grep 'EPSF\|setpagedevice\|Media' | is '%!PS-Adobe-3.0 EPSF-3.0'
}

@test "a page whose paper is not the document's says so itself" {
    given "%!PS-Adobe-3.0\n/p { 300 2 array astore << /PageSize 3 -1 roll >> setpagedevice } def
        200 p $LINE 250 p $LINE $LINE 200 p $LINE $LINE" bzconvert |
        awk '/^%%Page:/ { page = $3 } /PageSize/ { print page + 0, $3 }' | is '0 [200\n2 [250\n3 [250\n4 [200'
}

@test "a box that is promised for the trailer is given there" {
    given "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: (atend)\n$LINE" bzflatten | grep '^%%Bounding' |
        is '%%BoundingBox: (atend)\n%%BoundingBox: 9 9 51 51'
}

@test "PostScript mixes opacity with white paper, and leaves out the faintest paint" {
    svg "<g opacity='.5'><rect fill='red' fill-opacity='.4' width='9' height='9'/><rect fill='blue' opacity='.08' width='5' height='5'/></g>" >a.svg
    warns 'PDF keeps it' bzconvert -T ps a.svg
    grep 'setrgbcolor\|fill' warns.out | is '1 0.8 0.8 setrgbcolor\nfill'
}

@test "the curves of one table get one line width in SVG" {
    given '0 0\n1 1\n\n0 0\n100 100' bzconvert -T svg | grep -o 'stroke-width="[^"]*"' | is 'stroke-width="0.5"\nstroke-width="0.5"'
}

@test "a PDF's table gives the place of each object, and the bytes are the same on every run" {
    bzconvert -o a.pdf "$ROOT/samples/leaf.eps"
    bzconvert -T pdf "$ROOT/samples/leaf.eps" | cmp - a.pdf
    grep -a ' 00000 n $' a.pdf | awk '{ print $1 + 0 }' >offsets
    while read -r offset; do
        dd if=a.pdf bs=1 skip="$offset" count=12 2>/dev/null | grep -a ' 0 obj$'
    done <offsets >found
    is "$(awk '{ print NR " 0 obj" }' offsets)" <found
    grep -aq "^<< /Size $(($(wc -l <offsets) + 1)) " a.pdf
}

@test "a PDF's page is the declared box, or else the paper, or the box of bare paths" {
    media() { given "$1" bzconvert -T pdf | grep -ao 'MediaBox [^]]*' | cut -d'[' -f2; }
    media "$EPS\n$LINE" | is '0 0 100 100'
    media "%!\n$LINE << /PageSize [200 300] >> setpagedevice $LINE" | is '0 0 612 792\n0 0 200 300'
    media '1 2\n30 40' | is '1 2 30 40'
}

@test "--arcs in PostScript, SVG and path data" {
    given 'M0 0A5 5 0 0 1 5 5A2 2 0 0 0 7 7' bzflatten --arcs | is 'M 0 0 A 5 5 0 0 1 5 5 A 2 2 0 0 0 7 7'
    given 'M0 0A5 5 0 0 1 5 5A2 2 0 0 0 7 7' bzflatten --arcs -T ps | is '0 0 moveto\n0 -5 5 90 0 arcn\n7 -5 2 180 270 arc'
    svg '<circle cx="50" cy="50" r="20"/>' | bzflatten --arcs | bzbbox --length | near 125.6637 1e-3
}

@test "--units in gives G-code in inches" {
    given '0 0 moveto 144 0 lineto stroke' bzflatten --strict --units in -T gcode | grep -oE '^(G2[01]|G1 X[0-9.]+)' | is 'G20\nG1 X2'
}

@test "bzconvert writes a curve to DXF as a spline" {
    given '0 0\n1 2\n3 2\n4 0' bzconvert -c bezier -T dxf | grep -cx 'SPLINE\|POLYLINE' | is 1
    refuses 2 'only polylines' bzconvert -T gcode
}

@test "a table of control points that has plain lines too gets a note" {
    given 'M0 0L1 1M2 2Q3 3 4 2' bzconvert --strict -T points 2>&1 | grep -c 'note: .*mixes' | is 1
    given 'M0 0L1 1Q3 3 4 2' bzconvert -T points 2>&1 | wc -l | holds 'f[1] == 7'
}

@test "a shape that is parted has its id once in SVG" {
    svg "<rect id='a' width='9' height='9' fill='red' stroke='blue'/>" | bzconvert --outline >a.svg
    grep -o '<path\( id="a"\)*' a.svg | is '<path id="a"\n<path'
}

@test "a gradient that fades goes through PDF with its opacities" {
    svg "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' stop-color='blue' stop-opacity='.2'/></linearGradient>
        <rect width='90' height='9' fill='url(#g)'/>" | bzconvert -T pdf | bzconvert --strict -T svg | grep '<stop' |
        is '<stop offset="0" stop-color="#ff0000"/>\n<stop offset="1" stop-color="#0000ff" stop-opacity="0.2"/>'
}
