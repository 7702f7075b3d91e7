/* Points that are numbered as they come, with those close together made one. */
#ifndef GEOMETRY_OVERLAY_NODES_H
#define GEOMETRY_OVERLAY_NODES_H

#include "geometry/array.h"
#include "geometry/curve/point.h"

#include <stdint.h>

/* Starts as {.origin = a point among them, .per_cell = 1 over many times any radius asked for}. */
typedef struct {
    Point origin;
    double per_cell;
    ARRAY(Point) points;
    uint32_t *slots; /* a hash table, by cell, of 1 + each index */
    size_t slot_count;
} Nodes;

/* Makes room for that many more. False when memory has run out. */
bool nodes_enlarge(Nodes *nodes, size_t extra);

static inline bool nodes_reserve(Nodes *nodes, size_t extra)
{
    return nodes->points.count + extra <= nodes->points.capacity || nodes_enlarge(nodes, extra);
}

/* The earliest node within the radius, so that a point always gets the same; else a new one, for
 * which there must be room. */
uint32_t nodes_intern(Nodes *nodes, Point p, double radius);

void nodes_free(Nodes *nodes);

#endif
