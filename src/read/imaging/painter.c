#include "read/imaging/painter.h"

#include "base/alloc.h"

#include <stdlib.h>

enum { COST_OF_SHAPE = 50, COST_OF_VERTEX = 12, COST_OF_CHORD = 32, MOST_CHORDS_A_CURVE = 100000 };

/* At the default tolerance, a curve whose control polygon has the length L takes about 4 sqrt(L)
 * chords. So n curves that share that length take at most 4 sqrt(n L). */
size_t drawing_cost(const Path *path)
{
    const size_t count = path->points.count, curves = (count - path->verbs.count + 1) / 2;
    double length = 0;
    for (size_t i = 1; curves > 0 && i < count; i++)
        length += point_magnitude(point_sub(path->points.items[i], path->points.items[i - 1]));
    const double chords =
        lesser(4 * sqrt((double)curves * length), (double)curves * MOST_CHORDS_A_CURVE);
    return COST_OF_SHAPE + COST_OF_VERTEX * path->verbs.count + COST_OF_CHORD * (size_t)chords;
}

static Status close_to(Painter *painter, size_t depth)
{
    while (painter->open.count > depth) {
        clip_chain_release(painter->open.items[--painter->open.count]);
        TRY(sink_end_group(painter->sink));
    }
    return STATUS_OK;
}

Status painter_open(Painter *painter, ClipChain *clip)
{
    if (!clip)
        return close_to(painter, 0);
    if (clip->depth <= painter->open.count && painter->open.items[clip->depth - 1] == clip)
        return close_to(painter, clip->depth);
    TRY(painter_open(painter, clip->parent));
    APPEND(painter->open, clip_chain_hold(clip));
    budget_charge(drawing_cost(&clip->path));
    return sink_begin_clip(painter->sink, &(Group){.rule = clip->rule, .opacity = 1}, &clip->path);
}

Status painter_draw(Painter *painter, ClipChain *clip, const Shape *shape)
{
    if (clip || painter->open.count > 0)
        TRY(painter_open(painter, clip));
    budget_charge(drawing_cost(shape->path));
    return sink_draw(painter->sink, shape);
}

Status painter_draw_tiled(Painter *painter, ClipChain *clip, const Shape *shape, Tiling tiling)
{
    if (clip && box_is_empty(clip->box))
        return STATUS_OK;
    tiling.within = clip ? clip->box : EMPTY_BOX;
    tiling.tolerance = painter->tolerance;
    budget_charge(2 * drawing_cost(shape->path));
    TRY(painter_open(painter, clip));
    return draw_tiled(painter->sink, shape, &tiling);
}

Status painter_draw_image(Painter *painter, ClipChain *clip, Affine map, Origin origin)
{
    const Style style = {.fill = paint_of_color(BLACK), .pen = DEFAULT_PEN};
    Path area = {0};
    path_rectangle(&area, (Box){{0, 0}, {1, 1}});
    path_transform(&area, map);
    origin.kind = SHAPE_IMAGE;
    const Status status =
        painter_draw(painter, clip, &(Shape){.path = &area, .style = &style, .origin = origin});
    path_free(&area);
    return status;
}

void painter_free(Painter *painter)
{
    while (painter->open.count > 0)
        clip_chain_release(painter->open.items[--painter->open.count]);
    free(painter->open.items);
    painter->open.items = NULL;
    painter->open.capacity = 0;
}
