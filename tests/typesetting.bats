# Finding fonts and setting characters in them, with tiny fonts that are made here.
load common
load fonts

export BZFONTPATH=fonts:-
A='0: 100 100 500 500'

# sets FAMILIES TEXT RESULT [WEIGHT [SLANT]]: the glyphs are those, and there is no warning.
sets() {
    property set_text "$1" "${4-400}" "${5-upright}" "$2" 2>&1 | near "$3"
}

# install_font FILE FAMILY WEIGHT SLANT [LINE]...: the tiny font, with these tables besides or instead.
install_font() {
    mkdir -p "$(dirname "fonts/$1")"
    bytes "$({ tiny_tables "$2" "$3" "$4" && printf '%s\n' "${@:5}"; } | sfnt 0)" >"fonts/$1"
    keep_seed "fonts/$1"
}

# advance UNITS: a table that tells a font from the others.
advance() {
    echo "hmtx 0 0 0 0 $1 100"
}

# layout TABLE FEATURE TYPE SUBTABLE...: GSUB or GPOS with one lookup.
layout() {
    echo "$1 1 0 10 30 44  1 =$(hex latn) 8 4 0 0 -1 1 0  1 =$(hex "$2") 8 0 1 0  1 4 $3 0 1 8 ${*:4}"
}

@test "a family is found by the name inside its file, in any case and below a folder" {
    install_font deep/x.TTF 'Tiny Sans' 400 ''
    sets 'tiny sans' 'A C' "$A\n2: 1000 100 1400 500\n1500"
    sets "'No, where', \"Tiny Sans\"" A "$A\n600"
    sets TinySans-400 A "$A\n600"
}

@test "weights and slants are matched as CSS says" {
    install_font a.ttf T 300 '' "$(advance 300)"
    install_font b.ttf T 500 '' "$(advance 500)"
    install_font c.ttf T 900 '' "$(advance 900)"
    install_font d.ttf T 400 italic "$(advance 1)"
    sets T A "$A\n500" 400
    sets T A "$A\n300" 390
    sets T A "$A\n900" 510
    sets T A "$A\n1" 500 italic
    sets T-Black A "$A\n900"
}

@test "a face that the family lacks is made by slanting or thickening" {
    install_font a.ttf T 400 ''
    sets T A '0: 125 100 625 500\n600' 400 italic
    sets T A '0: 82 82 518 518\n600' 700
}

@test "generic families get no warning, and stand-ins get one" {
    install_font a.ttf 'Liberation Sans' 400 '' "$(advance 1)"
    install_font b.ttf 'Liberation Mono' 400 '' "$(advance 2)"
    sets 'Nowhere, sans-serif' A "$A\n1"
    sets monospace A "$A\n2"
    warns 'font Arial is not in the file or installed, so Liberation Sans stands in' property set_text 'Arial, monospace' 400 upright A
    warns 'Liberation Mono stands in' property set_text 'Nowhere Mono' 400 upright A
    is "$A\n2" <warns.out
}

@test "a character comes from the next family that has it, and then from any font" {
    install_font a.ttf T 400 ''
    install_font b.ttf U 400 '' "$(advance 1)" 'cmap 0 1 3 1 0 12  4 0 0 4 0 0 0  945 -1 0 945 -1 -943 1 0 0'
    install_font c.ttf V 400 '' "$(advance 2)" 'cmap 0 1 0 3 0 12  6 0 0 945 1 2'
    sets 'T, V, U' Aα "$A\n1: 700 100 1100 500\n602"
    sets T α "$A\n1"
    warns 'no installed font has' property set_text T 400 upright ж
    is '0: 100 100 200 200\n600' <warns.out
}

@test "with no fonts there is one warning, which names a package" {
    warns fonts-urw-base35 property set_text Arial 400 upright Aש
    [ "$(wc -l <warns.err)" -eq 1 ]
}

