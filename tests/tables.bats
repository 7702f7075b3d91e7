# Tables as people save them.
load common

reads() {
    for text; do
        given "$text" bzflatten --strict -T points | is '1.5 -2\n3000 4.25' || { echo "$text" && return 1; }
    done
}

@test "separators" {
    reads '1.5 -2\n3000 4.25' '  1.5   -2\n3e3 \t+4.25  ' '1.5,-2\n3000,4.25' '1.5, -2,\n3000 , 4.25,' '1.5;-2\n3000;4.25' \
        '1.5\t\t-2\n3000\t4.25' '"1.5","-2"\n"3000","4.25"'
}

@test "line ends" {
    reads '1.5 -2\r\n3000 4.25\r' '1.5 -2\r3000 4.25' '1.5 -2\r\r\n3000 4.25\r\n\x1a'
}

@test "decimal commas and thousands" {
    reads '1,5;-2\n3000;4,25' '1,5 -2\n3000 4,25' '1,5\t-2\n3.000\t4,25' '"1,5",-2\n3000,"4,25"' '1.5,-2\n"3,000.0",4.25' \
        '1,5;-2\n3\xc2\xa0000;4,25' "1.5;-2\n3'000;4.25"
}

@test "points as they are typed" {
    reads '(1.5, -2)\n(3000, 4.25)' '(1.5,-2), (3000,4.25)' '[[1.5, -2],\n [3000, 4.25]]' 'A = (1,5; -2)\nB = (3000; 4,25)' \
        '1.5 \xe2\x88\x922\n3000 4.25' 'P0 1.5 -2\nP1 3000 4.25' '1.5 -2 # start\n# nothing\n3000 4.25'
}

@test "titles and headers" {
    reads 'x,y\n1.5,-2\n3000,4.25' 'Y;X\n-2;1,5\n;\n4,25;3000' 'Lid 7 of 12\n\nx (mm) y (mm)\n1.5 -2\n3000 4.25' \
        'n,Y [mm],note,X [mm]\n1,-2,"a, b\nc",1.5\n\n2,4.25,caf\xe9,3000' 'time,value\n1.5,-2\n3000,4.25' \
        '# y x\n-2 1.5\n4.25 3000' ',x,y\n0,1.5,-2\n1,3000,4.25' '"x" "y"\n"1" 1.5 -2\n"2" 3000 4.25' \
        'x,y,2020,2021\n1.5,-2,7,7\n3000,4.25,7,7' 'lat,lon\n-2,1.5\n4.25,3000' 'x\ty\nmm\tmm\n1.5\t-2\n\t\n3000\t4.25' 'sep=;\nx;y\n1,5;-2\n3000;4,25'
}

@test "blank lines, a path column and a repeated header part curves" {
    for text in '0 0\n1 1\n\n\n2 2\n3 3' 'path,x,y\na,0,0\na,1,1\nb,2,2\nb,3,3' 'x,y\n0,0\n1,1\nx,y\n2,2\n3,3'; do
        given "$text" bzflatten -T csv | is 'path,x,y\n1,0,0\n1,1,1\n2,2,2\n2,3,3'
    done
}

@test "a repeated first point closes a polyline" {
    given '0 0\n1 0\n1 1\n0 0' bzconvert | is '0 0 moveto\n1 0 lineto\n1 1 lineto\nclosepath'
}

@test "--columns names and skips columns" {
    given '9 -2 1.5 9\n9 4.25 3000 9' bzflatten -T points --columns -,y,x | is '1.5 -2\n3000 4.25'
}

@test "what is ambiguous names the option that settles it" {
    refuses 1 --columns given '1 2 3\n4 5 6' bzflatten
    refuses 1 semicolons given '1,5,2,5\n3,5,4,5' bzflatten
    refuses 1 --columns given 'x,y,x\n1,2,3' bzflatten
    refuses 1 --decimal given '1,234\t2\n3\t4' bzflatten
    given '1,234\t2\n3\t4' bzbbox --decimal comma | is '1.234 2 3 4'
    given '1,234\t2\n3\t4' bzbbox --decimal point | is '3 2 1234 4'
}

