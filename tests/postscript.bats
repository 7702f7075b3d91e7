# The PostScript language, its graphics, and files as they arrive.
load common

@test "the scanner" {
    evaluates '[16#ff 8#17 -.5 1e2 1. +3 36#Z] { } forall add add add add add add 408.5 eq'
    evaluates '(a\\n\\101\\\nb(c)) <610a4162286329> eq  <~87cURD]j~> (Hello ) 0 6 getinterval anchorsearch exch pop exch pop and'
    evaluates '/a 1 def { //a } /a 2 def exec 1 eq  /1a 3 def 1a 3 eq and  2147483648 type /realtype eq and'
    evaluates '( 12 {x} y) token pop 12 eq exch token pop xcheck exch ( y) eq and and'
}

@test "binary tokens and object sequences" {
    evaluates '\x88\xfe\x87\x00\x01\x92\x01 254 eq\x8a\x3f\xc0\x00\x00 1.5 eq and \x89\x21\x00\x03 1.5 eq and \x8e\x02ab(ab) eq and'
    evaluates '\x95\x20\x00\x02\x00\x01\x00\x02 1 get 2 eq  /\xc3\x89 length 2 eq and'
    { echo '%!' && bytes 80 03 001f 0100000000000002 0200000000000000 8300000300000018 616464 && echo '2 eq { 0 0 1 1 rectfill } if'; } >a.ps
    keep_seed a.ps
    bzbbox a.ps | is '0 0 1 1'
}

@test "arithmetic" {
    evaluates '-7 2 idiv -3 eq  -7 2 mod -1 eq and  -2.5 round -2 eq and  2147483647 1 add 2147483648.0 eq and'
    evaluates '90 cos 0 eq  -1 0 atan 270 eq and  2 10 exp 1024 eq and  0.29 100 mul cvi 29 eq and  -1 -28 bitshift 15 eq and'
    evaluates '7 srand rand 7 srand rand eq  5 3 and 1 eq and  (a) (b) lt and  /a (a) eq and  0.1 0.2 add 0.3 eq and'
}

@test "stacks, arrays, strings and dictionaries" {
    evaluates '1 2 3 4 3 1 roll 2 copy 5 index count array astore { } forall 1 eq exch 3 eq and 6 1 roll 5 { pop } repeat'
    evaluates '/a [1 2 3] def a 1 2 getinterval 0 9 put a 1 get 9 eq  3 string dup 1 (ab) putinterval 2 get 98 eq and'
    evaluates '(a-b) (-) search pop (a) eq exch pop exch (b) eq and  1.5 9 string cvs (1.5) eq and  255 16 9 string cvrs (FF) eq and'
    evaluates '/d 1 dict def 0 1 99 { d exch dup put } for d 50.0 undef 0 d { add add } forall 9800 eq  d length 99 eq and'
    evaluates '/x 1 def 1 dict begin /x 2 store /x 3 def x end x sub 1 eq  << (k) 1 >> /k known and'
}

@test "control" {
    evaluates '0 10 -3 1 { add } for 22 eq  0 { 1 add dup 5 eq { exit } if } loop 5 eq and  (1 2 add) cvx exec 3 eq and'
    evaluates '/f { dup 0 gt { 1 sub f } if } def 500000 f 0 eq'
    evaluates '/f { add } bind def /add { sub } def 3 2 f 5 eq'
    evaluates '[0 0.25 1 { } for] length 5 eq  [0 0.1 1 { } for] length 10 eq and'
}

@test "restore undoes changes to local arrays and dictionaries, but not to strings or global VM" {
    evaluates '/a [1] def /s (a) def /x 1 def save /x 2 def /y 3 def a 0 2 put s 0 98 put globaldict /g 1 put
        save /x 4 def userdict /a undef pop restore  x 1 eq /y where not and a 0 get 1 eq and s (b) eq and g 1 eq and'
    evaluates '2 setlinewidth save 3 setlinewidth gsave grestore grestore currentlinewidth 2 eq exch restore'
    refuses 1 invalidrestore given 'save dup restore restore' bzflatten -f ps
}

