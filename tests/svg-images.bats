# Images, graded masks and blend modes, into and out of SVG.
load common
load svg
load pdf

# Five by five pixels of grey, interlaced, whose levels count up from 0.
INTERLACED=89504e470d0a1a0a0000000d4948445200000005000000050800000001df0349af000000074944415478da63626062614f60dbff000000
INTERLACED+=1f4944415412916062621261e2e2e163626466e2e202215636760e4e2003080011c6010272f78cb30000000049454e44ae426082
# The header of a JPEG file of 4 by 2 pixels.
JPEG='ffd8 ffc0 0011 08 0002 0004 03 011100 021100 031100 ffda 0002 ffd9'

hex() {
    od -An -v -tx1 | tr -d ' \n'
}

# chunk NAME HEX: with no checksum, which is not looked at.
chunk() {
    local data=${2// /}
    printf '%08x%s%s00000000' $((${#data} / 2)) "$(printf %s "$1" | hex)" "$data"
}

# png WIDTH HEIGHT DEPTH TYPE ROWS [CHUNKS]: the hex of a file.
png() {
    printf 89504e470d0a1a0a
    chunk IHDR "$(printf '%08x%08x%02x%02x000000' "${@:1:4}")"
    printf %s "${6-}"
    chunk IDAT "$(bytes "$5" | property codecs deflate | hex)"
    chunk IEND ''
}

# image HEX [ATTRIBUTES]
image() {
    bytes "$1" >picture
    keep_seed picture
    echo "<image ${2-} href='data:;base64,$(base64 <picture | tr -d '\n')'/>"
}

# drawing BODY [ATTRIBUTES]: an image that is a document of 10 by 5 units.
drawing() {
    image "$(svg "$1" "viewBox='0 0 10 5'" | hex)" "${2-}"
}

# The hex of the first file in the SVG on standard input.
first_file() {
    sed -n 's/.*base64,\([^"]*\)".*/\1/p' | sed -n 1p | base64 -d | hex
}

@test "PNG and JPEG are written as they came, and once" {
    local file
    for file in "$INTERLACED" "${JPEG// /}"; do
        given "$(svg "$(image "$file" "id='a'") <use href='#a' x='9'/> $(image "$file")")" bzconvert --strict >a.svg
        [ "$(first_file <a.svg)" = "$file" ]
        [ "$(grep -c '<image' a.svg)" = 1 ]
        [ "$(grep -c '<use' a.svg)" = 3 ]
        grep '<use id="a"' a.svg
    done
}

@test "PNG's passes, palettes and clear colours" {
    bytes "$INTERLACED" | property rasters planes | is "$(printf %02x {0..24})"
    bytes "$(png 3 1 2 3 '00 18' "$(chunk PLTE '111111 222222 333333')$(chunk tRNS 'ff 80')")" | property rasters planes | is '18\nff80ff'
    bytes "$(png 2 1 8 2 '00 010203 010204' "$(chunk tRNS '0001 0002 0003')")" | property rasters planes | is '010203010204\n40'
    bytes "$(png 2 1 16 0 '00 0102 0103' "$(chunk tRNS 0103)")" | property rasters planes | is '01020103\n80'
    bytes "$(png 2 1 8 4 '00 07ff 09ff')" | property rasters planes | is 0709
}

@test "an image is fitted by preserveAspectRatio, and a slice is clipped" {
    styled "$(image "$JPEG" "x='1'")" 'matrix(1 0 0 1 1 0)'
    styled "$(image "$JPEG" "width='8'")" 'matrix(2 0 0 2 0 0)'
    styled "$(image "$JPEG" "width='8' height='8'")" 'matrix(2 0 0 2 0 2)'
    styled "$(image "$JPEG" "width='8' height='8' preserveAspectRatio='none'")" 'matrix(2 0 0 4 0 0)'
    styled "$(image "$JPEG" "width='8' height='8' preserveAspectRatio='xMaxYMin slice'")" 'matrix(4 0 0 4 -8 0)'
    styled "$(image "$JPEG" "width='8' height='8' preserveAspectRatio='xMaxYMin slice'")" 'd="M 0 0 L 8 0 L 8 8 L 0 8 Z"/></clipPath>'
}

@test "image-rendering is inherited, and says whether pixels stay sharp" {
    styled "<g style='image-rendering: crisp-edges'>$(image "$JPEG")</g>" 'image-rendering:pixelated'
    [ "$(given "$(svg "$(image "$JPEG")")" bzconvert | grep -c image-rendering)" = 0 ]
    given "$(svg "$(image "$JPEG")")" bzconvert -T pdf | grep -a 'Interpolate true'
}

@test "what cannot be carried is left out with a warning, and no file is read" {
    bytes "$INTERLACED" >a.png
    local body
    for body in "<image $R href='a.png'/>" "$(image '474946383961 0100 0100')" "$(image "${JPEG/ffc0/ffc3}")" \
        "$(image "$(png 2 2 8 0 '00 0102')")" "$(image "$(png 900000 900000 8 0 00)")" "$(image "$(png 1 1 8 0 '05 00')")" \
        "$(drawing '<g>' "$R")" "$(drawing "<image $R href='a.png'/>" "$R")"; do
        warns_once 'image left out' given "$(svg "$body")" bzconvert
        [ "$(grep -c '<image' warns.out)" = 0 ]
        [ "$(wc -l <warns.err)" -eq 1 ]
    done
    given "$(svg "<image $R href='a.png'/>")" bzconvert --strict --except kind=image
}

@test "bzflatten and bzbbox leave images out" {
    warns 'image left out (2 times)' given "$(svg "$(image "$JPEG") $(drawing "<rect $R/>" "$R")")" bzflatten
    [ "$(grep -c '<path\|<use' warns.out)" = 0 ]
}

@test "an image that is SVG stays shapes, with a style of its own, and takes no numbers" {
    local body
    body="<style>rect { fill: red }</style>$(drawing "<rect id='a' x='8' width='9' height='1'/>" "y='10' width='20' height='20'")<rect $R/>"
    given "$(svg "$body")" bzconvert --strict >a.svg
    grep -F '<path fill="#000000" d="M 16 15 L 34 15 L 34 17 L 16 17 Z"/>' a.svg
    bzbbox --ink a.svg | is '0 0 20 17'
    given "$(svg "$body")" bzconvert --only shape=1 | bzbbox | is '0 0 1 1'
    given "$(svg "$body")" bzconvert --except kind=image | bzbbox | is '0 0 1 1'
    given "$(svg "$(image "$(svg "<rect width='50%' height='1'/>" '' | gzip | hex)" "width='8' height='8'")")" bzconvert | bzbbox | is '0 0 4 1'
}

@test "a graded mask is kept, by luminance or by alpha" {
    local mask="<linearGradient id='g'><stop stop-color='#fff' stop-opacity='0'/><stop offset='1'/></linearGradient>
        <mask id='m'><rect $R fill='url(#g)'/></mask>"
    given "$(svg "$mask<rect $R mask='url(#m)'/>")" bzconvert --strict >a.svg
    grep -F 'mask="url(#bzpath-mask-1)"' a.svg
    grep -F '<stop offset="1" stop-color="#000000"/>' a.svg
    styled "$mask<rect $R mask='url(#m)' style='mask-mode: alpha'/>" '<stop offset="1" stop-color="#ffffff"/>'
    styled "$mask<pattern id='p' $R><rect $R mask='url(#m)'/></pattern><rect $R fill='url(#p)'/>" 'mask="url('
    styled "<mask id='m'><image $R href='a.png'/></mask><rect $R mask='url(#m)'/>" '<path fill="#ffffff"'
}

@test "blend modes and isolation are kept, and a clip isolates" {
    local blended="<rect $R style='mix-blend-mode: Color-Burn'/>"
    styled "$blended" '<g style="mix-blend-mode:color-burn">'
    styled "<g style='isolation: isolate'>$blended</g>" '<g style="isolation:isolate">'
    styled "<g clip-path='inset(0)'>$blended</g>" 'isolation:isolate'
    [ "$(given "$(svg "<g style='isolation: isolate; mix-blend-mode: normal'><rect $R/></g>")" bzconvert | grep -c '<g')" = 0 ]
    warns 'blend mode left out' given "$(svg "<rect $R style='mix-blend-mode: plus-lighter'/>")" bzconvert
    warns 'blend mode left out' given "$(svg "$blended")" bzflatten
}

@test "a clip that does not isolate is written inside the blend" {
    given "$(svg "<svg $R><rect $R style='mix-blend-mode: screen'/></svg>")" bzconvert | grep -A1 mix-blend-mode |
        is '<g style="mix-blend-mode:screen">\n<g clip-path="url(#bzpath-clip-1)">'
    local body="<rect $R style='mix-blend-mode: screen'/>"
    for _ in {1..101}; do body="<svg $R>$body</svg>"; done
    warns 'within more than 100' given "$(svg "$body")" bzconvert
}

# becomes PROGRAM SAMPLES: the colours and any opacities of the PNG that PostScript's image gives.
becomes() {
    given "%!\n$1" bzconvert --strict -T svg >a.svg
    bytes "$(first_file <a.svg)" | property rasters planes | is "$2"
}

@test "other samples become PNG, in their own depth where it has that, and stay sharp" {
    local head='/ImageType 1 /Width 2 /Height 1 /ImageMatrix [1 0 0 1 0 0]'
    becomes '4 1 2 [1 0 0 1 0 0] <1b> image' 1b
    grep -F 'image-rendering:pixelated' a.svg
    becomes "<< $head /BitsPerComponent 8 /Decode [1 0] /DataSource <0110> >> image" feef
    becomes '2 1 4 [1 0 0 1 0 0] <123456> false 3 colorimage' 112233445566
    becomes '2 1 8 [1 0 0 1 0 0] <ff000000 00100020> false 4 colorimage' 00ffffdfcfdf
    becomes "<< $head /ImageType 4 /MaskColor [7] /BitsPerComponent 8 /Decode [0 1] /DataSource <0709> >> image" '0709\n00ff'
    becomes "[/Indexed /DeviceRGB 1 <aabbcc ddeeff>] setcolorspace << $head /BitsPerComponent 1 /Decode [0 1] /DataSource <40> >> image" 40
    first_file <a.svg | grep "$(printf PLTE | hex)aabbccddeeff"
}

@test "a JPEG gets its alpha from a mask, and its Decode from a filter" {
    local image='/Subtype /Image /Width 4 /Height 2 /BitsPerComponent 8'
    pdf '/I Do' '/XObject << /I 5 0 R >>' \
        "$image /ColorSpace /DeviceRGB /Decode [1 0 1 0 1 0] /SMask 6 0 R /Filter [/AHx /DCT] stream $JPEG>" \
        "$image /ColorSpace /DeviceGray /Filter /AHx stream 4080408040804080>" | bzconvert --strict -T svg >a.svg
    bytes "$(first_file <a.svg)" | property rasters planes | is 4080408040804080
    grep 'filter="url(#bzpath-levels-1)".*image/jpeg.*mask="url(#bzpath-alpha-1)"' a.svg
    grep -F '<feFuncG type="table" tableValues="1 0"/>' a.svg
}

@test "an inverted mask lays black on white" {
    local inverse='/TR << /FunctionType 2 /Domain [0 1] /N 1 /C0 [1] /C1 [0] >>'
    pdf '/M gs 0 0 9 9 re f' "/ExtGState << /M << /SMask << /S /Luminosity /G 5 0 R $inverse >> >> >>" \
        "$(form '/Group << /S /Transparency >>' '.5 g 0 0 2 2 re f')" | bzconvert --strict -T svg >a.svg
    grep '<rect fill="#000000".* mask="url(#bzpath-mask-1)"' a.svg
    grep '<g .*mask="url(#bzpath-inverse-1)"' a.svg
}
