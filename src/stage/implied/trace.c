#include "stage/implied/trace.h"

#include "stage/parts/reshaper.h"

typedef struct {
    Reshaper reshaper;
    bool keep_fills;
} TraceStage;

static void close_subpaths(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage, (void)tolerance;
    path_append_closed(out, path);
}

static Status trace_draw(Sink *sink, const Shape *shape)
{
    const TraceStage *stage = (TraceStage *)sink;
    const Style *style = shape->style;
    if (shape->origin.doubled && !stage->keep_fills)
        return STATUS_OK;
    if (!style_strokes(style) && style_fills(style) && stage->reshaper.reshape)
        return reshaper_draw(sink, shape);
    if (!style_strokes(style) || (!style_fills(style) && !style_is_dashed(style)) ||
        (stage->keep_fills && paint_is_white(&style->stroke)))
        return sink_draw(sink->next, shape);
    Style line = *style;
    line.fill = stage->keep_fills ? style->fill : NO_PAINT;
    line.pen.dash_count = 0;
    Shape traced = *shape;
    traced.style = &line;
    return sink_draw(sink->next, &traced);
}

Sink *trace_stage(bool close, bool keep_fills)
{
    static const SinkType TYPE = {.draw = trace_draw, .release = reshaper_release};
    TraceStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->reshaper.reshape = close ? close_subpaths : NULL;
    stage->keep_fills = keep_fills;
    return &stage->reshaper.sink;
}
