#include "stage/parts/reshaper.h"

Status reshaper_page(Sink *sink, const Page *page)
{
    ((Reshaper *)sink)->page = *page;
    return sink_page(sink->next, page);
}

Status reshaper_draw(Sink *sink, const Shape *shape)
{
    Reshaper *stage = (Reshaper *)sink;
    if (shape->style->fill.image && path_is_flat(shape->path))
        return sink_draw(sink->next, shape);
    if (stage->keeps_lines && path_is_flat(shape->path) && shape->path->spans.count == 0)
        return sink_draw_path(sink->next, shape, shape->path);
    path_clear(&stage->path);
    stage->reshape(stage, &stage->path, shape->path, stage->page.tolerance * (1 - shape->spent));
    return sink_draw_path(sink->next, shape, &stage->path);
}

Status reshaper_begin_group(Sink *sink, const Group *group)
{
    Reshaper *stage = (Reshaper *)sink;
    if (!group->clip)
        return sink_begin_group(sink->next, group);
    path_clear(&stage->path);
    stage->reshape(stage, &stage->path, group->clip, stage->page.tolerance);
    return sink_begin_clip(sink->next, group, &stage->path);
}

void reshaper_release(Sink *sink)
{
    path_free(&((Reshaper *)sink)->path);
}

void *reshaper_new(size_t size, Reshape *reshape)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = reshaper_draw, .release = reshaper_release};
    Reshaper *stage = sink_new(size, &TYPE);
    stage->reshape = reshape;
    return stage;
}
