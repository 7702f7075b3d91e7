#include "stage/parts/whole_page.h"

#include "base/alloc.h"
#include "stage/parts/fill_and_stroke.h"

#include <stdlib.h>

static PageScope current_scope(const WholePage *stage)
{
    return stage->scopes.count > 0 ? stage->scopes.items[stage->scopes.count - 1] : (PageScope){0};
}

static Status hold_part(Sink *sink, const Shape *shape)
{
    WholePage *stage = (WholePage *)sink;
    const PageScope scope = current_scope(stage);
    APPEND(stage->parts,
           (PagePart){.box = path_control_box(shape->path),
                      .layer = shape->origin.layer ? shape->origin.layer : scope.layer,
                      .veil = scope.veil,
                      .veil_start = scope.veil_start});
    stage->spent = greater(stage->spent, shape->spent);
    return shape_copy_set(&stage->parts.items[stage->parts.count - 1].held, shape);
}

static Status hold_shape(Sink *sink, const Shape *shape)
{
    return draw_in_parts(sink, shape, hold_part, hold_part);
}

static Status hold_begin(Sink *sink, const Group *group)
{
    WholePage *stage = (WholePage *)sink;
    PageScope scope = current_scope(stage);
    scope.layer = group->layer ? group->layer : scope.layer;
    if (group->opacity < 1) {
        scope.veil = ++stage->veils;
        scope.veil_start = stage->parts.count;
    }
    APPEND(stage->scopes, scope);
    PageMark mark = {.kind = MARK_BEGIN, .before = stage->parts.count, .group = *group};
    mark.group.id = mark.id = group->id ? copy_text(group->id, strlen(group->id)) : NULL;
    APPEND(stage->marks, mark);
    return STATUS_OK;
}

static Status hold_end(Sink *sink)
{
    WholePage *stage = (WholePage *)sink;
    stage->scopes.count--;
    APPEND(stage->marks, (PageMark){.kind = MARK_END, .before = stage->parts.count});
    return STATUS_OK;
}

static Status play_mark(Sink *next, const PageMark *mark)
{
    if (mark->kind == MARK_PAGE)
        return sink_page(next, &mark->page);
    return mark->kind == MARK_BEGIN ? sink_begin_group(next, &mark->group) : sink_end_group(next);
}

static Status play(const WholePage *stage)
{
    for (size_t i = 0, k = 0; i <= stage->parts.count; i++) {
        for (; k < stage->marks.count && stage->marks.items[k].before == i; k++)
            TRY(play_mark(stage->sink.next, &stage->marks.items[k]));
        if (i < stage->parts.count) {
            const Shape shape = shape_copy_view(&stage->parts.items[i].held);
            TRY(sink_draw_path(stage->sink.next, &shape, shape.path));
        }
    }
    return STATUS_OK;
}

static void forget(WholePage *stage)
{
    for (size_t i = 0; i < stage->parts.count; i++)
        shape_copy_free(&stage->parts.items[i].held);
    for (size_t i = 0; i < stage->marks.count; i++)
        free(stage->marks.items[i].id);
    stage->parts.count = stage->marks.count = 0;
    stage->spent = 0;
    stage->tolerance = HUGE_VAL;
}

static Status flush(WholePage *stage)
{
    TRY(stage->parts.count > 0 ? stage->rework(stage) : STATUS_OK);
    TRY(play(stage));
    forget(stage);
    return STATUS_OK;
}

static Status hold_page(Sink *sink, const Page *page)
{
    WholePage *stage = (WholePage *)sink;
    TRY(page->number != stage->number ? flush(stage) : STATUS_OK);
    stage->number = page->number;
    stage->tolerance = lesser(stage->tolerance, page->tolerance);
    APPEND(stage->marks,
           (PageMark){.kind = MARK_PAGE, .before = stage->parts.count, .page = *page});
    return STATUS_OK;
}

static Status finish(Sink *sink)
{
    WholePage *stage = (WholePage *)sink;
    TRY(flush(stage));
    if (stage->conclude)
        stage->conclude(stage);
    return sink_finish(sink->next);
}

static void release(Sink *sink)
{
    WholePage *stage = (WholePage *)sink;
    forget(stage);
    free(stage->parts.items);
    free(stage->marks.items);
    free(stage->scopes.items);
}

void *whole_page_new(size_t size, Status (*rework)(WholePage *stage))
{
    static const SinkType TYPE = {.page = hold_page,
                                  .draw = hold_shape,
                                  .begin_group = hold_begin,
                                  .end_group = hold_end,
                                  .finish = finish,
                                  .release = release};
    WholePage *stage = sink_new(size, &TYPE);
    stage->rework = rework;
    stage->tolerance = HUGE_VAL;
    return stage;
}

double whole_page_spend(WholePage *stage, double share)
{
    Shape all = {.spent = stage->spent};
    const double taken = spend_share(&all, stage->tolerance, share);
    stage->spent = all.spent;
    return taken;
}
