# Gradients, patterns and masks in SVG documents.
load common
load svg

STOPS='<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
HATCH='<path d="M0 5H10" stroke="red"/>'

# drawn BODY LENGTH: a plotter draws lines of this length, with no warning.
drawn() {
    given "$(svg "$1")" bzflatten --strict -T points | bzbbox --length | near "$2" 0.01
}

# alike BODY BODY: both become the same PostScript, which has a shading.
alike() {
    given "$(svg "$1")" bzconvert --strict -T ps -p 6 >first.ps
    given "$(svg "$2")" bzconvert --strict -T ps -p 6 | diff first.ps -
    grep -q ShadingType first.ps
}

@test "a gradient keeps its stops, its spread and its circles" {
    given "$(svg "<radialGradient id='g' gradientUnits='userSpaceOnUse' r='20' fx='45%' fr='2' spreadMethod='reflect' color='lime'>
        <stop offset='20%' stop-color='currentColor' stop-opacity='.5'/><stop offset='.1' stop-color='blue'/></radialGradient>
        <rect stroke='url(#g)' $R/>")" bzconvert --strict >a.svg
    for text in 'cx="50"' 'r="20"' 'fx="45"' 'fr="2"' 'spreadMethod="reflect"' 'offset="0.2" stop-color="#00ff00" stop-opacity="0.5"' \
        'offset="0.2" stop-color="#0000ff"' 'stroke="url('; do
        grep -F "$text" a.svg
    done
}

@test "a gradient's units, transform and templates" {
    local rect='<rect x="2" y="4" width="10" height="20" fill="url(#g)"/>'
    local plain="<linearGradient id='g' gradientUnits='userSpaceOnUse' x2='1' gradientTransform='translate(2 4) scale(10 20) rotate(30)'>$STOPS</linearGradient>$rect"
    alike "$plain" "<linearGradient id='g' gradientTransform='rotate(30)' transform='scale(9)'>$STOPS</linearGradient>$rect"
    alike "$plain" "<radialGradient id='r' y2='1' gradientTransform='rotate(30)' href='#g'>$STOPS</radialGradient>
        <linearGradient id='g' href='#r'><title>Sky</title></linearGradient>$rect"
}

@test "a gradient of one stop is flat, and one that cannot be used gives way to its fallback" {
    styled "<linearGradient id='g'><stop stop-color='red'/></linearGradient><rect fill='url(#g)' $R/>" 'fill="#ff0000"'
    styled "<radialGradient id='g' r='0'>$STOPS</radialGradient><rect fill='url(#g)' $R/>" 'fill="#0000ff"'
    styled "<linearGradient id='g'>$STOPS</linearGradient><path d='M0 0H9' stroke='url(#g) lime'/>" 'stroke="#00ff00"'
    boxes "<linearGradient id='g'/><rect fill='url(#g)' width='9' height='9'/><rect $R/>" '0 0 1 1'
}

@test "context paint is in the units and the box of its context" {
    local gradient="<linearGradient id='g'>$STOPS</linearGradient>"
    alike "$gradient<rect x='4' width='8' height='2' fill='url(#g)'/>" \
        "$gradient<defs><rect id='a' width='4' height='1' transform='scale(2)' fill='context-stroke'/></defs><use href='#a' x='4' stroke='url(#g)' stroke-width='0'/>"
    styled "<marker id='m'><rect fill='context-stroke' $R/></marker><defs><path id='p' d='M0 0H9' stroke='context-fill' marker-end='url(#m)'/></defs>
        <use href='#p' fill='red'/>" 'fill="#ff0000"'
}

