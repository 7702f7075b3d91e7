# The structure of PDF files. Those in tests/pdf are one page of ours, as qpdf rewrites it.
load common
load pdf

BOX='1 2 3 4 re f'

@test "PDF is found by its header, on a pipe and after junk" {
    pdf "$BOX" >a.ai
    bzbbox --strict a.ai | is '1 2 4 6'
    gzip <a.ai | bzbbox --strict | is '1 2 4 6'
    { printf 'Content-Type: application/pdf\r\n\r\n' && cat a.ai; } | bzbbox --strict | is '1 2 4 6'
    given '# made from a %PDF-1.4 file\n1 2\n4 6' bzbbox | is '1 2 4 6'
}

@test "object streams, cross-reference streams, linearized and encrypted files" {
    local name
    for name in linearized rc4-40 rc4-128 aes-128 aes-256-r5 aes-256; do
        keep_seed "$ROOT/tests/pdf/$name.pdf"
        bzbbox --strict "$ROOT/tests/pdf/$name.pdf" | is '1 2 4 6'
        bzconvert -T svg "$ROOT/tests/pdf/$name.pdf" | grep 'Secret layer'
        LC_ALL=C sed 's/^startxref/lost/' "$ROOT/tests/pdf/$name.pdf" | warns 'table rebuilt' bzbbox
        is '1 2 4 6' <warns.out
    done
}

@test "a file that needs a password says so" {
    refuses 1 'needs a password' bzbbox "$ROOT/tests/pdf/password-md5.pdf"
    refuses 1 'needs a password' bzbbox "$ROOT/tests/pdf/password-sha.pdf"
    TRAILER='/Encrypt << /Filter /Adobe.PubSec >>' pdf "$BOX" | refuses 1 'other than the standard' bzbbox
}

# update FILE ROW OBJECT: appends a new object 4, with that row in its table.
update() {
    local before start table
    before=$(tail -n 2 "$1" | head -n 1)
    start=$(wc -c <"$1")
    printf '4 0 obj\n%b\nendobj\n' "$3" >>"$1"
    table=$(wc -c <"$1")
    printf 'xref\n4 1\n%010d 00000 %s \ntrailer << /Root 1 0 R /Prev %d >>\nstartxref\n%d\n%%%%EOF\n' "$start" "$2" "$before" "$table" >>"$1"
}

@test "an update replaces an object, or frees it" {
    pdf "$BOX" >a.pdf
    update a.pdf n '<< /Length 12 >> stream\n5 5 1 1 re f\nendstream'
    bzbbox --strict a.pdf | is '5 5 6 6'
    sed 's/^xref/oops/' a.pdf | bzbbox -q | is '5 5 6 6'
    update a.pdf f null
    warns 'lost part of a page' bzflatten a.pdf
}

@test "a table may leave objects to a stream" {
    local file=("<< /Pages 2 0 R >>" "<< /Kids [<< /Contents 9 0 R >>] >>" "stream $BOX" '/N 1 /First 4 stream 9 0 [3 0 R]'
        '/Type /XRef /W [1 1 0] /Index [9 1] /Filter /ASCIIHexDecode stream 0204>')
    local offset
    offset=$(objects "${file[@]}" | sed '/^5 0 obj/,$d' | wc -c)
    TRAILER="/XRefStm $offset" objects "${file[@]}" | bzbbox --strict | is '1 2 4 6'
}

@test "a damaged table is rebuilt" {
    pdf "$BOX" >a.pdf
    local damage
    for damage in 's/^4 0 obj/% moved\n&/' 's/^0 5$/1 5/' '/^xref/,/^%%EOF/d' 's/00000 n/00000 x/' 's/Root 1 0 R/& \/Prev 3/'; do
        sed "$damage" a.pdf | warns 'damaged cross-reference table rebuilt' bzbbox
        is '1 2 4 6' <warns.out
    done
    head -c 30 a.pdf | refuses 1 'damaged or cut short' bzbbox
}

@test "a stream's length may be wrong, or be the stream itself" {
    pdf "$BOX" | sed 's/Length 12/Length 99/' | bzbbox --strict | is '1 2 4 6'
    pdf "$BOX" | sed 's/Length 12/Length 4 0 R/' | bzbbox -q | is '1 2 4 6'
}

