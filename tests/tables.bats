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
