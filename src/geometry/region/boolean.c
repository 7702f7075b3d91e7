#include "geometry/region/boolean.h"

#include "geometry/region/clusters.h"
#include "geometry/region/star.h"

#include <stdlib.h>

/* A path of fewer points costs less to overlay whole than to part. */
enum { WORTH_PARTING = 200 };

/* So that too long a path is refused before its edges take memory. */
static bool may_overlay(Path *outline, const Path *path)
{
    path_fail(outline, path->verbs.count > MAX_EDGES ? FAULT_TANGLED : path->fault);
    return outline->fault == FAULT_NONE;
}

void overlay_regions(Path *outline, Path *taken, const Region *a, const Region *b, OverlayMode mode,
                     double tolerance)
{
    const Box places[] = {[OVERLAY_INTERSECTION] = box_intersection(a->box, b->box),
                          [OVERLAY_UNION] = box_union(a->box, b->box),
                          [OVERLAY_DIFFERENCE] = a->box};
    const Overlay overlay = {.mode = mode,
                             .rules = {a->rule, b->rule},
                             .place = places[mode],
                             .tolerance = tolerance,
                             .taken = taken};
    Edges edges = {0};
    if (!region_add_all(&edges, a, 0) ||
        !(mode == OVERLAY_UNION ? region_add_all(&edges, b, 1)
                                : region_add_near(&edges, b, a, a->box)))
        path_fail(outline, FAULT_MEMORY);
    overlay_edges(outline, &edges, &overlay);
    free(edges.items);
}

static void overlay_with(Path *outline, Fill fill, const Region *other, OverlayMode mode,
                         double tolerance)
{
    if (!may_overlay(outline, fill.path))
        return;
    Region region;
    path_fail(outline, region_init(&region, fill, tolerance));
    if (outline->fault == FAULT_NONE)
        overlay_regions(outline, NULL, &region, other, mode, tolerance);
    region_free(&region);
}

void overlay_fills(Path *outline, Fill a, Fill b, OverlayMode mode, double tolerance)
{
    if (!may_overlay(outline, b.path))
        return;
    Region second;
    path_fail(outline, region_init(&second, b, tolerance));
    overlay_with(outline, a, &second, mode, tolerance);
    region_free(&second);
}

void region_cut_fill(Path *outline, Fill fill, const Region *region, double tolerance)
{
    overlay_with(outline, fill, region, OVERLAY_INTERSECTION, tolerance);
}

typedef struct {
    Path *outline;
    Overlay overlay;
} Cleaner;

/* One operand needs no index, and no copy of its path. */
static Fault clean_cluster(void *context, const Path *path)
{
    Cleaner *cleaner = context;
    Overlay *overlay = &cleaner->overlay;
    overlay->place = path_box(path);
    const double snap = snap_distance(overlay->tolerance, overlay->place);
    if (!may_overlay(cleaner->outline, path) ||
        (overlay->mode == OVERLAY_UNION && star_clean(cleaner->outline, path, snap)))
        return cleaner->outline->fault;
    Edges edges = {0};
    Segment *curves = edges_add_loops(&edges, path, snap);
    path_fail(cleaner->outline, curves ? FAULT_NONE : FAULT_MEMORY);
    overlay_edges(cleaner->outline, &edges, overlay);
    free(curves);
    free(edges.items);
    return cleaner->outline->fault;
}

static void clean(Path *outline, const Path *path, Overlay overlay)
{
    Cleaner cleaner = {.outline = outline, .overlay = overlay};
    path_fail(outline, path->points.count < WORTH_PARTING
                           ? clean_cluster(&cleaner, path)
                           : for_each_cluster(path, overlay.tolerance, clean_cluster, &cleaner));
}

void clean_fill(Path *outline, Fill fill, double tolerance)
{
    clean(outline, fill.path,
          (Overlay){.mode = OVERLAY_UNION, .rules = {fill.rule}, .tolerance = tolerance});
}

void clean_positive(Path *outline, const Path *path, double tolerance, size_t most_work)
{
    clean(outline, path,
          (Overlay){.mode = OVERLAY_POSITIVE, .tolerance = tolerance, .most_work = most_work});
}