@test "filters chain, and what they cannot give is reported" {
    STREAM='/Filter [/ASCIIHexDecode /RunLengthDecode]' pdf "0b $(printf %s "$BOX" | od -An -tx1) 80>" | bzbbox --strict | is '1 2 4 6'
    STREAM='/Filter /ASCIIHexDecode' pdf "$(printf %s "$BOX" | od -An -tx1) x" | warns 'damaged stream' bzbbox
    is '1 2 4 6' <warns.out
    STREAM='/Filter /JBIG2Decode' pdf "$BOX" | warns 'filter JBIG2Decode left out' bzflatten
    STREAM='/F (a.ps)' pdf "$BOX" | warns 'stream in another file left out' bzflatten
}

@test "the syntax of names, strings and numbers" {
    pdf '/A#20B Do' '/XObject << /#41#20B 5 0 R >>' "$(form '/A (a(b)\)) /B <4 > % ] >>'$'\n' '+1. --2 .5 4-7 re%f'$'\r''f')" | bzbbox --strict | is '1 -2 1.5 2'
}

@test "pages inherit their box, turn and resources" {
    PAGE='/CropBox [10 20 60 200]' pdf '10 20 3 4 re f' | bzbbox | is '0 0 3 4'
    PAGE='/CropBox [10 20 60 200] /Rotate 90' pdf '10 20 3 4 re f' >a.pdf
    bzbbox a.pdf | is '0 47 4 50'
    bzflatten a.pdf | grep -x '%%BoundingBox: 0 0 80 50'
    PAGE='/Rotate -90 /UserUnit 2' pdf "$BOX" | bzbbox | is '188 2 196 8'
    objects '<< /Pages 2 0 R >>' '<< /Rotate 180 /MediaBox [10 10 0 0] /Resources << /XObject << /X 5 0 R >> >> /Kids [<< /Kids [3 0 R] >>] >>' \
        '<< /Contents 4 0 R >>' 'stream /X Do' "$(form '' "$BOX")" | bzbbox --strict | is '6 4 9 8'
}

@test "--page reads only that page" {
    objects '<< /Pages 2 0 R >>' '<< /Kids [<< /Contents 3 0 R >> << /Contents [4 0 R 5 0 R] >>] /Count 2 >>' 'stream nonsense 0 0 1 1 re f' 'stream 1 2 3' 'stream 4 re f' >a.pdf
    bzbbox --strict --page 2 a.pdf | is '1 2 4 6'
    warns 'a.pdf: page 1: warning: unknown operator' bzflatten a.pdf
    grep -c showpage warns.out | is 2
    warns 'page after the first left out' bzbbox a.pdf
    refuses 1 'the last is page 2' bzbbox --page 3 a.pdf
}

@test "cycles end" {
    objects '<< /Pages 2 0 R >>' '<< /Kids [<< /Contents 3 0 R /Rotate 4 0 R >> 2 0 R] >>' "stream $BOX" '4 0 R' | warns 'comes again in the tree' bzflatten
    bzbbox <warns.out | is '1 2 4 6'
    TRAILER="/Prev $(pdf "$BOX" | tail -n 2 | head -n 1)" pdf "$BOX" | bzbbox --strict | is '1 2 4 6'
    pdf '/X Do' '/XObject << /X 5 0 R >>' "$(form '' "$BOX /X Do")" | warns_once 'within itself left out' bzbbox
    objects '<< /Pages << /Kids [] >> >>' | refuses 1 'has no pages' bzbbox
}

@test "limits are named" {
    pdf "$(printf '[%.0s' {1..300})" | refuses 1 'nest more than 256 deep' bzbbox
    pdf '/X Do /X Do /X Do' '/XObject << /X 5 0 R >>' "$(form '' "$(printf "$BOX %.0s" {1..99})")" | refuses 1 'more than 30000 operations; --max-ops' bzbbox --max-ops 30000
    local chain
    mapfile -t chain < <(seq 6 110 | sed 's|.*|/Subtype /Form /Resources << /XObject << /X & 0 R >> >> stream /X Do|')
    pdf '/X Do' '/XObject << /X 5 0 R >>' "${chain[@]}" | refuses 1 'nest more than 100 deep' bzbbox
    pdf "0 0 m 1$(printf '0%.0s' {1..400}) 0 l S" | refuses 1 'coordinate is too large' bzbbox
}
