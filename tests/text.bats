# Text as outlines, in tiny fonts that are made here.
load common
load fonts

TYPE3='/F << /FontType 3 /FontMatrix [0.001 0 0 0.001 0 0] /Encoding StandardEncoding
    /BuildGlyph { pop pop 600 0 0 0 600 600 setcachedevice 1 setgray 100 100 400 400 rectfill } >> definefont pop'

# shows PROGRAM BOXES: with font.ps before it and F at size 10, it paints paths with these boxes.
shows() {
    { cat font.ps && echo " /F 10 selectfont 0 0 moveto $1"; } >a.ps
    keep_seed a.ps
    bzbbox --strict --each a.ps | near "$2"
}

seed() {
    bytes "$@" >seed
    keep_seed seed
}

@test "the show family places glyphs" {
    echo "$TYPE3" >font.ps
    shows '(AA) show' '1 1 5 5\n7 1 11 5'
    shows '1 2 (AA) ashow' '1 1 5 5\n8 3 12 7'
    shows '9 0 66 1 0 (ABA) awidthshow' '1 1 5 5\n8 1 12 5\n24 1 28 5'
    shows '(AA) [1 2 0 0] xyshow /A glyphshow' '1 1 5 5\n2 3 6 7\n2 3 6 7'
    shows '{ sub 0 rmoveto } (CA) kshow' '1 1 5 5\n9 1 13 5'
    shows '{ pop exch pop 0 0 3 -1 roll 1 rectfill } (A) cshow' '0 0 6 1'
    shows '(AAA) stringwidth 1 1 rectfill' '18 0 19 1'
    shows 'currentfont [0 1 -1 0 0 0] makefont setfont (AA) show' '-5 1 -1 5\n-5 7 -1 11'
    shows '(AA) false charpath stroke' '1 1 11 5'
}

# drawn_by PROCEDURE [ENTRIES]: the font F, whose glyphs are that procedure, in units of a tenth.
drawn_by() {
    echo "/F << /FontType 3 /FontMatrix [0.1 0 0 0.1 0 0] /Encoding StandardEncoding /BuildChar { pop pop $1 } ${2-} >> definefont pop" >font.ps
}

@test "a Type 3 glyph inherits the pen, and true charpath outlines its strokes" {
    drawn_by '20 0 setcharwidth 0 0 moveto 20 0 lineto strokepath fill'
    shows '8 setlinewidth 2 setlinecap (a) show' '-4 -4 24 4'
    shows '[5 100] 0 setdash (a) show' '0 -0.5 5 0.5'
    drawn_by '20 0 setcharwidth 6 setlinewidth 0 0 moveto 20 0 lineto stroke'
    shows '(a) true charpath fill' '0 -3 20 3'
    shows '(a) false charpath stroke' '0 0 20 0'
}

CID_FONT='/C << /CIDFontType 1 /FontMatrix [0.1 0 0 0.1 0 0] /BuildGlyph { exch pop dup 0 setcharwidth 0 0 3 -1 roll 1 rectfill } >> /CIDFont defineresource pop'

@test "cshow gives the last byte of a code, which show then takes for the CID" {
    echo "$CID_FONT /F /Identity-H [/C] composefont pop" >font.ps
    shows '{ pop pop 1 string dup 0 4 -1 roll put show } <0141 0241> cshow' '0 0 321 1\n321 0 898 1'
    shows '{ pop pop 0 rootfont /FontType get 1 1 rectfill 0 1 1 rectfill } <0141> cshow' '0 0 1 1\n65 0 66 1'
}

@test "findfont joins a CID font and a CMap by their names" {
    echo "$CID_FONT /F /C-Identity-H findfont definefont pop" >font.ps
    shows '<0064> show /C--Identity-H 10 selectfont <0001> show' '0 0 100 1\n100 0 101 1'
}

@test "CDevProc changes the metrics, and vertical text goes by the second set" {
    local copy='/G currentfont dup length dict copy dup'
    type1 F endchar return >font.ps
    shows "$copy /CDevProc { pop 10 -1 roll 2 mul 10 1 roll } put definefont setfont (AA) show" '1 1 5 5\n13 1 17 5'
    shows "$copy /WMode 1 put dup /Metrics2 << /A [0 -1000 300 800] >> put definefont setfont (AA) show" '-2 -7 2 -3\n-2 -17 2 -13'
    drawn_by '9 0 0 0 1 1 0 -5 2 3 setcachedevice2 0 0 1 1 rectfill' '/WMode 1'
    shows '(aa) show' '-2 -3 -1 -2\n-2 -8 -1 -7'
}

@test "a glyph that is defined after it was missed is drawn" {
    echo "/F << /FontType 1 /FontMatrix [0.001 0 0 0.001 0 0] /Encoding StandardEncoding /Private << /lenIV -1 >>
        /CharStrings << /.notdef <$(charstring 0 0 hsbw endchar)> >> >> definefont pop" >font.ps
    shows "(A) show currentfont /CharStrings get /A <$(charstring "$SQUARE_1")> put (A) show" '1 1 5 5'
}

