# Images, graded masks, blend modes and annotations, as the PostScript and PDF readers give them.
load common
load pdf

# The frame of a gray JPEG of 2 by 1, with no picture in it.
JPEG=ffd8ffc0000b080001000201011100ffd9

# ps PROGRAM: its images, and any warnings.
ps() {
    given "$1" property carried 2>&1
}

# dict ENTRIES: that of an image of 2 by 1.
dict() {
    echo "<< /ImageType 1 /Width 2 /Height 1 /BitsPerComponent 8 /ImageMatrix [1 0 0 1 0 0] $1 >>"
}

# image ENTRIES HEX: an object for an image of 2 by 1.
image() {
    echo "/Subtype /Image /Width 2 /Height 1 /Filter /ASCIIHexDecode $1 stream $2>"
}

# drawn OBJECT...: the images and warnings of a page that draws the first, after BEFORE.
drawn() {
    pdf "${BEFORE-} /I Do" '/XObject << /I 5 0 R >> /ExtGState << /Half << /ca .5 >> >>' "$@" | property carried 2>&1
}

GRAY='/ColorSpace /DeviceGray /BitsPerComponent 8'
RGB='/ColorSpace /DeviceRGB /BitsPerComponent 8'

@test "image takes every depth, and every kind of source" {
    ps '2 2 1 matrix <80 40> image' | is '0 0 2 2: ff00 00ff'
    ps '2 2 2 matrix <60> image' | is '0 0 2 2: 55aa 55aa'
    ps '2 1 4 [2 0 0 -1 0 1] { <1e> } image' | is '0 1 1 0: 11ee'
    ps '2 1 8 matrix currentfile /ASCIIHexDecode filter image 12 34> 1 1 8 matrix <56> image' | is '0 0 2 1: 1234\n0 0 1 1: 56'
    ps '2 1 12 matrix { currentfile 1 string readhexstring pop } image 111 eee' | is '0 0 2 1: 11ee'
    ps "$(dict '/BitsPerComponent 16 /Interpolate true /DataSource <12345678>' | sed 's|/BitsPerComponent 8||') image" | is '0 0 2 1: smooth 1256'
}

@test "colorimage interleaves its sources" {
    ps '2 1 8 matrix <010203 040506> false 3 colorimage' | is '0 0 2 1: 010203040506'
    ps '2 1 4 matrix <12> { <34> } <56> true 3 colorimage' | is '0 0 2 1: 113355224466'
    ps '1 2 8 matrix { currentfile 1 string readhexstring pop } dup dup dup true 4 colorimage 01020304 05060708' | is '0 0 1 2: 01020304 05060708'
}

@test "Decode and the colour space are applied" {
    ps "$(dict '/Decode [1 0] /DataSource <00f0>') image" | is '0 0 2 1: ff0f'
    ps "$(dict '/Decode [0 .2] /DataSource <00ff>') image" | is '0 0 2 1: 0033'
    ps "/DeviceRGB setcolorspace $(dict '/Decode [1 0 0 1 0 1] /DataSource <000000 ffffff>') image" | is '0 0 2 1: ff000000ffff'
    ps "[/Indexed /DeviceRGB 1 <102030 405060>] setcolorspace $(dict '/Decode [0 255] /DataSource <0100>') image" | is '0 0 2 1: 405060102030'
    ps "[/Separation /S /DeviceCMYK { 0 0 0 }] setcolorspace $(dict '/DataSource <ff33>') image" | is '0 0 2 1: ff00000033000000'
    ps "[/DeviceN [/A /B] /DeviceRGB { 1 }] setcolorspace $(dict '/DataSource <1122 3344>') image" | is '0 0 2 1: 1122ff3344ff'
    drawn "$(image '/ColorSpace [/Lab << /Range [-128 127 -128 127] >>] /BitsPerComponent 8' '008080 ff8080')" | is '0 1 1 0: 000000ffffff'
    drawn "$(image '/ColorSpace [/Indexed /DeviceGray 3 <00408090>] /BitsPerComponent 2' 'd0')" | is '0 1 1 0: 9040'
    drawn "$(image '/ColorSpace [/ICCBased 6 0 R] /BitsPerComponent 8' '010203 040506')" '/N 3 stream x' | is '0 1 1 0: 010203040506'
}

