# bzflatten: polylines, clips, and the formats for machines.
load common

CIRCLE='M-100 0A100 100 0 0 1 100 0A100 100 0 0 1 -100 0Z'

@test "lines pass through, and a straight cubic is one chord" {
    given 'M0 0L1 0L2 0C3 1 4 2 9 7Z' bzflatten | is 'M 0 0 L 1 0 L 2 0 L 9 7 Z'
}

@test "a collinear overshoot is followed out and back" {
    given 'M0 0Q30 0 10 0' bzflatten -t 0.001 | bzbbox | near '0 0 18 0' 0.001
}

@test "a circle takes the fewest chords, with the rounding of the output counted in" {
    given "$CIRCLE" bzflatten -t 0.1 --stats 2>&1 >/dev/null | holds 'f[1] == 2 && f[3] == 72 && f[7] <= 0.1'
    given "$CIRCLE" bzflatten -t 0.1 -p 1 --stats 2>&1 >/dev/null | holds 'f[3] > 120 && f[7] <= 0.1'
    refuses 2 'too coarse' given "$CIRCLE" bzflatten -t 0.1 -p 0
}

@test "the tolerance holds after the transform, and on the page when it has a unit" {
    given "$CIRCLE" bzflatten -t 1 -x 'scale(10)' -T points | wc -l | holds 'f[1] == 73'
    svg "<path d='$CIRCLE'/>" 'width="1mm" height="1mm" viewBox="0 0 10 10"' >a.svg
    bzflatten -t 0.01mm -T points a.svg | wc -l | holds 'f[1] == 73'
}

@test "--straddle saves chords and halves the bias in area" {
    given "$CIRCLE" bzflatten -t 0.1 --straddle -T points | wc -l | holds 'f[1] <= 54'
    given "$CIRCLE" bzflatten -t 0.1 --straddle | bzbbox --area | near 31415.9 25
}

@test "--simplify spans lines and smooth joins, and keeps corners" {
    seq 0 100 | awk '{ print $1, ($1 > 50 ? $1 - 50 : 0) }' | bzflatten --simplify -T points | is '0 0\n50 0\n100 50'
    given 'M0 0C1 0.01 2 0.01 3 0S5 -0.01 6 0V5' bzflatten --simplify -t 0.1 | is 'M 0 0 L 6 0 L 6 5'
}

@test "--steps, --spacing and --at choose the vertices" {
    given 'M0 0C4 4 9 4 11 -1' bzflatten --steps 2 | is 'M 0 0 L 6.25 2.875 L 11 -1'
    given 'M0 0H3V4' bzflatten --spacing 2 | is 'M 0 0 L 2 0 L 3 1 L 3 3 L 3 4'
    given 'M0 0H3V4' bzflatten --at 0.5,1.25 | is 'M 1.5 0 L 3 1'
    refuses 1 'no curve' given 'M0 0H3' bzflatten --at 2
    refuses 2 'only one' bzflatten --steps 2 --simplify </dev/null
}

@test "chosen vertices keep their digits, whatever the tolerance" {
    given '0 0\n0.00001 0.00002\n0.00002 0' bzflatten -c bezier --steps 2 -T points 2>&1 | is '0 0\n0.00001 0.00001\n0.00002 0'
    given 'M0 0H1' bzflatten --at 0.123456 -t 1 | is 'M 0.123456 0'
    given 'M0 0H0.00002' bzflatten --spacing 0.00001 | is 'M 0 0 L 0.00001 0 L 0.00002 0'
}

@test "a tolerance that is given gets the digits that it needs" {
    given '5000000.1234567 1\n5000001.7654321 2' bzconvert -T points -t 1e-6 | is '5000000.1234567 1\n5000001.7654321 2'
}

@test "a drawing that the default tolerance would ruin gets a note" {
    local track='13.40001 52.50002\n13.40123 52.50456'
    given "$track" bzflatten --strict -T points 2>&1 >/dev/null | grep -e --tolerance
    [ -z "$(given "$track" bzflatten -t 1e-5 2>&1 >/dev/null)$(given 'M0 0H0.5' bzflatten 2>&1 >/dev/null)" ]
}

@test "--fields gives the parameter, arc length, derivative and curvature" {
    given '0 0\n1 0\n2 1' bzflatten -c bezier --at 0,1 --fields t,x,s,dx,dy,k -T csv -p 6 |
        near 'path,t,x,s,dx,dy,k\n1,0,0,0,2,0,0.5\n1,1,2,2.295587,2,2,0.176777'
    given 'M0 0H2' bzflatten --fields x,t | is '0 0\n2 1'
    refuses 2 --fields given 'M0 0H1' bzflatten --fields x,t -T svg
}

