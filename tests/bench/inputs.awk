# awk -v kind=KIND -v n=COUNT -f inputs.awk: the benchmark's inputs, the same with every awk.
function random(low, high) {
    state = (state * 16807 + 11) % 2147483647
    return low + (high - low) * state / 2147483647
}

# A cubic such as letters are made of: up to 300 long, and turning by up to a right angle.
function cubic(    size, heading, turn, handle) {
    size = random(10, 300)
    heading = random(0, 6.283)
    turn = random(-0.8, 0.8)
    handle = size * random(0.3, 0.45)
    x0 = random(300, 700); x3 = x0 + size * cos(heading)
    y0 = random(300, 700); y3 = y0 + size * sin(heading)
    x1 = x0 + handle * cos(heading - turn); x2 = x3 - handle * cos(heading + turn)
    y1 = y0 + handle * sin(heading - turn); y2 = y3 - handle * sin(heading + turn)
}

BEGIN {
    state = 1
    if (kind == "svg") print "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1000 1000'>"
    if (kind ~ /ps/) print "%!PS"
    for (i = 0; i < n; i++) {
        cubic()
        if (kind == "saves.ps") printf "save /s%d 99 string def /a [%d] def ", i, i
        if (kind ~ /ps/) printf "%d %d moveto %d %d %d %d %d %d curveto stroke\n", x0, y0, x1, y1, x2, y2, x3, y3
        if (kind == "saves.ps") print "restore"
        if (kind == "svg") printf "<path fill='#%03x' stroke='black' d='", i % 4096
        if (kind == "svg" || kind == "path") printf "M%.2f %.2fC%.2f %.2f %.2f %.2f %.2f %.2f", x0, y0, x1, y1, x2, y2, x3, y3
        if (kind == "svg") print "z'/>"
        if (kind == "path") print ""
        if (kind == "txt") printf "%d %.3f\n", i, y0
    }
    if (kind == "svg") print "</svg>"
    if (kind ~ /ps/) print "showpage"
}
