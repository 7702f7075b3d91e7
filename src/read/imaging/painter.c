#include "read/imaging/painter.h"

#include "base/alloc.h"
#include "drawing/limits.h"

#include <stdlib.h>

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

static Status draw_transferred(Painter *painter, Shape shape)
{
    Style style = *shape.style;
    shape.style = &style;
    TRY(transfer_paint(painter->transfer, &style.fill));
    TRY(transfer_paint(painter->transfer, &style.stroke));
    return sink_draw(painter->sink, &shape);
}

Status painter_draw(Painter *painter, ClipChain *clip, const Shape *shape)
{
    if (clip || painter->open.count > 0)
        TRY(painter_open(painter, clip));
    budget_charge(drawing_cost(shape->path));
    return painter->transfer ? draw_transferred(painter, *shape) : sink_draw(painter->sink, shape);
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

Status painter_draw_image(Painter *painter, ClipChain *clip, Paint paint)
{
    const Style style = {.fill = paint, .pen = DEFAULT_PEN};
    Path area = {0};
    path_rectangle(&area, (Box){{0, 0}, {1, 1}});
    path_transform(&area, paint.matrix);
    const Status status = painter_draw(
        painter, clip, &(Shape){.path = &area, .style = &style, .origin.kind = SHAPE_IMAGE});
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
