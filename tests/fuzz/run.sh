#!/bin/sh
# run.sh NAME SECONDS: fuzzes with tests/fuzz/NAME.c. The corpus and any finding stay in bin/fuzz/NAME.
# The seeds are the samples and the inputs of the tests, which make fuzz gathers in bin/fuzz/seeds.
set -eu
work=bin/fuzz/$1
mkdir -p "$work/corpus"

# The dictionary is every word in quotes in the readers, the fonts and the options.
grep -rhoE '"[A-Za-z0-9 ./%@#:<>!=-]+"' src/read src/drawing/css src/font/format src/font/layout src/cli src/stage/curve_kinds.c | tr -d '"' | tr ' ' '\n' |
    sort -u | sed -n 's/^..*$/"&"/p' >"$work/words"

# Freed memory is held back only while it is in the cache. Run a finding alone to see who allocated.
export ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=8

"bin/fuzz/obj/tests/fuzz/$1" -entropic=0 -max_total_time="$2" -max_len=4096 -timeout=20 -rss_limit_mb=4096 \
    -close_fd_mask=3 -verbosity=0 -print_final_stats=1 -artifact_prefix="$work/" \
    -dict="$work/words" "$work/corpus" bin/fuzz/seeds samples
