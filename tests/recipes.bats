# Each recipe of the README as a whole job: its own command, and the result that its user wants.
load common
load fonts

setup_file() {
    tiny_font 'DejaVu Sans' >"$BATS_FILE_TMPDIR/sans.ttf"
}

# recipe TEXT: runs the one command of the README that has the text. It must have nothing to say.
recipe() {
    sed -n 's/^\$ //p' "$ROOT/README.md" | grep -F -- "$1" >recipe.sh
    [ "$(wc -l <recipe.sh)" -eq 1 ]
    [ -e samples ] || ln -s "$ROOT/samples" samples
    BZFONTPATH=$BATS_FILE_TMPDIR:- bash -e recipe.sh 2>said
    cat said >&2
    [ ! -s said ]
}

@test "the plot has one pen, lies on A4, hides what is behind, and is denser where it is dark" {
    recipe '-o bay.hpgl'
    grep -o 'SP[0-9]*' bay.hpgl | sort -u | is 'SP0\nSP1'
    bzbbox --units pt bay.hpgl | holds 'f[1] > 217.4 && f[3] < 377.6 && f[3] - f[1] > 159.8 && f[2] > 360.9 && f[4] < 481'
    ink_at() { # X Y: the length of line in the square of 6 pt there, in the painting's coordinates
        { bzflatten -T points --units pt bay.hpgl | bzflatten -T points -x 'translate(-217.5 -361)' \
            --window "$1,$2,$(($1 + 6)),$(($2 + 6))" && printf '\n0 0\n'; } | bzbbox --length
    }
    ink_at 50 38 | is 0
    echo "$(ink_at 60 20) $(ink_at 140 25)" | holds 'f[1] > 2 * f[2] && f[2] > 0'
}

@test "the part comes off the laser at its true size, holes first, and the preview shows the job" {
    recipe '-o bracket.gcode'
    bzbbox --each -p 2 bracket.gcode >cuts
    tail -n 1 cuts | is '4.9 4.9 75.1 45.1'
    grep -c '^M4 S800' bracket.gcode | is "$(wc -l <cuts | tr -d ' ')"
    awk '/^M4/ { on = 1 } /^M5/ { on = 0 } (/^G0/ || /^M2/) && on || /Z/ { exit 1 }' bracket.gcode
    recipe '-o preview.pdf'
    bzbbox --units mm --only color=black preview.pdf | awk '{ print $3 - $1, $4 - $2 }' | near '70.2 40.2' 0.02
    bzbbox --except color=black --each preview.pdf | wc -l | holds "f[1] == $(wc -l <cuts) - 1"
}

@test "the figure is cropped to its ink, and keeps its images, its opacity and its white text" {
    recipe '-o heat.pdf'
    grep -a MediaBox heat.pdf | tr '[]' '  ' | sed 's/.*MediaBox//' | holds 'f[3] - f[1] == 331 && f[4] - f[2] == 114.5'
    bzconvert --strict -T svg heat.pdf >back.svg
    grep -c '<image' back.svg | is 2
    grep -q 'opacity="0.2"' back.svg
    bzbbox -q --only color=white --except shape=1 heat.pdf | holds 'f[3] - f[1] == 22'
}

@test "in EPS the grid shows through the band, and the images stay" {
    recipe '-o heat.eps'
    grep setrgbcolor heat.eps | sed -n 3,4p | near '0.8 0.8 1 setrgbcolor\n0.4016 0.4016 0.6016 setrgbcolor' 0.002
    bzconvert --strict -T svg heat.eps | grep -c '<image' | is 2
}

@test "the chart gives back the numbers that it was drawn from" {
    recipe --axes >/dev/null
    sed 's/|.*//' recipe.sh | bash | near '0 80\n10 46.5\n20 27.1\n30 15.2\n40 9.4\n50 5.3' 0.001
}

# At t = 0.3 the last line of the construction runs from 1.78 2.71 to 3.71 4.75.
@test "the construction has de Casteljau's lines, to scale" {
    recipe '-o casteljau.svg'
    bzbbox --units cm --only kind=stroke --only 'color=#ae1acc' casteljau.svg |
        awk '{ print ($3 - $1) / 1.6, ($4 - $2) / 1.6 }' | near '1.93 2.04' 0.001
}
