/* The union of many fills. They are united in batches, and those in batches again. A batch ends
 * where its parts overlap much, so what lies deep inside is soon gone. That is quickest when
 * neighbours come one after another. */
#ifndef GEOMETRY_REGION_UNITE_H
#define GEOMETRY_REGION_UNITE_H

#include "geometry/region/boolean.h"
#include "geometry/region/stroke.h"

typedef struct UnionBatch UnionBatch;

/* Starts as {.tolerance}. */
typedef struct {
    double tolerance;
    ARRAY(UnionBatch) levels;
    Fault fault;
} Union;

void union_add(Union *all, Fill fill);

/* Takes over a clean outline, or its fault. */
void union_take_outline(Union *all, Path outline);

/* Adds the ink of a stroke, whose outline is fitted to the union's tolerance. */
void union_add_stroke(Union *all, const Path *path, const Pen *pen, bool right_only);

/* Appends the clean outline, or its fault, and frees the union. */
void union_finish(Union *all, Path *outline);

#endif
