# The examples in the README and the manual, and the installation.
load common

# Splits a text's examples into N.sh and N.out. A command follows "$ ", goes on after a backslash or
# a bar, and the rest of its block is what it prints.
split_examples() {
    awk '/^(```|\.Ed)/ { file = "" }
        /^\$ / { file = sprintf("%03d", ++n); printf "" >(file ".out"); sub(/^\$ /, ""); more = 1 }
        file { if (manual) { gsub(/\\e/, "\\"); gsub(/\\\(aq/, "\047"); gsub(/\\&/, "") }
               print >(file (more ? ".sh" : ".out")); more = more && /[\\|]$/ }' manual="$2" "$1"
}

run_examples() {
    local script
    cp "$ROOT"/samples/*.* .
    ln -s . samples
    split_examples "$@"
    for script in [0-9][0-9][0-9].sh; do
        cat "$script"
        bash -e -o pipefail "$script" >printed 2>&1 </dev/null
        grep -v 'standard fonts are not installed' printed | diff "${script%.sh}.out" - || [ "${PIPESTATUS[1]}" = 0 ]
    done
}

@test "the README's examples" { run_examples "$ROOT/README.md" 0; }
@test "the examples of bzflatten(1)" { run_examples "$ROOT/man/bzflatten.1" 1; }
@test "the examples of bzconvert(1)" { run_examples "$ROOT/man/bzconvert.1" 1; }
@test "the examples of bzbbox(1)" { run_examples "$ROOT/man/bzbbox.1" 1; }
@test "the examples of bzps(1)" { run_examples "$ROOT/man/bzps.1" 1; }
@test "the examples of bzpath(5)" { run_examples "$ROOT/man/bzpath.5" 1; }
@test "the examples of bzpath(7)" { run_examples "$ROOT/man/bzpath.7" 1; }

@test "install and uninstall honour DESTDIR and PREFIX" {
    make -s -C "$ROOT" -o all install BIN="$BZ_BIN" DESTDIR="$PWD/a b" PREFIX=/opt
    "$PWD/a b/opt/bin/bzbbox" "$ROOT/samples/four.txt" | is '1 1 7 6'
    [ "$(find 'a b/opt/share/man' -type f | wc -l)" -eq 6 ]
    make -s -C "$ROOT" uninstall DESTDIR="$PWD/a b" PREFIX=/opt
    [ -z "$(find 'a b' -type f)" ]
}

@test "the installed completions know each tool's options, and the words that they take" {
    make -s -C "$ROOT" -o all install BIN="$BZ_BIN" PREFIX="$PWD"
    offers() { # TOOL BEFORE WORD
        bash -c '. "share/bash-completion/completions/$1"; "_$1" "$1" "$3" "$2"; echo "${COMPREPLY[*]}"' - "$@"
    }
    offers bzflatten a.svg --stra | is --straddle
    offers bzflatten a.svg --ste | is --steps
    offers bzbbox a.svg --stra | is ''
    offers bzps -T '' | is 'ps pdf svg'
    offers bzflatten --to s | is 'svg svgpath'
    offers bzconvert --curve h | is 'hermite hobby'
    offers bzps --paper l | is 'letter legal ledger'
    offers bzps --show t | is 'tangents travel'
    offers bzbbox --units p | is 'pt px'
    offers bzbbox --ends '' | is 'clamped open phantom triple'
    offers bzbbox --columns '' | is 'x y z w dx dy path'
    offers bzbbox --only '' | is 'color= layer= id= kind= shape='
    offers bzbbox --transform '' | is ''
    grep -q -- '--basis=.*(bezier hermite bspline power)' share/zsh/site-functions/_bzconvert
    grep -q -- '-l from -s f -x -a ".*gcode' share/fish/vendor_completions.d/bzps.fish
}

@test "an include against the order of folders is refused" {
    local case
    for case in base/a.c:codec/b.h geometry/curve/a.c:base/b.h write/a.c:read/b.h read/svg/a.c:read/ps/b.h write/a.c:stage/b.h \
        cli/a.c:read/svg/b.h; do
        rm -rf src && mkdir -p "src/$(dirname "${case%:*}")"
        echo "#include \"${case#*:}\"" >"src/${case%:*}"
        run -1 sh "$ROOT/tests/check-includes.sh" src
        [ "$output" = "${case%:*}:1: may not include ${case#*:}" ]
    done
    sh "$ROOT/tests/check-includes.sh" "$ROOT/src"
}
