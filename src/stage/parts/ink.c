#include "stage/parts/ink.h"

#include "base/budget.h"
#include "geometry/region/cut_lines.h"
#include "stage/parts/clip_stack.h"

/* The share of the tolerance for a stroke's outline. */
static const double INK_SHARE = 1.0 / 16;

enum { COST_OF_OUTLINE_POINT = 8 };

typedef struct {
    Sink sink;
    Box *box;
    double tolerance;
    Clips clips;
    Path closed, edges, within;
} InkStage;

/* Whether anything in the box could still widen the ink. */
static bool can_widen(const InkStage *stage, Box box)
{
    for (size_t i = 0; i < stage->clips.count; i++)
        box = box_intersection(box, stage->clips.items[i].region.box);
    return !box_holds(*stage->box, box);
}

static Fault add_visible(InkStage *stage, const Path *lines)
{
    const Path *visible = clips_cut_lines(&stage->clips, lines);
    *stage->box = box_union(*stage->box, path_box(visible));
    return visible->fault;
}

typedef struct {
    const InkStage *stage;
    const Region *painted;
} Search;

static bool run_can_widen(const void *context, const Bound *run)
{
    const Search *search = context;
    return can_widen(search->stage, run->box) && region_may_meet(search->painted, run);
}

static Fault add_clip_edges(InkStage *stage, const Region *clip, const Region *painted)
{
    const Search search = {.stage = stage, .painted = painted};
    TreeWalk w = tree_walk(&clip->tree, tree_root(&painted->tree));
    w.accepts = run_can_widen;
    w.context = &search;
    path_clear(&stage->edges);
    path_clear(&stage->within);
    while (tree_next(&w))
        if (w.near)
            edge_draw(&stage->edges, &clip->edges.items[w.first]);
    region_cut_lines(&stage->within, &stage->edges, painted, stage->tolerance);
    return add_visible(stage, &stage->within);
}

/* What is both painted and visible is bounded by the paint's edges where they are visible, and by
 * the clips' edges where they are painted and visible. A fill with no area counts too. */
static Fault add_clipped(InkStage *stage, Fill paint)
{
    Region painted;
    Fault fault = region_init(&painted, paint, stage->tolerance);
    path_clear(&stage->closed);
    path_append_closed(&stage->closed, paint.path);
    if (fault == FAULT_NONE)
        fault = add_visible(stage, &stage->closed);
    for (size_t i = 0; i < stage->clips.count && fault == FAULT_NONE; i++)
        fault = add_clip_edges(stage, &stage->clips.items[i].region, &painted);
    region_free(&painted);
    return fault;
}

static Fault add_paint(InkStage *stage, Fill paint)
{
    const Box box = path_box(paint.path);
    const Placement place =
        can_widen(stage, box) ? clips_place(&stage->clips, box) : PLACED_OUTSIDE;
    if (place == PLACED_INSIDE)
        *stage->box = box_union(*stage->box, box);
    return place == PLACED_ACROSS ? add_clipped(stage, paint) : FAULT_NONE;
}

static Fault add_piece(void *stage, const Path *piece)
{
    budget_charge(COST_OF_OUTLINE_POINT * (uint64_t)piece->points.count);
    return add_paint(stage, (Fill){piece, FILL_NONZERO});
}

static Fault add_stroke(InkStage *stage, const Path *path, const Pen *pen)
{
    const Affine m = pen->matrix;
    const Box box = path_box(path);
    if (!can_widen(stage, box_padded(box, pen_reach(pen))))
        return FAULT_NONE;
    const Point half = point_scale(
        (Point){point_length((Point){m.a, m.c}), point_length((Point){m.b, m.d})}, pen->width / 2);
    const Box swept = {point_sub(box.min, half), point_add(box.max, half)};
    const bool round = pen->width == 0 || (pen->cap == CAP_ROUND && pen->join == JOIN_ROUND);
    if (round && pen->dash_count == 0 && clips_place(&stage->clips, swept) == PLACED_INSIDE) {
        *stage->box = box_union(*stage->box, swept);
        return FAULT_NONE;
    }
    const Stroking how = {
        .pen = pen, .tolerance = stage->tolerance, .take = add_piece, .context = stage};
    return stroke_in_pieces(path, &how);
}

static Status ink_draw(Sink *sink, const Shape *shape)
{
    InkStage *stage = (InkStage *)sink;
    const Style *style = shape->style;
    if (style_is_bare(style))
        TRY(fault_status(add_visible(stage, shape->path)));
    if (style_fills(style))
        TRY(fault_status(add_paint(stage, (Fill){shape->path, style->rule})));
    if (style_strokes(style))
        TRY(fault_status(add_stroke(stage, shape->path, &style->pen)));
    return sink_draw(sink->next, shape);
}

static Status ink_page(Sink *sink, const Page *page)
{
    InkStage *stage = (InkStage *)sink;
    stage->tolerance = INK_SHARE * page->tolerance;
    stage->clips.tolerance = page->tolerance;
    return sink_page(sink->next, page);
}

static Status ink_begin_group(Sink *sink, const Group *group)
{
    InkStage *stage = (InkStage *)sink;
    TRY(clips_begin_group(&stage->clips, group));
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
    path_free(&stage->closed);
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
