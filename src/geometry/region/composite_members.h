/* The lists of plies that composite.c works with. */
#ifndef GEOMETRY_REGION_COMPOSITE_MEMBERS_H
#define GEOMETRY_REGION_COMPOSITE_MEMBERS_H

#include "geometry/region/composite_area.h"

void members_add(Plies *plies, Members *members, Member member);
void members_remove(Members *members, Member *member);
void members_sort(Members *members);
size_t members_in_doubt(const Members *members);

/* It is 0 if none is doubtful. */
double members_contrast(const Plies *plies, const Members *members);

/* Edges that are meant to coincide do so only within the tolerance, which this leaves out. */
Box inner_box(const Plies *plies, Box box);

/* Where a box lies in a ply; or the region, if there is one, whose box it is. */
Placement place_in_ply(Plies *plies, size_t ply, Box box, const Region *region);

/* A copy for that place, less the doubts that need no overlay and the plies that lie too deep. */
Members members_sifted(Plies *plies, const Members *given, Box box, const Region *region);

#endif
