#!/bin/sh
# check-includes.sh FOLDER: fails on an include that goes against the order of the source's folders.
# A folder includes only from those of a lower rank, and geometry from none. No reader includes
# another, but all may use the files directly in read/, and PostScript and PDF share read/imaging.
# Nothing outside read/ includes from a reader's own folder.
# Only the tools, cli/ and their own kind include the stages that options name.
# The folders of geometry have ranks too, and overlay.h is the only way into geometry/overlay.
cd "$1" || exit 2
find . -name '*.[ch]' -exec awk '
    function is_named_stage(path) {
        return path[1] == "stage" && path[2] ~ /\./
    }
    function allowed_in_geometry(from, to) {
        return from[2] == to[2] || to[2] ~ /\./ || (to[2] in layer && layer[from[2]] > layer[to[2]])
    }
    function allowed(from, to) {
        if (to[2] == "overlay" && from[2] != "overlay" && to[3] != "overlay.h")
            return 0
        if (from[1] == "geometry" && to[1] == "geometry")
            return allowed_in_geometry(from, to)
        if (to[1] == "read" && from[1] != "read" && to[2] !~ /\./)
            return 0
        if (is_named_stage(to))
            return is_named_stage(from) || from[1] == "cli" || from[1] ~ /\./
        if (from[1] == "read" && to[1] == "read")
            return from[2] == to[2] || from[2] ~ /\./ || to[2] ~ /\./ ||
                (to[2] == "imaging" && (from[2] == "ps" || from[2] == "pdf"))
        if (from[1] ~ /\./ || from[1] == to[1])
            return 1
        return from[1] != "geometry" && to[1] in rank && rank[from[1]] > rank[to[1]]
    }
    BEGIN {
        count = split("base codec geometry font drawing stage write cli", names)
        for (i = 1; i <= count; i++)
            rank[names[i]] = i
        count = split("curve flatten spline index overlay region tour", names)
        for (i = 1; i <= count; i++)
            layer[names[i]] = i
        rank["read"] = rank["write"]
    }
    /^#include "/ {
        split($0, quoted, "\"")
        split(substr(FILENAME, 3), from, "/")
        split(quoted[2], to, "/")
        if (!allowed(from, to)) {
            print substr(FILENAME, 3) ":" FNR ": may not include " quoted[2]
            bad = 1
        }
    }
    END { exit bad }' {} +
