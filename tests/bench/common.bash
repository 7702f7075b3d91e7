# What the benchmarks share. Each runs in a folder of its own, which is removed afterwards.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$BZ_BIN:$PATH
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# generated SCRIPT KIND COUNT: an input from inputs.awk or regions.awk.
generated() {
    awk -v kind="$2" -v n="$3" -f "$here/$1.awk"
}

# processor_seconds RUNS COMMAND...: the least of some runs, with the output going to a file.
processor_seconds() {
    local TIMEFORMAT='%U %S' run
    for ((run = 0; run < $1; run++)); do
        rm -f "$work/out"
        { time "${@:2}" >"$work/out" 2>/dev/null; } 2>&1
    done | awk 'NR == 1 || $1 + $2 < least { least = $1 + $2 } END { print least }'
}
