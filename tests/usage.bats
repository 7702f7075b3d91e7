# What the four tools have in common: options, files, messages and exit statuses.
load common

TOOLS=(bzflatten bzconvert bzbbox bzps)

@test "--help ends with examples, and --version names the tool" {
    for tool in "${TOOLS[@]}"; do
        "$tool" --help | tail -n 4 | grep -q '^Examples:'
        "$tool" --help | awk 'length > 80 || NR > 60 { exit 1 }'
        "$tool" --version | grep -q "^$tool [0-9]"
    done
}

@test "every option is in the tool's manual, or in that of the common options" {
    for tool in "${TOOLS[@]}"; do
        for option in $("$tool" --help | sed '/^Examples/q' | grep -oE ' --[a-z-]+' | cut -c4-); do
            grep -qE -- "^\.It .*Fl -$option( |$)" "$ROOT"/man/{"$tool.1",bzconvert.1,bzpath.7} ||
                { echo "$tool --$option" && false; }
        done
    done
}

@test "wrong usage has status 2 and names the option" {
    refuses 2 nonsense bzflatten --nonsense
    refuses 2 '-Z' bzbbox -Z
    refuses 2 '--tolerance needs' bzflatten -t
    refuses 2 '--stats takes no' bzflatten --stats=1
    refuses 2 --to bzbbox -T svg
    for wrong in tolerance=0 tolerance=-1 tolerance=1furlong tolerance=nan precision=21 precision=1.5 to=png from=png \
        transform='rotate(' transform='scale(1e300)' transform='skewX(90)' window=1,2,3 window=0,0,0,1 units=ft page=0 \
        curve=wiggle columns=x,x,y columns=x view=1 steps=0 spacing=0 at=a fields=q feed=0 max-ops=-1; do
        refuses 2 "--${wrong%%=*}" bzflatten "--$wrong"
    done
}

@test "empty input gives empty output, but nothing to measure or draw" {
    [ -z "$(bzflatten </dev/null)$(given '  ' bzconvert -T svg)$(bzflatten -T gcode </dev/null)" ]
    refuses 1 'no path' bzbbox </dev/null
    refuses 1 'nothing to draw' bzps </dev/null
}

@test "formats are found from the content" {
    given '1 2 moveto 3 4 lineto' bzbbox | is '1 2 3 4'
    given '1 2\nmoveto\n3 4\nlineto' bzbbox | is '1 2 3 4'
    given '\n  m1,2 2,2' bzbbox | is '1 2 3 4'
    given "<?xml version='1.0'?>$(svg '<path d="M1 2L3 4"/>')" bzbbox | is '1 2 3 4'
    given 'Measured for the lid\n1 2\n3 4' bzbbox | is '1 2 3 4'
    given '% a comment\n1 2\n3 4' bzbbox | is '1 2 3 4'
    refuses 1 undefined given '1 2 m' bzbbox --from ps
}

@test "gzip, UTF-16 and byte-order marks are undone in every format" {
    for text in '1 2 moveto 3 4 lineto' 'M1 2L3 4' "$(svg '<path d="M1 2L3 4"/>')" $'1 2\n3 4'; do
        echo "$text" | gzip | bzbbox | is '1 2 3 4'
        printf '\xef\xbb\xbf%s' "$text" | bzbbox | is '1 2 3 4'
        { bytes fffe && bytes "$(printf %s "$text" | od -An -v -tx1 | sed 's/[0-9a-f][0-9a-f]/&00/g')"; } | bzbbox | is '1 2 3 4'
    done
    seq 5000 | sed 's/.*/& 1/' | gzip >whole.gz
    head -c 3000 whole.gz >cut.gz
    refuses 1 gzip bzbbox cut.gz
}

@test "other kinds of file are named" {
    refuses 1 PNG given '\x89PNG\r\n' bzflatten
    refuses 1 'not PostScript' given '\x01\x02\x03\x05' bzflatten
    refuses 1 'not SVG' given '<html></html>' bzflatten
    refuses 1 'missing.ps: No such' bzflatten missing.ps
    refuses 1 directory bzflatten .
}

@test "several files make one drawing" {
    echo '0 0 1 1 rectfill' >a.ps
    echo 'M5 5L6 7' >b.path
    given '-1 0\n0 0' bzbbox a.ps - b.path | is '-1 0 6 7'
}

@test "the format follows --to, then the output's name, then the input" {
    given 'M0 0L1 1' bzflatten -o a.csv
    is 'path,x,y\n1,0,0\n1,1,1' <a.csv
    given 'M0 0L1 1' bzflatten -o a.csv -T points
    is '0 0\n1 1' <a.csv
    given 'M0 0L1 1' bzflatten -o a.out
    is 'M 0 0 L 1 1' <a.out
}

@test "a failure keeps the old output and leaves nothing else" {
    mkdir out
    echo old >out/a.ps
    refuses 1 oops given '0 0 1 1 rectfill oops' bzflatten -o out/a.ps
    refuses 1 image given '%!\n2 1 8 matrix (ab) image' bzflatten --strict -o out/a.ps
    is old <out/a.ps
    [ "$(ls -A out)" = a.ps ]
}

@test "a signal keeps the old output and leaves nothing else" {
    mkdir out
    echo old >out/a.ps
    mkfifo in
    bzflatten -o out/a.ps in &
    exec 8>in
    kill -TERM $!
    wait $! || [ $? = 143 ]
    exec 8>&-
    is old <out/a.ps
    [ "$(ls -A out)" = a.ps ]
}

