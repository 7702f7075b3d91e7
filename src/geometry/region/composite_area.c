#include "geometry/region/composite_area.h"

#include "geometry/curve/chord.h"
#include "geometry/region/offset.h"
#include "geometry/spline/cubics.h"

#include <stdlib.h>

/* In regions. */
static const double OVERLAY_WORK = 0.1, EDGE_WORK = 0.01, COMPARISON_WORK = 0.001;

/* In segments, each of which takes some 300 bytes with its index. */
enum { MAX_KEPT = 1500000, SIZE_OF_EMPTY = 3 };

static void charge(Plies *plies, const Path *made, size_t edges)
{
    plies->work_left -=
        OVERLAY_WORK + EDGE_WORK * (double)edges + COMPARISON_WORK * (double)made->work;
    if (made->fault != FAULT_NONE)
        plies_give_up(plies);
}

const Region *area_region(Plies *plies, PlyArea *area)
{
    if (!area->indexed &&
        (!plies_go_on(plies) || region_init(&area->region, (Fill){&area->path, area->rule},
                                            plies->tolerance) != FAULT_NONE)) {
        region_free(&area->region);
        area->region = (Region){.box = EMPTY_BOX};
        plies_give_up(plies);
    }
    area->indexed = true;
    return &area->region;
}

void area_free(PlyArea *area)
{
    path_free(&area->path);
    path_free(&area->core);
    if (area->indexed)
        region_free(&area->region);
}

double area_width(Plies *plies, PlyArea *area)
{
    const Region *region = area_region(plies, area);
    double twice = 0, bulges = 0, length = 0;
    for (size_t i = 0; i < region->edges.count; i++) {
        const Edge *edge = &region->edges.items[i];
        const double chord = point_distance(edge->from, edge->to);
        twice += chord_side(edge->from, edge->to, region->box.min);
        bulges += 2 * chord * (edge->high - edge->low);
        length += chord;
    }
    return length > 0 ? (fabs(twice) + bulges) / length : 0;
}

PlyArea *area_of_ply(Plies *plies, size_t ply)
{
    PlyArea *area = plies->areas[ply];
    if (area || !(area = plies->areas[ply] = calloc(1, sizeof *area))) {
        if (!area)
            plies_give_up(plies);
        return area;
    }
    area->rule = plies->calls.outline(plies->calls.context, ply, &area->path);
    plies->kept += area_size(area) + SIZE_OF_EMPTY;
    if (plies->kept > MAX_KEPT)
        plies_give_up(plies);
    charge(plies, &area->path, area_size(area));
    return area;
}

/* Its edge will be covered, and so may be rough. */
void add_core(Plies *plies, PlyArea *cores, size_t ply)
{
    PlyArea *area = area_of_ply(plies, ply);
    if (area && !area->cored) {
        Path core = {0};
        offset_fill(&core, (Fill){&area->path, area->rule}, -plies->overlap, JOIN_MITER,
                    plies->overlap / 8);
        cubics_of_path(&area->core, &core, plies->overlap / 8);
        charge(plies, &core, area_size(area) + core.verbs.count);
        plies->kept += core.verbs.count;
        area->cored = true;
        path_free(&core);
    }
    if (area)
        path_append(&cores->path, &area->core);
}

void plies_forget_areas(Plies *plies)
{
    for (size_t i = 0; plies->areas && i < plies->count; i++) {
        if (plies->areas[i])
            area_free(plies->areas[i]);
        free(plies->areas[i]);
        plies->areas[i] = NULL;
    }
    plies->kept = 0;
}

/* It costs all of the first, and of the second only what is near that. */
static PlyArea overlaid(Plies *plies, PlyArea *a, PlyArea *b, OverlayMode mode, PlyArea *taken)
{
    PlyArea result = {.clean = true};
    const Region *first = area_region(plies, a), *second = area_region(plies, b);
    if (plies_go_on(plies))
        overlay_regions(&result.path, taken ? &taken->path : NULL, first, second, mode,
                        plies->tolerance);
    path_fail(&result.path, taken ? taken->path.fault : FAULT_NONE);
    charge(plies, &result.path, first->edges.count + area_size(&result));
    return result;
}

PlyArea area_within(Plies *plies, PlyArea *a, PlyArea *b)
{
    const bool swap = area_size(b) < area_size(a);
    return overlaid(plies, swap ? b : a, swap ? a : b, OVERLAY_INTERSECTION, NULL);
}

PlyArea area_without(Plies *plies, PlyArea *a, PlyArea *b, PlyArea *taken)
{
    return overlaid(plies, a, b, OVERLAY_DIFFERENCE, taken);
}

PlyArea area_near(Plies *plies, PlyArea *area, const PlyArea *other)
{
    PlyArea boxes = {0};
    Path subpath;
    for (PathCursor c = path_cursor(&other->path); path_view_subpath(&c, &subpath);)
        path_rectangle(&boxes.path, box_padded(path_control_box(&subpath), plies->overlap));
    const PlyArea near = area_within(plies, &boxes, area);
    area_free(&boxes);
    return near;
}
