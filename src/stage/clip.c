#include "stage/clip.h"

#include "stage/clip_stack.h"
#include "stage/transform.h"

/* The share of the tolerance for a curved clip, when later stages need some. */
static const double EXACT_SHARE = 0.125;

typedef struct {
    Sink sink;
    Clips clips;
    double tolerance;
    bool exact;
    Path dashes;

    Box window;
    Projective map;
    Path preimage;
} CutStage;

/* Dashes are cut first, since each run would start the pattern afresh. */
static Status draw_cut_stroke(CutStage *stage, Shape shape)
{
    Style style = *shape.style;
    const Path *path = shape.path;
    style.fill = NO_PAINT;
    shape.style = &style;
    if (style_is_dashed(&style)) {
        path_clear(&stage->dashes);
        dash_path(&stage->dashes, path, &style.pen);
        path = &stage->dashes;
        style.pen.dash_count = 0;
    }
    return sink_draw_path(stage->sink.next, &shape, clips_cut_lines(&stage->clips, path));
}

static Status cut_draw(Sink *sink, const Shape *shape)
{
    CutStage *stage = (CutStage *)sink;
    if (stage->clips.count == 0)
        return sink_draw(sink->next, shape);
    const Placement place = clips_place(&stage->clips, path_box(shape->path));
    if (place != PLACED_ACROSS)
        return place == PLACED_INSIDE ? sink_draw(sink->next, shape) : STATUS_OK;
    Shape part = *shape;
    part.spent += stage->exact ? EXACT_SHARE : 0;
    if (style_fills(shape->style)) {
        Style fill = *shape->style;
        fill.stroke = NO_PAINT;
        Shape filled = part;
        filled.style = &fill;
        TRY(sink_draw_path(sink->next, &filled,
                           clips_cut_fill(&stage->clips, (Fill){shape->path, fill.rule})));
        if (!style_strokes(shape->style))
            return STATUS_OK;
    }
    return draw_cut_stroke(stage, part);
}

static void cut_release(Sink *sink)
{
    CutStage *stage = (CutStage *)sink;
    clips_free(&stage->clips);
    path_free(&stage->dashes);
    path_free(&stage->preimage);
}

static Status clip_page(Sink *sink, const Page *page)
{
    CutStage *stage = (CutStage *)sink;
    stage->tolerance = page->tolerance * (stage->exact ? EXACT_SHARE : 1);
    return sink_page(sink->next, page);
}

static Status clip_begin_group(Sink *sink, const Group *group)
{
    CutStage *stage = (CutStage *)sink;
    return clips_begin_group(&stage->clips, group, stage->tolerance);
}

static Status clip_end_group(Sink *sink)
{
    clips_end_group(&((CutStage *)sink)->clips);
    return STATUS_OK;
}

Sink *clip_stage(bool exact)
{
    static const SinkType TYPE = {.page = clip_page,
                                  .draw = cut_draw,
                                  .begin_group = clip_begin_group,
                                  .end_group = clip_end_group,
                                  .release = cut_release};
    CutStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->exact = exact;
    return &stage->sink;
}

/* What goes into the window can be unbounded, so it is taken afresh around each path. */
static Status aim_window(CutStage *stage, const Path *path)
{
    const Box box = path_control_box(path);
    const Box around = box_padded(box, point_magnitude(box_size(box)) + 1e-6 * box_magnitude(box) +
                                           stage->tolerance);
    const double stretch = affine_max_stretch(projective_derivative(stage->map, box_center(box)));
    if (stage->clips.depth > 0)
        clips_end_group(&stage->clips);
    path_clear(&stage->preimage);
    projective_preimage(&stage->preimage, stage->map, stage->window, around);
    return clips_begin_group(&stage->clips, &(Group){.clip = &stage->preimage},
                             EXACT_SHARE * stage->tolerance / clamp(stretch, 1, 1e3));
}

static Status window_draw(Sink *sink, const Shape *shape)
{
    TRY(aim_window((CutStage *)sink, shape->path));
    return cut_draw(sink, shape);
}

static Status window_begin_group(Sink *sink, const Group *group)
{
    CutStage *stage = (CutStage *)sink;
    if (!group->clip || path_is_empty(group->clip))
        return sink_begin_group(sink->next, group);
    TRY(aim_window(stage, group->clip));
    return sink_begin_clip(sink->next, group,
                           clips_cut_fill(&stage->clips, (Fill){group->clip, group->rule}));
}

static Status window_page(Sink *sink, const Page *page)
{
    ((CutStage *)sink)->tolerance = page->tolerance;
    return sink_page(sink->next, page);
}

/* After the map, the window is all the page that there is. */
static Status frame_page(Sink *sink, const Page *page)
{
    Page framed = *page;
    if (!box_is_empty(page->box))
        framed.box = ((CutStage *)sink)->window;
    framed.view = EMPTY_BOX;
    return sink_page(sink->next, &framed);
}

Sink *window_stage(Box window, Projective map)
{
    static const SinkType CUT = {.page = window_page,
                                 .draw = window_draw,
                                 .begin_group = window_begin_group,
                                 .release = cut_release};
    static const SinkType FRAME = {.page = frame_page};
    CutStage *frame = sink_new(sizeof *frame, &FRAME);
    CutStage *stage = sink_new(sizeof *stage, &CUT);
    frame->window = stage->window = window;
    stage->map = map;
    return SINK_CHAIN(&stage->sink, transform_stage(map), &frame->sink);
}