@test "errors can be caught and handled" {
    # shellcheck disable=SC2016 # $error is PostScript's
    evaluates '{ 1 (a) add } stopped exch (a) eq and exch 1 eq and $error /errorname get /typecheck eq and'
    evaluates 'errordict /undefined { pop 7 } put nothing 7 eq'
    evaluates '{ (a) readonly 0 0 put } stopped 4 1 roll pop pop pop  { systemdict /a 1 put } stopped 4 1 roll pop pop pop and'
    evaluates 'true setpacking {1} false setpacking dup type /packedarraytype eq exch wcheck not and'
}

@test "an error names itself, the operator and the line" {
    refuses 1 "stdin:3: PostScript error undefined in 'linto'" given '%!\r\n0 0 moveto\r\n1 1 linto\r\n\r\n' bzflatten
    refuses 1 "stdin:2: PostScript error nocurrentpoint in 'lineto'" given '/l { lineto } def\n1 1 l\nstroke' bzflatten
    refuses 1 undefinedresult given '%!\n1 0 div' bzflatten
    refuses 1 syntaxerror given '%!\n{ (a' bzflatten
}

@test "resources and parameters" {
    evaluates '/A 1 dict /ProcSet defineresource /A /ProcSet findresource eq  /B /ProcSet resourcestatus not and
        [(*) { cvn } 9 string /ProcSet resourceforall] 0 get /A eq and  /FlateDecode /Filter resourcestatus exch pop exch pop and'
    evaluates '/Mine /Generic /Category findresource /Category defineresource pop /k 5 /Mine defineresource pop /k /Mine findresource 5 eq'
    evaluates '<< /MaxOpStack 9 >> setuserparams currentuserparams /MaxOpStack get 9 eq  languagelevel 3 eq and  60 45 { pop } setscreen
        currentscreen pop 45 eq exch pop and  true setoverprint currentoverprint and  statusdict /product known and'
}

@test "a program that asks is told that the device has colour" {
    evaluates 'statusdict /processcolors get exec 3 eq  currentpagedevice /Colors get 3 eq and'
}

@test "a program can use no file, and what it prints is dropped" {
    echo '0 0 1 1 rectfill' >other.ps
    for program in '(made) (w) file' '(other.ps) (r) file' '(other.ps) run' '(other.ps) deletefile' '(other.ps) (made) renamefile' '(%pipe%ls) (r) file'; do
        refuses 1 invalidfileaccess given "%!\n$program" bzflatten
    done
    [ -e other.ps ]
    [ ! -e made ]
    given '(a) print 1 == (%stdout) (w) file (b) writestring (other.ps) status { stop } if 0 0 moveto 1 1 lineto' bzflatten -T points | is '0 0\n1 1'
}

@test "budgets end a run, and stopped cannot catch them" {
    refuses 1 --max-ops given '{ { {} loop } stopped pop } loop' bzflatten --max-ops 100000
    refuses 1 execstackoverflow given '/f { f 1 } def { f } stopped' bzflatten
    refuses 1 stackoverflow given '{ { 1 } loop } stopped' bzflatten
    refuses 1 dictstackoverflow given '{ { 1 dict begin } loop } stopped' bzflatten
    refuses 1 VMerror given '{ [ { 9000000 array } loop } stopped' bzflatten
    refuses 1 'graphics states' given '{ gsave } loop' bzflatten
}

@test "garbage is collected, and what is in use is not" {
    evaluates '/kept [(a) 1 dict] def 0 1 20000 { save exch 9 string cvs cvn 60000 string def restore } for
        vmstatus pop 9000000 lt exch pop  kept 0 get (a) eq and'
}

@test "matrices" {
    evaluates '3 4 translate 90 rotate 1 0 transform initmatrix itransform 5 eq exch 3 eq and'
    evaluates '2 0 [2 0 0 2 1 1] matrix invertmatrix dtransform pop 1 eq  matrix currentmatrix 5 5 scale setmatrix 1 1 moveto initmatrix currentpoint 1 eq exch pop and'
}

@test "arcs" {
    given '1 0 moveto 0 0 1 0 90 arc' bzconvert | near '1 0 moveto\n1 0.552285 0.552285 1 0 1 curveto'
    given '0 0 10 0 90 arcn' bzbbox | is '-10 -10 10 10'
    evaluates '0 0 moveto 10 0 10 10 2 arcto 2 eq exch 10 eq and exch 0 eq and exch 8 eq and newpath'
    given '0 0 moveto 10 0 0 1 1 arct' bzbbox | holds 'f[3] < 10 && f[4] > 1.9'
}