@test "scripts that need shaping or run from right to left get a warning" {
    install_font a.ttf T 400 ''
    for text in ש ب क ก $'\xe2\x80\xaeA'; do
        warns 'needs shaping' property set_text T 400 upright "$text"
    done
}

@test "joiners are invisible, and missing spaces have their usual widths" {
    install_font a.ttf T 400 ''
    sets T $'\xe2\x80\x8d\xe2\x80\x83C' '2: 1100 100 1500 500\n1600'
}

@test "kerning comes from GPOS, by pairs or classes, or else from the kern table" {
    install_font a.ttf Old 400 ''
    install_font b.ttf Pairs 400 '' "$(layout GPOS kern 2  1 12 4 0 1 18  1 1 2  1 3 -50)"
    install_font c.ttf Classes 400 '' "$(layout GPOS kern 9  1 2 0 8  2 20 4 0 0 30 1 2 0 -30  2 1 2 3 0  1 3 1 1)"
    sets Old AB "$A\n1: 600 100 1000 500\n1100"
    sets Pairs ABA "$A\n1: 650 100 1050 500\n2: 1250 100 1650 500\n1750"
    sets Classes BBA "$A\n1: 670 100 1070 500\n2: 1270 100 1670 500\n1770"
}

@test "ligatures and small capitals come from GSUB" {
    install_font a.ttf T 400 '' "$(layout GSUB liga 4  1 8 1 14  1 1 2  1 4  5 2 2)"
    install_font b.ttf Caps 400 '' "$(layout GSUB smcp 1  1 6 1  1 1 4)"
    sets T AAA '0: 100 100 900 500\n2: 1100 100 1500 500\n1600'
    sets Caps c '0: 100 100 900 500\n1000' 400 caps
    sets T c '0: 70 70 350 350\n420' 400 caps
}

@test "an accent goes to its anchor, or else over the middle of its letter" {
    install_font a.ttf T 400 ''
    install_font b.ttf Anchored 400 '' "$(layout GPOS mark 4  1 12 18 1 24 36  1 1 6  1 1 2  1 0 6 1 -50 600  1 4 1 450 550)"
    sets T $'A\xcc\x81B' "$A\n0: 250 600 350 700\n2: 600 100 1000 500\n1100"
    sets Anchored $'A\xcc\x81' "$A\n0: 400 550 500 650\n600"
}

@test "Type 1 files are read without being run, and have their accented letters composed" {
    mkdir fonts
    type1_file T-Regular Typo >fonts/a.pfb
    keep_seed fonts/a.pfb
    sets Typo $'AA\xcc\x81' "$A\n1: 700 600 1100 1000\n1200"
}

@test "collections, OpenType with CFF, and WOFF" {
    local first
    install_font a.otf Compact 400 '' "CFF_ =$(cff '0 0 rmoveto 100 200 rlineto endchar' return)"
    sets Compact A '0: 0 0 100 200\n600'
    first=$(tiny_tables One | sfnt 20)
    bytes "$(hex ttcf)$(words 1 0 0 2 0 20 0 $((20 + ${#first} / 2)))$first$(tiny_tables Two 700 | sfnt $((20 + ${#first} / 2)))" >fonts/b.ttc
    keep_seed fonts/b.ttc
    sets Two A '0: 100 100 500 700\n600'
    install_font c.otf Keyed 400 '' "CFF_ =$(keyed_cff)" 'cmap 0 1 3 1 0 12  6 0 0 65 1 1'
    sets Keyed A "$A\n300"
    bytes "$(woff "$(tiny_tables Web | sfnt 0)")" >given.woff
    keep_seed given.woff
    property set_text Given 400 upright A given.woff 2>&1 | is "$A\n600"
}

@test "damaged fonts and glyphs get warnings" {
    install_font a.ttf T 400 '' 'loca 0 16 16 24'
    warns 'damaged glyph' property set_text T 400 upright A
    head -c 300 fonts/a.ttf >fonts/cut.ttf
    warns 'not a font' property set_text Given 400 upright A fonts/cut.ttf
}
