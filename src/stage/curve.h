/* The stage that reads polylines as the control points of a curve. */
#ifndef STAGE_CURVE_H
#define STAGE_CURVE_H

#include "drawing/sink.h"
#include "geometry/spline/spline.h"

typedef struct CurveKind CurveKind;

/* As given on the command line. What was not given is 0, NULL or NAN. */
typedef struct {
    const CurveKind *kind;
    size_t degree;
    const char *ends;
    double alpha, tension;
    const double *knots, *tangents;
    size_t knot_count;
    bool closed;
} CurveOptions;

/* The kind of that name, or NULL; and the name of kind i, or NULL after the last. */
const CurveKind *curve_kind_named(const char *name);
const char *curve_kind_name(size_t index);

/* Whether rows give a derivative after each point. */
bool curve_needs_tangents(const CurveKind *kind);

/* Reports options that are out of range, or that the kind does not have, as wrong usage. */
Status curve_check_options(const CurveOptions *options);

Sink *curve_stage(const CurveOptions *options);

#endif
