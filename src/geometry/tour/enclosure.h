/* What lies inside a loop: the one test under both the kerf and the order of cutting. */
#ifndef GEOMETRY_TOUR_ENCLOSURE_H
#define GEOMETRY_TOUR_ENCLOSURE_H

#include "geometry/region/region.h"

/* Starts as {.tolerance}. The loop is indexed only when something is asked of it. */
typedef struct {
    double tolerance;
    Path loop;
    Region region;
    bool indexed;
    Path kept;
    Fault fault;
} Enclosure;

/* Forgets the loop, and returns the path in which to put the next. */
Path *enclosure_renew(Enclosure *enclosure);
void enclosure_free(Enclosure *enclosure);

/* Lines on the loop itself count as inside it. Of lines that are across, it leaves in `kept` what
 * is inside. */
Placement enclosure_place(Enclosure *enclosure, const Path *lines);

/* Whether the ends and the middle of each segment are within the tolerance of the loop. */
bool enclosure_is_followed_by(Enclosure *enclosure, const Path *lines);

#endif
