/* How loops lie within each other. */
#ifndef GEOMETRY_TOUR_DEPTHS_H
#define GEOMETRY_TOUR_DEPTHS_H

#include "geometry/tour/strands.h"

#define NO_LOOP UINT32_MAX

/* Loops that coincide are twins, and count as one. */
typedef struct {
    uint32_t depth;     /* how many lie round it */
    uint32_t outermost; /* the one at depth 0 that it lies in, or is */
    uint32_t twin;      /* one that stands for it and all its twins; itself if it has none */
} Depth;

/* Starts as {0}; ends with free(of_loop). */
typedef struct {
    Depth *of_loop;
    bool crossed; /* some loops cross, or lie against each other */
    Point crossing;
} Depths;

/* Of two loops that cross, neither is within the other, unless it hardly sticks out. */
Fault find_depths(Depths *depths, const Strands *loops, double tolerance);

#endif
