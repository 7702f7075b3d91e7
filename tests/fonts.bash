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
    bash -c "$(declare -f encipher); encipher 55665 $(echo "$private" | od -An -v -tx1 | tr -d ' \n')"
    printf '\n%064d\ncleartomark\n' 0
}

words() {
    local value
    for value; do printf %04x $((value & 0xffff)); done
}

table() {
    printf '%s' "$1" | od -An -tx1 | tr -d ' \n'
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
        words 1 100 100 500 500 3 0 "0x$glyph" 100 400 0 -400 100 0 400 0
    done
    words -1 100 0 0 0 11 "$1" 1000 0 0x2000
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
