# Style sheets in SVG documents.
load common
load svg

# hides SHEET: of a small square .a and a large one .b, the sheet hides the large one.
hides() {
    given "$(svg "<style>$1</style><rect class='a' $R/><g lang='en-GB'><rect class='b B' width='9' height='9'/></g>")" bzbbox --strict | is "${2:-0 0 1 1}"
}

# keeps SHEET: it hides neither.
keeps() {
    hides "$1" '0 0 9 9'
}

@test "media queries are answered for a light screen of the document's size" {
    for query in 'screen' 'print, ONLY screen' 'not print' '(prefers-color-scheme:light)' 'all and (min-width: 100px) and (max-height: 2in)' \
        '(50px &lt; width &lt;= 100px)' '((color) or (monochrome))' '(min-resolution: 96dpi)' '(aspect-ratio: 1/1)'; do
        hides "@media $query { .b { display: none } }"
    done
    for query in print 'not screen and (color)' '(prefers-color-scheme: dark)' '(max-width: 99px)' '(width > 100px)' '(prefers-reduced-motion)' '(unheard-of)'; do
        keeps "@media $query { .b { display: none } }"
    done
    boxes "<style media='print'>rect { x: 5 }</style><style media='screen'>rect { y: 5 }</style><rect $R/>" '0 5 1 6'
}

@test "@supports and @layer" {
    hides '@supports (display: grid) and (not (-moz-appearance: none)) { .b { display: none } }'
    keeps '@supports (fill: nonsense(1)) or selector(a >) { .b { display: none } }'
    hides '@layer x, y; @layer y { .b { display: none } } @layer x { g rect.b { display: inline } }'
    hides '.b { display: none } @layer { g rect.b { display: inline } }'
    hides '@layer x { .b { display: none } } @layer x.y { g .b { display: inline } }'
    hides '@layer x { .b { display: none !important } } g .b { display: inline !important }'
}

@test "selectors of lists, relatives and positions, and nested rules" {
    for selector in ':is(.x, 1, g > *)' 'rect:not(.a, .x)' ':where(g) rect' 'rect:only-child' 'g:only-of-type' 'g:has(> .b)' ':has(+ g) + *' \
        ':nth-child(2 of .a, g)' 'rect:lang(en)' '[class^="B b" i]' '*|g' '.\\42 ' 'g :empty'; do
        hides "$selector { display: none }"
    done
    keeps 'g:has(.a), rect:has(*), :is() { display: none }'
    hides '.b { display: none } :where(g .b.B) { display: inline }'
    hides ':is(#x, .b) { display: none } g .b.B { display: inline }'
    hides 'g { fill: red; > .b { @media screen { display: none } } }'
    hides 'rect { &amp;.b { display: none } }'
}

@test "names in capitals, and what only looks like a comment" {
    hides '.b { DISPLAY: None }'
    hides '.x { content: "/*"; background: url(a/*.png) } .b { display: none } /**/'
    styled "<rect style='FILL: /* blue */ red' $R/>" '#ff0000'
}

@test "variables are inherited, fall back, and are bounded" {
    styled "<style>:root { --a: 255; --c: rgb(var(--a) 0 0) } g { --a: 0 }</style><g><rect fill='var(--c)' $R/></g>" '#ff0000'
    styled "<rect style='fill: var(--x, var(--Y, red)); --y: blue' $R/>" '#ff0000'
    styled "<g fill='red'><rect fill='blue' style='--a: var(--b); --b: var(--a); fill: var(--a)' $R/></g>" '#ff0000'
    boxes "<rect style='--w: 3px; width: calc((var(--w) + 1px) * 2); height: 2rem'/>" '0 0 8 10' 'font-size="5"'
    local style='--v0: 1' i
    for i in {1..30}; do style+="; --v$i: var(--v$((i - 1))) var(--v$((i - 1)))"; done
    warns '1000000 bytes' given "$(svg "<rect style='$style; stroke-dasharray: var(--v30)' $R/>")" bzbbox
}

@test "colours of other spaces, mixed, and for a light scheme" {
    for colour in 'oklch(0.628 0.2577 29.23)' 'oklab(62.8% 0.2249 0.1258)' 'lab(54.29 80.8 69.89)' 'lch(54.29% 106.84 40.85deg)' 'rgb(255 none none)' \
        'color(display-p3 0.9175 0.2003 0.1386)' 'color(xyz 0.4124 0.2126 0.0193)' 'light-dark(rgb(255, 0, 0), var(--x, blue))'; do
        styled "<rect fill='$colour' $R/>" '"#ff0000"'
    done
    styled "<rect fill='color(srgb-linear .2158 .2158 .2158)' $R/>" '#808080'
    styled "<rect fill='color-mix(in srgb, red 20%, blue)' $R/>" '#3300cc'
    styled "<rect fill='color-mix(in oklab, white, black)' $R/>" '#636363'
    styled "<rect fill='color-mix(in lch, 25% red, transparent)' $R/>" 'fill="#ff0000" fill-opacity="0.25"'
}

@test "the transform properties, and path data" {
    boxes "<rect style='transform: translateX(1px); scale: 200% 3; rotate: z 90deg; translate: 10% 1em; font-size: 5px' $R/>" '7 7 10 9'
    boxes "<rect style='transform: translate3d(2px, 3px, 9px) rotateY(60deg) scale3d(4, 1, 1)' $R/>" '2 3 4 4'
    boxes "<rect style='rotate: 0 0 2 .25turn' $R/>" '-1 0 0 1'
    boxes "<rect x='2' width='4' height='2' style='transform-box: fill-box; transform: translate(-50%, 100%)'/>" '0 2 4 4'
    boxes "<style>path { d: path('M1 1H5V4Z') }</style><path d='M0 0H9V9'/><path style='d: none' d='M0 0H9V9'/>" '1 1 5 4'
    warns 'value of transform' given "$(svg "<rect transform='rotateX(9) rotateY(9)' $R/>")" bzbbox
}

@test "basic shapes clip, within their reference box" {
    clipped() { ink "<rect x='10' y='10' width='40' height='20' ${3-} style='clip-path: $1'/>" "$2"; }
    clipped 'circle()' '20 10 40 30'
    clipped 'circle(5px at left top)' '10 10 15 15'
    clipped 'ellipse(25% 5px at 20px 50%)' '20 15 40 25'
    clipped 'inset(1px 25% 3px round 2px 1px / 3px)' '20 11 40 27'
    clipped 'rect(1px auto 5px 2px)' '12 11 50 15'
    clipped 'xywh(15px 15px 5px 5px) view-box' '15 15 20 20'
    clipped 'polygon(evenodd, 0 0, 50% 0, 0 5px)' '10 10 30 15'
    clipped 'path("M0 0H4V4Z")' '8 8 12 12' 'stroke="red" stroke-width="4"'
    clipped 'fill-box' '10 10 50 30' 'stroke="red" stroke-width="4"'
}

@test "the root's size may come from CSS, and a blend mode is reported" {
    given "$(svg "<rect $R/>" 'viewBox="0 0 1 1" width="1" style="width: 2cm; height: 20mm"')" bzconvert | grep -F 'width="2cm" height="2cm"'
    warns 'blend mode' given "$(svg "<rect style='mix-blend-mode: multiply' $R/>")" bzbbox
    given "$(svg "<rect style='mix-blend-mode: normal' $R/>")" bzbbox --strict
}
