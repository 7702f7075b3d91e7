/* A group that is composited becomes a form, and a layer marked content. */
#include "write/pdf/painter.h"

#include "base/alloc.h"
#include "stage/parts/mask.h"

#include <stdlib.h>

typedef struct {
    Group group;    /* what it points to has gone */
    Content *outer; /* which it is painted into */
    const char *outer_layer;
} OpenGroup;

typedef struct {
    Writer writer;
    Content *content; /* the caller's, or that of the innermost group that has its own */
    ARRAY(OpenGroup) groups;
    const char *layer; /* of the open groups */
    double tolerance;
} Painter;

static Status painter_page(Sink *sink, const Page *page)
{
    ((Painter *)sink)->tolerance = page->tolerance;
    return writer_page(sink, page);
}

static Status painter_draw(Sink *sink, const Shape *shape)
{
    const Painter *painter = (Painter *)sink;
    const char *layer = shape->origin.layer;
    content_set_layer(painter->content, layer == painter->layer ? NULL : layer);
    return content_draw(painter->content, shape, writer_format(&painter->writer, shape->path));
}

static Status painter_begin_group(Sink *sink, const Group *group)
{
    Painter *painter = (Painter *)sink;
    Content *content = painter->content;
    APPEND(painter->groups,
           (OpenGroup){.group = *group, .outer = content, .outer_layer = painter->layer});
    content_set_layer(content, NULL);
    if (group->layer)
        content_begin_layer(content, painter->layer = group->layer);
    if (group->clip)
        content_begin_clip(content, group, writer_format(&painter->writer, group->clip));
    if (group_is_composited(group))
        painter->content = content_new(content->shared, true);
    return STATUS_OK;
}

static Status write_mask(const Painter *painter, const Group *group, size_t *state)
{
    Content *content = content_new(painter->content->shared, true);
    Painter *inner = (Painter *)pdf_painter(content);
    inner->writer.decimals = painter->writer.decimals;
    inner->tolerance = painter->tolerance;
    Status status = mask_play(group, painter->tolerance, &inner->writer.sink);
    content->bounds = affine_box(group->mask_matrix, group->mask->bounds);
    if (status == STATUS_OK)
        status = content_write_mask(content, group->mask->by_alpha, group->mask->inverted, state);
    sink_free(&inner->writer.sink);
    content_free(content);
    return status;
}

static Status paint_group(const Painter *painter, const Group *group, Content *outer)
{
    Compositing how = {.opacity = group->opacity, .blend = group->blend};
    if (group->mask && !box_is_empty(painter->content->bounds)) {
        size_t *state = pdf_file_known(&outer->shared->file, KNOWN_MASK, group->mask,
                                       &group->mask_matrix, sizeof(Affine));
        TRY(*state == 0 ? write_mask(painter, group, state) : STATUS_OK);
        how.mask = *state;
    }
    return content_draw_group(outer, painter->content, how);
}

static void pop_group(Painter *painter)
{
    const OpenGroup *open = &painter->groups.items[--painter->groups.count];
    if (painter->content != open->outer)
        content_free(painter->content);
    painter->content = open->outer;
    painter->layer = open->outer_layer;
}

static Status painter_end_group(Sink *sink)
{
    Painter *painter = (Painter *)sink;
    const OpenGroup open = painter->groups.items[painter->groups.count - 1];
    content_set_layer(painter->content, NULL);
    if (painter->content != open.outer)
        TRY(paint_group(painter, &open.group, open.outer));
    pop_group(painter);
    if (open.group.clip)
        content_restore(open.outer);
    if (open.group.layer)
        content_end_layer(open.outer);
    return STATUS_OK;
}

static void painter_release(Sink *sink)
{
    Painter *painter = (Painter *)sink;
    while (painter->groups.count > 0)
        pop_group(painter);
    free(painter->groups.items);
}

Sink *pdf_painter(Content *content)
{
    static const SinkType TYPE = {.page = painter_page,
                                  .draw = painter_draw,
                                  .begin_group = painter_begin_group,
                                  .end_group = painter_end_group,
                                  .release = painter_release};
    Painter *painter = writer_new(sizeof *painter, &TYPE, NULL, NULL);
    painter->content = content;
    return &painter->writer.sink;
}
