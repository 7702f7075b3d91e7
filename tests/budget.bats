# The budget of work: what earns it, and what is charged.
load common
load pdf

# limit COMMAND...: the number of operations at which the command gives up.
limit() {
    "$@" 2>&1 >/dev/null | sed -n 's/.*more than \([0-9]*\) operations; --max-ops.*/\1/p'
}

# Each round is charged far more than it takes.
LOOP='{ 0 0 moveto 1e9 0 1e9 1e9 0 1e9 curveto stroke } loop'

@test "comments earn PostScript no work, and code does" {
    { seq -f '%%%070g' 5000; echo "$LOOP"; } >padded.ps
    { echo '%!'; seq -f '%070g pop' 5000; echo "$LOOP"; } >long.ps
    [ "$(limit bzbbox padded.ps)" -lt 410000000 ]
    [ "$(limit bzbbox long.ps)" -gt 430000000 ]
}

@test "padding earns a PDF file no work, between its objects or in its content" {
    local forms=() i
    for i in {6..30}; do
        forms+=("$(form "/Resources << /XObject << /X $i 0 R >> >>" '/X Do /X Do')")
    done
    forms+=("$(form '' '0 0 m 1e9 0 1e9 1e9 0 1e9 c S')")
    { pdf "$(seq -f '%%%070g' 1000)"$'\n/X Do' '/XObject << /X 5 0 R >>' "${forms[@]}"; seq -f '%%%070g' 5000; } >a.pdf
    [ "$(limit bzbbox a.pdf)" -lt 410000000 ]
}

@test "a PDF file earns work as its content is drawn" {
    pdf "$(printf '0 0 m 4000 0 4000 4000 0 4000 c S %.0s' {1..3000})$(printf '/X Do %.0s' {1..4000})" \
        '/XObject << /X 5 0 R >>' "$(form '' '0 0 m 400000 0 400000 400000 0 400000 c S')" >a.pdf
    refuses 1 --max-ops bzbbox --max-ops 400000000 a.pdf
    bzbbox a.pdf | is '0 0 300000 400000'
}

@test "clippath costs little within a long clip, if what shows is small" {
    given '500 300 moveto 1 1 3000 { 0.12 mul dup cos 200 mul 300 add exch sin 200 mul 300 add lineto } for clip newpath
        10 { gsave 300 300 5 5 rectclip clippath fill grestore } repeat' bzbbox --max-ops 4000000 | is '300 300 305 305'
}

@test "a shape is charged for the clips that cut it, and for its dashes" {
    local clips='20 { 5 5 6 0 360 arc clip stroke } repeat' dashes='[.01] 0 setdash 9 { 0 0 moveto 400 1 lineto stroke } repeat'
    given "$clips" bzflatten -f ps --max-ops 200000 >/dev/null
    given "$clips" refuses 1 --max-ops bzflatten -f ps -T points --max-ops 200000
    given "$dashes" bzbbox -f ps --max-ops 200000
    given "$dashes" refuses 1 --max-ops bzbbox -f ps --ink --max-ops 200000
    given "$dashes" refuses 1 --max-ops bzflatten -f ps --dashes --max-ops 200000
}

@test "a path of ten million points is read whole, though not as a clip" {
    echo 'M0 0Q900 900 9 0' | bzflatten --steps 10000000 -p 0 -T points | bzbbox | is '0 0 452 450'
    given '0 0 moveto 4000000 { 1 1 rlineto 0 -1 rlineto } repeat clip newpath 0 0 moveto 1 1 lineto stroke' \
        refuses 1 'a clip or an area would have more than 8000000 points' bzflatten -f ps -T points
}

@test "too many dashes are refused before they are made" {
    given '[1 1] 0 setdash 0 0 moveto 5000000 0 lineto stroke' \
        refuses 1 'more than 4000000 dashes and gaps' bzflatten -f ps --dashes
}

@test "an SVG document of five million shapes, as we write them, is read whole" {
    [ -z "${BZ_SANITIZED-}" ] || skip 'too large for the sanitizers'
    awk 'BEGIN { print "<svg>"; while (n++ < 5000000) print "<path fill=\"#000000\" d=\"M 0 0 L 1 -1 L 1 0\"/>"; print "</svg>" }' |
        bzbbox | is '0 -1 1 0'
}
