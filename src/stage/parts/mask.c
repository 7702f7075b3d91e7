#include "stage/parts/mask.h"

#include "base/alloc.h"
#include "base/intern.h"
#include "drawing/limits.h"
#include "drawing/recording.h"
#include "geometry/region/boolean.h"
#include "stage/implied/cubics.h"
#include "stage/implied/gray.h"
#include "stage/implied/mapping.h"

#include <stdlib.h>

/* Beyond this much work, a mask is only the box round its shapes. */
enum { MOST_WORK = 500000 };

/* Levels closer than this are alike to the eye. */
#define LEVEL_STEP (1.0 / 255)

/* Of an image, or of what a further mask or a blend mode lets through. */
#define UNKNOWN_LEVEL 0.5

typedef struct {
    Path clip;
    FillRule rule;
    bool clips;
    double opacity; /* with that of the groups around it */
} OpenGroup;

typedef struct {
    Sink sink;
    Mask *mask;
    ARRAY(OpenGroup) groups;
    Path holes; /* clean outlines that are yet to be taken from the mask's */
    Box extent;
    size_t shown;      /* areas that were added */
    Recording drawing; /* what the next sink records, if the mask may be kept */
    size_t points;
    bool intricate; /* it has more levels than the outline's making can see */
} MaskSink;

static double level_of(const Mask *mask, Color color, double opacity)
{
    const double level =
        (mask->by_alpha ? 1 : color_luminance(color, false)) * color.opacity * opacity;
    return mask->inverted ? 1 - level : level;
}

/* Replaces the path, which is then clean. */
static void combine(Mask *mask, Path *path, FillRule *rule, Fill other, OverlayMode mode)
{
    Path result = {0};
    mask->work += path->points.count + other.path->points.count;
    if (mask->work > MOST_WORK)
        return;
    overlay_fills(&result, (Fill){.path = path, .rule = *rule}, other, mode, mask->tolerance);
    path_free(path);
    *path = result;
    *rule = FILL_NONZERO;
}

static void make_clean(Mask *mask, Path *path, FillRule *rule)
{
    combine(mask, path, rule, (Fill){.path = &(const Path){.start = 0}}, OVERLAY_UNION);
}

static void clip_area(MaskSink *stage, Path *area, FillRule *rule)
{
    for (size_t i = 0; i < stage->groups.count; i++) {
        const OpenGroup *group = &stage->groups.items[i];
        Box box;
        if (group->clips &&
            !(path_is_rectangle(&group->clip, &box) && box_holds(box, path_box(area))))
            combine(stage->mask, area, rule, (Fill){.path = &group->clip, .rule = group->rule},
                    OVERLAY_INTERSECTION);
    }
}

static void cut_holes(MaskSink *stage)
{
    Mask *mask = stage->mask;
    if (!path_is_empty(&stage->holes))
        combine(mask, &mask->outline, &mask->rule, (Fill){.path = &stage->holes},
                OVERLAY_DIFFERENCE);
    path_clear(&stage->holes);
}

/* One area alone, the usual case, is kept as it is. Clean outlines add up to their union. */
static void add_area(MaskSink *stage, Path *area, FillRule rule)
{
    Mask *mask = stage->mask;
    cut_holes(stage);
    if (stage->shown == 1)
        make_clean(mask, &mask->outline, &mask->rule);
    if (stage->shown++ > 0)
        make_clean(mask, area, &rule);
    path_append(&mask->outline, area);
    mask->rule = rule;
    stage->extent = box_union(stage->extent, path_box(area));
}

static Paint fade_of(const Mask *mask, const Paint *paint, double opacity)
{
    Gradient levels = *paint->gradient;
    ColorStop *stops = allocate(levels.stop_count, sizeof *stops);
    for (size_t i = 0; i < levels.stop_count; i++) {
        stops[i] = (ColorStop){.offset = levels.stops[i].offset, .color = BLACK};
        stops[i].color.opacity = clamp(level_of(mask, levels.stops[i].color, opacity), 0, 1);
    }
    levels.stops = stops;
    const Paint fade = paint_of_gradient(&levels, paint->matrix);
    free(stops);
    return fade;
}

static double opacity_now(const MaskSink *stage)
{
    return stage->groups.count > 0 ? stage->groups.items[stage->groups.count - 1].opacity : 1;
}

