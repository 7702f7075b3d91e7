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

RAMP='/ColorSpace /DeviceGray /Function << /FunctionType 2 /Domain [0 1] /N 1 >>'

# extent COORDS EXTEND OPTION...: measures a shading within a square of 100.
extent() {
    local coords
    read -ra coords <<<"$1"
    given "0 0 100 100 rectclip << /ShadingType $((${#coords[@]} / 2)) $RAMP /Coords [$1] /Extend [$2] >> shfill" bzbbox --strict "${@:3}"
}

@test "shfill paints the extent of an axial or radial shading" {
    extent '20 0 30 0' 'false false' | near '20 0 30 100'
    extent '20 0 30 0' 'true false' | near '0 0 30 100'
    extent '0 0 10 10' 'false false' --area | near 200
    extent '200 0 300 0' 'true false' | near '0 0 100 100'
    extent '50 50 10 50 50 20' 'false false' --area | near 942.4778 0.01
    extent '50 50 20 50 50 10' 'true false' --area | near 9685.8407 0.01
    extent '30 50 5 60 50 10' 'false false' | near '25 40 70 60'
    extent '40 50 5 70 50 10' 'true false' | near '10 40 80 60'
    extent '30 50 10 40 50 10' 'false true' --ink | near '20 40 100 60' 0.02
    given "<< /ShadingType 2 $RAMP /Coords [0 0 1 0] /Extend [true true] /BBox [700 1 705 3] >> shfill" bzbbox -f ps | is '700 1 705 3'
}

# stops FUNCTION [SPACE]: the offsets and colours of its gradient.
stops() {
    given "0 0 9 9 rectclip << /ShadingType 2 /ColorSpace ${2-/DeviceGray} /Coords [0 0 9 0] /Function $1 >> shfill" bzconvert --strict -T svg |
        sed -n 's/.*<stop offset="\([^"]*\)" stop-color="#\([^"]*\)".*/\1 \2/p'
}

@test "functions of every type become a few stops" {
    local line='<< /FunctionType 2 /Domain [0 1] /N 1 >>' table='/FunctionType 0 /Domain [0 1] /Range [0 1]'
    stops "$line" | is '0 000000\n1 ffffff'
    stops "<< /FunctionType 3 /Domain [0 1] /Bounds [0.25] /Encode [0 1 0.2 0] /Functions [$line $line] >>" | is '0 000000\n0.25 ffffff\n0.25 333333\n1 000000'
    stops "<< $table /Size [3] /BitsPerSample 4 /DataSource <0f30> >>" | is '0 000000\n0.5 ffffff\n1 333333'
    stops "<< $table /Size [256] /BitsPerSample 8 /DataSource 256 string 0 1 255 { 1 index exch dup 2 idiv put } for >>" | is '0 000000\n1 7f7f7f'
    stops '<< /FunctionType 4 /Domain [0 1] /Range [0 1] /Function { 2 mul } >>' | is '0 000000\n0.5 ffffff\n1 ffffff'
    stops "[$line $line << /FunctionType 2 /Domain [0 1] /N 1 /C0 [1] /C1 [0] >>]" /DeviceRGB | is '0 0000ff\n1 ffff00'
    stops "$line" '[/Separation /Spot /DeviceRGB { 0 1 }]' | is '0 0000ff\n1 ff00ff'
    stops '<< /FunctionType 2 /Domain [0 1] /N 2 >>' | wc -l | holds 'f[1] > 4 && f[1] < 20'
}

# calculates PROGRAM GRAY: a type 4 function gives that for the input 0.5.
calculates() {
    given "[/Separation /Spot /DeviceGray << /FunctionType 4 /Domain [0 1] /Range [0 1] /DataSource ({$1}) >>] setcolorspace
        0.5 setcolor currentgray 0 1 1 rectfill" bzbbox | holds "f[1] - $2 < 1e-9 && $2 - f[1] < 1e-9"
}

@test "the calculator of type 4 functions" {
    calculates 'dup mul 1 exch sub sqrt dup mul neg abs' 0.75
    calculates 'dup 0.4 gt { 0.6 lt { 0.1 } { 0.2 } ifelse } { pop 0.3 } ifelse false { pop 1 } if' 0.1
    calculates '0.1 0.2 3 -1 roll 2 copy 4 index add add 4 1 roll pop pop pop' 0.8
    calculates 'pop 7 2 idiv 7 4 mod add 1 3 bitshift or 5 xor 6 not and 100 div' 0.09
    calculates 'pop 30 sin 1 1 atan 180 div mul 2 3 exp div 2.5 round mul 100 log mul' 0.09375
    refuses 1 rangecheck given '[/Separation /S /DeviceGray << /FunctionType 4 /Domain [0 1] /DataSource ({ pop pop }) >>] setcolorspace' bzbbox -f ps
}

