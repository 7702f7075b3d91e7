/* The commonest fills, such as cells, markers and boxes, are simple at a glance and need no
 * overlay. */
#ifndef GEOMETRY_REGION_STAR_H
#define GEOMETRY_REGION_STAR_H

#include "geometry/curve/path.h"

/* 1 or -1 if the path is one loop whose control points go once round their mean, counter-clockwise
 * or clockwise, with each on by more than the margin. Such a loop cannot meet itself. Else 0. */
int star_direction(const Path *path, double margin);

/* If the path is such a loop of a few segments, appends the clean outline that an overlay would
 * give. Else returns false. */
bool star_clean(Path *outline, const Path *path, double snap);

#endif
