/* The stages for outputs that only trace lines: outlines and dashes. */
#include "path/reshape.h"
#include "path/stages.h"

static void close_subpaths(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage, (void)tolerance;
    path_append_closed(out, path);
}

static Status outline_draw(Sink *sink, const Shape *shape)
{
    const Style *style = shape->style;
    if (!style_strokes(style) && style_fills(style) && ((Reshaper *)sink)->reshape)
        return reshaper_draw(sink, shape);
    if (!style_strokes(style) || (!style_fills(style) && !style_is_dashed(style)))
        return sink_draw(sink->next, shape);
    Style line = *style;
    line.fill = NO_COLOR;
    line.pen.dash_count = 0;
    Shape traced = *shape;
    traced.style = &line;
    return sink_draw(sink->next, &traced);
}

Sink *outline_stage(bool close, Sink *next)
{
    static const SinkType TYPE = {.draw = outline_draw, .release = reshaper_release};
    Reshaper *stage = sink_new(sizeof *stage, &TYPE, next);
    stage->reshape = close ? close_subpaths : NULL;
    return &stage->sink;
}

typedef struct {
    Reshaper reshaper;
    bool keep_fills;
} DashStage;

static Status dash_draw(Sink *sink, const Shape *shape)
{
    if (!style_is_dashed(shape->style))
        return sink_draw(sink->next, shape);
    DashStage *stage = (DashStage *)sink;
    Path *dashes = &stage->reshaper.path;
    Style fill = *shape->style, stroke = fill;
    fill.stroke = stroke.fill = NO_COLOR;
    stroke.pen.dash_count = 0;
    Shape part = *shape;
    part.style = &fill;
    TRY(style_fills(&fill) && stage->keep_fills ? sink_draw(sink->next, &part) : STATUS_OK);
    path_clear(dashes);
    dash_path(dashes, shape->path, &shape->style->pen);
    part.style = &stroke;
    return sink_draw_path(sink->next, &part, dashes);
}

Sink *dash_stage(bool keep_fills, Sink *next)
{
    static const SinkType TYPE = {.draw = dash_draw, .release = reshaper_release};
    DashStage *stage = sink_new(sizeof *stage, &TYPE, next);
    stage->keep_fills = keep_fills;
    return &stage->reshaper.sink;
}
