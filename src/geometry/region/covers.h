/* What lies in front: fills that hide whatever is cut by them. */
#ifndef GEOMETRY_REGION_COVERS_H
#define GEOMETRY_REGION_COVERS_H

#include "geometry/index/locality.h"
#include "geometry/region/region.h"
#include "geometry/region/shadow.h"

typedef struct Cover Cover;

/* There is a numbered place for each fill that may come. */
typedef struct {
    uint32_t *leaf_of;
    BoundTree tree;
    Cover *items;  /* by leaf */
    size_t latest; /* the leaf of the last lasting cover */
    Shadow shadow;
    double tolerance;
} Covers;

/* The boxes say roughly where each fill will be. It must be freed after a fault too. */
Fault covers_init(Covers *covers, size_t count, BoxOf *box_of, const void *context,
                  double tolerance);
void covers_free(Covers *covers);

typedef enum { COVERS_NOTHING, COVERS_UNTIL_REMOVED, COVERS_FOR_GOOD } Covering;

/* These append, to an empty path, what shows of a clean outline and of lines. They return false if
 * that is all of it, and may then have appended nothing.
 *
 * The fill then takes its place among the covers. If all of it shows, its outline must last as long
 * as they do. Unless it is `drawn`, what shows is not worked out, and mostly taken to be all. */
bool covers_add_fill(Covers *covers, Path *visible, const Path *outline, size_t place,
                     Covering covering, bool drawn);
bool covers_cut_lines(Covers *covers, Path *visible, const Path *lines);

/* True only if they hide all of the box. It is quick. */
static inline bool covers_hide(const Covers *covers, Box box)
{
    return box_is_empty(shadow_window(&covers->shadow, box));
}

void covers_remove(Covers *covers, size_t place);

#endif