@test "an outline is read once, and not at all on a page that is left out" {
    type1 F "0 0 hsbw 0 0 rmoveto 9 9 rlineto $(printf '0 callsubr %.0s' {1..20}) endchar" "$(printf '0 0 hstem %.0s' {1..40}) return" >a.ps
    echo '/F 10 selectfont 0 0 moveto 1000 { (B) show } repeat' >>a.ps
    bzbbox --max-ops 1000000 a.ps | near '0 0 0.09 0.09'
    { type1 F '0 0 hsbw 1 callsubr' return && echo '/F 10 selectfont 0 0 moveto (B) show showpage 0 0 1 1 rectfill'; } >b.ps
    bzbbox --page 2 b.ps | is '0 0 1 1'
    refuses 1 invalidfont bzbbox --page 1 b.ps
}

@test "a cached Type 3 glyph has the colour of the text" {
    given "$TYPE3 /F 9 selectfont 0.5 setgray 0 0 moveto (A) show" bzflatten | grep setgray | is '0.5 setgray'
}

@test "--no-text leaves glyphs out, keeps their advances, and warns of nothing" {
    given "$TYPE3 /F 10 selectfont 0 0 moveto (AA) show 1 1 rlineto stroke /Nowhere 9 selectfont 0 0 moveto (A) show" \
        bzbbox --no-text --strict | is '12 0 13 1'
}

@test "Type 1: eexec, subroutines, division, and other encodings" {
    type1 F '0 1000 4 div hsbw 0 callsubr closepath endchar' '0 0 rmoveto 100 100 100 100 hvcurveto return' >font.ps
    shows '(BAB) show' '0 0 2 2\n3.5 1 7.5 5\n8.5 0 10.5 2'
    shows '/G currentfont dup length dict copy dup /Encoding [/A] put definefont setfont (\000) show' '1 1 5 5'
    shows '/G currentfont dup length dict copy dup /Metrics << /A [0 900] >> put definefont setfont (AA) show' '0 1 4 5\n9 1 13 5'
    seed 00 "$(charstring "$SQUARE_1")" "$(charstring "$SQUARE_1")"
}

@test "Type 1: flex and accents" {
    local point='rmoveto 0 2 callothersubr'
    type1 F "0 0 hsbw 0 0 rmoveto 0 1 callothersubr 300 0 $point -200 0 $point 100 100 $point 100 0 $point 100 0 $point
        100 -100 $point 100 0 $point 50 600 0 3 0 callothersubr pop pop setcurrentpoint closepath endchar" return >font.ps
    shows '(B) show' '0 0 6 1'
    type1 F '100 600 hsbw 100 200 500 65 65 seac' return >font.ps
    shows '(B) show' '1 1 7 10'
}

@test "Type 42: quadratic outlines and composite glyphs" {
    echo "/F << /FontType 42 /FontMatrix matrix /Encoding StandardEncoding /CharStrings << /.notdef 0 /A 1 /B 2 /C 3 >>
        /sfnts [<$(truetype 1 | sed 's/.\{220\}/&00> </')>] >> definefont pop" >font.ps
    shows '(ABC) show' '1 1 5 5\n7 1 11 5\n22.5 0.5 24.5 2.5'
    shows '(B) show' '1 1 5 5'
    bzbbox --area a.ps | near 13.333333
    seed 02 "$(truetype 1)"
}

