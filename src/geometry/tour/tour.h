/* The order of a drawing's trails, for little travel with the pen up. */
#ifndef GEOMETRY_TOUR_TOUR_H
#define GEOMETRY_TOUR_TOUR_H

#include "geometry/tour/trails.h"

/* Tells how far a step has got; the total is 0 where it is not known. */
typedef void Report(const char *step, size_t done, size_t total);

typedef struct {
    double reach;        /* a trail is doubled where it runs this near another; above 0 */
    double tolerance;    /* a trail that sticks out of a loop by no more is inside; above 0 */
    double gap;          /* ends this near each other meet */
    double steps;        /* of the grid that the points are put on, as for point_on_grid() */
    uint32_t fixed_pens; /* pens below this come first, in order; others as they appear */
    bool inner_first;    /* a loop comes after all that lies inside it, whatever the pens */
    Report *report;      /* may be NULL */
} Touring;

/* For one pen after another, draws doubled trails once, joins ends that meet, and chooses the order
 * from 0 0, the directions and the starts of loops. A loop that is left whole keeps its direction.
 * The same trails always give the same result. */
void tour_trails(Trails *trails, const Touring *how);

#endif
