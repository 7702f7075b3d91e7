#include "stage/implied/merge.h"

#include "drawing/shape_copy.h"

typedef struct {
    Sink sink;
    bool outlines;
    double tolerance;
    enum { HOLDING_NOTHING, HOLDING_FILL, REMEMBERING_STROKE } state;
    ShapeCopy last; /* of a stroke, the path and the origin alone */
} MergeStage;

static Status flush_fill(MergeStage *stage)
{
    const bool held = stage->state == HOLDING_FILL;
    stage->state = HOLDING_NOTHING;
    const Shape shape = shape_copy_view(&stage->last);
    return held ? sink_draw(stage->sink.next, &shape) : STATUS_OK;
}

/* Outlines are the same whether or not a line back to the start is spelt out. */
static bool next_traced(PathCursor *cursor, Point *start, bool outlines)
{
    while (path_next(cursor)) {
        const Segment *s = &cursor->segment;
        if (s->verb == VERB_MOVE)
            *start = s->p[0];
        if (!outlines || s->degree != 1 || !point_equal(s->p[1], *start))
            return true;
    }
    return false;
}

static bool same_segment(const Segment *a, const Segment *b, double slack)
{
    if (a->verb != b->verb || a->degree != b->degree || a->sweep != b->sweep || a->weights ||
        b->weights)
        return false;
    for (size_t i = 0; i <= a->degree; i++)
        if (point_magnitude(point_sub(a->p[i], b->p[i])) > slack)
            return false;
    return true;
}

static bool same_path(const MergeStage *stage, const Path *path)
{
    PathCursor a = path_cursor(&stage->last.path), b = path_cursor(path);
    const double slack =
        stage->outlines
            ? lesser(stage->tolerance / 2, 1e-3 * point_magnitude(box_size(path_control_box(path))))
            : 0;
    for (Point start_a = {0, 0}, start_b = {0, 0};;) {
        const bool more = next_traced(&a, &start_a, stage->outlines);
        if (more != next_traced(&b, &start_b, stage->outlines))
            return false;
        if (!more || !same_segment(&a.segment, &b.segment, slack))
            return !more;
    }
}

static Status hold_fill(MergeStage *stage, const Shape *shape)
{
    stage->state = HOLDING_FILL;
    return shape_copy_set(&stage->last, shape);
}

static Status draw_merged(MergeStage *stage, const Shape *stroke)
{
    Style both = *stroke->style;
    both.fill = stage->last.style.fill;
    both.rule = stage->last.style.rule;
    Shape shape = *stroke;
    shape.style = &both;
    stage->state = HOLDING_NOTHING;
    return sink_draw(stage->sink.next, &shape);
}

/* A fill over its own stroke is not traced again, but it may still hide other shapes. */
static Status draw_doubled(MergeStage *stage, const Shape *fill)
{
    Shape doubled = *fill;
    doubled.origin.doubled = true;
    stage->state = HOLDING_NOTHING;
    return sink_draw(stage->sink.next, &doubled);
}

static Status merge_draw(Sink *sink, const Shape *shape)
{
    MergeStage *stage = (MergeStage *)sink;
    const bool fills = style_fills(shape->style), strokes = style_strokes(shape->style);
    if (shape->origin.unwanted != stage->last.origin.unwanted ||
        shape->origin.kind == SHAPE_IMAGE || stage->last.origin.kind == SHAPE_IMAGE)
        TRY(flush_fill(stage));
    if (strokes && !fills && stage->state == HOLDING_FILL &&
        (stage->outlines || !(stage->last.id || shape->id)) && same_path(stage, shape->path))
        return draw_merged(stage, shape);
    if (fills && !strokes && stage->state == REMEMBERING_STROKE && same_path(stage, shape->path))
        return draw_doubled(stage, shape);
    if (stage->state == HOLDING_FILL)
        TRY(flush_fill(stage));
    if (fills && !strokes)
        return hold_fill(stage, shape);
    stage->state = stage->outlines && strokes && !fills ? REMEMBERING_STROKE : HOLDING_NOTHING;
    if (stage->state == REMEMBERING_STROKE) {
        path_copy(&stage->last.path, shape->path);
        stage->last.origin = shape->origin;
    }
    return sink_draw(sink->next, shape);
}

static Status merge_page(Sink *sink, const Page *page)
{
    MergeStage *stage = (MergeStage *)sink;
    TRY(flush_fill(stage));
    stage->tolerance = page->tolerance;
    return sink_page(sink->next, page);
}

static Status merge_begin_group(Sink *sink, const Group *group)
{
    TRY(flush_fill((MergeStage *)sink));
    return sink_begin_group(sink->next, group);
}

static Status merge_end_group(Sink *sink)
{
    TRY(flush_fill((MergeStage *)sink));
    return sink_end_group(sink->next);
}

static Status merge_finish(Sink *sink)
{
    TRY(flush_fill((MergeStage *)sink));
    return sink_finish(sink->next);
}

static void merge_release(Sink *sink)
{
    shape_copy_free(&((MergeStage *)sink)->last);
}

static Sink *merger_new(bool outlines)
{
    static const SinkType TYPE = {.page = merge_page,
                                  .draw = merge_draw,
                                  .begin_group = merge_begin_group,
                                  .end_group = merge_end_group,
                                  .finish = merge_finish,
                                  .release = merge_release};
    MergeStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->outlines = outlines;
    return &stage->sink;
}

Sink *merge_stage(void)
{
    return merger_new(false);
}

Sink *doubled_outline_stage(void)
{
    return merger_new(true);
}
