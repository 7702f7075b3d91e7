# Images, graded masks and blend modes through the stages, and into PostScript and PDF.
load common

EPS='%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 100 100'
# Red, green and blue over three greys, from 10 20 to 70 60.
IMAGE='gsave 10 20 translate 60 40 scale 3 2 8 [3 0 0 -2 0 2] <ff000000ff000000ff101010808080f0f0f0> false 3 colorimage grestore'

# pictures: the images of a drawing, as the SVG that holds them spells them.
pictures() {
    bzconvert --strict -T svg "$@" | tr -d ' \n' | grep -o 'base64,[^"]*'
}

svg() {
    echo "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>$1</svg>"
}

@test "an image keeps its samples and its place through PostScript and PDF" {
    given "$EPS\n$IMAGE" cat >a.eps
    for tool in bzps bzconvert; do
        for format in ps pdf; do
            $tool --strict -T $format a.eps >out
            bzconvert -T svg out | grep -v '<svg' | is "$(bzconvert -T svg a.eps | grep -v '<svg')"
        done
    done
    pictures a.eps | wc -l | holds 'f[1] == 1'
    bzps a.eps | grep LanguageLevel | is '%%LanguageLevel: 3'
    bzconvert a.eps | grep LanguageLevel | is '%%LanguageLevel: 3'
}

@test "palettes, every depth and a mask of one bit go through PostScript and PDF" {
    for depth in 1 2 4 8; do
        dict="/ImageType 1 /Width 5 /Height 2 /ImageMatrix [5 0 0 2 0 0] /DataSource <1b6c5a0193e47f20c381>"
        given "$EPS\n50 50 scale [/Indexed /DeviceRGB 255 { cvi 9 mul 255 mod 255 div dup 0.2 }] setcolorspace
            << /ImageType 3 /InterleaveType 3 /DataDict << $dict /BitsPerComponent $depth /Decode [0 2 $depth exp 1 sub] >>
            /MaskDict << $dict /BitsPerComponent 1 /Decode [0 1] >> >> image" cat >a.eps
        bzconvert -T ps a.eps | pictures | is "$(pictures a.eps)"
        bzconvert -T pdf a.eps | pictures | is "$(pictures a.eps)"
    done
}

@test "an image of more than one PostScript string comes back whole" {
    given "$EPS\n1 srand /s 300 string def 300 300 8 [3 0 0 3 0 0] { 0 1 299 { s exch rand -9 bitshift 255 and put } for s } image" cat >a.eps
    bzconvert a.eps >b.eps
    grep -c '<~' b.eps | holds 'f[1] > 1'
    pictures b.eps | cksum | is "$(pictures a.eps | cksum)"
}

@test "an image that is used often is written once" {
    given "$EPS\n9 { $IMAGE 1 1 translate } repeat" cat >a.eps
    bzconvert -T pdf a.eps | grep -ac '/Subtype /Image' | is 1
    bzconvert a.eps | grep -c DataSource | is 1
    bzconvert a.eps | grep -c '\] bzimage1$' | is 9
    bzps --scale 9 --tile -T pdf a.eps | grep -ac '/Subtype /Image' | is 1
    bzps --scale 9 --tile a.eps | grep -o 'DataSource\|EndProlog' | is 'DataSource\nEndProlog'
}

@test "each page of bzconvert's PostScript defines the images that it uses" {
    given "%!\n$IMAGE showpage $IMAGE showpage" bzconvert | grep -o '^%%Page:\|DataSource' | is '%%Page:\nDataSource\n%%Page:\nDataSource'
}

@test "an image follows --transform, --size and --crop, and --window clips it" {
    given "$EPS\n$IMAGE" cat >a.eps
    bzconvert -x 'rotate(90)' a.eps | bzbbox -q --ink | is '-60 10 -20 70'
    bzconvert --crop --size 120 a.eps | bzbbox -q --ink | is '0 0 120 80'
    for format in ps pdf; do
        bzconvert --window 0,0,30,50 -T $format a.eps >out
        bzbbox -q --ink out | is '10 20 30 50'
        pictures out | is "$(pictures a.eps)"
    done
}

@test "options that reshape or restyle paths leave an image alone" {
    given "$EPS\n$IMAGE" cat >a.eps
    for option in --fit --reverse --split=0.5 '--curve=bspline'; do
        bzconvert $option a.eps | is "$(bzconvert a.eps)"
    done
    bzps --fill red --stroke blue a.eps | is "$(bzps a.eps)"
}

@test "an image is left out with a warning by bzflatten, a projective map and --visible" {
    given "$EPS\n$IMAGE 0 0 5 5 rectfill" cat >a.eps
    for command in bzflatten 'bzconvert --visible' 'bzps -x projective(1,0,0,0,1,0,0.001,0,1)'; do
        # shellcheck disable=SC2086
        warns_once 'image left out' $command a.eps
        awk '/image/ { exit 1 }' warns.out
    done
    for tool in bzflatten bzconvert bzps; do
        $tool --strict --except kind=image a.eps | awk '/image/ { exit 1 }'
    done
}

@test "a graded mask and a blend mode go through PDF, under a transform" {
    svg "<linearGradient id='g'><stop stop-color='white'/><stop offset='1'/></linearGradient>
        <mask id='m'><rect width='40' height='40' fill='url(#g)'/><rect x='50' width='40' height='40' fill='#0f0'/></mask>
        <rect width='90' height='90' fill='red'/>
        <g mask='url(#m)'><rect width='90' height='30' fill='blue'/></g>
        <rect y='50' width='90' height='30' fill='lime' style='mix-blend-mode: multiply'/>" >a.svg
    bzconvert --strict -x 'scale(2 1)' -o a.pdf a.svg
    grep -ac '/BM /Multiply' a.pdf | is 1
    grep -ac '/S /Luminosity' a.pdf | is 1
    bzconvert --strict -o b.svg a.pdf
    grep -q 'mix-blend-mode: *multiply' b.svg
    sed -n '/<mask/,/<\/mask/p' b.svg | grep -q '#b6b6b6'
    sed -n '/<mask/,/<\/mask/p' b.svg | grep -q 'M 75 '
}

@test "black that a further mask fades cuts no hole in a mask" {
    svg "<linearGradient id='g'><stop stop-color='white'/><stop offset='1'/></linearGradient>
        <mask id='fade'><rect width='100' height='100' fill='url(#g)'/></mask>
        <mask id='m'><rect width='100' height='100' fill='white'/><rect x='50' width='50' height='100' mask='url(#fade)'/></mask>
        <rect width='100' height='100' mask='url(#m)'/>" | bzps --strict --crop -T pdf | grep -ao 'MediaBox [^]]*' | is 'MediaBox [0 0 75 75'
}

@test "PostScript gets an image's opacity mixed with white, and a warning" {
    given "$EPS\n1 1 8 [1 0 0 1 0 0] <00> image" pictures >black
    given "$EPS\n1 1 8 [1 0 0 1 0 0] <99> image" pictures >grey
    svg "<image width='9' height='9' opacity='.4' image-rendering='pixelated' href='data:image/png;$(cat black)'/>" >a.svg
    warns 'mixed with white' bzconvert -T ps a.svg
    pictures warns.out | is "$(cat grey)"
}

@test "a later sheet finds its image in the prolog" {
    given "%!\n$IMAGE showpage 5 5 translate $IMAGE showpage" cat >a.ps
    bzps a.ps >b.ps
    grep -c DataSource b.ps | is 1
    pictures --page 2 b.ps | is "$(pictures --page 2 a.ps)"
}
