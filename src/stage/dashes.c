#include "stage/dashes.h"

#include "stage/replace_path.h"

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
    fill.stroke = stroke.fill = NO_PAINT;
    stroke.pen.dash_count = 0;
    Shape part = *shape;
    part.style = &fill;
    TRY(style_fills(&fill) && stage->keep_fills ? sink_draw(sink->next, &part) : STATUS_OK);
    path_clear(dashes);
    dash_path(dashes, shape->path, &shape->style->pen);
    part.style = &stroke;
    return sink_draw_path(sink->next, &part, dashes);
}

Sink *dash_stage(bool keep_fills)
{
    static const SinkType TYPE = {.draw = dash_draw, .release = reshaper_release};
    DashStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->keep_fills = keep_fills;
    return &stage->reshaper.sink;
}