static void paint_area(MaskSink *stage, Path *area, FillRule rule, const Paint *paint, bool image)
{
    Mask *mask = stage->mask;
    const double opacity = opacity_now(stage), cover = opacity * paint->color.opacity;
    const Paint fade = paint->gradient ? fade_of(mask, paint, opacity) : NO_PAINT;
    const double level = image ? UNKNOWN_LEVEL : level_of(mask, paint->color, opacity);
    clip_area(stage, area, &rule);
    if (cover < LEVEL_STEP || path_is_empty(area))
        return;
    if (level >= LEVEL_STEP || fade.gradient) {
        mask->uneven |= image || fade.gradient ||
                        (stage->shown > 0 && fabs(level - mask->opacity) >= LEVEL_STEP);
        stage->intricate |= paint->gradient || (stage->shown > 0 && cover < 1 - LEVEL_STEP);
        mask->opacity = greater(mask->opacity, lesser(level, 1));
        mask->fade = stage->shown == 0 && fade.gradient ? fade : NO_PAINT;
        add_area(stage, area, rule);
    } else if (stage->shown > 0 && cover > 1 - LEVEL_STEP) {
        make_clean(mask, area, &rule);
        path_append(&stage->holes, area);
    } else if (stage->shown > 0) {
        mask->uneven = true;
        mask->fade = NO_PAINT;
    }
}

void mask_paint_backdrop(Sink *sink, Color color, Box area)
{
    MaskSink *stage = (MaskSink *)sink;
    Path whole = {0};
    color.opacity = !stage->mask->by_alpha;
    stage->mask->opacity = level_of(stage->mask, color, 1);
    path_rectangle(&whole, area);
    if (color.opacity > 0 && color_luminance(color, false) > 0)
        sink_draw(sink->next, &(Shape){.path = &whole, .style = &(Style){.fill.color = color}});
    if (stage->mask->opacity >= LEVEL_STEP)
        add_area(stage, &whole, FILL_NONZERO);
    path_free(&whole);
}

static Status mask_draw(Sink *sink, const Shape *shape)
{
    MaskSink *stage = (MaskSink *)sink;
    const Style *style = shape->style;
    Path area = {0};
    TRY(check_path(shape->path));
    TRY(style_strokes(style) ? check_pen(&style->pen) : STATUS_OK);
    if (style_fills(style)) {
        path_append_closed(&area, shape->path);
        paint_area(stage, &area, style->rule, &style->fill, shape->origin.kind == SHAPE_IMAGE);
    }
    if (style_strokes(style) && area.fault == FAULT_NONE) {
        path_clear(&area);
        stroke_outline(&area, shape->path, &style->pen, stage->mask->tolerance);
        paint_area(stage, &area, FILL_NONZERO, &style->stroke, false);
    }
    const Fault fault = area.fault;
    path_free(&area);
    TRY(fault_status(fault));
    stage->points += shape->path->points.count;
    if (shape_is_ink_only(shape)) /* all shows through an image that is left out */
        return sink_draw(sink->next,
                         &(Shape){.path = shape->path,
                                  .style = &(Style){.fill.color = color_of_packed(0xffffff)}});
    return sink_draw(sink->next, shape);
}

static Status mask_begin_group(Sink *sink, const Group *group)
{
    MaskSink *stage = (MaskSink *)sink;
    const bool intricate = group->mask || group->blend != BLEND_NORMAL;
    OpenGroup open = {.rule = group->rule,
                      .clips = group->clip != NULL,
                      .opacity = group->opacity * opacity_now(stage)};
    if (intricate && stage->mask->keep)
        open.opacity *= UNKNOWN_LEVEL;
    if (group->clip) {
        TRY(check_path(group->clip));
        path_copy(&open.clip, group->clip);
    }
    APPEND(stage->groups, open);
    stage->intricate |= intricate;
    stage->points += 1 + open.clip.points.count + (group->mask ? group->mask->points : 0);
    return sink_begin_group(sink->next, group);
}

static Status mask_end_group(Sink *sink)
{
    MaskSink *stage = (MaskSink *)sink;
    path_free(&stage->groups.items[--stage->groups.count].clip);
    return sink_end_group(sink->next);
}

static Status keep_graded(const MaskSink *stage)
{
    Mask *mask = stage->mask;
    GradedMask graded;
    memset(&graded, 0, sizeof graded);
    graded.by_alpha = mask->by_alpha;
    graded.inverted = mask->inverted;
    graded.bounds = stage->extent;
    graded.points = stage->points;
    TRY(recording_store(&stage->drawing, &graded.drawing));
    mask->graded = intern(&graded, sizeof graded);
    mask->opacity = 1;
    mask->uneven = false;
    return STATUS_OK;
}