@test "paths can be read back, reversed, flattened and outlined" {
    evaluates '1 2 moveto 3 4 rlineto closepath 2 2 scale [{ 0 } { 1 } { 2 } { 3 } pathforall] dup length 7 eq exch 4 get 3 eq and newpath'
    evaluates '0 0 moveto 1 9 2 9 3 0 curveto flattenpath pathbbox 6.75 sub abs 0.01 lt 4 1 roll pop pop pop newpath'
    given '0 0 moveto 1 0 lineto 1 1 lineto reversepath' bzflatten -T points | is '1 1\n1 0\n0 0'
    given '2 setlinewidth 0 0 moveto 5 0 lineto strokepath fill' bzbbox | is '0 -1 5 1'
    given '0 0 9 9 rectclip 5 5 9 9 rectclip clippath fill' bzbbox | is '5 5 9 9'
    evaluates '0 0 5 0 360 arc 3 3 infill 4 4 infill not and 5 0 instroke and newpath'
}

@test "rectangles, user paths, graphics states and forms" {
    given '[0 0 1 1 5 5 -1 -1] rectfill <9520 0004 0007 0007 0001 0002> rectfill' bzbbox --each | is '0 0 5 5\n7 7 8 9'
    given '{ 0 0 9 9 setbbox 1 1 moveto 2 3 lineto } ustroke [[0 0 9 9 4 4 1 1 1 0] <00 01 22 04>] ufill' bzbbox --each | is '1 1 2 3\n4 4 6 5'
    given '2 2 scale gstate initmatrix setgstate 0 0 1 1 rectfill' bzbbox | is '0 0 2 2'
    given '<< /FormType 1 /BBox [0 0 2 2] /Matrix [1 0 0 1 5 0] /PaintProc { pop 0 0 9 9 rectfill } >> execform' bzbbox --ink | is '5 0 7 2'
    given 'clipsave 0 0 1 1 rectclip cliprestore 0 0 9 9 rectfill' bzbbox --ink | is '0 0 9 9'
}

colour() {
    given "$1 0 0 1 1 rectfill" bzconvert -q | grep -x -- "$2"
}

@test "colour spaces" {
    colour '0.1 0.2 0.3 2 setcmykcolor' '0.1 0.2 0.3 1 setcmykcolor'
    colour '0.5 1 1 sethsbcolor' '0 1 1 setrgbcolor'
    colour '[/Indexed /DeviceRGB 1 <000000 ff0033>] setcolorspace 1 setcolor' '1 0 0.2 setrgbcolor'
    colour '[/Separation (Spot) /DeviceCMYK { 0 0 0 }] setcolorspace 0.5 setcolor' '0.5 0 0 0 setcmykcolor'
    colour '[/DeviceN [/A /B] /DeviceGray { mul }] setcolorspace 0.5 0.5 setcolor' '0.25 setgray'
    colour '[/CIEBasedA << /WhitePoint [1 1 1] >>] setcolorspace 0.214041 setcolor' '0\.5[0-9]* setgray\|0\.4999[0-9]* setgray'
}

@test "malformed patterns and shadings keep their outline, with a warning" {
    warns pattern given '<< /PatternType 1 /PaintType 1 >> matrix makepattern setpattern 1 1 2 2 rectfill' bzbbox
    is '1 1 3 3' <warns.out
    warns shading given '1 1 2 2 rectclip << /ShadingType 2 /ColorSpace /DeviceGray >> shfill' bzbbox
    is '1 1 3 3' <warns.out
}

@test "pages" {
    echo '0 0 1 1 rectfill showpage 2 2 scale showpage 0 0 5 5 rectfill showpage' >a.ps
    bzflatten a.ps | bzbbox --page 3 | is '0 0 5 5'
    warns --page bzbbox a.ps
    is '0 0 1 1' <warns.out
    refuses 1 'no page 4' bzbbox --page 4 a.ps
}

page_of() {
    given "$1" bzps | sed -n 's/^%%BoundingBox: //p'
}