@test "a transfer function gives an image its palette, until the state is restored" {
    local table='/t [.2 .6 1] def gsave [{ 2 mul round cvi t exch get } /exec load currenttransfer /exec load] cvx settransfer'
    ps "$table 3 1 8 matrix <0080ff> image grestore 1 1 8 matrix <00> image" | is '0 0 3 1: 3399ff\n0 0 1 1: 00'
    ps '{ 1 exch sub } {} { pop 0 } {} setcolortransfer 1 1 2 matrix <40> image 1 1 8 matrix <102030> false 3 colorimage' |
        is '0 0 1 1: aa5500\n0 0 1 1: ef2000'
    local colored=${JPEG/0b0800010002010111/110800010002030111000211000311}
    warns 'transfer function of a compressed photograph left out' \
        given "{ 1 exch sub } settransfer 2 1 8 matrix <$colored> /DCTDecode filter false 3 colorimage" bzps
}

@test "transfer functions change flat colours and gradients too, in PostScript and PDF" {
    local negative='<< /FunctionType 2 /Domain [0 1] /N 1 /C0 [1] /C1 [0] >>'
    given '0 0 0 1 setcmykcolor { 1 exch sub } settransfer 0 0 1 1 rectfill currentgray 0 eq { .2 setgray 0 0 2 2 rectfill } if' \
        bzbbox --strict --list | cut -d, -f3 | is 'color\n#ffffff\n#cccccc'
    pdf '1 0 0 rg /N gs 0 0 1 1 re f /R gs 0 0 2 2 re f /I gs 0 0 3 3 re f' \
        "/ExtGState << /N << /TR $negative >> /R << /TR [$negative /Identity /Identity /Identity] >> /I << /TR $negative /TR2 /Default >> >>" |
        bzbbox --strict --list | cut -d, -f3 | is 'color\n#00ffff\n#000000\n#ff0000'
    given "{ 2 div } settransfer << /ShadingType 2 /ColorSpace /DeviceGray /Coords [0 0 9 0] /Function $negative >> shfill" \
        bzconvert -T svg | grep -o 'stop-color="[^"]*"' | is 'stop-color="#808080"\nstop-color="#000000"'
    pdf '/N gs 0 0 1 1 re f' '/ExtGState << /N << /TR 7 >> >>' | refuses 1 'malformed transfer' bzbbox --strict
}

@test "masks of type 3, in each interleaving, and of type 4" {
    local mask='/MaskDict << /Width 2 /Height 1 /BitsPerComponent 1 /Decode [0 1] /DataSource <40> >>'
    ps "<< /ImageType 3 /InterleaveType 3 $mask /DataDict $(dict '/DataSource <1234>') >> image" | is '0 0 2 1: 1234 alpha ff00'
    ps "<< /ImageType 3 /InterleaveType 1 $mask /DataDict $(dict '/DataSource <0012 ff34>') >> image" | is '0 0 2 1: 1234 alpha ff00'
    ps "<< /ImageType 3 /InterleaveType 2 ${mask/Height 1/Height 2} /DataDict $(dict '/DataSource <40 80 1234>') >> image" | is '0 0 2 1: 1234 alpha ff00 00ff'
    ps "$(dict '/MaskColor [18] /DataSource <1234>' | sed 's/Type 1/Type 4/') image" | is '0 0 2 1: 1234 alpha 00ff'
    ps "$(dict '/MaskColor [19 60] /DataSource <1234>' | sed 's/Type 1/Type 4/') image" | is '0 0 2 1: 1234 alpha ff00'
}

@test "a stencil that is too fine to trace is an image in the current colour" {
    ps '1 0 0 setrgbcolor 8 20000 true matrix <aa55> imagemask' >out
    cut -d ' ' -f 1-7 out | is '0 0 8 20000: stencil ff00ff00ff00ff00 00ff00ff00ff00ff'
    grep -o 'ink.*' out | is 'ink ff0000 1'
}

