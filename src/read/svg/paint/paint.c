#include "read/svg/paint/paint.h"

#include "drawing/limits.h"
#include "read/svg/paint/pen.h"
#include "read/svg/paint/server.h"
#include "stage/implied/hairlines.h"

/* A shape on its way out, with a brush for its fill and one for its stroke. */
typedef struct {
    Shape shape;
    Style style;
    Brush brushes[COAT_MARKERS];
} Painting;

static Status draw_coat(Scene *scene, const Painting *painting, Coat coat, Shape shape)
{
    Style style = painting->style;
    *(coat == COAT_FILL ? &style.stroke : &style.fill) = NO_PAINT;
    shape.style = &style;
    const Brush *brush = &painting->brushes[coat];
    return brush->pattern ? draw_pattern(scene, &shape, brush) : sink_draw(scene->sink, &shape);
}

/* The two are one shape where they can be. The hairline of a fill with no area would run
 * through the gaps of dashes. */
static Status draw_both(Scene *scene, const Painting *painting, bool stroke_first)
{
    const bool tiled =
        painting->brushes[COAT_FILL].pattern || painting->brushes[COAT_STROKE].pattern;
    Path areas = {0};
    Shape fill = painting->shape, stroke = painting->shape;
    if (style_is_dashed(&painting->style) && drop_lines(fill.path, &areas))
        fill.path = &areas;
    stroke.id = NULL;
    fill.origin.doubled = !tiled;
    Status status = STATUS_OK;
    if (!tiled && !stroke_first && fill.path == stroke.path)
        status = sink_draw(scene->sink, &painting->shape);
    else
        for (int i = 0; i < 2 && status == STATUS_OK; i++)
            status = (i == 0) == stroke_first ? draw_coat(scene, painting, COAT_STROKE, stroke)
                                              : draw_coat(scene, painting, COAT_FILL, fill);
    path_free(&areas);
    return status;
}

/* Draws the fill and the stroke, as far as they are among the coats. */
static Status paint_coats(Scene *scene, const Frame *frame, Path *path, const Coat *coats,
                          size_t count, ShapeFacts facts)
{
    Painting painting;
    Style *style = &painting.style;
    *style =
        (Style){.rule = (FillRule)frame->style.inherited.fill_rule, .pen = solid_pen(scene, frame)};
    painting.shape = (Shape){.path = path,
                             .style = style,
                             .id = facts.id,
                             .origin = {.kind = facts.kind, .area_only = true}};
    Box box = facts.box ? *facts.box : EMPTY_BOX;
    if (!facts.box && has_server(frame))
        box = path_box(path);
    for (size_t i = 0; i < count; i++) {
        const Coat coat = coats[i];
        if (coat == COAT_MARKERS ||
            (coat == COAT_FILL ? xml_is(frame->element, "line") : !(style->pen.width > 0)))
            continue;
        TRY(find_brush(scene, frame, coat, box, &painting.brushes[coat]));
        *(coat == COAT_FILL ? &style->fill : &style->stroke) = painting.brushes[coat].paint;
    }
    if (style_is_bare(style))
        return STATUS_OK;
    if (style_strokes(style) && style_fills(style) && !path_has_area(path))
        style->fill = NO_PAINT;
    if (style_strokes(style))
        style->pen = pen_for(scene, frame, path);
    path_transform(path, frame->map);
    if (frame->instance)
        budget_charge(drawing_cost(path));
    if (style_strokes(style) && style_fills(style))
        return draw_both(scene, &painting, coats[coats[0] == COAT_MARKERS] == COAT_STROKE);
    const Brush *brush = &painting.brushes[style_fills(style) ? COAT_FILL : COAT_STROKE];
    return brush->pattern ? draw_pattern(scene, &painting.shape, brush)
                          : sink_draw(scene->sink, &painting.shape);
}

Status paint_shape(Scene *scene, const Frame *frame, Path *path, ShapeFacts facts)
{
    const Coat *order = frame->style.inherited.order;
    if (!has_markers(frame))
        return paint_coats(scene, frame, path, order, COAT_COUNT, facts);
    size_t under = 0;
    while (order[under] != COAT_MARKERS)
        under++;
    TRY(paint_coats(scene, frame, path, order, under, facts));
    TRY(render_markers(scene, frame));
    path_clear(path);
    shape_outline(frame, path);
    return paint_coats(scene, frame, path, order + under, COAT_COUNT - under,
                       under == 0 ? facts : (ShapeFacts){0});
}

Status measure_path(Scene *scene, const Frame *frame, Path *path)
{
    const PaintValue *stroke = &frame->style.inherited.stroke;
    path_transform(path, frame->map);
    Box box = path_box(path);
    if (scene->bounds->which >= BOX_STROKE && (stroke->server || stroke->kind != PAINT_NONE)) {
        const Pen pen = solid_pen(scene, frame);
        box = box_padded(box, greater(pen.width, 0) / 2 * affine_max_stretch(pen.matrix));
    }
    scene->bounds->box = box_union(scene->bounds->box, box);
    return fault_status(path->fault);
}

Status measure_box(Scene *scene, const Frame *frame, Box box)
{
    Path *path = &scene->scratch->path;
    path_clear(path);
    if (!box_is_empty(box))
        path_rectangle(path, box);
    return measure_path(scene, frame, path);
}