@test "a bad row is an error with its line" {
    for row in 'nan 3' '3 inf' '3' '3 4 5' '3 four' '3x 4' '1e999 4' '1.2.3 4' '#N/A 4'; do
        refuses 1 'stdin:3: ' given "0 0\n1 1\n$row\n5 5" bzflatten
    done
    refuses 1 'stdin:1: ' given 'a,1,oops\nb,3,4' bzflatten
    refuses 1 'stdin:1: ' given '1 2x\n3 4' bzflatten
    refuses 1 'stdin:3: ' given 'x,y\n1,2\n3,\n' bzflatten
    refuses 1 'stdin:3: ' given 'name,x,y\na,1,2\nTotal,1,2' bzflatten
}

@test "text with no numbers is an error, and a header alone a warning" {
    refuses 1 'no row of numbers' given 'a,b\nc,d' bzflatten
    warns 'no rows' given 'x,y' bzflatten
}

@test "a table longer than the look-ahead is read whole" {
    seq 100000 | sed 's/.*/&,5;1/' | bzbbox | is '1.5 1 100000.5 1'
}

# notes TEXT NOTE: the table is the two points of "reads", and gets that note.
notes() {
    reads "$1"
    given "$1" bzflatten 2>&1 >/dev/null | grep -F -- "$2"
}

parts() {
    for text; do
        given "$text" bzflatten --strict -T points | is '0 0\n1 1\n\n2 2\n3 3' || { echo "$text" && return 1; }
    done
}

@test "titles with numbers in them get a note" {
    for title in 'NACA 2412' 'GLIDER 12 .25 SPAN' '20-32C AIRFOIL' '2' 'Wing 3 12\nRe 200000'; do
        notes "$title\n1.5 -2\n3000 4.25" 'stdin:1: note: this row is taken for a title'
    done
    given 'Cambered arc plate\n1 0\n0.5 0.1\n0 0' bzbbox | is '0 0 1 0.1'
    reads '1.5 -2 start\n3000 4.25'
    refuses 1 'stdin:3: ' given 'a 1 2\nb 3 4\n5 6' bzflatten
    refuses 1 'stdin:2: ' given 'Wing\n1.0 ......\n0 0\n1 1' bzflatten
}

@test "remarks may follow the last point, but not come among the points" {
    for remark in 'http://example.org/a' '\nRe 200000' 'Thickness:\t7.85\t%\nCamber: 2' '26/10/2001' '12% thick' '-----\nend'; do
        notes "1.5 -2\n3000 4.25\n$remark" 'note: the rows from here on are taken for remarks'
        refuses 1 'is not a point, but line' given "1.5 -2\n3000 4.25\n$remark\n5 6" bzflatten
    done
    refuses 1 'stdin:3: ' given 'name,x,y\na,1,2\nb,none,none' bzflatten
    for row in '3' '3 four' 'three 4' '3x 4x' '3 nan' '#N/A #N/A'; do
        refuses 1 'stdin:3: ' given "0 0\n1 1\n$row" bzflatten
    done
}

@test "airfoils: grid limits, counts, several elements, padding tabs" {
    notes 'Blade\n-2 3 -2.5 3.5\n1.5 -2\n3000 4.25' 'stdin:2: note: this row is taken for the limits'
    reads '1.5 -2\t\n3000 4.25\t\t' '1.5\t-2\n3000 4.25\t'
    for text in '2. 3.\n\n0 0\n1 0\n\n0 0\n.5 -1\n1 0' 'Foil\n2 3\n0 0\n1 0\n0 0\n.5 -1\n1 0' 'Foil\n3 3\n\n0 0\n1 0\n\n0 0\n.5 -1\n1 0'; do
        given "$text" bzbbox --each 2>err | is '0 0 1 0\n0 -1 1 0'
        grep 'note: this row is taken for the counts' err
    done
    given 'Path\n2 2\n0 0\n1 0\n1 1\n0 1' bzbbox | is '0 0 2 2'
    given 'Flap\n1 0\n0 0\n1 -1\n999.0 999.0\n2 0\n3 1' bzbbox --each | is '0 -1 1 0\n2 0 3 1'
    given 'Walk\n0 0\n500 0\n500 500\n999 999' bzbbox | is '0 0 999 999'
}

