/* One piece of a path, and what can be asked of any piece. Its own parameter u runs from 0 to 1. */
#ifndef GEOMETRY_CURVE_SEGMENT_H
#define GEOMETRY_CURVE_SEGMENT_H

#include "geometry/curve/point.h"

enum { MAX_DEGREE = 2000 };

typedef enum {
    VERB_MOVE, /* starts a subpath at p[0] */
    VERB_LINE,
    VERB_QUAD,
    VERB_CUBIC,
    VERB_CLOSE,  /* the line, perhaps of no length, back to the subpath's start */
    VERB_ARC,    /* of an ellipse; see Segment */
    VERB_BEZIER, /* of a degree above three, or rational */
} Verb;

/* The range of the whole curve's parameter t that a piece covers. */
typedef struct {
    double from, to;
} Span;

/* A view of points that something else owns. p[0] is the start and p[degree] the end.
 *
 * An arc has four points: its start, its centre c, the point q a quarter turn on from the start,
 * and its end. It is c + (p[0] - c) cos(a) + (q - c) sin(a) for a from 0 to `sweep`, so mapping the
 * four points maps the arc. In all other pieces the points are Bezier control points. */
typedef struct {
    Verb verb;
    size_t degree;
    const Point *p;
    const double *weights; /* one for each point, all positive; NULL unless rational */
    double sweep;          /* radians, above 0 and at most a whole turn */
    Span span;
} Segment;

/* A position with its first and second derivatives by u. */
typedef struct {
    Point at, velocity, acceleration;
} Jet;

static inline Point segment_end(const Segment *segment)
{
    return segment->p[segment->degree];
}

/* The curve's parameter t at the piece's own u. */
static inline double segment_time(const Segment *segment, double u)
{
    return segment->span.from * (1 - u) + segment->span.to * u;
}

/* Whether it is a move, or a piece that goes nowhere. */
bool segment_is_point(const Segment *segment);

/* Whether it closes a subpath that is already back at its start. */
static inline bool segment_is_idle_close(const Segment *segment)
{
    return segment->verb == VERB_CLOSE && segment_is_point(segment);
}

Point segment_at(const Segment *segment, double u);
Jet segment_jet(const Segment *segment, double u);

/* Positive where the curve turns counter-clockwise; 0 where it stands still. */
double jet_curvature(Jet jet);

/* The unit direction of travel at the start and at the end, with zero-length handles passed over.
 * Zero for a point. */
Point segment_start_direction(const Segment *segment);
Point segment_end_direction(const Segment *segment);

/* The box of the curve itself. */
Box segment_box(const Segment *segment);

/* The box of the control points; an arc's own box. */
Box segment_control_box(const Segment *segment);

/* Where it meets the whole line through two different points: up to `degree` values of u, in
 * increasing order, or both ends if it lies along the line. Returns how many. */
size_t segment_line_roots(const Segment *segment, Point a, Point b, double *roots);

/* The same curve as a cubic, for a polynomial piece of degree 1 to 3. */
void segment_as_cubic(const Segment *segment, Point cubic[4]);

#endif
