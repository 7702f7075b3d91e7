/* Edges: lines, and parts of curves that turn so little that they lie in a band along their chord.
 * A curve is divided further only where something else comes into its band. */
#ifndef GEOMETRY_INDEX_EDGE_H
#define GEOMETRY_INDEX_EDGE_H

#include "geometry/curve/path.h"
#include "geometry/index/bound.h"

/* The limits of one overlay: beyond any, its fault is FAULT_TANGLED. */
enum { MAX_EDGES = 2500000, MAX_CROSSINGS = 4000000, MAX_COMPARISONS = 40000000 };

/* Pairs of edges that have been compared, and the most that may be. */
typedef struct {
    size_t done, most;
} Comparisons;

/* Counts one more, and returns whether that is allowed. */
static inline bool may_compare(Comparisons *work)
{
    return ++work->done <= work->most;
}

/* A winding number for each of an overlay's two operands. */
typedef struct {
    int32_t of[2];
} Winding;

static inline Winding winding_plus(Winding winding, Winding step, int32_t times)
{
    return (Winding){{winding.of[0] + times * step.of[0], winding.of[1] + times * step.of[1]}};
}

static inline bool winding_is_zero(Winding winding)
{
    return winding.of[0] == 0 && winding.of[1] == 0;
}

typedef struct {
    Point from, to;
    const Segment *curve; /* NULL for a line */
    Span u;               /* the part of the curve; 0 to 1 for a line */
    float low, high;      /* the band: distances to the left of the chord, from <= 0 to >= 0 */
    float slope;          /* the steepest that it runs against its chord */
    uint32_t subpath;     /* the index of the first edge of its loop */
    Winding step;         /* in an overlay: the winding on its left less that on its right */
    bool settled;         /* in an overlay: its chord is known to meet others only at its ends */
} Edge;

typedef ARRAY(Edge) Edges;

/* The distance at which edges count as touching, for work in this box to a tolerance. */
double snap_distance(double tolerance, Box box);

static inline Edge edge_of_line(Point from, Point to)
{
    return (Edge){.from = from, .to = to, .u = {0, 1}};
}

static inline bool segment_is_line(const Segment *segment)
{
    return segment->verb == VERB_LINE || segment->verb == VERB_CLOSE;
}

/* Appends the edges of a segment, which must outlast them unless it is a line. Turns tighter than
 * `snap` are passed over. False when memory has run out. */
bool edges_add_segment(Edges *edges, const Segment *segment, double snap);

/* Appends a closed loop of edges for each subpath, as an overlay's first operand. They point into
 * the path and into the array that is returned, which the caller frees; NULL if memory has run out.
 */
Segment *edges_add_loops(Edges *edges, const Path *path, double snap);

/* Whether its chord can stand for it where `snap` is the distance of a touch. */
static inline bool edge_is_flat(const Edge *edge, double snap)
{
    return edge->high - edge->low <= 0.75 * snap;
}

/* Halves a curve's edge by its parameter. */
void edge_halves(const Edge *edge, Edge halves[2]);

/* For a bound that meets its band: false if the curve itself is found to pass it by. The search
 * ends when the band is as thin as the bound is large, or as `least`. */
bool edge_may_meet(const Edge *edge, const Bound *bound, double least);

Jet edge_jet(const Edge *edge, double u);

/* The u at which it is abreast of a point near it, or that of the nearer end. */
double edge_parameter(const Edge *edge, Point p);

/* Appends it as a subpath. */
void edge_draw(Path *path, const Edge *edge);

static inline Box edge_box(const Edge *edge)
{
    return box_padded(box_between(edge->from, edge->to), greater(-edge->low, edge->high));
}

static inline Bound edge_bound(const Edge *edge)
{
    return bound_along(edge->from, edge->to, (Range){edge->low, edge->high});
}

#endif