@test "a drawing keeps its paint, clips and pen" {
    bzflatten "$ROOT/samples/leaf.eps" >flat.eps
    run ! grep -q curveto flat.eps
    grep -q '^clip newpath' flat.eps
    grep -q '^%%BoundingBox: 0 0 200 140' flat.eps
    bzbbox --ink flat.eps | near "$(bzbbox --ink "$ROOT/samples/leaf.eps")" 0.02
    given '1 3 scale 0 0 moveto 4 0 lineto stroke' bzflatten | bzbbox --ink | near '0 -1.5 4 1.5' 0.001
}

@test "a stroke is cut into its visible runs, by either rule" {
    local rings='0 0 moveto 9 0 lineto 9 9 lineto 0 9 lineto closepath 3 3 moveto 6 3 lineto 6 6 lineto 3 6 lineto closepath'
    given "$rings eoclip newpath -1 4 moveto 20 4 lineto stroke" bzflatten -T points | is '0 4\n3 4\n\n6 4\n9 4'
    given "$rings clip newpath -1 4 moveto 20 4 lineto stroke" bzflatten -T points | is '0 4\n9 4'
}

@test "a line along a clip with no area ends where the clip does" {
    given '0 0 moveto 4 0 lineto closepath clip newpath 2 0 moveto 9 0 lineto stroke' bzflatten -T points | is '2 0\n4 0'
}

@test "a fill gives the closed outline of what shows, under nested clips" {
    given '0 0 10 0 360 arc clip newpath 0 0 50 50 rectclip -99 -99 200 200 rectfill' bzflatten -t 0.001 -T points >out
    bzbbox --area out | near 78.55 0.03
    [ "$(head -n 1 out)" = "$(tail -n 1 out)" ]
}

@test "a path that is filled and stroked is traced once" {
    given '0 0 moveto 4 0 lineto 4 3 lineto closepath gsave fill grestore stroke' bzflatten -T svgpath | is 'M 0 0 L 4 0 L 4 -3 Z'
    given '0 0 4 3 rectfill 0 0 4 3 rectstroke' bzflatten -T points | wc -l | holds 'f[1] == 5'
}

@test "--window cuts any input" {
    given 'M-5 1H5' bzflatten --window 0,0,2,2 | is 'M 0 1 L 2 1'
    given '0 0 9 9 rectfill' bzflatten --window 2,3,20,20 | bzbbox | is '2 3 9 9'
}

@test "dashes are cut on request, and always for machines" {
    echo '[72 36] 36 setdash 0 0 moveto 144 0 lineto stroke' >a.ps
    bzflatten -T points a.ps | is '0 0\n144 0'
    bzflatten -T points --dashes a.ps | is '0 0\n36 0\n\n72 0\n144 0'
    [ "$(bzflatten -T gcode a.ps | grep -c '^G0 X')" = 2 ]
}

@test "HPGL has 40 units to the millimetre and a pen for each colour" {
    given '0 0 moveto 72 0 lineto stroke 1 0 0 setrgbcolor 0 72 moveto 72 72 lineto stroke' bzflatten -o a.plt
    tr -d '\n' <a.plt | grep -E '^IN;.*SP1;PU0,0;PD1016,0;.*SP2;PU0,1016;PD1016,1016;PU;SP0;$'
    refuses 2 'too coarse' given 'M0 0H1' bzflatten -T hpgl -t 0.01mm
}

@test "G-code has the tool up for every rapid move and at the end" {
    given '0 0 moveto 72 0 lineto stroke' bzflatten -o a.nc --feed 600 --pen-up 'M5\nG4 P1' --pen-down M3
    is 'G21\nG90\nG94 F600\nM5\nG4 P1\nG0 X0 Y0\nM3\nG1 X25.4 Y0 F600\nM5\nG4 P1\nM2' <a.nc
}

@test "DXF has closed polylines flagged, on a layer for each colour" {
    bzflatten -o a.dxf "$ROOT/samples/badge.svg"
    paste - - <a.dxf | awk '$1 == 0 { kind = $2 } kind == "POLYLINE" && $1 == 70 { closed += $2 % 2 } kind == "LAYER" && $1 == 2 && $2 != "0" { layers++ }
        END { print closed, layers, kind }' | is '3 2 EOF'
    grep -q AC1009 a.dxf
}

@test "a curve of a very high degree keeps the tolerance, with weights too" {
    property flatten degrees
}
