/* A drag knife: a blade that trails its holder, as a castor does. */
#ifndef GEOMETRY_CURVE_KNIFE_H
#define GEOMETRY_CURVE_KNIFE_H

#include "geometry/curve/path.h"

typedef struct {
    double offset;    /* from the blade to the holder */
    double overcut;   /* how far a loop is cut past its start, up to once more round */
    double tolerance; /* how far the blade may stray, so that the holder need not jog on a curve */
    Point heading;    /* from the blade to the holder, of unit length; it is kept between cuts */
} Knife;

/* Appends the holder's path for a path of lines and circular arcs, of which it is made too. The
 * blade comes down on the start of each subpath, and swivels there and at each corner. */
void knife_path(Path *holder, const Path *path, Knife *knife);

#endif
