/* The lines along the middle of the narrow parts of a fill.
 *
 *   medial_axis.c     finds the medial axis of its polygons, as discs that touch two walls;
 *   middle_prune.c    sets the wide parts aside, and removes spurs;
 *   middle_knots.c    removes the axis where junctions, corners and ends have bent it;
 *   middle_joints.c   leads the remaining limbs through those gaps;
 *   middle_strokes.c  follows them from end to end, and middle_smooth.c fits curves to that;
 *   middle_rest.c     cuts the wide parts out of the true outline.
 *
 * Each judgement is by the radius of the discs at that place, so size plays no part. */
#ifndef GEOMETRY_REGION_MIDDLE_H
#define GEOMETRY_REGION_MIDDLE_H

#include "geometry/region/memo.h"
#include "geometry/region/region.h"

/* Starts as {0}. */
typedef struct {
    Path lines;           /* of lines and cubics; a dot is a line of no length */
    ARRAY(double) widths; /* the mean width of each subpath */
    Path rest;            /* the clean outline of the wide parts*/
    Memo memo;            /* a letter that comes again is worked out once */
} Middle;

/* Replaces the lines and the rest. The rest keeps the tolerance. */
Fault find_middle(Middle *middle, Fill fill, double width, double tolerance);
void middle_free(Middle *middle);

#endif
