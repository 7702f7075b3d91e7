# Loaded by every test file. Each test runs in an empty folder with the tools on PATH.
bats_require_minimum_version 1.7.0

ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
BZ_BIN=${BZ_BIN:-$ROOT/bin}
PATH=$BZ_BIN:$PATH
# Fonts that are installed play no part, unless a test asks for them.
export BZFONTPATH=-
# A sanitizer's report must not pass for the status of bad input.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    set -o pipefail
}

# keep_seed FILE: under make fuzz, the inputs of the tests become seeds.
keep_seed() {
    [ -z "${BZ_SEEDS-}" ] || cp "$1" "$BZ_SEEDS/$(cksum <"$1" | tr ' ' -)"
}

# given TEXT COMMAND...: runs the command on TEXT, in which \n and the like are expanded.
given() {
    printf '%b\n' "$1" >given.in
    keep_seed given.in
    shift
    "$@" <given.in
}

# is TEXT: standard input is exactly TEXT, in which \n is a line end.
is() {
    diff <(printf '%b\n' "$1") -
}

# near TEXT [MARGIN]: as "is", but numbers may differ by the margin (1e-6).
near() {
    awk -v want="$(printf '%b' "$1" | tr '\n' '|')" -v margin="${2:-1e-6}" '
        function words(text, list) { gsub(/\|/, " | ", text); return split(text, list, /[ ,]+/) }
        { got = got (NR > 1 ? "|" : "") $0 }
        END {
            count = words(want, w)
            bad = count != words(got, g)
            for (i = 1; i <= count; i++)
                if (w[i] ~ /^-?[0-9.]+$/ && g[i] ~ /^-?[0-9.]+$/)
                    bad = bad || w[i] - g[i] > margin + 0 || g[i] - w[i] > margin + 0
                else
                    bad = bad || w[i] != g[i]
            if (bad) print "wanted: " want "\ngot:    " got
            exit bad
        }'
}

# refuses STATUS TEXT COMMAND...: the command exits with STATUS, and its message contains TEXT.
refuses() {
    local wanted=$1 text=$2 code=0
    shift 2
    "$@" >refuses.out 2>refuses.err || code=$?
    cat refuses.err
    [ "$code" = "$wanted" ] && grep -q '^bz[a-z]*: ' refuses.err && grep -qF -- "$text" refuses.err
}

# property NAME [ARGUMENT]...: runs tests/property/NAME.c.
property() {
    "$BZ_BIN/obj/tests/property/$1" "${@:2}"
}

# warns TEXT COMMAND...: the command succeeds, and prints a warning that contains TEXT.
warns() {
    local text=$1
    shift
    "$@" >warns.out 2>warns.err
    cat warns.err
    grep 'warning: ' warns.err | grep -qF -- "$text"
}

# warns_once TEXT COMMAND...: likewise, and the warning ends with TEXT, since it has no count.
warns_once() {
    warns "$@"
    grep -q -- "$1\$" warns.err
}

# holds CONDITION: awk finds the condition true of the last line of standard input, whose words are f[1], ...
holds() {
    awk "{ print; split(\$0, f); ok = ($1) } END { exit !ok }"
}

# bytes HEX: writes the bytes; spaces in HEX do not count.
bytes() {
    printf '%b' "$(printf '%s' "$*" | tr -d ' \n' | sed 's/../\\x&/g')"
}

# evaluates PROGRAM: the PostScript program leaves true.
evaluates() {
    given "%!\n$1\ntrue ne { wrong-result } if" bzflatten --strict
}

# svg BODY [ATTRIBUTES]: a document with that content.
svg() {
    echo "<svg xmlns='http://www.w3.org/2000/svg' ${2-viewBox='0 0 100 100'}>$1</svg>"
}
