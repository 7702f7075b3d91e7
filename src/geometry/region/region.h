/* The inside of a clip, indexed so that a question about one place costs only what is near it. */
#ifndef GEOMETRY_REGION_REGION_H
#define GEOMETRY_REGION_REGION_H

#include "geometry/region/boxtree.h"
#include "geometry/region/overlay.h"

typedef struct {
    Point from, to;
    size_t first; /* the index of the first edge of its polygon */
} RegionEdge;

typedef struct {
    ARRAY(RegionEdge) edges;
    BoxTree tree;
    FillRule rule;
    Box box;
    bool rectangle;
    double tolerance;
} Region;

/* Curves are flattened to the tolerance. The region must be freed after a fault too. */
Fault region_init(Region *region, Fill fill, double tolerance);
void region_free(Region *region);

/* The boundary counts as inside. */
bool region_holds(const Region *region, Point p);

typedef enum { PLACED_INSIDE, PLACED_OUTSIDE, PLACED_ACROSS } Placement;

/* Where a box lies. The boundary counts as inside; PLACED_ACROSS means that it may be either. */
Placement region_place(const Region *region, Box box);

/* Appends the runs of `path` that lie inside, as parts of the true curve. */
void region_cut_lines(Path *visible, const Path *path, const Region *region);

/* Appends the closed outline of the part of a fill that lies inside. */
void region_cut_fill(Path *visible, Fill fill, const Region *region);

/* Appends, each as a subpath, the edges of the boundary that may meet the box. */
void region_add_edges(Path *edges, const Region *region, Box box);

#endif
