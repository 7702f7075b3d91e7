/* Flattening by runs of segments: those between corners, and those on one circle. */
#ifndef GEOMETRY_FLATTEN_RUNS_H
#define GEOMETRY_FLATTEN_RUNS_H

#include "geometry/flatten/flatten.h"

/* As flatten_path(), for `simplify` and `arcs`. */
void flatten_runs(Path *flat, const Path *path, Flattening how);

#endif
