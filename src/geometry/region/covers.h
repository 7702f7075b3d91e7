/* What lies in front: fills that hide whatever is cut by them. */
#ifndef GEOMETRY_REGION_COVERS_H
#define GEOMETRY_REGION_COVERS_H

#include "geometry/index/locality.h"
#include "geometry/region/boolean.h"

/* There is a numbered place for each fill that may come. */
typedef struct {
    Region *regions; /* by leaf */
    uint32_t *leaf_of;
    BoundTree tree;
    double tolerance;
} Covers;

/* The boxes say roughly where each fill will be. It must be freed after a fault too. */
Fault covers_init(Covers *covers, size_t count, BoxOf *box_of, const void *context,
                  double tolerance);
void covers_free(Covers *covers);

/* The outline must be clean, and the place empty. */
Fault covers_put(Covers *covers, size_t place, const Path *outline);
void covers_remove(Covers *covers, size_t place);

/* Removes the covers that lie wholly within the one at this place, so that shapes nested in each
 * other, as in a blend, do not each meet all the rest. */
void covers_absorb(Covers *covers, size_t place);

/* These append what shows of a clean outline and of lines. They return false if that is all of it,
 * and may then have appended nothing. */
bool covers_cut_fill(Path *visible, const Path *outline, const Covers *covers);
bool covers_cut_lines(Path *visible, const Path *lines, const Covers *covers);

#endif
