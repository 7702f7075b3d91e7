/* Cuts strands so that they touch only at their ends. Lines within `near` of each other touch. */
#ifndef GEOMETRY_TOUR_RECUT_H
#define GEOMETRY_TOUR_RECUT_H

#include "geometry/tour/strands.h"

/* Takes out whatever runs along an earlier strand, or along one of the others from `first` on. */
void drop_overlaps(Strands *strands, const Strands *others, size_t first, double near);

/* Parts each strand where another ends on it. */
void part_at_junctions(Strands *strands, double near);

#endif
