#include "stage/clip_stack.h"

#include "base/alloc.h"

#include <stdlib.h>

Status clips_begin_group(Clips *clips, const Group *group, double tolerance)
{
    clips->depth++;
    if (!group->clip)
        return STATUS_OK;
    clips->items = grow(clips->items, &clips->capacity, clips->count + 1, sizeof(Clip));
    Clip *clip = &clips->items[clips->count++];
    *clip = (Clip){.depth = clips->depth};
    return fault_status(region_init(&clip->region, (Fill){group->clip, group->rule}, tolerance));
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
    *clips = (Clips){0};
}

Placement clips_place(const Clips *clips, Box box)
{
    Placement place = PLACED_INSIDE;
    for (size_t i = 0; i < clips->count && place != PLACED_OUTSIDE; i++) {
        const Placement here = region_place(&clips->items[i].region, box);
        place = here == PLACED_INSIDE ? place : here;
    }
    return place;
}

static const Path *cut(Clips *clips, const Path *path, const FillRule *rule)
{
    for (size_t i = 0; i < clips->count && !path_is_empty(path) && path->fault == FAULT_NONE; i++) {
        const Region *region = &clips->items[i].region;
        const Placement place = region_place(region, path_box(path));
        if (place == PLACED_INSIDE)
            continue;
        Path *visible = &clips->scratch[path == &clips->scratch[0]];
        path_clear(visible);
        if (place == PLACED_ACROSS && rule)
            region_cut_fill(visible, (Fill){path, *rule}, region);
        else if (place == PLACED_ACROSS)
            region_cut_lines(visible, path, region);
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
    return cut(clips, fill.path, &fill.rule);
}
