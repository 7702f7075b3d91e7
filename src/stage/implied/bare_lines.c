#include "stage/implied/bare_lines.h"

#include "drawing/recording.h"

/* The line is this many points wide, but no more than this share of the paths' size. */
static const double LINE_WIDTH = 0.75, WIDTH_SHARE = 1.0 / 200;

typedef struct {
    Sink sink;
    bool *painted;
    Page page;
    Box box; /* of all bare paths so far */
    Recording waiting;
    Sink *recorder;
} BareLineStage;

typedef struct {
    Sink sink;
    Style style;
} Stroker;

static Status stroke_shape(Sink *sink, const Shape *shape)
{
    Shape stroked = *shape;
    stroked.style = &((Stroker *)sink)->style;
    return sink_draw(sink->next, &stroked);
}

static Status draw_waiting(BareLineStage *stage)
{
    static const SinkType TYPE = {.draw = stroke_shape};
    if (!stage->waiting.spool)
        return STATUS_OK;
    const double size = point_magnitude(box_size(stage->box)),
                 width = page_length(&stage->page, (Length){LINE_WIDTH, true});
    const Pen pen = {.matrix = IDENTITY,
                     .width = size > 0 ? lesser(width, size * WIDTH_SHARE) : width,
                     .cap = CAP_ROUND,
                     .join = JOIN_ROUND,
                     .miter_limit = 4};
    Stroker stroker = {.sink = {&TYPE, stage->sink.next},
                       .style = {.stroke.color = BLACK, .pen = pen}};
    const Status status = recording_play(&stage->waiting, 0, &stroker.sink);
    recording_free(&stage->waiting);
    stage->waiting = (Recording){0};
    return status;
}

static Status bare_draw(Sink *sink, const Shape *shape)
{
    BareLineStage *stage = (BareLineStage *)sink;
    if (style_is_bare(shape->style)) {
        stage->box = box_union(stage->box, path_box(shape->path));
        return sink_draw(stage->recorder, shape);
    }
    TRY(draw_waiting(stage));
    *stage->painted = true;
    return sink_draw(sink->next, shape);
}

static Status bare_page(Sink *sink, const Page *page)
{
    BareLineStage *stage = (BareLineStage *)sink;
    if (page->number != stage->page.number || page->decimals != stage->page.decimals)
        TRY(draw_waiting(stage));
    stage->page = *page;
    return sink_page(sink->next, page);
}

static Status bare_begin_group(Sink *sink, const Group *group)
{
    TRY(draw_waiting((BareLineStage *)sink));
    return sink_begin_group(sink->next, group);
}

static Status bare_end_group(Sink *sink)
{
    TRY(draw_waiting((BareLineStage *)sink));
    return sink_end_group(sink->next);
}

static Status bare_finish(Sink *sink)
{
    TRY(draw_waiting((BareLineStage *)sink));
    return sink_finish(sink->next);
}

static void bare_release(Sink *sink)
{
    BareLineStage *stage = (BareLineStage *)sink;
    recording_free(&stage->waiting);
    sink_free(stage->recorder);
}

Sink *bare_line_stage(bool *painted)
{
    static const SinkType TYPE = {.page = bare_page,
                                  .draw = bare_draw,
                                  .begin_group = bare_begin_group,
                                  .end_group = bare_end_group,
                                  .finish = bare_finish,
                                  .release = bare_release};
    BareLineStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->painted = painted;
    stage->box = EMPTY_BOX;
    stage->recorder = recorder(&stage->waiting);
    return &stage->sink;
}