static Status mask_finish(Sink *sink)
{
    MaskSink *stage = (MaskSink *)sink;
    Mask *mask = stage->mask;
    cut_holes(stage);
    if (mask->work > MOST_WORK && stage->shown > 0) {
        path_clear(&mask->outline);
        path_rectangle(&mask->outline, stage->extent);
        mask->uneven = true;
        mask->fade = NO_PAINT;
    }
    if (mask->opacity > 1 - LEVEL_STEP)
        mask->opacity = 1;
    TRY(fault_status(mask->outline.fault));
    const bool graded = (mask->uneven || stage->intricate) && stage->shown > 0;
    return graded && stage->drawing.spool ? keep_graded(stage) : STATUS_OK;
}

static void mask_release(Sink *sink)
{
    MaskSink *stage = (MaskSink *)sink;
    for (size_t i = 0; i < stage->groups.count; i++)
        path_free(&stage->groups.items[i].clip);
    recording_free(&stage->drawing);
    free(stage->groups.items);
    path_free(&stage->holes);
}

Sink *mask_sink(Mask *mask)
{
    static const SinkType TYPE = {.draw = mask_draw,
                                  .begin_group = mask_begin_group,
                                  .end_group = mask_end_group,
                                  .finish = mask_finish,
                                  .release = mask_release};
    MaskSink *stage = sink_new(sizeof *stage, &TYPE);
    stage->mask = mask;
    stage->extent = EMPTY_BOX;
    return SINK_CHAIN(&stage->sink,
                      mask->keep && !mask->by_alpha ? gray_stage(mask->pdf_weights) : NULL,
                      mask->keep ? recorder(&stage->drawing) : NULL);
}

Status mask_play(const Group *group, double tolerance, Sink *sink)
{
    Page page = page_default();
    page.tolerance = tolerance;
    Sink *chain = SINK_CHAIN(transform_stage(projective_of_affine(group->mask_matrix)),
                             cubic_stage(), sink_borrowed(sink));
    Status status = sink_page(chain, &page);
    if (status == STATUS_OK)
        status = recording_play_stored(group->mask->drawing, chain);
    sink_free(chain);
    return status;
}

bool gradients_lie_alike(const Paint *a, const Paint *b)
{
    const Gradient *g = a->gradient, *h = b->gradient;
    Affine from_paths;
    if (g->radial != h->radial || g->spread != h->spread || !affine_invert(b->matrix, &from_paths))
        return false;
    const Affine map = affine_then(a->matrix, from_paths);
    const double stretch = affine_max_stretch(map);
    const double miss = point_distance(affine_point(map, g->from), h->from) +
                        point_distance(affine_point(map, g->to), h->to) +
                        fabs(stretch * g->from_radius - h->from_radius) +
                        fabs(stretch * g->to_radius - h->to_radius);
    return affine_min_stretch(map) > (1 - LEVEL_STEP) * stretch &&
           miss <
               LEVEL_STEP * (point_distance(h->from, h->to) + fabs(h->to_radius - h->from_radius));
}

/* The colour at an offset that lies before stop `next`, and not before the one that precedes it. */
static Color color_before(const Gradient *gradient, size_t next, double offset)
{
    const ColorStop *stop = &gradient->stops[next < gradient->stop_count ? next : next - 1];
    if (next == 0 || stop->offset <= offset)
        return stop->color;
    return color_mix(stop[-1].color, stop->color,
                     (offset - stop[-1].offset) / (stop->offset - stop[-1].offset));
}

static double offset_of(const Gradient *gradient, size_t index)
{
    return index < gradient->stop_count ? gradient->stops[index].offset : HUGE_VAL;
}

bool paint_under_fade(Paint *paint, const Paint *fade)
{
    if (paint->gradient && !gradients_lie_alike(paint, fade))
        return false;
    const Gradient flat = {.stops = &(const ColorStop){.color = paint->color}, .stop_count = 1};
    const Gradient *colors = paint->gradient ? paint->gradient : &flat, *levels = fade->gradient;
    ColorStop *stops = allocate(colors->stop_count + levels->stop_count, sizeof *stops);
    Gradient both = *levels;
    both.stops = stops;
    both.stop_count = 0;
    for (size_t i = 0, k = 0; i < colors->stop_count || k < levels->stop_count;) {
        ColorStop *stop = &stops[both.stop_count++];
        stop->offset = lesser(offset_of(colors, i), offset_of(levels, k));
        stop->color = color_before(colors, i, stop->offset);
        stop->color.opacity *= color_before(levels, k, stop->offset).opacity;
        i += offset_of(colors, i) == stop->offset;
        k += offset_of(levels, k) == stop->offset;
    }
    *paint = paint_of_gradient(&both, fade->matrix);
    free(stops);
    return true;
}
