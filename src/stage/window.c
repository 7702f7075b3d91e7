/* Shapes are cut before the map, which may take the rest of them through infinity. */
#include "stage/window.h"

#include "stage/implied/mapping.h"
#include "stage/parts/clip_stack.h"
#include "stage/parts/fill_and_stroke.h"

/* Under perspective the map's stretch is only sampled, and is taken to be no more than this. */
static const double MOST_STRETCH = 1e3;

typedef struct {
    Sink sink;
    Window window;
    Box box; /* in own coordinates */
    double tolerance;
    Clips clips;
    Path path, preimage;
    bool clipping; /* after the map: a group with the window as its clip is open */
} WindowStage;

static void place_window(WindowStage *stage, const Page *page)
{
    Affine from_page = IDENTITY;
    if (stage->window.on_page)
        affine_invert(page->to_page, &from_page);
    stage->box = affine_box(from_page, stage->window.box);
    stage->tolerance = page->tolerance;
}

static double stretch_at(const WindowStage *stage, Box box)
{
    Affine affine;
    if (projective_is_affine(stage->window.map, &affine))
        return affine_max_stretch(affine);
    const Affine near = projective_derivative(stage->window.map, box_center(box));
    return clamp(affine_max_stretch(near), 1, MOST_STRETCH);
}

/* What goes into the window can be unbounded, so it is taken afresh around each path. */
static Status aim_window(WindowStage *stage, const Path *path, double reach)
{
    const Box box = path_control_box(path);
    const double stretch = stretch_at(stage, box);
    const double margin = point_magnitude(box_size(box)) + 1e-6 * box_magnitude(box);
    if (stage->clips.depth > 0)
        clips_end_group(&stage->clips);
    path_clear(&stage->path);
    path_clear(&stage->preimage);
    path_rectangle(&stage->path, box_padded(box, margin + stage->tolerance));
    projective_preimage(&stage->preimage, stage->window.map,
                        box_padded(stage->box, reach * stretch), &stage->path);
    stage->clips.tolerance = stage->tolerance / greater(stretch, 1);
    return clips_begin_group(&stage->clips, &(Group){.clip = &stage->preimage});
}

/* How far a shape's ink can lie from its path. One segment has no join to be mitred. */
static double reach_of(const WindowStage *stage, const Shape *shape)
{
    if (stage->window.mode != WINDOW_INK || !style_strokes(shape->style))
        return 0;
    Pen pen = shape->style->pen;
    pen.join = shape->path->verbs.count > 2 ? pen.join : JOIN_BEVEL;
    return pen_reach(&pen);
}

static Status draw_cut(Sink *sink, const Shape *shape)
{
    WindowStage *stage = (WindowStage *)sink;
    TRY(aim_window(stage, shape->path, reach_of(stage, shape)));
    return clips_draw(&stage->clips, shape, sink->next);
}

static Status window_draw(Sink *sink, const Shape *shape)
{
    WindowStage *stage = (WindowStage *)sink;
    if (stage->window.mode == WINDOW_AREAS) {
        path_clear(&stage->path);
        projective_preimage(&stage->path, stage->window.map, stage->box, shape->path);
        return sink_draw_path(sink->next, shape, &stage->path);
    }
    TRY(aim_window(stage, shape->path, 0));
    if (reach_of(stage, shape) == 0 ||
        clips_place(&stage->clips, path_box(shape->path)) == PLACED_INSIDE)
        return clips_draw(&stage->clips, shape, sink->next);
    return draw_in_parts(sink, shape, draw_cut, draw_cut);
}

static Status window_begin_group(Sink *sink, const Group *group)
{
    WindowStage *stage = (WindowStage *)sink;
    if (!group->clip || path_is_empty(group->clip))
        return sink_begin_group(sink->next, group);
    TRY(aim_window(stage, group->clip, 0));
    return sink_begin_clip(sink->next, group,
                           clips_cut_fill(&stage->clips, (Fill){group->clip, group->rule}));
}

static Status window_page(Sink *sink, const Page *page)
{
    place_window((WindowStage *)sink, page);
    return sink_page(sink->next, page);
}

static void window_release(Sink *sink)
{
    WindowStage *stage = (WindowStage *)sink;
    clips_free(&stage->clips);
    path_free(&stage->path);
    path_free(&stage->preimage);
}

static Status stop_clipping(Sink *sink)
{
    WindowStage *frame = (WindowStage *)sink;
    const bool open = frame->clipping;
    frame->clipping = false;
    return open ? sink_end_group(sink->next) : STATUS_OK;
}

/* The clip starts with the first stroke that needs it, and lasts while the groups stay as they are.
 */
static Status frame_draw(Sink *sink, const Shape *shape)
{
    WindowStage *frame = (WindowStage *)sink;
    const double reach = frame->clipping ? 0 : reach_of(frame, shape);
    if (reach > 0 && !box_holds(frame->box, box_padded(path_box(shape->path), reach))) {
        path_clear(&frame->path);
        path_rectangle(&frame->path, frame->box);
        frame->clipping = true;
        TRY(sink_begin_clip(sink->next, &(Group){.opacity = 1}, &frame->path));
    }
    return sink_draw(sink->next, shape);
}

/* After the map, the window is all the page that there is. */
static Status frame_page(Sink *sink, const Page *page)
{
    WindowStage *frame = (WindowStage *)sink;
    TRY(stop_clipping(sink));
    place_window(frame, page);
    Page framed = *page;
    if (!box_is_empty(page->box))
        framed.box = frame->box;
    framed.view = EMPTY_BOX;
    return sink_page(sink->next, &framed);
}

static Status frame_begin_group(Sink *sink, const Group *group)
{
    TRY(stop_clipping(sink));
    return sink_begin_group(sink->next, group);
}

static Status frame_end_group(Sink *sink)
{
    TRY(stop_clipping(sink));
    return sink_end_group(sink->next);
}

static Status frame_finish(Sink *sink)
{
    TRY(stop_clipping(sink));
    return sink_finish(sink->next);
}

Sink *window_stage(Window window)
{
    static const SinkType CUT = {.page = window_page,
                                 .draw = window_draw,
                                 .begin_group = window_begin_group,
                                 .release = window_release};
    static const SinkType FRAME = {.page = frame_page,
                                   .draw = frame_draw,
                                   .begin_group = frame_begin_group,
                                   .end_group = frame_end_group,
                                   .finish = frame_finish,
                                   .release = window_release};
    WindowStage *stage = sink_new(sizeof *stage, &CUT), *frame = sink_new(sizeof *frame, &FRAME);
    stage->window = frame->window = window;
    return SINK_CHAIN(&stage->sink, transform_stage(window.map), &frame->sink);
}
