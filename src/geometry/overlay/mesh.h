/* The chords of an overlay, divided until they meet only at their ends.
 *
 * Points closer than the snap distance become one node, and an edge that passes as close to a node
 * goes through it. What is left is far enough apart for rounding to decide no test of side. Nodes
 * keep the coordinates of the first point that they were made from. */
#ifndef GEOMETRY_OVERLAY_MESH_H
#define GEOMETRY_OVERLAY_MESH_H

#include "geometry/index/bound_tree.h"
#include "geometry/index/edge.h"
#include "geometry/overlay/nodes.h"

/* Which others an edge may yet meet away from its ends. */
typedef enum {
    SETTLED, /* only those that have moved */
    TOUCHED, /* any that are not settled */
    MOVED
} Doubt;

typedef struct {
    uint32_t from, to;
    uint32_t source; /* the index of the Edge that it is part of, and runs the same way as */
    Winding step;
    Doubt doubt;
} MeshEdge;

typedef struct {
    Nodes nodes;
    ARRAY(MeshEdge) edges;
} Mesh;

/* The edges must form closed loops. `place` is where the result matters. The mesh must be freed
 * after a fault too. */
Fault mesh_build(Mesh *mesh, const Edges *edges, Box place, double snap, Comparisons *work);
void mesh_free(Mesh *mesh);

/* Builds a tree of the edges in this much doubt or more, and returns the edge of each leaf; NULL if
 * memory has run out. */
uint32_t *mesh_index(const Mesh *mesh, BoundTree *tree, Doubt least, double margin);

#endif
