#include "stage/parts/clip_stack.h"

#include "base/alloc.h"
#include "base/budget.h"
#include "geometry/curve/measure.h"
#include "geometry/region/boolean.h"
#include "geometry/region/cut_lines.h"
#include "stage/parts/fill_and_stroke.h"

#include <stdlib.h>

/* The share of the tolerance within which a line is on a clip's edge, and curves are the same. */
static const double CLIP_SHARE = 1.0 / 16;

enum { COST_OF_PLACING = 10, COST_OF_CUT = 400, COST_OF_POINT = 20, COST_OF_STEP = 30 };

void charge_cut(const Path *result, size_t points)
{
    budget_charge(COST_OF_CUT + COST_OF_POINT * (uint64_t)points +
                  COST_OF_STEP * (uint64_t)result->work);
}

Status clips_begin_group(Clips *clips, const Group *group)
{
    clips->depth++;
    if (!group->clip)
        return STATUS_OK;
    clips->items = grow(clips->items, &clips->capacity, clips->count + 1, sizeof(Clip));
    Clip *clip = &clips->items[clips->count++];
    *clip = (Clip){.depth = clips->depth};
    return fault_status(region_init(&clip->region, (Fill){group->clip, group->rule},
                                    CLIP_SHARE * clips->tolerance));
}

void clips_end_group(Clips *clips)
{
    if (clips->count > 0 && clips->items[clips->count - 1].depth == clips->depth)
        region_free(&clips->items[--clips->count].region);
    clips->depth--;
}

void clips_free(Clips *clips)
{
    while (clips->depth > 0)
        clips_end_group(clips);
    free(clips->items);
    path_free(&clips->scratch[0]);
    path_free(&clips->scratch[1]);
    path_free(&clips->dashes);
    *clips = (Clips){0};
}

Placement clips_place(const Clips *clips, Box box)
{
    Placement place = PLACED_INSIDE;
    budget_charge(COST_OF_PLACING * clips->count);
    for (size_t i = 0; i < clips->count && place != PLACED_OUTSIDE; i++) {
        const Placement here = region_place(&clips->items[i].region, box);
        place = here == PLACED_INSIDE ? place : here;
    }
    return place;
}

/* A clip should not cost a fill its hairlines, so edges merge only when they are far closer than
 * the fill is wide. Curves that follow each other take longer the closer they are compared. */
static double fill_tolerance(const Clips *clips, const Path *path, Box box)
{
    const Point size = box_size(box);
    const double finest = 1e-7 * greater(size.x, size.y);
    const double fine = path_is_flat(path) ? finest : greater(lesser(size.x, size.y) / 256, finest);
    return lesser(CLIP_SHARE * clips->tolerance, fine);
}

static Path *scratch_beside(Clips *clips, const Path *path)
{
    Path *other = &clips->scratch[path == &clips->scratch[0]];
    path_clear(other);
    return other;
}

static const Path *cut(Clips *clips, const Path *path, const FillRule *rule)
{
    for (size_t i = 0; i < clips->count && !path_is_empty(path) && path->fault == FAULT_NONE; i++) {
        const Region *region = &clips->items[i].region;
        const Box box = path_box(path);
        const Placement place = region_place(region, box);
        if (place == PLACED_INSIDE)
            continue;
        Path *visible = scratch_beside(clips, path);
        if (place == PLACED_ACROSS && rule)
            region_cut_fill(visible, (Fill){path, *rule}, region, fill_tolerance(clips, path, box));
        else if (place == PLACED_ACROSS)
            region_cut_lines(visible, path, region, CLIP_SHARE * clips->tolerance);
        charge_cut(visible, path->points.count);
        path = visible;
    }
    return path;
}

const Path *clips_cut_lines(Clips *clips, const Path *path)
{
    return cut(clips, path, NULL);
}

const Path *clips_cut_fill(Clips *clips, Fill fill)
{
    const Path *visible = cut(clips, fill.path, &fill.rule);
    if (visible == fill.path || path_is_empty(visible) || path_area(fill.path) >= 0)
        return visible;
    Path *turned = scratch_beside(clips, visible);
    path_append_reversed(turned, visible);
    return turned;
}

/* A sink only so that it can go with a shape's parts. */
typedef struct {
    Sink sink;
    Clips *clips;
} Cutting;

static Status draw_cut_fill(Sink *sink, const Shape *fill)
{
    Clips *clips = ((Cutting *)sink)->clips;
    return sink_draw_path(sink->next, fill,
                          clips_cut_fill(clips, (Fill){fill->path, fill->style->rule}));
}

static Status draw_cut_line(Sink *sink, const Shape *line)
{
    Clips *clips = ((Cutting *)sink)->clips;
    Style style;
    const Shape solid = undashed(line, &style, &clips->dashes);
    return sink_draw_path(sink->next, &solid, clips_cut_lines(clips, solid.path));
}

Status clips_draw(Clips *clips, const Shape *shape, Sink *sink)
{
    const Placement place =
        clips->count > 0 ? clips_place(clips, path_box(shape->path)) : PLACED_INSIDE;
    if (place != PLACED_ACROSS)
        return place == PLACED_INSIDE ? sink_draw(sink, shape) : STATUS_OK;
    Cutting cutting = {.sink.next = sink, .clips = clips};
    Shape cut_shape = *shape;
    cut_shape.spent += CLIP_SHARE;
    return draw_in_parts(&cutting.sink, &cut_shape, draw_cut_fill, draw_cut_line);
}
