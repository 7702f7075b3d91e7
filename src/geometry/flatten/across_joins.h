/* Flattening by runs of segments: those between corners, and those on one circle. */
#ifndef GEOMETRY_FLATTEN_ACROSS_JOINS_H
#define GEOMETRY_FLATTEN_ACROSS_JOINS_H

#include "geometry/flatten/flatten.h"

/* As flatten_path(), for `simplify` and `arcs`. */
void flatten_across_joins(Path *flat, const Path *path, Flattening how);

#endif
