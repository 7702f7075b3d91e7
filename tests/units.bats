# --input-unit, and the notes that name it.
load common
load pdf

# dxf HEADER: a line from 0 0 to 10 5.
dxf() {
    echo "0 SECTION 2 HEADER $1 0 ENDSEC 0 SECTION 2 ENTITIES 0 LINE 370 50 11 10 21 5 0 ENDSEC 0 EOF" | tr -s ' ' '\n'
}

INCHES="9 \$INSUNITS 70 1"

@test "a unit of any format's own coordinates is what --input-unit says" {
    printf '0 0\n10 5\n' >a.txt
    echo 'M0 0L10 -5' >a.path
    echo '0 0 moveto 10 5 lineto stroke' >a.ps
    pdf '0 0 m 10 5 l S' >a.pdf
    svg '<path d="M0 20L10 15" stroke="red"/>' 'width="3in" height="9in" viewBox="0 0 30 20" preserveAspectRatio="none"' >a.svg
    dxf "$INCHES" >a.dxf
    echo 'IN;SP1;PU0,0;PD400,200;' >a.hpgl
    printf 'G21\nG90\nG0 X0 Y0\nG1 X10 Y5 F100\n' >a.gcode
    for file in a.*; do
        bzbbox --input-unit cm --units mm "$file" | near '0 0 100 50'
        bzflatten --input-unit m -T gcode "$file" 2>notes | bzbbox | near '0 0 10000 5000'
        run ! grep input-unit notes
    done
    bzbbox --input-unit cm a.dxf | is '0 0 10 5'
    bzbbox --input-unit px --units in a.txt | near '0 0 0.104167 0.052083'
    bzbbox --input-unit px --dpi 10 --units in a.txt 2>&1 | near '0 0 1 0.5'
    bzconvert --input-unit mm a.svg | grep 'width="30mm" height="20mm"'
    refuses 2 'pt|mm|cm|in|m|px' bzbbox --input-unit ft a.txt
}

@test "lengths on the page follow --input-unit, and line weights do not" {
    given 'M0 0A1 1 0 0 0 2 0' bzflatten --input-unit m -t 10mm >a
    given 'M0 0A1 1 0 0 0 2 0' bzflatten -t 0.01 | diff - a
    dxf "$INCHES" | bzbbox --ink --input-unit cm --units mm | near '-0.25 -0.25 100.25 50.25' 0.01
    given '0 0\n10 5' bzps --input-unit mm | bzbbox --units mm | holds 'f[3] - f[1] > 9.99 && f[3] - f[1] < 10.01'
    pdf '0 0 m 10 5 l S' | bzconvert --input-unit in -T pdf | grep -a 'MediaBox *\[0 0 7200 7200'
}

@test "a doubtful unit that a machine will follow gets a note" {
    dxf '' >a.none
    dxf "$INCHES 9 \$MEASUREMENT 70 1" >a.metric
    dxf "9 \$INSUNITS 70 6" >a.metres
    svg '<path d="M0 0H9" stroke="red"/>' >a.svg
    printf '0 0\n10 5\n' >a.txt
    printf 'x (ft),y (ft)\n0,0\n10,5\n' >a.csv
    for file in a.*; do
        bzflatten --strict -T gcode "$file" 2>&1 >/dev/null | grep 'note: .*--input-unit'
        [ -z "$(bzflatten -T gcode --size 50mm "$file" 2>&1 >/dev/null)$(bzflatten -T points "$file" 2>&1 >/dev/null)" ]
    done
    [ -z "$(dxf "$INCHES" | bzflatten -T gcode 2>&1 >/dev/null)" ]
}

@test "--in stays short for the options that it stood for" {
    given '0 0 moveto 2 0 lineto stroke' bzbbox --in | is '0 -0.5 2 0.5'
    given '0 0\n1 1' bzflatten --sort --in -T points | is '0 0\n1 1'
    given '0 0\n1 1' bzbbox --inp in --units pt | is '0 0 72 72'
}
