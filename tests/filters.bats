# Data in a PostScript stream: filters, and images to step over.
load common

# decodes FILTER HEX EXPECTED [FUZZER'S CHOICE]: binary data in the stream gives that string, and
# the program goes on straight after it.
decodes() {
    { printf '%%!\n{ currentfile %s filter 999 string readstring pop } exec\n' "$1" && bytes "$2" && echo "$3 eq { 0 0 1 1 rectfill } if"; } >a.ps
    bytes "${4-00}" "$2" >seed
    keep_seed a.ps
    keep_seed seed
    bzbbox a.ps | is '0 0 1 1'
}

hex() {
    od -An -v -tx1
}

# zlib's wrapper around what gzip makes.
deflated() {
    echo 789c "$(gzip -n | hex | tr -d ' \n' | sed 's/^.\{20\}//; s/.\{16\}$//')" 00000000
}

@test "hexadecimal, base 85, run lengths and subfiles" {
    decodes /ASCIIHexDecode "$(printf '61 6\n2 7>' | hex)" '(abp)' 00
    decodes /ASCII85Decode "$(printf 'z@:E\n^~>' | hex)" '<00000000 616263>' 01
    decodes /RunLengthDecode '01 6162 fe 63 80' '(abccc)' 02
    decodes '1 (end) /SubFileDecode' "$(printf 'an end' | hex)" '(an end)' 06
    decodes '<< /EODCount 0 /EODString (end) >> /SubFileDecode' "$(printf 'eend' | hex)" '(e)'
    decodes '2 () /SubFileDecode' 6162 '(ab)'
}

@test "LZW" {
    # The 9-bit codes 256 97 258 98 257.
    decodes /LZWDecode '80 18 60 46 28 08' '(aaab)' 03
}

@test "Flate, with and without a predictor" {
    decodes /FlateDecode "$(printf abcabcabcabc | deflated)" '(abcabcabcabc)' 04
    decodes /FlateDecode "$(seq 200 | deflated)" "<$(seq 200 | hex)>" 04
    decodes '<< /Predictor 15 /Columns 2 >> /FlateDecode' "$(bytes 010101 020101 040101 | deflated)" '<0102 0203 0304>' 07
}

@test "fax data, in one and two dimensions" {
    # White 2, black 3, white 3; in two dimensions as a horizontal and then vertical modes.
    decodes '<< /Columns 8 /Rows 2 /EndOfBlock false /BlackIs1 true >> /CCITTFaxDecode' '7a 1e 80' '<3838>' 0a
    decodes '<< /K -1 /Columns 8 >> /CCITTFaxDecode' '2f 78 00 80 08' '<c7c7>' 09
}

@test "JPEG data ends at its own marker, not at one inside a segment" {
    decodes /DCTDecode 'ffd8 ffe1 0004 ffd9 ffc0 000b 08 0001 0002 01 011100 ffda 0002 12ff00 ffd0 34 ffd9' '<8080>' 05
}

@test "filters chain, and take strings and procedures as sources" {
    evaluates '(01 6162 80>) /ASCIIHexDecode filter /RunLengthDecode filter 9 string readstring pop (ab) eq'
    evaluates '/n 0 def { /n n 1 add def n 3 lt { (61) } { () } ifelse } /ASCIIHexDecode filter 9 string readstring pop (aa) eq'
    evaluates '/f currentfile /ASCIIHexDecode filter /ReusableStreamDecode filter\n616263> def f flushfile f 1 setfileposition f read pop 98 eq'
    given '%!\ncurrentfile /ASCIIHexDecode filter cvx exec\n3120312032203220726563746669 6c6c>\n' bzbbox | is '1 1 3 3'
}

@test "the read operators start after the line end" {
    evaluates 'currentfile 9 string readline\r\na b\r\npop (a b) eq  currentfile 2 string readhexstring 6-1 62 pop (ab) eq and'
}

@test "damaged data is an error" {
    refuses 1 ioerror given '%!\n(xyz) /ASCIIHexDecode filter read' bzflatten
    refuses 1 ioerror given '%!\n<789c ffff> /FlateDecode filter read' bzflatten
    refuses 1 'ends inside an image' given '%!\n9 9 8 matrix currentfile image abc' bzflatten
}

steps_over() {
    warns_once 'image left out' given "%!\n$1 1 1 2 2 rectfill" bzbbox
    is '1 1 3 3' <warns.out
}

@test "images of every form are stepped over exactly" {
    local grey='/Width 2 /Height 2 /BitsPerComponent 8'
    steps_over '3 2 4 matrix currentfile image ))))'
    steps_over '2 1 8 matrix { currentfile 1 string readstring pop } dup dup true 3 colorimage ))))))'
    steps_over "/DeviceRGB setcolorspace << $grey /DataSource currentfile /ASCII85Decode filter >> image zzz~>"
    steps_over "<< /ImageType 3 /InterleaveType 1 /MaskDict << $grey >> /DataDict << $grey /DataSource currentfile >> >> image ))))))))"
    steps_over "<< /ImageType 3 /InterleaveType 2 /MaskDict << /Width 2 /Height 2 >> /DataDict << $grey /DataSource currentfile >> >> image ))))))"
}

@test "a mask of one pixel is a rule" {
    given '9 2 scale 1 1 false [1 0 0 -1 0 0] { <00> } imagemask' bzbbox -f ps --strict | is '0 -2 9 0'
}
