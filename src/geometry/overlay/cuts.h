/* Places at which numbered edges are to be divided. */
#ifndef GEOMETRY_OVERLAY_CUTS_H
#define GEOMETRY_OVERLAY_CUTS_H

#include "geometry/index/edge.h"

typedef struct {
    uint32_t edge;
    uint32_t node; /* for the caller */
    double place;  /* grows along the edge */
} Cut;

typedef ARRAY(Cut) Cuts;

/* Fails once there are two for each of MAX_CROSSINGS. */
static inline Fault cuts_add(Cuts *cuts, Cut cut)
{
    if (cuts->count >= 2 * (size_t)MAX_CROSSINGS)
        return FAULT_TANGLED;
    return ARRAY_PUSH(*cuts, cut) ? FAULT_NONE : FAULT_MEMORY;
}

/* By place, and then by node. */
void cuts_sort_by_place(Cut *cuts, size_t count);

/* By edge, and then by place. False when memory has run out. */
bool cuts_sort(Cuts *cuts, size_t edge_count);

#endif
