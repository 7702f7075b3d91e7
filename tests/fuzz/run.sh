#!/bin/sh
# run.sh NAME SECONDS: fuzzes with tests/fuzz/NAME.c, from the samples and tests/fuzz/seeds/NAME.
# The corpus and any finding stay in bin/fuzz/NAME.
set -eu
work=bin/fuzz/$1
mkdir -p "$work/corpus"
dictionary=tests/fuzz/$1.dict
[ -f "$dictionary" ] || dictionary=
"bin/fuzz/obj/tests/fuzz/$1" -max_total_time="$2" -max_len=4096 -timeout=20 -rss_limit_mb=4096 \
    -close_fd_mask=3 -verbosity=0 -print_final_stats=1 -artifact_prefix="$work/" \
    ${dictionary:+"-dict=$dictionary"} "$work/corpus" "tests/fuzz/seeds/$1" samples
