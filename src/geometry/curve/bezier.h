/* Bezier curves of any degree, rational ones too, in homogeneous coordinates. */
#ifndef GEOMETRY_CURVE_BEZIER_H
#define GEOMETRY_CURVE_BEZIER_H

#include "geometry/curve/segment.h"

/* The point (x/w, y/w) with the weight w. */
typedef struct {
    double x, y, w;
} Weighted;

static inline Weighted weighted(Point p, double weight)
{
    return (Weighted){p.x * weight, p.y * weight, weight};
}

static inline Point weighted_point(Weighted h)
{
    return (Point){h.x / h.w, h.y / h.w};
}

/* Exact at both ends, and wherever a and b agree. */
static inline Weighted weighted_lerp(Weighted a, Weighted b, double t)
{
    if (t == 1)
        return b;
    return (Weighted){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.w + (b.w - a.w) * t};
}

/* Room for the points of a segment of any degree. */
typedef struct {
    Point points[MAX_DEGREE + 1];
    double weights[MAX_DEGREE + 1];
} SegmentStore;

/* The control points of a piece that is not an arc, measured from its start, so that accuracy
 * depends on the piece's size and not on its distance from the origin. */
void bezier_lift(const Segment *segment, Weighted *lifted);

/* Cuts a curve down, in place, to the part from `from` to `to`, by de Casteljau's algorithm. */
void bezier_trim(Weighted *c, size_t degree, double from, double to);

/* Cuts a curve down, in place, to its second half, and gives the first. */
void bezier_halve(Weighted *c, size_t degree, Weighted *first);

/* A bound on the length of the fourth derivative, for a degree of at least four. */
double bezier_fourth_derivative(const Weighted *c, size_t degree);

Jet bezier_jet(const Segment *segment, double u);

/* The part of any segment from u = `from` to `to`, backwards if `to` is less. */
Segment segment_part(const Segment *segment, double from, double to, SegmentStore *store);

#endif