@test "pairs on one line" {
    reads '1.5,-2 3000,4.25' '1.5 -2, 3000 4.25' '1.5,-2;3000,4.25'
    given '0,0 10,20 30,10' bzbbox | is '0 0 30 20'
    given '0 0 10 20 30 10' bzbbox | is '0 0 30 20'
    given '0,0 10,20 30,10\n40,0 50,5' bzbbox | is '0 0 50 20'
    given '1,5 2,5' bzbbox --decimal point | is '1 5 2 5'
    refuses 1 --decimal given '1,5 2,5' bzbbox
    refuses 1 --columns given '1,5 2,5 3,5\n4,5 5,5 6,5' bzbbox
    refuses 1 'stdin:2: ' given '0,0 10,20 30,10\n40,0 50' bzbbox
}

@test "the breaks of GMT, Grace and rows of NaN" {
    parts '> a\n0 0\n1 1\n> -Z 5\n2 2\n3 3' '@ line def\n@ view 1 2 3 4\n0 0\n1 1\n&\n@type xy\n2 2\n3 3\n&' \
        '0 0\n1 1\nNaN NaN\n2 2\n3 3' 'n,x,y\n1,0,0\n2,1,1\n3,NA,NA\n4,2,2\n5,3,3'
    reads '> 1.5 -2\n> 3000 4.25'
}

@test "Fortran's exponents" {
    reads '0.15D+01 -.2d1\n3D+03 4.25Q0' '1D2 1.5 -2\n2D3 3000 4.25'
    given '0.5-100 1\n1 2' bzbbox | is '0 1 1 2'
}

@test "Markdown" {
    given '| a | 1 | 2 |\n| b | 3 | 4 |' bzbbox --columns -,-,-,x,-,y | is '1 2 3 4'
    given '| a | 1 | 2 |\n| b | 3 | 4 |' bzbbox --columns -,x,y | is '1 2 3 4'
    reads '| x | y |\n|---|--:|\n| 1.5 | -2 |\n| 3000 | 4.25 |' '|name|Y|X|\n|-|-|-|\n|a b|-2|1,5|\n||4,25|3000|' \
        'x | y\n--|--\n1.5 | -2\n3000 | 4.25' '+---+---+\n| x | y |\n+---+---+\n| 1.5 | -2 |\n| 3000 | 4.25 |\n+---+---+' '1.5|-2\n3000|4.25'
}

@test "JSON" {
    reads '[{"x":1.5,"y":-2},{"y":"4.25","id":"a\\"b","x":3e3}]' '{"x":1.5,"y":-2}\n{"x":3000,"y":4.25}' \
        '{"x":[1.5,3000],"y":[-2,4.25]}' '{\n "name": "arc",\n "points": [\n  [1.5, -2],\n  [3000, 4.25]\n ]\n}' \
        "[{x: 1.5, y: -2, tags: ['a']}, {'lon': 3000, 'lat': 4.25}]" '[{"at":{"x":1.5,"y":-2}},{"at":{"x":3000,"y":4.25}}]' \
        '{"type":"Feature","properties":{"p":[[7,7]]},"geometry":{"coordinates":[[1.5,-2,9],[3000,4.25,9]]}}'
    parts '[[{"x":0,"y":0},{"x":1,"y":1}],[{"x":2,"y":2},{"x":3,"y":3}]]' '{"a":[[0,0],[1,1],null,[2,2],[3,3]]}' \
        '[{"x":0,"y":0,"path":"a"},{"x":1,"y":1,"path":"a"},{"x":2,"y":2,"path":7},{"x":3,"y":3,"path":7}]'
    # shellcheck disable=SC2016
    reads '```json\n// two\n[{"x":1.5,"y":-2}, // one\n{"x":3000,"y":4.25}]\n```'
    refuses 1 'not a number' given '[{"x":"n/a","y":0},{"x":1,"y":1}]' bzflatten
    refuses 1 'no points' given '{"a":1}' bzflatten
    refuses 1 'stdin:2: ' given '[{"x":0,"y":0},\n{"x":1}]' bzflatten
    refuses 1 'stdin:2: ' given '[{"x":0,"y":0},\n{"x":1,"y":null}]' bzflatten
    refuses 1 'ends too soon' given '[{"x":0,"y":0}' bzflatten
    refuses 1 'differ in length' given '{"x":[1,2],"y":[1]}' bzflatten
    refuses 1 nested given "{\"a\":$(printf '[%.0s' {1..300})" bzflatten
}

