/* The fill gains a ribbon along the outside of its outline, or loses one along the inside. */
#include "geometry/region/offset.h"

#include "geometry/region/unite.h"

/* Cleaning, fitting the ribbon, uniting its pieces and the last overlay share the tolerance. */
enum { APPROXIMATIONS = 4 };

void offset_fill(Path *outline, Fill fill, double distance, Join join, double tolerance)
{
    const double share = tolerance / APPROXIMATIONS;
    Path clean = {0}, turned = {0}, ribbon = {0};
    Union pieces = {.tolerance = share};
    Pen pen = DEFAULT_PEN;
    pen.width = 2 * fabs(distance);
    pen.join = join;
    clean_fill(&clean, fill, share);
    if (distance < 0)
        path_append_reversed(&turned, &clean);
    if (distance != 0)
        union_add_stroke(&pieces, distance < 0 ? &turned : &clean, &pen, true);
    union_finish(&pieces, &ribbon);
    overlay_fills(outline, (Fill){&clean, FILL_NONZERO}, (Fill){&ribbon, FILL_NONZERO},
                  distance < 0 ? OVERLAY_DIFFERENCE : OVERLAY_UNION, share);
    path_free(&clean);
    path_free(&turned);
    path_free(&ribbon);
}