@test "the declared box may come at the end, and an embedded file's does not count" {
    local inner='%%BeginDocument: a\n%%BoundingBox: 0 0 99 99\n0 0 1 1 rectfill\n%%EndDocument'
    page_of "%!PS-Adobe-3.0 EPSF-3.0\r%%BoundingBox: 1 2 3 4\r$inner" | is '1 2 3 4'
    page_of "%!PS-Adobe-3.0\n%%BoundingBox: (atend)\n$inner\nshowpage\n%%Trailer\n%%BoundingBox: 1 2 3 4" | is '1 2 3 4'
}

@test "DOS previews and printers' job headers are passed over" {
    { bytes c5d0d3c6 20000000 14000000 "$(printf 'ff%.0s' {1..20})" && printf '%%!\n1 1 2 2 rectfill\n(preview'; } >a.eps
    bzbbox <a.eps | is '1 1 3 3'
    given '\x1b%-12345X@PJL JOB\n@PJL ENTER LANGUAGE = POSTSCRIPT (\n\x04%!\n1 1 2 2 rectfill\n\x04\x1b%-12345X@PJL EOJ\n' bzbbox | is '1 1 3 3'
}

@test "grestore brings the path back, whatever was done to it" {
    local change
    for change in '9 9 lineto' '9 9 moveto' closepath 'newpath 7 7 moveto' reversepath strokepath 'gsave newpath grestore 8 8 lineto' \
        '8 8 lineto gsave newpath grestore newpath' 'save 9 9 lineto grestore newpath grestore restore' 'empty setgstate'; do
        given "/empty gstate def 0 0 moveto 1 0 lineto 2 2 moveto gsave $change grestore 3 3 lineto" bzflatten -T points | is '0 0\n1 0\n\n2 2\n3 3'
    done
}

@test "gsave and save cost what changes under them" {
    given '0 0 moveto 1 1 5000 { 0 lineto gsave 0 1 rlineto grestore gsave newpath grestore } for' bzbbox --max-ops 500000 | is '0 0 5000 0'
    given '/a 60000 array def 0 1 999 { save exch a exch 60 mul 1 put restore } for a { null ne { wrong } if } forall' bzflatten --max-ops 1000000
    evaluates '/a [0 1 99 { } for] def save a 30 [7 7 7 7] putinterval save a 99 8 put a 31 8 put restore a 31 get 7 eq exch restore 0 a { add } forall 4950 eq and'
}

@test "the clip's path has a box even where nothing shows" {
    evaluates '0 0 9 9 rectclip 20 20 9 9 rectclip clippath pathbbox 3 -1 roll eq 3 1 roll eq and newpath'
    evaluates '0 0 5 0 360 arc clip newpath 20 0 5 0 360 arc clip clippath pathbbox 3 -1 roll eq 3 1 roll eq and newpath'
}

@test "infill and its kin follow slanted edges" {
    local triangle='0 0 moveto 100 0 lineto 100 100 lineto closepath'
    evaluates "$triangle 90 10 infill 10 90 infill not and 40 41 ineofill not and 40 40.2 instroke and 40 42 instroke not and newpath"
    evaluates "$triangle { 0 0 99 99 setbbox 0 9 moveto 80 89 lineto 0 89 lineto } infill not
        { 0 0 99 99 setbbox 0 9 moveto 99 50 lineto 0 89 lineto } infill and { 0 0 99 99 setbbox 50 9 moveto 60 9 lineto } infill and newpath"
    evaluates "10 90 { 0 0 100 100 setbbox $triangle } inufill not"
}

@test "the budget follows what a drawing costs downstream" {
    given '500 { 0 0 moveto 1 1 2 -1 3 0 curveto stroke } repeat' bzbbox --max-ops 200000
    refuses 1 --max-ops given '500 { 0 0 moveto 100 100 200 -100 300 0 curveto stroke } repeat' bzbbox --max-ops 200000
}

@test "short names and numbers are read alike, however often they come" {
    evaluates '/abcdefgh 1 def /abcdefghi 2 def /ab 3 def /ab\x01 4 def [ abcdefgh abcdefghi abcdefgh ab ab\x01 ab\tab\x01 ab(a) pop ab ] 0 exch { add } forall 24 eq'
    evaluates '999999999 type /integertype eq 4294967297 4294967296 sub 1 eq and 007 7 eq and -5 abs 5 eq and 1e1 10 eq and'
}