@test "WKT" {
    reads 'LINESTRING (1.5 -2, 3000 4.25)' 'SRID=4326;linestringm(1.5 -2 7,3000 4.25 8)' 'MULTIPOINT ((1.5 -2), (3000 4.25))' \
        'POINT (1.5 -2)\nPOINT (3000 4.25)' 'x,y,wkt\n1.5,-2,"LINESTRING (7 7, 8 8)"\n3000,4.25,'
    parts 'MULTILINESTRING Z ((0 0 5, 1 1 5),\n (2 2 5, 3 3 5))' 'WKT,a,b\n"LINESTRING (0 0,1 1)",7,8\n"LINESTRING (2 2,3 3)",7,8' \
        'GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (0 0, 1 1), LINESTRING (2 2, 3 3))'
    given 'POLYGON ((0 0, 4 0, 0 3, 0 0))' bzbbox --area | is 6
    refuses 1 CIRCULARSTRING given 'CIRCULARSTRING (0 0, 1 1, 2 0)' bzflatten
    refuses 1 'stdin:2: ' given 'LINESTRING (0 0, 1 1,\n2, 3 3)' bzflatten
    refuses 1 bracket given 'POLYGON ((0 0, 1 1, 2 0)' bzflatten
}

@test "columns that play no part get a note" {
    given 'x y w\n1 0 1\n1 1 .7' bzconvert --strict 2>&1 | grep 'note: the weights play no part'
    given 'x y dx dy\n1 0 1 1\n1 1 0 1' bzconvert --strict 2>&1 | grep 'note: the columns dx and dy'
    [ -z "$(given 'x y w\n1 0 1\n1 1 .7' bzconvert -c bezier 2>&1 >/dev/null)" ]
}

@test "an empty row that leaves a curve too short names --no-breaks" {
    refuses 1 --no-breaks given '1 2\n3 4\n5 1\n\n7 7' bzconvert -c natural
    given '1 2\n\n3 4\n5 1' bzconvert 2>&1 | grep 'note: .*--no-breaks'
    given '0 0\n1 2\n\n3 4\n5 1' bzconvert -c bspline 2>&1 | grep 'note: .*--no-breaks'
}

@test "--no-breaks skips empty rows" {
    given '1.5\t-2\n\n3000\t4.25' bzflatten --no-breaks -T points | is '1.5 -2\n3000 4.25'
}

@test "a unit in the header gets a note where the result has a size" {
    for text in 'x (mm) y (mm)' 'x_mm,y_mm' 'x y\nmm mm' 'Width in mm,Height in mm'; do
        rows='1,2\n3,4'
        [[ $text == *,* ]] || rows='1 2\n3 4'
        given "$text\n$rows" bzflatten --strict -T gcode 2>&1 | grep "note: .*unit mm.*--input-unit mm"
        [ -z "$(given "$text\n$rows" bzflatten -T points 2>&1 >/dev/null)" ]
        [ -z "$(given "$text\n$rows" bzflatten -T gcode -x 'scale(2.83465)' 2>&1 >/dev/null)" ]
    done
}

@test "a length says that it leaves z out" {
    given 'x y z\n0 0 0\n3 0 4' bzbbox --strict --length 2>err | is 3
    grep 'note: .*z, plays no part' err
    [ -z "$(given 'x y z\n0 0 4\n3 0 4' bzbbox --length 2>&1 >/dev/null)" ]
}
