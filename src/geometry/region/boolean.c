#include "geometry/region/boolean.h"

#include <stdlib.h>

/* Without a union, only what lies near the first matters of the second. */
static void overlay_regions(Path *outline, const Region *a, const Region *b, OverlayMode mode,
                            double tolerance)
{
    const Box places[] = {[OVERLAY_INTERSECTION] = box_intersection(a->box, b->box),
                          [OVERLAY_UNION] = box_union(a->box, b->box),
                          [OVERLAY_DIFFERENCE] = a->box};
    const Overlay overlay = {
        .mode = mode, .rules = {a->rule, b->rule}, .place = places[mode], .tolerance = tolerance};
    Edges edges = {0};
    if (!region_add_all(&edges, a, 0) ||
        !(mode == OVERLAY_UNION ? region_add_all(&edges, b, 1) : region_add_near(&edges, b, a)))
        path_fail(outline, FAULT_MEMORY);
    overlay_edges(outline, &edges, &overlay);
    free(edges.items);
}

static void overlay_with(Path *outline, Fill fill, const Region *other, OverlayMode mode,
                         double tolerance)
{
    Region region;
    path_fail(outline, region_init(&region, fill, tolerance));
    if (outline->fault == FAULT_NONE)
        overlay_regions(outline, &region, other, mode, tolerance);
    region_free(&region);
}

void overlay_fills(Path *outline, Fill a, Fill b, OverlayMode mode, double tolerance)
{
    Region second;
    path_fail(outline, region_init(&second, b, tolerance));
    overlay_with(outline, a, &second, mode, tolerance);
    region_free(&second);
}

void clean_fill(Path *outline, Fill fill, double tolerance)
{
    overlay_with(outline, fill, &(Region){.box = EMPTY_BOX}, OVERLAY_UNION, tolerance);
}

void region_cut_fill(Path *outline, Fill fill, const Region *region, double tolerance)
{
    overlay_with(outline, fill, region, OVERLAY_INTERSECTION, tolerance);
}
