/* A chain: segments of any kind as lines and cubics, within a computed bound. It lets one chord
 * search serve every kind of curve. A position on it is a link's index plus the u within it. */
#ifndef GEOMETRY_FLATTEN_CUBIC_CHAIN_H
#define GEOMETRY_FLATTEN_CUBIC_CHAIN_H

#include "geometry/curve/path.h"

/* The share of the tolerance within which a chain stands for an arc or a Bezier piece. */
#define LINK_SHARE (1.0 / 1024)

typedef struct {
    Point c[4];
    Span part;       /* the u of its segment that it stands for */
    uint32_t source; /* for an approximation, 1 + the segment's index in `sources`; else 0 */
    bool straight;
} Link;

/* Starts as {0}. It holds views of the segments that were added. */
typedef struct {
    ARRAY(Link) links;
    ARRAY(Segment) sources;
    double error; /* no link is farther than this from its curve, at equal parameters */
    Fault fault;
} Chain;

void chain_add(Chain *chain, const Segment *segment, double accuracy);
void chain_reverse(Chain *chain);
void chain_clear(Chain *chain);
void chain_free(Chain *chain);

/* The index of the link that holds a position. */
size_t chain_link_at(const Chain *chain, double position);

/* The u, within its segment, of a position. */
double chain_parameter(const Chain *chain, double position);

/* The point on the chain, and the point on the true curve, at a position. */
Point chain_point(const Chain *chain, double position);
Point chain_true_point(const Chain *chain, double position);

/* The cubic with the end points and derivatives of a part of an arc or a Bezier piece. Returns a
 * bound on the distance between the two at equal parameters. */
double hermite_cubic(const Segment *segment, Span part, Point cubic[4]);

/* The farthest that a part of a segment lies from the chord from `a` to `b`, to the accuracy. */
double part_deviation(const Segment *segment, Span part, Point a, Point b, double accuracy);

#endif