font_set() {
    printf '%%!\n/FontSetInit /ProcSet findresource begin /S %d StartData ' $((${#1} / 2))
    bytes "$1"
}

@test "CFF: hints, subroutines and flex" {
    local data
    data=$(cff '300 0 10 hstem hintmask mask 0 0 rmoveto -107 callgsubr endchar' '100 100 100 100 100 100 100 hflex return')
    font_set "$data" >font.ps
    shows '(BA) show' '0 0 6 1\n4 1 8 5'
    seed 04 "$data"
    seed 01 "$(charstring "$SQUARE_2")" "$(charstring "$SQUARE_2")"
}

@test "CFF: logic, choice, and operators on the stack" {
    font_set "$(cff '0 0 rmoveto 7 7 eq 0 not and 100 200 0 1 ifelse 300 3 -1 roll 2 index 4 1 roll rlineto endchar' return)" >font.ps
    shows '(B) show' '0 0 4 1.01'
}

@test "CFF: the predefined Expert charset and encoding" {
    font_set "$(cff '0 0 rmoveto 100 200 rlineto endchar' return 8c0f8c10)" >font.ps
    shows '(!) show /exclamsmall glyphshow' '0 0 1 2\n0 0 1 2'
}

@test "composite fonts choose descendants by bytes and by escapes" {
    local rest='/FontType 0 /FontMatrix matrix /Encoding [0 1] /FDepVector [/F findfont dup 2 scalefont] >> definefont pop'
    echo "$TYPE3 /F << /FMapType 2 $rest" >font.ps
    shows '<0041 0141> show' '1 1 5 5\n8 2 16 10'
    echo "$TYPE3 /F << /FMapType 3 $rest" >font.ps
    shows '<41 ff01 41> show' '1 1 5 5\n8 2 16 10'
    echo "$TYPE3 /F << /FMapType 4 $rest" >font.ps
    shows '<41 c1> show' '1 1 5 5\n8 2 16 10'
}

@test "CID fonts, through an identity and a CMap of the file's own" {
    local glyph
    echo "/C << /CIDFontType 2 /CIDMap <0000 0003 0001> /GDBytes 2 /sfnts [<$(truetype 1)>] >> /CIDFont defineresource pop
        /F /Identity-H [/C] composefont pop" >font.ps
    shows '<0002> show' '1 1 5 5'
    glyph=$(charstring "$SQUARE_1")
    echo "/CIDInit /ProcSet findresource begin 9 dict begin begincmap 1 begincodespacerange <00> <ff> endcodespacerange
        1 begincidrange <60> <61> 0 endcidrange endcmap /M currentdict /CMap defineresource pop end 9 dict begin
        /CIDFontName /C def /CIDFontType 0 def /CIDCount 2 def /FDBytes 0 def /GDBytes 1 def
        /FDArray [<< /FontMatrix [0.001 0 0 0.001 0 0] /Private << /lenIV -1 >> >>] def
        (Hex) $((3 + ${#glyph} / 2)) StartData 0303$(printf %02x $((3 + ${#glyph} / 2)))$glyph> /F /M [/C] composefont pop" >font.ps
    shows '(aa) show' '1 1 5 5\n7 1 11 5'
    seed 03 "000000 0a0020 000000 00$glyph"
}

@test "a font of an unknown type costs only its glyphs" {
    warns 'type 14' given '/F << /FontType 14 /FontMatrix matrix >> definefont setfont 0 0 moveto (A) show 0 0 1 1 rectfill' bzbbox
    is '0 0 1 1' <warns.out
}

@test "fonts that call or contain themselves are refused" {
    type1 F '0 0 hsbw 0 callsubr' '0 callsubr' >font.ps
    refuses 1 invalidfont shows '(B) show' ''
    type1 F '0 0 hsbw 0 0 0 66 66 seac' return >font.ps
    refuses 1 invalidfont shows '(B) show' ''
    echo "/F << /FontType 42 /FontMatrix matrix /Encoding [/A] /CharStrings << /A 3 >> /sfnts [<$(truetype 3)>] >> definefont pop" >font.ps
    refuses 1 invalidfont shows '<00> show' ''
    echo '/F << /FontType 3 /FontMatrix matrix /BuildChar { 0 0 moveto (A) show } >> definefont pop' >font.ps
    refuses 1 execstackoverflow shows '(A) show' ''
}

@test "standard fonts come from BZFONTPATH, and stand in for unknown ones" {
    mkdir fonts
    type1 NimbusSans-Bold endchar return >fonts/NimbusSans-Bold.t1
    given '/Helvetica-Bold 10 selectfont 0 0 moveto (A) show' env BZFONTPATH=nowhere:fonts:- bzbbox --strict | is '1 1 5 5'
    warns 'Helvetica-Bold stands in' given '/Arial-BoldMT 10 selectfont 0 0 moveto (A) show' env BZFONTPATH=fonts:- bzbbox
    is '1 1 5 5' <warns.out
}

@test "installed fonts of all kinds are found by the names inside them" {
    mkdir fonts
    tiny_font 'Some Sans' 700 >fonts/a.ttf
    type1_file Other-Roman Other >fonts/b.pfb
    export BZFONTPATH=fonts:-
    given '/SomeSans-Bold 10 selectfont 0 0 moveto (AB) show /uni0043 glyphshow' bzbbox --strict | near '1 1 17 7'
    given '/Other-Roman 10 selectfont 0 0 moveto <01> show' bzbbox --strict | near '1 1 5 5'
    warns 'font Courier is not in the file or installed, so SomeSans-700 stands in' given '/Courier 10 selectfont 0 0 moveto (A) show' bzbbox
    near '1 1 5 7' <warns.out
}

@test "an installed font's glyphs are read only when they are needed" {
    mkdir fonts
    type1 F endchar return >fonts/F.pfa
    sed '3s/^......../00000000/' fonts/F.pfa >fonts/Damaged.pfa
    BZFONTPATH=fonts:- evaluates '/Damaged findfont /FontType get 1 eq  /F findfont /CharStrings get dup length 2 eq exch /B known and and'
    BZFONTPATH=fonts:- warns damaged given '/Damaged 9 selectfont 0 0 moveto (A) show' bzflatten
}

@test "with no fonts installed, text is left out with advice" {
    warns fonts-urw-base35 given '/Times-Roman 9 selectfont 0 0 moveto (a) show (b) show 0 0 1 1 rectfill' bzbbox
    is '0 0 1 1' <warns.out
    [ "$(wc -l <warns.err)" -eq 1 ]
}

@test "a font's name cannot reach outside the folders" {
    mkdir fonts
    type1 Secret endchar return >Secret.t1
    for name in ../Secret "$PWD/Secret" '..\\/Secret'; do
        warns 'text left out' given "($name) cvn 10 selectfont 0 0 moveto (A) show 0 0 1 1 rectfill" env BZFONTPATH=fonts:- bzbbox
        is '0 0 1 1' <warns.out
    done
}
