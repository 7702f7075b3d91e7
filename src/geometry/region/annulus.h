/* A bound for rings, whose boxes all overlap when they lie one in another. */
#ifndef GEOMETRY_REGION_ANNULUS_H
#define GEOMETRY_REGION_ANNULUS_H

#include "geometry/region/region.h"

/* Zeroed, it is not known yet. */
typedef struct {
    Point centre;
    Range radii;
} Annulus;

Annulus region_annulus(const Region *region);

/* Whether the other lies in its hole. */
static inline bool annulus_encloses(Annulus ring, Annulus other)
{
    return point_distance(ring.centre, other.centre) + other.radii.high < ring.radii.low;
}

#endif
