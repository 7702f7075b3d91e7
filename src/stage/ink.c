#include "stage/ink.h"

#include "stage/clip_stack.h"

/* The share of the tolerance for each of a stroke's outline and a curved clip. */
static const double INK_SHARE = 0.25;

typedef struct {
    Sink sink;
    Box *box;
    double tolerance;
    Clips clips;
    Path outline, edges, within;
} InkStage;

static Status add_visible(InkStage *stage, const Path *visible)
{
    *stage->box = box_union(*stage->box, path_box(visible));
    return fault_status(visible->fault);
}

/* What is both painted and visible is bounded by the paint's edges where they are visible, and by
 * the clips' edges where they are painted and visible. */
static Status add_clipped(InkStage *stage, Fill paint)
{
    TRY(add_visible(stage, clips_cut_lines(&stage->clips, paint.path)));
    Region painted;
    Status status = fault_status(region_init(&painted, paint, stage->tolerance));
    for (size_t i = 0; i < stage->clips.count && status == STATUS_OK; i++) {
        path_clear(&stage->edges);
        path_clear(&stage->within);
        region_add_edges(&stage->edges, &stage->clips.items[i].region, painted.box);
        region_cut_lines(&stage->within, &stage->edges, &painted);
        status = add_visible(stage, clips_cut_lines(&stage->clips, &stage->within));
    }
    region_free(&painted);
    return status;
}

static Status add_paint(InkStage *stage, Fill paint)
{
    const Box box = path_box(paint.path);
    TRY(fault_status(paint.path->fault));
    const Placement place = box_is_empty(box) ? PLACED_OUTSIDE : clips_place(&stage->clips, box);
    if (place == PLACED_INSIDE)
        *stage->box = box_union(*stage->box, box);
    return place == PLACED_ACROSS ? add_clipped(stage, paint) : STATUS_OK;
}

/* Whether anything within `reach` of the box could still widen the ink. */
static bool can_widen(const InkStage *stage, Box box, double reach)
{
    box = box_padded(box, reach);
    for (size_t i = 0; i < stage->clips.count; i++)
        box = box_intersection(box, stage->clips.items[i].region.box);
    return !box_holds(*stage->box, box);
}

static Status add_stroke(InkStage *stage, const Path *path, Box box, const Pen *pen)
{
    const Affine m = pen->matrix;
    const Point half = point_scale(
        (Point){point_length((Point){m.a, m.c}), point_length((Point){m.b, m.d})}, pen->width / 2);
    const Box swept = {point_sub(box.min, half), point_add(box.max, half)};
    const bool round = pen->width == 0 || (pen->cap == CAP_ROUND && pen->join == JOIN_ROUND);
    if (round && pen->dash_count == 0 && clips_place(&stage->clips, swept) == PLACED_INSIDE) {
        *stage->box = box_union(*stage->box, swept);
        return STATUS_OK;
    }
    path_clear(&stage->outline);
    stroke_outline(&stage->outline, path, pen, stage->tolerance);
    return add_paint(stage, (Fill){&stage->outline, FILL_NONZERO});
}

static Status ink_draw(Sink *sink, const Shape *shape)
{
    InkStage *stage = (InkStage *)sink;
    const Style *style = shape->style;
    const Box box = path_box(shape->path);
    if (style_is_bare(style))
        TRY(add_visible(stage, clips_cut_lines(&stage->clips, shape->path)));
    if (style_fills(style) && can_widen(stage, box, 0)) {
        path_clear(&stage->outline);
        path_append_closed(&stage->outline, shape->path);
        TRY(add_paint(stage, (Fill){&stage->outline, style->rule}));
    }
    if (style_strokes(style) && can_widen(stage, box, pen_reach(&style->pen)))
        TRY(add_stroke(stage, shape->path, box, &style->pen));
    return sink_draw(sink->next, shape);
}

static Status ink_page(Sink *sink, const Page *page)
{
    ((InkStage *)sink)->tolerance = INK_SHARE * page->tolerance;
    return sink_page(sink->next, page);
}

static Status ink_begin_group(Sink *sink, const Group *group)
{
    InkStage *stage = (InkStage *)sink;
    TRY(clips_begin_group(&stage->clips, group, stage->tolerance));
    return sink_begin_group(sink->next, group);
}

static Status ink_end_group(Sink *sink)
{
    clips_end_group(&((InkStage *)sink)->clips);
    return sink_end_group(sink->next);
}

static void ink_release(Sink *sink)
{
    InkStage *stage = (InkStage *)sink;
    clips_free(&stage->clips);
    path_free(&stage->outline);
    path_free(&stage->edges);
    path_free(&stage->within);
}

Sink *ink_stage(Box *box)
{
    static const SinkType TYPE = {.page = ink_page,
                                  .draw = ink_draw,
                                  .begin_group = ink_begin_group,
                                  .end_group = ink_end_group,
                                  .release = ink_release};
    InkStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->box = box;
    return &stage->sink;
}
