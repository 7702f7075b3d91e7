/* Finds the loops among loose lines, as CAD programs write them: in any order and direction,
 * doubled, overlapping, with small gaps, and with other lines that end on them. */
#ifndef GEOMETRY_TOUR_LOOPS_H
#define GEOMETRY_TOUR_LOOPS_H

#include "geometry/tour/strands.h"

/* Outlines that are open, but would close with a wider gap. */
typedef struct {
    size_t count, gap_count;
    double gap; /* the widest */
    Point at;   /* its middle */
} NearMisses;

/* Starts as {.tolerance, .gap}. What is made of several strands has the least of their sources, and
 * runs as the first of them does. */
typedef struct {
    double tolerance; /* lines this near each other are one, and shorter ones are none */
    double gap;       /* ends this near each other are joined by a line */
    bool rings_only;  /* junctions are not looked into, and no open lines are given */
    Strands loops;    /* each ends at its start */
    Strands open;
    size_t joined; /* how many of the loops were open when they came */
    NearMisses near_misses;
} Joining;

/* Sorts strands that belong together into loops and open lines, and frees them.
 *
 * A strand that is closed is a loop. Where lines meet in junctions, the way round their outside is
 * one; lines that cross it stay open, as do those that hang from it. */
Fault join_strands(Joining *joining, Strands *strands);

void joining_free(Joining *joining);

#endif
