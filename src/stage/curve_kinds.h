/* What each kind of curve takes and needs. */
#ifndef STAGE_CURVE_KINDS_H
#define STAGE_CURVE_KINDS_H

#include "stage/curve.h"

#include <stdio.h>

enum {
    TAKES_DEGREE = 1 << 0,
    TAKES_KNOTS = 1 << 1,
    TAKES_ALPHA = 1 << 2,
    TAKES_TENSION = 1 << 3,
    TAKES_TANGENTS = 1 << 4,
    TAKES_CLOSED = 1 << 5,
    TAKES_WEIGHTS = 1 << 6,
    NEEDS_TANGENT_COLUMNS = 1 << 7,
    DROPS_REPEATS = 1 << 8,            /* a repeated point is taken once */
    DROPS_REPEATS_WITH_ALPHA = 1 << 9, /* the same, where it would make a knot interval zero */
};

/* Why some points do not suit a curve. Starts as {0}, which says that they do. */
typedef struct {
    char text[200];
    const Point *culprit; /* NULL unless one point is at fault */
} Misfit;

#define EXPLAIN(misfit, ...) snprintf((misfit)->text, sizeof(misfit)->text, __VA_ARGS__)

struct CurveKind {
    const char *name;
    void (*build)(Path *path, Controls controls, const SplineShape *shape);
    /* NULL if any two or more points suit. */
    void (*check)(Controls controls, const SplineShape *shape, Misfit *misfit);
    unsigned traits;
    const char *ends; /* the end rules that it has, the default first */
    size_t degree;
    double tension;
};

/* The kind that was asked for, or else polylines. */
const CurveKind *curve_kind_of(const CurveOptions *options);

/* The options with the kind's defaults filled in. */
SplineShape curve_shape(const CurveOptions *options);

#endif
