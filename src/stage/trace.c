#include "stage/trace.h"

#include "stage/replace_path.h"

static void close_subpaths(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage, (void)tolerance;
    path_append_closed(out, path);
}

static Status trace_draw(Sink *sink, const Shape *shape)
{
    const Style *style = shape->style;
    if (!style_strokes(style) && style_fills(style) && ((Reshaper *)sink)->reshape)
        return reshaper_draw(sink, shape);
    if (!style_strokes(style) || (!style_fills(style) && !style_is_dashed(style)))
        return sink_draw(sink->next, shape);
    Style line = *style;
    line.fill = NO_PAINT;
    line.pen.dash_count = 0;
    Shape traced = *shape;
    traced.style = &line;
    return sink_draw(sink->next, &traced);
}

Sink *trace_stage(bool close)
{
    static const SinkType TYPE = {.draw = trace_draw, .release = reshaper_release};
    Reshaper *stage = sink_new(sizeof *stage, &TYPE);
    stage->reshape = close ? close_subpaths : NULL;
    return &stage->sink;
}
