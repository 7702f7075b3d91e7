# Fonts in PDF: embedded and installed ones, encodings, widths and CMaps.
load common
load fonts
load pdf

export BZFONTPATH=fonts:-
SQUARE='1 1 5 5'
TALL='1 1 5 7'
WIDE='1 1 9 5'

# stream HEX: an object with those bytes.
stream() {
    echo "/Filter /ASCIIHexDecode stream $1>"
}

# document TEXT FONT [OBJECT]...: writes a.pdf, which shows the text at size 10 in a font with those entries.
document() {
    pdf "BT /F 10 Tf $1 Tj ET" "/Font << /F << /Type /Font $2 >> >>" "${@:3}" >a.pdf
}

# shows TEXT BOXES FONT [OBJECT]...
shows() {
    document "$1" "${@:3}"
    bzbbox --strict --each a.pdf | near "$2"
}

# embedded SUBTYPE KEY FLAGS: the entries of a font whose program is object 5.
embedded() {
    echo "/Subtype /$1 /BaseFont /ABCDEF+F /FontDescriptor << /Flags $3 /$2 5 0 R /MissingWidth 2000 >>"
}

# composite CMAP ENTRIES
composite() {
    echo "/Subtype /Type0 /Encoding $1 /DescendantFonts [<< $2 >>]"
}

# tiny [LINE]...: the tiny font as a stream, with these tables besides or instead.
tiny() {
    stream "$({ tiny_tables F && printf '%s\n' "$@"; } | sfnt 0)"
}

@test "Type 1: its own encoding, differences, and widths from the file" {
    local program font
    program=$(stream "$(type1_file F F | hex)")
    font="$(embedded Type1 FontFile 4) /FirstChar 1 /Widths [1000]"
    shows '<010101>' "$SQUARE\n11 1 15 5\n21 1 25 5" "$font" "$program"
    shows '<0701>' '1 6 5 10\n21 1 25 5' "$font /Encoding << /Differences [6 /A /Aacute] >>" "$program"
    shows '<c1>' '1 6 5 10' "$font /Encoding /WinAnsiEncoding" "$program"
    shows '<e7>' '1 6 5 10' "$font /Encoding << /BaseEncoding /MacRomanEncoding >>" "$program"
}

@test "CFF, bare and in OpenType, whatever the key says" {
    local data
    data=$(cff '0 0 rmoveto 100 200 rlineto endchar' return)
    shows '(AB)' "$SQUARE\n6 0 7 2" "$(embedded Type1 FontFile3 32)" "$(stream "$data")"
    shows '(B)' '0 0 1 2' "$(embedded Type1 FontFile 32) /Encoding /WinAnsiEncoding" "$(tiny "CFF_ =$data")"
}

@test "TrueType: by Unicode, by a symbol's code, by the Mac's, and by a glyph's name" {
    local differences='/Encoding << /Differences [1 /uni0041 /wide] >>'
    shows '<0102>' "$SQUARE\n7 1 15 5" "$(embedded TrueType FontFile2 32) $differences" "$(tiny "post 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 6 0 0 0 0 0 258 =04$(hex wide)")"
    shows '(A)' "$WIDE" "$(embedded TrueType FontFile2 4) /Encoding /WinAnsiEncoding" "$(tiny 'cmap 0 1 3 0 0 12  6 0 0 =f041 1 5')"
    shows '<e9>' "$WIDE" "$(embedded TrueType FontFile2 32) /Encoding /WinAnsiEncoding" "$(tiny 'cmap 0 1 1 0 0 12  6 0 0 =008e 1 5')"
    shows '<01>' "$WIDE" "$(embedded TrueType FontFile2 4)" "$(tiny 'cmap 0 1 1 0 0 12  0 0 0 =0005')"
}

@test "TrueType glyphs that are stored out of order are all drawn" {
    shows '(AB)' "$WIDE\n7 1 11 5" "$(embedded TrueType FontFile2 32) /Encoding /WinAnsiEncoding" "$(tiny 'loca 0 64 64 16 32 48 80 96')"
}

