/* The winding numbers on each side of every edge of a resolved mesh. */
#ifndef GEOMETRY_REGION_FACES_H
#define GEOMETRY_REGION_FACES_H

#include "geometry/region/mesh.h"

/* An edge as it leaves one of its two nodes. */
typedef struct {
    MeshNode from, to;
    uint32_t edge;
    bool backward;
    uint32_t twin;       /* the same edge from its other node */
    uint32_t next, last; /* its neighbours round the node, counter-clockwise and clockwise */
    Winding left;
    bool done;
} Spoke;

/* Returns two spokes for each edge, ordered from left to right, to be freed; NULL if memory has run
 * out. `done` is false in all. */
Spoke *mesh_spokes(const Mesh *mesh);

#endif
