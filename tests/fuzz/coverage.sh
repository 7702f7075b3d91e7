#!/bin/sh
# coverage.sh NAME: the share of the lines of a harness's own files that its corpus reaches.
set -eu
name=$1
work=bin/fuzz/$name
program=bin/fuzz/counting/obj/tests/fuzz/$name

own=$(sed -n "s/^$name  *//p" <<'OWN'
css               read/svg/css drawing/css
dxf               read/dxf write/dxf
figure            write/(pdf|svg|postscript|raster) drawing/(image|graded_mask)
filters           codec/(ascii|decoder|eexec|fax|huffman|inflate|jpeg|lzw|predictor|run_length|subfile)
fonts             font/charstring font/format/(cff|truetype|type1)
gcode             read/gcode
hpgl              read/hpgl
opacity           stage/implied/composit geometry/region/composit
opentype          font/layout font/format/(cmap|sfnt|truetype) font/metrics
options           cli/(arguments|choosing|options|values)
pathdata          read/svg/pathdata
pdf               read/pdf
plot              geometry/tour geometry/flatten/arc_fit stage/(sort|kerf|knife) write/(gcode|hpgl|machine)
postscript        read/ps/([^/]*$|operators|graphics|filters)
postscript_fonts  read/ps/fonts
rasters           codec/(png|jpeg|rows)
regions           geometry/(index|overlay|region) stage/(implied/clip|centerline|hatch|offset|outline|visible|weld|window)
stages            geometry/flatten/(across|chords|cubic|flatten|straddle) geometry/region/(dash|stroke)
svg               read/svg/([^/]*$|clip|image|paint|xml)
table             read/table
woff              font/format/woff
OWN
)

LLVM_PROFILE_FILE=$work/counts.raw "$program" -runs=0 -close_fd_mask=3 "$work/corpus" bin/fuzz/seeds samples 2>/dev/null
llvm-profdata merge -o "$work/counts" "$work/counts.raw"
llvm-cov export -format=lcov -summary-only -instr-profile="$work/counts" "$program" |
    awk -F: -v name="$name" -v own="/src/($(echo "$own" | tr ' ' '|'))" '
        $1 == "SF" { counted = $2 ~ own }
        counted && $1 == "LF" { lines += $2 }
        counted && $1 == "LH" { reached += $2 }
        END { printf "%s reaches %.0f%% of the %d lines of its own files\n", name, 100 * reached / lines, lines }'
