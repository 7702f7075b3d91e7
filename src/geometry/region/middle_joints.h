/* How the limbs of an axis go on through its knots, and where they end. */
#ifndef GEOMETRY_REGION_MIDDLE_JOINTS_H
#define GEOMETRY_REGION_MIDDLE_JOINTS_H

#include "geometry/region/medial_axis.h"

enum { BRIDGE_STEPS = 4 };

/* What becomes of the limb whose side looks into a stop. */
typedef struct {
    Side partner; /* the side of the limb that it goes on into, or NO_SIDE */
    bool settled;
    bool smooth; /* it does so by a bridge; otherwise it runs to its tip, and on to the partner's */
    Point tip;
    Point heading; /* unit */
} Joint;

/* Sets joints[side], which start zeroed, for each side that faces a stop. Shallow crossings become
 * one knot first. */
void join_limbs(Axis *axis, Joint *joints);

/* The point that is so many of BRIDGE_STEPS along a bridge. */
Point bridge_point(const Axis *axis, const Joint *joints, Side side, int step);

#endif
