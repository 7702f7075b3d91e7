/* The edges of two sets of polygons, divided until they meet only at their ends.
 *
 * Nodes are snapped to an integer grid of 2^29 steps across, on which every test of side is exact.
 * Each also keeps the coordinates that it was made from, and those are what is drawn. */
#ifndef GEOMETRY_REGION_MESH_H
#define GEOMETRY_REGION_MESH_H

#include "geometry/curve/path.h"
#include "geometry/region/boxtree.h"

typedef struct {
    int32_t x, y;
    Point at;
} MeshNode;

/* A winding number for each of the two sets. */
typedef struct {
    int32_t of[2];
} Winding;

typedef struct {
    uint32_t from, to;
    Winding step; /* the winding on its left less that on its right */
    uint32_t tag; /* the caller's, until it is divided; then 0 */
    bool fresh;   /* not yet tested against the others */
} MeshEdge;

typedef struct {
    Box box;
    ARRAY(MeshNode) nodes;
    ARRAY(MeshEdge) edges;
    uint32_t *slots; /* a hash table of 1 + each node's index */
    size_t slot_count;
    BoxTree tree; /* over the edges in grid coordinates, after mesh_resolve() */
    Fault fault;
} Mesh;

/* A mesh starts as {.box = a box that holds every point}. */
void mesh_add_edge(Mesh *mesh, Point from, Point to, size_t set, uint32_t tag);

/* Divides edges where they cross or touch, and merges those that then coincide. */
void mesh_resolve(Mesh *mesh);
void mesh_free(Mesh *mesh);

/* Positive when c is on the left of the line from a to b. */
static inline int64_t mesh_side(MeshNode a, MeshNode b, MeshNode c)
{
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

static inline Point mesh_grid_point(MeshNode node)
{
    return (Point){node.x, node.y};
}

#endif
