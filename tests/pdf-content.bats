# The operators of PDF's content streams.
load common
load pdf

# draws CONTENT [RESOURCES [OBJECT]...]: gives the page as SVG on one line, and allows no warning.
draws() {
    pdf "$@" | bzconvert --strict -T svg | tr -d '\n'
}

@test "paths" {
    pdf '1 0 0 1 10 0 cm 0 0 m 1 1 l 2 2 3 3 4 0 c 5 5 6 0 v 7 7 8 0 y h 9 9 -1 2 re S' >a.pdf
    bzconvert --strict a.pdf | grep -E '(to|closepath)$' | paste -sd' ' - |
        is '10 0 moveto 11 1 lineto 12 2 13 3 14 0 curveto 14 0 15 5 16 0 curveto 17 7 18 0 18 0 curveto closepath 19 9 moveto 18 9 lineto 18 11 lineto 19 11 lineto closepath'
}

@test "each way to paint a path" {
    pdf "$(printf '0 0 m 9 0 l 9 9 l %s ' n f 'f*' S s B 'b*')" | bzconvert | grep -oE 'closepath|(eo)?fill|stroke' | paste -sd' ' - |
        is 'fill eofill stroke closepath stroke fill stroke closepath eofill stroke'
}

@test "a clip acts after its path is painted, and until Q" {
    pdf 'q 10 w 10 10 10 10 re W S 0 0 99 99 re f Q 30 30 1 1 re f Q' | bzbbox --strict --ink | is '5 5 31 31'
    pdf '0 0 50 50 re 9 9 30 30 re W* n 20 20 1 1 re f 2 2 1 1 re f' | bzbbox --ink | is '2 2 3 3'
}

@test "line styles, by operator and by dictionary" {
    local direct
    direct=$(draws '2 w 1 J 2 j 3 M [4 1] 2 d 0 0 m 9 9 l S')
    [[ $direct == *'stroke-width="2"'*'"round"'*'"bevel"'*'"4 1"'* ]]
    [ "$direct" = "$(draws '/G gs 0 0 m 9 9 l S' '/ExtGState << /G << /LW 2 /LC 1 /LJ 2 /ML 3 /D [[4 1] 2] >> >>')" ]
    pdf '[0 0] 0 d 0 0 m 9 0 l 1 0 0 4 0 0 cm S' | bzbbox --ink | is '0 -2 9 2'
}

@test "colours in every kind of space" {
    local spaces='/ColorSpace << /I [/Indexed /DeviceRGB 1 (\000\000\000\1\n\377)] /P [/ICCBased 5 0 R]
        /S [/Separation /Spot /DeviceRGB << /FunctionType 2 /Domain [0 1] /N 1 /C0 [1 1 1] /C1 [0 1 0] >>] >>'
    draws "$(printf '%s 0 0 1 1 re f ' '.2 g' '1 0 0 rg' '1 0 0 0 k' '/I cs 1 sc' '/P cs 0 0 1 scn' '/S cs' '/DeviceGray cs .4 sc')" "$spaces" '/N 3 stream x' |
        grep -o '#[0-9a-f]*' | paste -sd' ' - | is '#333333 #ff0000 #00ffff #010aff #0000ff #00ff00 #666666'
    pdf '/X CS 1 0 0 SC 0 0 1 1 re S' '/ColorSpace << /X /Nonsense >>' | warns 'colour space left out' bzconvert
    grep '1 0 0 setrgbcolor' warns.out
}

@test "a form has its own matrix, box and state" {
    local object='/XObject << /X 5 0 R >>'
    pdf '/X Do 0 0 1 1 re f' "$object" '/Subtype /Form /BBox [5 5 10 10] /Matrix [2 0 0 2 0 0] stream Q q 1 0 0 1 3 3 cm 0 0 50 50 re f' |
        bzbbox --strict --ink | is '0 0 20 20'
    [[ $(draws '/X Do' "$object" "$(form '' '1 1 5 5 re f')") != *clip* ]]
}

@test "opacity belongs to a group as a whole, and else to each shape" {
    local resources='/XObject << /X 5 0 R >> /ExtGState << /G << /ca .5 /CA .25 >> >>'
    draws '/G gs /X Do' "$resources" "$(form '' '9 9 5 5 re B')" | grep -oE '[a-z-]*opacity="[^"]*"' | paste -sd' ' - | is 'fill-opacity="0.5" stroke-opacity="0.25"'
    draws '/G gs /X Do' "$resources" "$(form '/Group << /S /Transparency >>' '9 9 5 5 re B')" | grep -oE '[a-z-]*opacity="[^"]*"' | is 'opacity="0.5"'
}

LAYERS='/Properties << /A 5 0 R /B 6 0 R /M 7 0 R >> /XObject << /X 8 0 R >>'

# layered MEMBERSHIP CONTENT: layer A is on and B is off.
layered() {
    CATALOG='/OCProperties << /OCGs [5 0 R 6 0 R] /D << /OFF [6 0 R] >> >>' pdf "$2" "$LAYERS" '<< /Type /OCG /Name <feff004300fc0074> >>' \
        '<< /Type /OCG /Name (B) >>' "<< /Type /OCMD $1 >>" "$(form '/OC 6 0 R' '0 0 99 99 re f')"
}

