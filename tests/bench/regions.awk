# Drawings of about n overlapping shapes, as PostScript: awk -v kind=KIND -v n=N -f regions.awk
function random() { return (seed = (seed * 16807 + 1) % 2147483647) / 2147483647 }
function normal() { return sqrt(-2 * log(1 - random())) * cos(6.2831853 * random()) }

function corner(i, k,    x, y, r) {
    x = 16 * i / side - 8; y = 16 * k / side - 8; r = sqrt(x * x + y * y) + 1e-9
    return sprintf("%.3f %.3f", 300 + 17 * (x - y), 300 - 5 * (x + y) + 200 * sin(r) / r)
}

# From back to front, each filled and edged.
function surface(    i, k) {
    side = int(sqrt(n))
    print "/q { moveto lineto lineto lineto closepath gsave setgray fill grestore stroke } def"
    for (i = 0; i < side; i++)
        for (k = 0; k < side; k++)
            print 0.5 + i / side / 3, corner(i, k), corner(i + 1, k), corner(i + 1, k + 1), corner(i, k + 1), "q"
}

function discs(    i) {
    print "/d { 3 0 360 arc 4 div setgray fill } def"
    for (i = 0; i < n; i++)
        printf "%d %.3f %.3f d\n", i % 3, 300 + 70 * normal(), 300 + 70 * normal()
}

function markers(    i) {
    print "/m { 3 0 360 arc closepath gsave setgray fill grestore stroke } def 1 setlinewidth"
    for (i = 0; i < n; i++)
        printf "%.3f %.3f %.3f m\n", 0.9 * random(), 300 + 40 * normal(), 300 + 40 * normal()
}

function cells(    i) {
    side = int(sqrt(n))
    for (i = 0; i < side * side; i++)
        printf "%.3f setgray %d %d 2 2 rectfill\n", 0.9 * random(), 2 * (i % side), 2 * int(i / side)
}

function nested() {
    print "0.05 setlinewidth 1 1", n, "{ 0 0 3 -1 roll 2 div 0 360 arc closepath stroke } for"
}

# Letters with a bowl and a stem, set so tightly that they touch.
function text(    i) {
    print "/g { moveto 0 3 4 3 4 0 rcurveto 0 -3 -4 -3 -4 0 rcurveto 0.8 0 rmoveto"
    print "  0 -2 2.4 -2 2.4 0 rcurveto 0 2 -2.4 2 -2.4 0 rcurveto"
    print "  2.5 -2 rmoveto 0 7 rlineto 0.9 0 rlineto 0 -7 rlineto fill } def"
    for (i = 0; i < n; i++)
        print i % 100 * 4.1 + int(i % 100 / 6) * 3, int(i / 100) * 10, "g"
}

function hatching(    i) {
    print "300 300 250 0 360 arc clip newpath", 300 / n, "setlinewidth"
    for (i = 0; i < n; i++)
        print i * 1200 / n - 600, "0 moveto 600 600 rlineto"
    print "stroke"
}

function rings(    i) {
    for (i = 0; i < n; i++)
        print 100 + 200 * cos(6.2831853 * i / n), 200 * sin(6.2831853 * i / n), i ? "lineto" : "moveto"
    print "clip newpath", 100 / n, "setlinewidth"
    for (i = 1; i <= n; i++)
        print "0 0", 300 * i / n, "0 360 arc closepath stroke"
}

function noise(    i) {
    print "1 setlinejoin 0 0 moveto"
    for (i = 1; i < n; i++)
        printf "%.3f %.3f lineto\n", i / 20, 5 * normal()
    print "stroke"
}

BEGIN {
    seed = 12345
    print "%!PS\n0.1 setlinewidth"
    if (kind == "surface") surface()
    if (kind == "discs") discs()
    if (kind == "markers") markers()
    if (kind == "cells") cells()
    if (kind == "nested") nested()
    if (kind == "text") text()
    if (kind == "hatching") hatching()
    if (kind == "rings") rings()
    if (kind == "noise") noise()
}
