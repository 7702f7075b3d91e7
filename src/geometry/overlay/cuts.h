/* Places at which numbered edges are to be divided. */
#ifndef GEOMETRY_OVERLAY_CUTS_H
#define GEOMETRY_OVERLAY_CUTS_H

#include "geometry/curve/path.h"

typedef struct {
    uint32_t edge;
    uint32_t node; /* for the caller */
    double place;  /* grows along the edge */
} Cut;

typedef ARRAY(Cut) Cuts;

/* Fails once there are two for each of MAX_CROSSINGS. */
Fault cuts_add(Cuts *cuts, Cut cut);

/* By edge, and then by place. */
void cuts_sort(Cuts *cuts);

#endif
