# Patterns, shadings and soft masks in PDF.
load common
load pdf

RAMP='/ColorSpace /DeviceRGB /Function << /FunctionType 2 /Domain [0 1] /N 1 /C0 [1 0 0] /C1 [0 0 1] >>'

# tiled CONTENT PAINT-TYPE CELL: the cell is 10 by 10, and is shifted by 1.
tiled() {
    pdf "$1" '/Pattern << /P 5 0 R >> /ColorSpace << /U [/Pattern /DeviceRGB] >> /XObject << /X 6 0 R >>' \
        "/PatternType 1 /PaintType $2 /BBox [0 0 10 10] /XStep 10 /YStep 10 /Matrix [1 0 0 1 1 0] stream $3" \
        "$(form '/Matrix [1 0 0 1 2 0]' '/Pattern cs /P scn 0 0 10 10 re f')"
}

@test "a tiling pattern becomes its tiles, in the space of the page or form that names it" {
    tiled '2 0 0 2 0 0 cm /Pattern cs /P scn 0 0 10 5 re f' 1 '2 2 3 3 re f' | bzbbox --strict --each | is '3 2 6 5\n13 2 16 5'
    tiled '/X Do' 1 '2 2 3 3 re f' | bzbbox --strict | is '5 2 8 5'
    tiled '/Pattern CS /P SCN 2 w 0 3 m 10 3 l S' 1 '2 2 3 3 re f' | bzbbox --strict --ink | is '3 2 6 4'
}

@test "an uncoloured pattern takes the colour that it is given" {
    tiled '/U cs 0 0 1 /P scn 0 0 10 10 re B' 2 '1 0 0 rg 2 2 3 3 re f' | bzconvert --strict -T svg | grep -oE '(fill|stroke)="#[0-9a-f]*"' | is 'fill="#0000ff"\nstroke="#000000"'
}

@test "a pattern that is absurd, or paints with itself, is reported" {
    tiled '/Pattern cs /P scn 0 0 1e6 1e6 re f' 1 '2 2 3 3 re f' | warns 'mean colour' bzflatten
    tiled '/X Do' 1 '/X Do' | warns 'within itself' bzflatten
}

@test "shadings become gradients, by sh and as patterns" {
    local shading="<< /ShadingType 2 /Coords [10 0 30 0] $RAMP >>"
    pdf '0 0 50 5 re W n /S sh' "/Shading << /S $shading >>" >a.pdf
    bzbbox --strict --ink a.pdf | near '10 0 30 5'
    bzconvert -T svg a.pdf | tr -d '\n' | grep 'linearGradient.*#ff0000.*#0000ff'
    pdf '/Pattern CS /P SCN 15 5 m 25 5 l S' "/Pattern << /P << /PatternType 2 /Shading $shading >> >>" | bzconvert --strict -T svg | grep 'stroke="url('
    pdf '/S sh' '/Shading << /S << /ShadingType 9 >> >>' | warns 'shading left out: malformed' bzflatten
}

# masked ENTRIES MASK [CONTENT]: by default the page is filled through the mask.
masked() {
    pdf "/G gs ${3-0 0 100 100 re f}" "/ExtGState << /G << /SMask << /G 5 0 R $1 >> >> /N << /SMask /None >> /H << /ca .5 >> >>
        /Shading << /Grey << /ShadingType 2 /Coords [0 0 100 0] /ColorSpace /DeviceGray /Extend [true true]
        /Function << /FunctionType 2 /Domain [0 1] /N 1 >> >> /Ramp << /ShadingType 2 /Coords [0 0 100 0] $RAMP >>
        /Across << /ShadingType 2 /Coords [0 0 0 100] $RAMP >> >>" "$(form '/Group << /CS /DeviceGray >>' "$2")"
}

# area: of what is painted, for fills that do not overlap.
area() {
    bzflatten --strict -T points | bzbbox --area | tr -d -
}

@test "a mask of white and black shapes is a clip" {
    masked '/S /Luminosity' '1 g 10 10 20 20 re f 20 10 20 20 re f 0 g 15 15 5 5 re f' | area | near 575
    masked '/S /Luminosity' '10 10 10 10 re W n 1 G 2 w 0 15 m 99 15 l S' | area | near 20
    masked '/S /Alpha' '10 10 20 20 re f' | area | near 400
    masked '/S /Luminosity /BC [1]' '10 10 20 20 re f' | area | near 9600
    masked '/S /Alpha /TR << /FunctionType 2 /Domain [0 1] /N 1 /C0 [1] /C1 [0] >>' '10 10 20 20 re f' | area | near 9600
}

@test "a mask stays where it was set, until it is taken off" {
    masked '/S /Alpha' '10 10 20 20 re f' '1 0 0 1 5 5 cm 0 0 90 90 re f /N gs 50 50 1 1 re f' | bzbbox --strict --ink | is '10 10 56 56'
}

@test "an even mask is an opacity, and an uneven one keeps its extent" {
    masked '/S /Alpha' '/H gs 10 10 20 20 re f' | bzconvert --strict -T svg | grep 'opacity="0.5"'
    masked '/S /Luminosity' '1 g 10 10 20 20 re f .5 g 50 50 9 9 re f' | warns 'soft mask replaced by its extent' bzbbox --ink
    is '10 10 59 59' <warns.out
}

@test "a mask of one gradient gives its opacities to the stops" {
    masked '/S /Luminosity' '/Grey sh' '/Ramp sh' | bzconvert --strict -T svg | tr -d '\n' | grep '#ff0000" stop-opacity="0".*#0000ff"/>'
    masked '/S /Luminosity' '/Grey sh' '0 1 0 rg 0 0 9 9 re f' | bzconvert --strict -T svg | tr -d '\n' | grep '#00ff00" stop-opacity="0".*#00ff00"/>'
    masked '/S /Luminosity' '/Grey sh' '/Across sh' | warns 'soft mask replaced' bzconvert -T ps
}