@test "a gradient that is written reads back as the same shape" {
    local coords
    for coords in '2 /Coords [1 2 8 5]' '3 /Coords [4 4 0 5 5 3]'; do
        given "0 0 moveto 9 0 lineto 5 9 lineto clip [1 0 1 2 0 0] concat << /ShadingType $coords $RAMP /Extend [true true] >> shfill" bzconvert >a.ps
        bzbbox --each a.ps | is '0 0 9 9'
        grep -q ShadingType a.ps
        bzconvert a.ps | diff - a.ps
    done
}

# mesh TYPE ENTRIES OPTION: measures it.
mesh() {
    given "%!\n<< /ShadingType $1 /ColorSpace /DeviceGray $2 >> shfill ${4-}" bzbbox --strict "$3"
}

@test "meshes become patches in flat colours" {
    local edge='0 0 0 3 0 6 0 9 3 9 6 9 9 9 9 6 9 3 9 0 6 0 3 0' packed='/BitsPerFlag 8 /BitsPerCoordinate 8 /BitsPerComponent 4 /Decode [0 255 0 510 0 1]'
    mesh 4 '/DataSource [0 0 0 0  0 4 0 0  0 0 4 0  1 4 4 0  2 9 0 0]' --each | is '0 0 4 4\n0 0 4 4\n4 0 9 4'
    mesh 4 "$packed /DataSource currentfile /ASCIIHexDecode filter" --each '00010100 00050100 00010300> 0 0 1 1 rectfill' | is '1 2 5 6\n0 0 1 1'
    mesh 5 '/VerticesPerRow 2 /DataSource [0 0 0  4 0 0  0 3 0  5 3 0]' --each | is '0 0 4 3\n0 0 5 3'
    mesh 6 "/DataSource [0 $edge 0 0 0 0  1 9 10 9 11 9 12 6 12 3 12 0 12 0 11 0 10 0 0]" --each | near '0 0 9 9\n0 9 9 12'
    mesh 7 "/DataSource [0 $edge 3 3 3 6 6 6 6 3 0 0 1 1]" --area | near 81
    mesh 7 "/DataSource [0 $edge 3 3 3 6 6 6 6 3 0 0 1 1]" --each | wc -l | holds 'f[1] == 6'
    mesh 1 '/Matrix [8 0 0 4 1 1] /Function << /FunctionType 4 /Domain [0 1 0 1] /Range [0 1] /Function { mul } >>' --area | near 32
}

@test "a shading pattern paints fills and strokes, as far as it reaches" {
    local pattern="<< /PatternType 2 /Shading << /ShadingType 2 $RAMP /Coords [0 0 4 0] >> >> [2 0 0 2 0 0] makepattern setpattern"
    given "$pattern 5 5 scale 0 0 9 1 rectfill" bzbbox --ink | near '0 0 8 5'
    given "$pattern 1 1 moveto 7 1 lineto stroke" bzflatten --strict -T svg | grep 'stroke="url'
    given '<< /PatternType 2 /Shading << /ShadingType 4 /ColorSpace /DeviceGray /DataSource [0 0 0 0 0 9 0 0 0 0 9 0] >> >> matrix makepattern
        setpattern 2 setlinewidth 1 2 moveto 20 2 lineto stroke' bzbbox --ink | near '1 1 8 3' 0.02
}

TILE='/PatternType 1 /TilingType 1 /BBox [0 0 10 10] /XStep 10 /YStep 10'

@test "a tiling pattern becomes its tiles, where makepattern put them" {
    given "1 0 translate << $TILE /PaintType 1 /PaintProc { pop 2 2 3 3 rectfill } >> [2 0 0 1 0 0] makepattern setpattern
        initmatrix 0 0 40 10 rectfill" bzbbox --strict --each | near '5 2 11 5\n25 2 31 5'
    given "/DeviceRGB setcolorspace 1 0 0 << $TILE /PaintType 2 /PaintProc { pop 0 1 0 setrgbcolor 2 2 3 3 rectfill } >> matrix makepattern
        setpattern 0 0 10 10 rectfill" bzconvert | grep setrgbcolor | is '1 0 0 setrgbcolor'
}

@test "a pattern whose procedure fails or uses itself does not stop the program" {
    warns pattern given "<< $TILE /PaintType 1 /PaintProc { 1 dict begin nothing } >> matrix makepattern setpattern 1 1 2 2 rectfill count 0 0 1 rectfill" bzbbox
    is '0 0 3 3' <warns.out
    warns pattern given "<< $TILE /PaintType 1 /PaintProc { setpattern 1 1 2 2 rectfill } >> matrix makepattern setpattern 0 0 9 9 rectfill" bzbbox
}

@test "clippath in a pattern is its cell, wherever that lies" {
    given "<< $TILE /PaintType 1 /PaintProc { pop clippath fill } >> [1 0 0 1 -50 -50] makepattern setpattern 2 2 5 5 rectfill" bzbbox --ink | near '2 2 7 7'
}
