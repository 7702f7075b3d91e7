# What PostScript and PDF paint beside plain paths: masks, patterns, shadings and their functions.
load common

@test "a mask becomes the merged outline of its pixels" {
    given '3 2 true [1 0 0 1 0 0] <e0 80> imagemask' bzflatten -f ps --strict -T points | is '0 0\n3 0\n3 1\n1 1\n1 2\n0 2\n0 0'
    given '3 3 false [1 0 0 1 0 0] { <1f 5f 1f> } imagemask' bzbbox -f ps --area | is 8
    given '9 2 scale << /ImageType 1 /Width 9 /Height 2 /BitsPerComponent 1 /Decode [1 0] /ImageMatrix [9 0 0 -2 0 2]
        /DataSource currentfile /ASCIIHexDecode filter >> imagemask 00ff 0000>' bzbbox -f ps | is '8 1 9 2'
    given '8 4 true [1 0 0 1 0 0] <f0> imagemask' bzbbox -f ps | is '0 0 4 4'
    given '9 2 true matrix { currentfile 2 string readhexstring pop } imagemask ffff ffff 0 3 1 1 rectfill' bzbbox -f ps --each | is '0 0 9 2\n0 3 1 4'
}

@test "the outline of any mask holds just its pixels" {
    property pixels
}

@test "a bitmap glyph is text" {
    echo '/F << /FontType 3 /FontMatrix [1 0 0 1 0 0] /FontBBox [0 0 0 0] /Encoding StandardEncoding /BuildChar { pop pop
        9 0 setcharwidth 8 2 true [1 0 0 1 0 0] { <ffff> } imagemask } >> definefont setfont 1 1 moveto (aa) show 0 0 1 1 rectfill' >a.ps
    bzbbox --strict --each a.ps | is '1 1 9 3\n10 1 18 3\n0 0 1 1'
    bzbbox --strict --no-text a.ps | is '0 0 1 1'
}

@test "a mask that is too large or too fine is left out as an image" {
    warns 'image left out' given '8000 8000 true [1 0 0 1 0 0] <ff> imagemask 0 0 1 1 rectfill' bzbbox -f ps
    is '0 0 1 1' <warns.out
    warns 'image left out' given '8 20000 true [1 0 0 1 0 0] <aa55> imagemask 0 0 1 1 rectfill' bzbbox -f ps
}

@test "what an image's procedure leaves behind is collected" {
    given '/most 0 def 1 2000 8 matrix { 60000 string pop (00>) /ASCIIHexDecode filter pop vmstatus pop most max /most exch def pop (a) } image
        most 20000000 lt { 1 1 2 2 rectfill } if' bzbbox -q -f ps | is '1 1 3 3'
    refuses 1 typecheck given '{ 1 9 8 matrix { 99 { 60000 string pop } repeat 1 } image } stopped pop count array astore { length } forall' bzbbox -f ps
}
