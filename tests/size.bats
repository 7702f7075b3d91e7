# --size, --paper, --margin and --crop in bzflatten and bzconvert.
load common

PART="<rect x='10' y='20' width='40' height='10'/>"
A_PAGE="width='100mm' height='50mm' viewBox='0 0 100 50'"

@test "--crop puts the ink's corner at 0 0, in own coordinates and on the page" {
    svg "$PART" "$A_PAGE" >a.svg
    bzflatten --crop -T points a.svg | bzbbox | is '0 0 40 10'
    bzflatten --crop --margin 5mm --units mm -T points a.svg | bzbbox | is '5 5 45 15'
    bzconvert --crop a.svg | grep -q 'width="40mm" height="10mm" viewBox="0 0 40 10"'
    given '4 setlinewidth -9 -9 moveto 1 -9 lineto stroke' bzflatten --crop -T points | is '0 2\n10 2'
}

@test "--size scales the declared page, or the ink, with its margin" {
    svg "$PART" "$A_PAGE" >a.svg
    bzflatten --size 200mm --units mm -T points a.svg | bzbbox | is '20 40 100 60'
    bzflatten --size 100x12mm --margin 1mm --crop --units mm -T points a.svg | bzbbox | is '1 1 41 11'
    given '5 5\n5 6' bzflatten --size 30 -T points | is '0 0\n0 30'
    refuses 1 'no room' bzflatten --size 10 --margin 5 a.svg
}

@test "the tolerance holds at the new size" {
    given 'M-1 0A1 1 0 0 1 1 0A1 1 0 0 1 -1 0Z' bzflatten --size 2000 -t 0.1 -T points | bzbbox --length |
        holds 'f[1] > 6283.185 * (1 - 0.1 / 3000) && f[1] < 6283.1'
}

@test "--paper centres, and shrinks only what does not fit" {
    given '0 0 100 200 rectfill' bzconvert --paper a4 >a.ps
    bzbbox a.ps | is '247.5 321 347.5 521'
    grep -q 'PageSize .595 842' a.ps
    given '-50 -50 2000 1000 rectfill' bzflatten --strict --paper 200x300mm --margin 10mm --units mm -T points 2>err | bzbbox | near '10 105 190 195' 1e-3
    grep -q 'note: .*shrunk' err
}

@test "every page is placed alike" {
    given '%!\n10 10 5 5 rectfill showpage 30 20 5 5 rectfill showpage' bzconvert --crop >a.ps
    bzbbox --page 2 a.ps | is '20 10 25 15'
}