@test "optional content gives layers, and hidden ones are not drawn" {
    layered '' '/OC /A BDC 1 1 1 1 re f EMC /OC /A BDC /P BMC 2 2 1 1 re f EMC EMC /OC /B BDC 1 0 0 1 5 0 cm 0 0 50 50 re f EMC EMC /X Do 3 3 1 1 re f' >a.pdf
    bzbbox --strict a.pdf | is '1 1 9 4'
    bzconvert -T svg a.pdf | grep -o 'label="[^"]*"' | is 'label="C&#252;t"'
}

@test "the policies and expressions of membership" {
    local both='/OCGs [5 0 R 6 0 R]' rule
    for rule in "$both" "$both /P /AnyOff" '/OCGs 6 0 R /P /AllOff' '/VE [/And 5 0 R [/Not 6 0 R]]' ''; do
        layered "$rule" '0 0 1 1 re f /OC /M BDC 5 5 1 1 re f EMC' | bzbbox | is '0 0 6 6'
    done
    for rule in "$both /P /AllOn" "$both /P /AllOff" '/VE [/Or 6 0 R [/Not 5 0 R]]'; do
        layered "$rule" '0 0 1 1 re f /OC /M BDC 5 5 1 1 re f EMC' | bzbbox | is '0 0 1 1'
    done
}

@test "inline images are stepped over exactly" {
    local image
    for image in '/W 8 /H 2 /BPC 8 /CS /G ID  EI 0 0 9 9 re f' '/W 2 /H 2 /BPC 8 /CS /C ID  EI 0 0 9 9 re f' '/W 1 /H 1 /F /A85 ID  EI (((~>' \
        '/W 1 /H 1 /F /Unknown ID (EI EIx' '/W 9 /H 2 /IM true ID  EI '; do
        pdf "BI $image EI 1 1 2 2 re f" '/ColorSpace << /C /DeviceCMYK >>' | warns_once 'image left out' bzbbox
        is '1 1 3 3' <warns.out
        wc -l <warns.err | tr -d ' ' | is 1
    done
}

@test "an image counts as ink, and a mask of one pixel is a rule" {
    pdf '1 1 1 1 re f 9 0 0 5 10 10 cm /I Do' '/XObject << /I 5 0 R >>' '/Subtype /Image /Width 1 /Height 1 stream x' >a.pdf
    warns 'image left out' bzbbox a.pdf
    is '1 1 2 2' <warns.out
    pdf '9 0 0 2 1 1 cm BI /W 1 /H 1 /IM true /F /AHx ID 00> EI' | bzbbox --strict | is '1 1 10 3'
}

@test "what is left out is reported" {
    PAGE='/Annots [<< /Subtype /Text >> << /Subtype /Link /Border [0 0 0] >> << /Subtype /Ink /F 2 >>]' pdf '' | warns_once 'annotation left out' bzflatten
    pdf 'BX new EX newer' | warns_once 'unknown operator left out' bzflatten
    pdf '1 (a) l' | warns 'operator l with wrong operands' bzflatten
    pdf '/X Do' | warns 'XObject that is not among the resources' bzflatten
    pdf '/X Do' '/XObject << /X 5 0 R >>' '/Subtype /PS stream 0 0 9 9 rectfill' | warns 'neither a form nor an image' bzflatten
    pdf '/G gs 0 0 1 1 re f' '/ExtGState << /G << /BM /Multiply >> >>' | warns 'blend mode left out' bzflatten
}

@test "a Type 3 code with no name draws nothing, even where a glyph's name is empty" {
    pdf 'BT /F 10 Tf (b) Tj ET 0 0 1 1 re f' '/Font << /F << /Subtype /Type3 /FontMatrix [.1 0 0 .1 0 0] /CharProcs << / 1 >> >> >>' >a.pdf
    bzbbox -q a.pdf | near '0 0 1 1'
}

# set_text TEXT [GLYPH]: in a Type 3 font whose "a" is a square of half its advance.
set_text() {
    pdf "BT /F 10 Tf $1 ET" '/Font << /F << /Subtype /Type3 /FontMatrix [.1 0 0 .1 0 0] /FirstChar 97 /Widths [10]
        /Encoding << /Differences [97 /a] >> /CharProcs << /a 5 0 R >> >> >>' "stream ${2-10 0 0 0 5 5 d1 0 1 0 rg 0 0 5 5 re f}"
}

@test "the operators that place text" {
    set_text '10 20 Td (aa) Tj' | bzbbox --strict | is '10 20 25 25'
    set_text '1 Tc 2 Tw 50 Tz 3 Ts [(a ) -1000 (a)] TJ' | bzbbox --strict | is '0 3 14.5 8'
    set_text "2 0 0 2 0 90 Tm 1 -5 TD T* (a) ' 7 TL 0 1 (aa) \"" | bzbbox --strict | is '2 46 34 70'
}

@test "a Type 3 glyph is text, in the text's colour unless it has its own" {
    set_text '1 0 0 rg (a) Tj' | bzconvert | grep '1 0 0 setrgbcolor'
    set_text '1 0 0 rg (a) Tj' '10 0 d0 0 1 0 rg 0 0 5 5 re f' | bzconvert | grep '0 1 0 setrgbcolor'
    set_text '(a) Tj' '10 0 0 0 8 2 d1 8 0 0 2 0 0 cm BI /IM true /W 8 /H 2 /D [1 0] /F /AHx ID 3c00> EI' | bzbbox --strict | is '2 1 6 2'
    set_text '(a) Tj' | refuses 1 'no path' bzbbox --no-text
    set_text '3 Tr (a) Tj' | refuses 1 'no path' bzbbox
}