@test "a JPEG keeps its bytes, however the program reads it" {
    local decode='currentfile /ASCIIHexDecode filter /DCTDecode filter'
    ps "2 1 8 matrix $decode image $JPEG> 1 1 8 matrix <56> image" | is "0 0 2 1: jpeg $JPEG\n0 0 1 1: 56"
    ps "/f <$JPEG> /DCTDecode filter def 2 1 8 matrix { f 1 string readstring pop } image" | is "0 0 2 1: jpeg $JPEG"
    ps "/f $decode /ReusableStreamDecode filter $JPEG> def 2 { f resetfile 2 1 8 matrix f image } repeat" | uniq -c | tr -s ' ' | is " 2 0 0 2 1: jpeg $JPEG"
    ps "1 1 8 matrix $decode image $JPEG>" | is 'carried: warning: image left out'
}

@test "data that ends early gives the rows that it has, and a vast size costs nothing" {
    ps '2 20000 8 matrix (1234 56>) /ASCIIHexDecode filter image' | is '0 0 2 1: 1234\ncarried: warning: image with too little data drawn as far as it goes'
    given '%!\n20000 20000 8 matrix <ff> image' warns_once 'image left out' bzps -T svg --max-ops 9000
    given '%!\n90000 90000 8 matrix <ff> image' warns_once 'image left out' bzps -T svg --max-ops 9000
    pdf '/I Do' '/XObject << /I 5 0 R >>' "/Subtype /Image /Width 20000 /Height 20000 $GRAY stream abc" | warns_once 'image left out' bzps -T svg --max-ops 9000
}

@test "PDF's stencils, colour keys and soft masks" {
    BEFORE='0 0 1 rg /Half gs' drawn "$(image '/ImageMask true' 40)" | is '0 1 1 0: stencil ff00 ink 0000ff 0.5'
    drawn "$(image '/ImageMask true /Decode [1 0]' 40)" | is '0 1 1 0: stencil 00ff ink 000000 1'
    drawn "$(image "$GRAY /Mask 6 0 R" 1234)" "$(image '/ImageMask true' 40)" | is '0 1 1 0: 1234 alpha ff00'
    drawn "$(image "$RGB /Mask [1 1 0 9 0 9]" '010203 040506')" | is '0 1 1 0: 010203040506 alpha 00ff'
    drawn "$(image "$GRAY /SMask 6 0 R" 1234)" "$(image "$GRAY /Decode [0 .2]" 00ff)" | is '0 1 1 0: 1234 alpha 0033'
    drawn "$(image "$GRAY /SMask 6 0 R" 1133)" "$(image "$GRAY /Matte [0]" 55ff)" | is '0 1 1 0: 3333 alpha 55ff'
}

@test "inline images abbreviate their keys, spaces and filters" {
    pdf 'BI /W 2 /H 1 /BPC 8 /CS [/I /RGB 1 <102030 405060>] /D [255 0] /I true /F /AHx ID fffe> EI' | property carried | is '0 1 1 0: smooth 102030405060'
    pdf 'BI /W 1 /H 1 /BPC 8 /CS /C ID abc EI' '/ColorSpace << /C /DeviceRGB >>' | property carried | is '0 1 1 0: 616263'
    pdf "BI /W 2 /H 1 /BPC 8 /CS /G /F [/AHx /DCT] ID $JPEG> EI" | property carried | is "0 1 1 0: jpeg $JPEG"
}

@test "JPEG 2000 and JBIG2 pass as they are, but only to PDF" {
    local jpx='/Subtype /Image /Width 2 /Height 1 /Filter /JPXDecode stream abc'
    drawn "$jpx" | is '0 1 1 0: jpx 616263'
    drawn '/Subtype /Image /Width 2 /Height 1 /ImageMask true /Filter /JBIG2Decode /DecodeParms << /JBIG2Globals 6 0 R >> stream bc' ' stream a' |
        is '0 1 1 0: jbig2 stencil 616263 ink 000000 1'
    pdf '/I Do' '/XObject << /I 5 0 R >>' "$jpx" | warns_once 'image left out' bzps -T svg
}