@test "CID fonts: widths, a map to glyphs, and vertical writing" {
    local program font
    program=$(tiny)
    font="$(embedded CIDFontType2 FontFile2 4) /DW 700 /W [2 [800] 3 4 900]"
    shows '<0002000400050002>' "$SQUARE\n9 1 13 5\n18 1 26 5\n25 1 29 5" "$(composite /Identity-H "$font")" "$program"
    shows '<0001>' "$WIDE" "$(composite /Identity-H "$font /CIDToGIDMap 6 0 R")" "$program" "$(stream 00000005)"
    shows '<000200030002>' '-3 -7.8 1 -3.8\n0 -11 4 -7\n-3 -22.8 1 -18.8' "$(composite /Identity-V "$font /W2 [3 [-500 100 200]]")" "$program"
}

@test "CFF that is keyed by CID" {
    shows '<0009>' "$SQUARE" "$(composite /Identity-H "$(embedded CIDFontType0 FontFile3 4)")" "$(stream "$(keyed_cff)")"
}

@test "an embedded CMap has codes of several lengths, and may use another" {
    local font
    font=$(composite '6 0 R' "$(embedded CIDFontType2 FontFile2 4)")
    shows '<41810142>' "$SQUARE\n11 1 19 5\n21 1 29 5" "$font" "$(tiny)" '/UseCMap 7 0 R stream 1 begincidchar <42> 5 endcidchar' \
        'stream 2 begincodespacerange <00> <7f> <8000> <ffff> endcodespacerange 2 begincidrange <41> <43> 2 <8100> <81ff> 4 endcidrange'
    shows '<00020007>' "$SQUARE\n11 1 19 5" "$font" "$(tiny)" 'stream /Identity-H usecmap 1 begincidchar <0007> 5 endcidchar'
}

@test "text in a CMap that is not built in gets a warning" {
    document '<0301>' "$(composite /UniJIS-UCS2-H "$(embedded CIDFontType2 FontFile2 4)")" "$(tiny)"
    warns UniJIS-UCS2-H bzbbox a.pdf
    near '-1 6 0 7' <warns.out
    document '<88a024>' "$(composite /90ms-RKSJ-H "$(embedded CIDFontType2 FontFile2 4)")" "$(tiny)"
    warns 'text left out' bzbbox a.pdf
    near '11 1 19 5' <warns.out
}

@test "the standard fonts and others that are installed, with their own widths" {
    mkdir fonts
    type1_file NimbusSans-Regular 'Nimbus Sans' >fonts/NimbusSans-Regular.pfb
    tiny_font Verdana 700 >fonts/b.ttf
    shows '(AA)' "$SQUARE\n7 1 11 5" '/Subtype /Type1 /BaseFont /Helvetica'
    shows '(AB)' "$SQUARE\n7 1 11 7" '/Subtype /Type1 /BaseFont /Helvetica /FirstChar 65 /Widths [600 600]'
    shows '(A)' "$TALL" '/Subtype /TrueType /BaseFont /Verdana,Bold'
    shows '<0009>' "$TALL" "$(composite /Identity-H '/BaseFont /Verdana-Bold') /ToUnicode 5 0 R" 'stream 1 beginbfrange <0008> <0009> [<0020> <0043>] endbfrange'
}

@test "a stand-in gets a warning and is narrowed to fit, for a damaged font too" {
    mkdir fonts
    tiny_font 'Nimbus Roman' >fonts/a.ttf
    document '(A)' "$(embedded Type1 FontFile 2) /FirstChar 65 /Widths [300]" 'stream %!nothing'
    warns 'embedded font F is damaged' bzbbox a.pdf
    grep 'stands in' warns.err
    near '0.5 1 2.5 5' <warns.out
    bzflatten --strict --no-text a.pdf
    document '(A)' '/Subtype /Type1 /BaseFont /Times-Roman'
    BZFONTPATH=- warns fonts-urw-base35 bzflatten a.pdf
}

@test "the unused codes of WinAnsiEncoding are bullets" {
    pdf 'BT /F 1 Tf <7f818d8f909d95> Tj ET' '/Font << /F << /Subtype /Type3 /FontMatrix [1 0 0 1 0 0] /Encoding /WinAnsiEncoding
        /CharProcs << /bullet 5 0 R >> >> >>' ' stream 0 0 1 1 re f' | bzbbox --each | grep -c '0 0 1 1' | is 7
}
