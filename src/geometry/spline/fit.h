/* Few smooth cubics within a verified distance of a polyline. */
#ifndef GEOMETRY_SPLINE_FIT_H
#define GEOMETRY_SPLINE_FIT_H

#include "geometry/curve/path.h"

/* A point that the fitted curve passes, and its unit tangent there. */
typedef struct {
    Point at, direction;
} Anchor;

/* A polyline with no corner. */
typedef struct {
    const Point *points;
    size_t count;
    /* Gives the anchor for a point, within half the tolerance of it; at the ends, exactly on it. */
    Anchor (*anchor)(const void *context, size_t index);
    const void *context;
} SmoothRun;

/* Continues the path with cubics whose two-sided distance from the run keeps the tolerance. */
void fit_run(Path *path, const SmoothRun *run, double tolerance);

/* Appends `path` with its runs of lines fitted from corner to corner. Its curves are kept. */
void fair_path(Path *faired, const Path *path, double tolerance);

#endif