@test "an image in a pattern is repeated, and a stencil there takes the tint" {
    pdf '/C cs 1 0 0 /P scn 0 0 2 1 re f' '/ColorSpace << /C [/Pattern /DeviceRGB] >> /Pattern << /P 5 0 R >>' \
        '/PatternType 1 /PaintType 2 /BBox [0 0 1 1] /XStep 1 /YStep 1 stream BI /W 2 /H 1 /IM true ID @ EI' |
        property carried | is '0 1 1 0: stencil ff00 ink ff0000 1\n1 1 2 0: stencil ff00 ink ff0000 1'
}

BLENDS='/ExtGState << /M << /BM [/New /Multiply] >> /N << /BM /Normal >> >>'

@test "each shape blends alone, and a group as a whole" {
    pdf '/M gs 0 0 2 2 re f 1 1 2 2 re f /N gs 0 0 1 1 re f' "$BLENDS" | property carried | is 'group Multiply\ngroup Multiply'
    pdf '/M gs /X Do' "$BLENDS /XObject << /X 5 0 R >>" "$(form '/Group << >>' '0 0 2 2 re f 1 1 2 2 re f')" | property carried | is 'group Multiply'
}

@test "a group is isolated only if something in it blends" {
    pdf '/X Do /Y Do' '/XObject << /X 5 0 R /Y 6 0 R >>' "$(form "/Group << /I true >> /Resources << $BLENDS >>" '/M gs 0 0 2 2 re f')" \
        "$(form '/Group << /I true >> /Resources << >>' '0 0 2 2 re f')" | property carried | is 'group Normal isolated\ngroup Multiply'
}

# masked MASK CONTENT FORM: the groups of content under a mask.
masked() {
    pdf "/S gs $2" '/ExtGState << /S << /SMask << /S /Luminosity /G 5 0 R >> >> >> /XObject << /X 6 0 R >>
        /Shading << /G << /ShadingType 2 /ColorSpace /DeviceGray /Coords [0 0 100 0] /Function << /FunctionType 2 /Domain [0 1] >> >> >>' \
        "$(form '' "$1")" "$(form '/Group << >>' "${3-}")" | property carried 2>&1 | sed 's/:.*//'
}

@test "a mask of several shades is kept, and one gradient fades what it can" {
    masked '1 g 0 0 5 5 re f .5 g 5 5 5 5 re f' '0 0 9 9 re f' | is 'group Normal mask'
    masked '/G sh' '0 0 9 9 re f /X Do' '0 0 9 9 re f' | wc -l | tr -d ' ' | is 0
    masked '/G sh' '/X Do' '0 0 9 9 re f 1 1 9 9 re f' | is 'group Normal mask'
    masked '/G sh' 'BI /W 1 /H 1 /BPC 8 /CS /G ID a EI' | is 'group Normal mask\n0 1 1 0'
}

@test "PDF output draws the appearances of annotations that print" {
    PAGE='/Annots [<< /F 4 /Rect [10 10 30 50] /AP << /N 5 0 R >> >> << /F 4 /Rect [60 60 70 70] /AS /On /AP << /N << /On 6 0 R >> >> >>
        << /F 4 /Rect [0 0 9 9] /AS /Off /AP << /N << /On 6 0 R >> >> >> << /F 6 /Rect [0 0 9 9] /AP << /N 6 0 R >> >>]' \
        pdf '2 0 0 2 0 0 cm 0 0 1 1 re W n' '' "$(form '/Matrix [0 1 -1 0 0 0]' '0 0 50 100 re f')" "$(form '' '0 0 100 100 re f')" >a.pdf
    bzconvert --strict -T pdf a.pdf | bzbbox --each | near '10 10 30 30\n60 60 70 70' 0.01
    warns 'annotation left out' bzconvert -T svg a.pdf
    PAGE='/Annots [<< /Rect [0 0 9 9] /AP << /N 5 0 R >> >>]' pdf '' '' "$(form '' '0 0 9 9 re f')" | warns_once 'annotation left out' bzconvert -T pdf
}
