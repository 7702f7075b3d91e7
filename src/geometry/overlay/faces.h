/* The winding numbers on each side of every edge of a mesh. */
#ifndef GEOMETRY_OVERLAY_FACES_H
#define GEOMETRY_OVERLAY_FACES_H

#include "geometry/overlay/mesh.h"

/* An edge as it leaves a node. Edge i has the spokes 2i, forwards, and 2i + 1, so the twin of a
 * spoke is its index ^ 1. */
typedef struct {
    uint32_t turn;  /* the next spoke clockwise round the node */
    uint32_t piece; /* from 1: which connected piece of the mesh it is in */
    Winding left;
} Spoke;

/* Returns the spokes, to be freed; NULL if memory has run out. */
Spoke *mesh_spokes(const Mesh *mesh);

static inline uint32_t spoke_node(const Mesh *mesh, uint32_t spoke)
{
    const MeshEdge *edge = &mesh->edges.items[spoke / 2];
    return spoke % 2 ? edge->to : edge->from;
}

static inline Point spoke_start(const Mesh *mesh, uint32_t spoke)
{
    return mesh->nodes.points.items[spoke_node(mesh, spoke)];
}

#endif