@test "a pattern becomes its tiles' lines, on a fill and on a stroke" {
    local pattern="<pattern id='p' width='10' height='10' patternUnits='userSpaceOnUse'>$HATCH</pattern>"
    drawn "$pattern<rect width='35' height='20' fill='url(#p)'/>" 70
    drawn "$pattern<rect width='35' height='20' fill='url(#p)' stroke='blue'/>" 180
    drawn "$pattern<path d='M20 0V30' stroke='url(#p)' stroke-width='4'/>" 12
    drawn "$pattern<pattern id='q' href='#p' patternTransform='rotate(90)' y='2'/><rect width='35' height='20' fill='url(#q)'/>" 80
    drawn "<pattern id='p' width='50%' height='.25' viewBox='0 0 10 10'>$HATCH</pattern><rect x='3' width='20' height='20' fill='url(#p)'/>" 40
    drawn "<pattern id='p' width='1' height='1' patternContentUnits='objectBoundingBox'><path d='M0 .5H9' stroke='red' stroke-width='.01'/></pattern>
        <rect x='3' width='20' height='20' fill='url(#p)'/>" 20
}

@test "a pattern that is empty, paints itself, or has too many tiles" {
    drawn "<pattern id='p' width='1' height='1'><rect fill='url(#p)' $R/>$HATCH</pattern><pattern id='q' width='1' height='1'><g/></pattern>
        <rect width='20' height='20' fill='url(#p)'/><rect width='20' height='20' fill='url(#q)'/>" 10
    warns 'mean colour' given "$(svg "<pattern id='p' width='1e-5' height='1e-5'><rect fill='red' $R/></pattern><rect width='9' height='9' fill='url(#p)'/>")" bzconvert
    grep -F '#ff0000' warns.out
}

# masked ATTRIBUTES CONTENT: a square of 20 at 10 10 under such a mask.
masked() {
    echo "<mask id='m' $1>$2</mask><rect x='10' y='10' width='20' height='20' fill='red' mask='url(#m)'/>"
}

@test "a mask of white and black, or of opaque shapes, is a clip" {
    local all='<rect width="99" height="99" fill="white"/>' small='<rect x="15" y="15" width="5" height="5"/>'
    drawn "$(masked '' "$all$small")" 100
    drawn "$(masked 'style="mask-type: alpha"' "$small")" 20
    drawn "$(masked '' "$small")<path d='M0 0H1' stroke='red'/>" 1
    ink "$(masked 'width=".6"' "$all")" '10 10 20 30'
    ink "$(masked 'maskUnits="userSpaceOnUse" y="15%"' "$all")" '10 15 30 30'
    ink "$(masked 'maskContentUnits="objectBoundingBox"' '<path d="M0 .5H1" stroke="white" stroke-width=".1" mask="url(#m)"/>')" '10 19 30 21'
}

# matrix ID ALPHA: a filter that makes all white, with this last row.
matrix() {
    echo "<filter id='$1'><feColorMatrix values=' 0 0 0 0 1  0 0 0 0 1  0 0 0 0 1  $2'/></filter>"
}

@test "a mask that a filter makes white, as cairo writes it, goes by its alpha" {
    local filters half='<rect width="99" height="99" fill-opacity=".5"/>'
    filters=$(matrix w '0 0 0 1 0')$(matrix a '.2126 .7152 .0722 0 0')$(matrix x '0 0 0 2 0')
    given "$(svg "$filters$(masked '' "<g filter='url(#w)'>$half</g>")")" bzconvert --strict | grep -F 'opacity="0.5"'
    given "$(svg "$filters$(masked '' "<g filter='url(#w)'><rect width='99' height='99' fill='#333' filter='url(#a)'/></g>")")" \
        bzconvert --strict | grep -F 'opacity="0.2"'
    warns 'filter left out' given "$(svg "$filters$(masked '' "<g filter='url(#x)'>$half</g>")")" bzconvert
    warns 'filter left out' given "$(svg "$filters<g filter='url(#w)'>$half</g>")" bzconvert
}

@test "a mask of one grey is an opacity, and any other keeps its extent" {
    styled "$(masked '' '<rect width="99" height="99" fill="white" opacity=".5"/>')" 'opacity="0.5"'
    warns 'replaced by its extent' given "$(svg "<linearGradient id='g'><stop/><stop offset='1' stop-color='white'/></linearGradient>
        $(masked '' '<rect width="15" height="99" fill="url(#g)"/>')")" bzbbox --ink
    near '10 10 15 30' <warns.out
}
