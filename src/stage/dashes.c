#include "stage/dashes.h"

#include "stage/parts/fill_and_stroke.h"
#include "stage/parts/reshaper.h"

typedef struct {
    Reshaper reshaper;
    bool keep_fills;
} DashStage;

static Status draw_fill(Sink *sink, const Shape *fill)
{
    return ((DashStage *)sink)->keep_fills ? draw_onward(sink, fill) : STATUS_OK;
}

static Status draw_dashes(Sink *sink, const Shape *line)
{
    Style style;
    const Shape solid = undashed(line, &style, &((Reshaper *)sink)->path);
    return sink_draw_path(sink->next, &solid, solid.path);
}

static Status dash_draw(Sink *sink, const Shape *shape)
{
    return style_is_dashed(shape->style) ? draw_in_parts(sink, shape, draw_fill, draw_dashes)
                                         : draw_onward(sink, shape);
}

Sink *dash_stage(bool keep_fills)
{
    static const SinkType TYPE = {.draw = dash_draw, .release = reshaper_release};
    DashStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->keep_fills = keep_fills;
    return &stage->reshaper.sink;
}