@test "a full file system or memory keeps the old output" {
    mkdir out
    echo old >out/a.txt
    echo 'M0 0Q900 900 9 0' >curve
    refuses 1 'a.txt' bash -c 'ulimit -f 1; bzflatten -t 1e-4 -o out/a.txt curve'
    [ -n "${BZ_SANITIZED-}" ] || [ "$(uname)" != Linux ] ||
        refuses 1 memory bash -c 'ulimit -v 100000; bzflatten --steps 7000000 -o out/a.txt curve'
    is old <out/a.txt
    [ "$(ls -A out)" = a.txt ]
}

@test "the output may be the input, a link or a pipe, and keeps its mode" {
    echo 'm1 1 1 1' >a.path
    chmod 640 a.path
    ln -s a.path link
    bzflatten -o link a.path
    is 'M 1 1 L 2 2' <a.path
    [ -L link ]
    [ -n "$(find a.path -perm 640)" ]
    mkfifo pipe
    bzbbox -o pipe a.path &
    is '1 1 2 2' <pipe
}

@test "a failed write is reported, and a closed pipe is not" {
    echo 'M0 0Q9000 9000 9 0' >curve
    [ ! -w /dev/full ] || refuses 1 space bzflatten -o /dev/full curve
    refuses 1 nowhere/a.ps bzflatten -o nowhere/a.ps curve
    { bzflatten --steps 100000 -T points curve 2>err || true; } | head -n 1 | is '0 0'
    (trap '' PIPE && bzflatten --steps 100000 -T points curve 2>>err || true) | head -n 1 | is '0 0'
    [ ! -s err ]
}

@test "warnings are counted, hidden by --quiet and fatal under --strict" {
    svg '<text>a</text><text>b</text><rect width="1" height="1"/>' >a.svg
    warns '(2 times)' bzbbox a.svg
    [ "$(wc -l <warns.err)" -eq 1 ]
    [ -z "$(bzbbox -q a.svg 2>&1 >/dev/null)" ]
    refuses 1 text bzbbox --strict a.svg
    bzbbox --strict --no-text a.svg
}

@test "numbers have no exponent, no -0 and no trailing zeros" {
    given 'M1e-7 -0L1.50e15 -1e-30' bzconvert | is 'M 0 0 L 1500000000000000 0'
    given 'M1e-7 -0.00004L0.3333333333333333 2' bzconvert | is 'M 0.0000001 -0.00004 L 0.333333333333 2'
    given 'M1.23456789 -0.00004L1 2' bzflatten | is 'M 1.2346 0 L 1 2'
    given 'M1.23456789 0L1 2' bzconvert -p 2 | is 'M 1.23 0 L 1 2'
}

@test "transforms apply from right to left, and one option after another" {
    given '1 0\n2 0' bzbbox -x 'translate(1,1) rotate(90)' | is '1 2 1 3'
    given '1 0\n2 0' bzbbox -x 'translate(1,1)' -x 'rotate(90)' | is '-1 2 -1 3'
    given '0 0\n0 2' bzbbox -x 'skewX(45) matrix(1 0 0 2 0 0)' | is '0 0 4 4'
}

@test "a curve through infinity needs a window" {
    given '0 1\n4 -2' bzflatten -T points -x 'projective(1 0 0 0 1 0 0 1 1)' --window -10,-10,10,10 |
        is '0 0.5\n10 -3.25\n\n-10 4.25\n-4 2'
    refuses 1 --window given '0 1\n4 -2' bzflatten -x 'projective(1 0 0 0 1 0 0 1 1)'
}

@test "coordinates and tolerances beyond the limits are refused" {
    refuses 1 'too large' given 'M0 0L1e999 0' bzbbox
    refuses 1 'too large' given '1e40 1e40 scale 0 0 1e40 1 rectfill' bzbbox
    refuses 1 tolerance given 'M0 0C1e9 1e9 -1e9 1e9 5 0' bzflatten -t 1e-12
    refuses 1 points given 'M0 0Q1 1 2 0' bzflatten --steps 1e12
}

@test "keywords are read in any case" {
    given '0 0\n72 0' bzbbox --units IN --from CSV | is '0 0 1 0'
    given '0 0\n1,5 2' bzflatten -T Points -t 1MM --decimal Comma --fields Y,X | is '0 0\n2 1.5'
}

@test "when there is nothing to measure, the warnings say why" {
    refuses 1 image given '%!\n2 1 8 matrix (ab) image' bzbbox
    grep -q 'no path' refuses.err
}

@test "an abbreviation that the first release took still means what it meant" {
    given '0 0 0\n6 0 0\n6 6 0\n0 6 0' bzflatten -c bspline --end open --steps 1 --pa 1 --out - --vi 0,90 --col x,y,z -T points | is '5 1\n5 5'
    given 'M0 0L1 1L2 2' bzflatten --si --w 0,0,9,9 --no | is 'M 0 0 L 2 2'
    given 'M0 0L3 4' bzbbox --l | is 5
    bzflatten --h | grep -q Usage
}

@test "an option that plays no part gets a note, which --strict does not count and --quiet hides" {
    given 'M0 0L1 1' bzbbox --strict --dpi 72 --no-breaks 2>&1 | grep -c 'note: .* no part' | is 2
    given 'M0 0L1 1' bzbbox -q --dpi 72 2>&1 | is '0 0 1 1'
    given '0 0\n1 1' bzbbox --no-breaks 2>&1 | is '0 0 1 1'
}

@test "a terminal gets one line of progress, which a message clears" {
    property progress
}

@test "a mistyped option suggests the nearest, and an ambiguous one names them all" {
    refuses 2 'did you mean --tolerance?' bzflatten --tolerence=1
    refuses 2 'did you mean --sort?' bzflatten --srot
    refuses 2 'did you mean --length?' bzbbox --Lenght
    refuses 2 'see bzps --help' bzps --frobnicate-everything-at-once
    refuses 2 '--straddle, --steps, --stats, --strict' bzflatten --st
}
