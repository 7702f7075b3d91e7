# Makes tiny fonts, as hexadecimal. In each, A is a square from 100 to 500 with an advance of 600.

# charstring WORD...: assembles numbers and commands.
charstring() {
    echo "$@" | awk '
        BEGIN {
            n = split("hstem 01 vmoveto 04 rlineto 05 hlineto 06 vlineto 07 rrcurveto 08 closepath 09 callsubr 0a return 0b hsbw 0d " \
                      "endchar 0e hintmask 13 rmoveto 15 callgsubr 1d hvcurveto 1f seac 0c06 div 0c0c callothersubr 0c10 pop 0c11 " \
                      "setcurrentpoint 0c21 hflex 0c22 mask 80 and 0c03 not 0c05 eq 0c0f ifelse 0c16 index 0c1d roll 0c1e", list)
            for (i = 1; i < n; i += 2) code[list[i]] = list[i + 1]
        }
        { for (i = 1; i <= NF; i++)
            if ($i in code) printf "%s", code[$i]
            else if ($i > 107) printf "%04x", 247 * 256 + $i - 108
            else if ($i < -107) printf "%04x", 251 * 256 - $i - 108
            else printf "%02x", $i + 139 }'
}

# encipher KEY HEX: Type 1's cipher, after four bytes of lead.
encipher() {
    local key=$1 plain="d9000000$2" cipher i
    for ((i = 0; i < ${#plain}; i += 2)); do
        cipher=$((16#${plain:i:2} ^ key >> 8))
        key=$((((cipher + key) * 52845 + 22719) % 65536))
        printf %02x "$cipher"
    done
}

SQUARE_1='100 600 hsbw 100 vmoveto 400 hlineto 400 vlineto -400 hlineto closepath endchar'
SQUARE_2='600 100 100 rmoveto 400 400 -400 hlineto endchar'

# type1 NAME B SUBROUTINE: a font program with that charstring for B, in hexadecimal eexec form.
type1() {
    local private
    private="dup /Private << /Subrs [<$(encipher 4330 "$(charstring "$3")")>] >> put dup /CharStrings <<
        /A <$(encipher 4330 "$(charstring "$SQUARE_1")")> /B <$(encipher 4330 "$(charstring "$2")")> >> put
        /$1 exch definefont pop mark currentfile closefile"
    echo "%!PS-AdobeFont-1.0: $1"
    echo '<< /FontType 1 /FontMatrix [0.001 0 0 0.001 0 0] /Encoding StandardEncoding >> currentfile eexec'
    # The cipher is slow under the tracing that bats does.
    bash -c "$(declare -f encipher); encipher 55665 $(echo "$private" | hex)"
    printf '\n%064d\ncleartomark\n' 0
}

# words WORD...: each number in two bytes. A word that starts with "=" is hexadecimal already.
words() {
    echo "$@" | awk '{
        for (i = 1; i <= NF; i++) printf "%s", $i ~ /^=/ ? substr($i, 2) : sprintf("%04x", ($i + 65536) % 65536) }'
}

# hex [TEXT]: its bytes, or those of standard input.
hex() {
    if [ $# = 0 ]; then cat; else printf %s "$1"; fi | od -An -v -tx1 | tr -d ' \n'
}

table() {
    hex "$1"
    words 0 0 0 "$2" 0 0
}

# truetype COMPONENT: glyph 1 is the square, 2 has only control points, and 3 is that glyph, halved
# and shifted by 1000.
truetype() {
    local glyph
    words 1 0 5 0 0 0
    table head 92 && table hhea 146 && table hmtx 182 && table loca 194 && table glyf 204
    words 0 0 0 0 0 0 0 0 0 1000 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
    words 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 2
    words 0 0 600 100 100 100
    words 0 0 16 32 42
    for glyph in 0903 0803; do
        words 1 100 100 500 500 3 0 "=$glyph" 100 400 0 -400 100 0 400 0
    done
    words -1 100 0 0 0 11 "$1" 1000 0 =2000
}

# index HEX...: a CFF INDEX.
index() {
    local item offset=1
    printf '%04x0101' $#
    for item; do printf %02x $((offset += ${#item} / 2)); done
    printf %s "$@"
}

# cff B SUBROUTINE [ENTRIES]: a font set with the font F, whose glyphs are .notdef, A and B unless
# further entries of its dictionary say otherwise.
cff() {
    local top head strings
    strings=$(index 0e "$(charstring "$SQUARE_2")" "$(charstring "$1")")
    top=1c00000f1c000011${3-}
    head=01000401$(index 46)$(index "$top")0000$(index "$(charstring "$2")")
    top=$(printf '1c%04x0f1c%04x11' $((${#head} / 2)) $((${#head} / 2 + 5)))${3-}
    echo "01000401$(index 46)$(index "$top")0000$(index "$(charstring "$2")")0000220023$strings"
}

# sfnt OFFSET: a TrueType or OpenType font that lies at that offset of its file, from lines of
# "TAG WORD...", with words as above. A later table replaces one of its tag; "_" is a space.
sfnt() {
    awk -v at="${1-0}" '
        BEGIN { for (i = 32; i < 127; i++) code[sprintf("%c", i)] = i; code["_"] = 32 }
        NF {
            if (!($1 in data)) tags[++count] = $1
            data[$1] = ""
            for (i = 2; i <= NF; i++) data[$1] = data[$1] ($i ~ /^=/ ? substr($i, 2) : sprintf("%04x", ($i + 65536) % 65536))
        }
        END {
            printf "%s%04x000000000000", "CFF_" in data ? "4f54544f" : "00010000", count
            at += 12 + 16 * count
            for (i = 1; i <= count; i++) {
                for (k = 1; k <= 4; k++) printf "%02x", code[substr(tags[i], k, 1)]
                printf "00000000%08x%08x", at, length(data[tags[i]]) / 2
                at += length(data[tags[i]]) / 2
            }
            for (i = 1; i <= count; i++) printf "%s", data[tags[i]]
        }'
}

# tiny_tables FAMILY [WEIGHT [italic]]: the lines for a font in which each printable ASCII character
# is the square, up to 700 if the weight is 700, and the space has an advance of 300. A before B is
# kerned by -100. The glyphs are: 0 a square from 100 to 200, 1 the space, 2 A, 3 B, 4 the others,
# 5 a box from 100 to 900 with an advance of 1000, and 6 an acute accent from -100 600 to 0 700.
# Its PostScript name is FAMILY-WEIGHT, with "Italic" after that if it is.
tiny_tables() {
    local weight=${2-400} family name
    family=$(hex "$1")
    name=$(hex "${1// /}-$weight${3:+Italic}")
    awk -v height=$((weight == 700 ? 600 : 400)) '
        function box(x, y, w, h) { return " 1 " x " " y " " x + w " " y + h " 3 0 =0903 " x " " w " 0 " (-w) " " y " 0 " h " 0" }
        BEGIN {
            square = box(100, 100, 400, height)
            print "glyf" box(100, 100, 100, 100) square square square box(100, 100, 800, 400) box(-100, 600, 100, 100)
            printf "cmap 0 1 3 10 0 12 12 0 0 0 0 0 0 96"
            for (c = 32; c < 127; c++) printf " 0 %d 0 %d 0 %d", c, c, c == 32 ? 1 : c == 65 ? 2 : c == 66 ? 3 : 4
            print " 0 769 0 769 0 6"
        }'
    echo "head 0 0 0 0 0 0 0 0 0 1000 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
        hhea 0 0 800 -200 0 0 0 0 0 0 0 0 0 0 0 0 0 7
        hmtx 600 100 300 0 600 100 600 100 600 100 1000 100 0 -100
        maxp 0 =5000 7
        loca 0 16 16 32 48 64 80 96
        post 3 0 0 0 -100 50
        kern 0 1 0 20 1 1 0 0 0 2 3 -100
        OS/2 2 0 $weight 5 0 0 0 0 150 0 0 0 350 50 300 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 $((${#3} > 0)) 0 0 800 -200 0 0 0 0 0 0 0 500 700
        name 0 2 30 1 0 0 1 $((${#family} / 2)) 0 1 0 0 6 $((${#name} / 2)) $((${#family} / 2)) =$family$name"
}

# tiny_font FAMILY [WEIGHT [italic]]: writes that font's file.
tiny_font() {
    bytes "$(tiny_tables "$@" | sfnt 0)"
}

# type1_file NAME FAMILY: a Type 1 font laid out as font files are, in PFB's segments. Its own
# encoding has A at code 1, and it has an A with an acute accent, which is the square moved up by 500.
type1_file() {
    local clear private square accented
    square=$(encipher 4330 "$(charstring "${SQUARE_1% closepath*} 0 callsubr endchar")")
    accented=$(encipher 4330 "$(charstring "${SQUARE_1/100 vmoveto/600 vmoveto}")")
    clear=$(hex "%!PS-AdobeFont-1.0: $1
        9 dict begin /FontInfo 2 dict dup begin /Notice (a \\) eexec) def /FamilyName ($2) def end def /FontName /$1 def /FontType 1 def
        /Encoding 256 array 0 1 255 {1 index exch /.notdef put} for dup 8#001 /A put readonly def
        /FontMatrix [0.001 0 0 0.001 0 0] def currentdict end currentfile eexec ")
    private=$(hex 'dup /Private 3 dict dup begin /RD {string currentfile exch readstring pop} def /Subrs 1 array dup 0 6 RD ')
    private+=$(encipher 4330 090b)$(hex " put def 2 index /CharStrings 2 dict dup begin /A $((${#square} / 2)) RD ")$square
    private+=$(hex " def /Aacute $((${#accented} / 2)) RD ")$accented$(hex " def end end put put /$1 exch definefont pop currentfile closefile ")
    private=$(bash -c "$(declare -f encipher); encipher 55665 $private")
    bytes "$(segment 01 "$clear")$(segment 02 "$private")8003"
}

segment() {
    printf '80%s%02x%02x0000%s' "$1" $((${#2} / 2 % 256)) $((${#2} / 512)) "$2"
}

# woff HEX: the same font as WOFF. Its first table is in zlib's form, as one stored block.
woff() {
    echo "$1" | awk '
        function number(at, digits,    value, i) {
            for (i = 0; i < digits; i++) value = 16 * value + index("0123456789abcdef", substr($0, at + i, 1)) - 1
            return value
        }
        function zlib(at, size,    a, b, i) {
            for (a = 1; i < size; i++) b = (b + (a = (a + number(at + 2 * i, 2)) % 65521)) % 65521
            return sprintf("780101%02x%02x%02x%02x%s%04x%04x", size % 256, int(size / 256), 255 - size % 256, 255 - int(size / 256), substr($0, at, 2 * size), b, a)
        }
        {
            count = number(9, 4)
            printf "774f4646%s00000000%04x%060d", substr($0, 1, 8), count, 0
            for (i = 0; i < count; i++) {
                at = 2 * number(41 + 32 * i, 8) + 1
                size = number(49 + 32 * i, 8)
                table = i == 0 ? zlib(at, size) : substr($0, at, 2 * size)
                printf "%s%08x%08x%08x00000000", substr($0, 25 + 32 * i, 8), 44 + 20 * count + length(all) / 2, length(table) / 2, size
                all = all table
            }
            printf "%s", all
        }'
}

# keyed_cff: a font set that is keyed by CID. Its glyph 1 is the square, and has CID 9.
keyed_cff() {
    local at=0 head
    for _ in measured placed; do
        head=01000401$(index 46)$(index "8b8b8b0c1e$(printf '1c%04x0f1c%04x0c251c%04x0c241c%04x11' $at $((at + 3)) $((at + 6)) $((at + 14)))")00000000
        at=$((${#head} / 2))
    done
    echo "${head}000009000000$(index 8b0c05)$(index 0e "$(charstring "$SQUARE_2")")"
}
