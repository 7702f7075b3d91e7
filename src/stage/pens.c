#include "stage/pens.h"

typedef struct {
    Sink sink;
    const Palette *pens;
} PensStage;

static Paint nearest_pen(const Palette *pens, Color color)
{
    if (color.space == COLOR_NONE)
        return NO_PAINT;
    const uint32_t pen =
        pens->colors[nearest_color(pens->colors, pens->count, color_packed(color))];
    return paint_faded(paint_of_color(color_of_packed(pen)), color.opacity);
}

/* A bare path has no colour, and stays bare. */
static Status pens_draw(Sink *sink, const Shape *shape)
{
    const Palette *pens = ((PensStage *)sink)->pens;
    Style style = *shape->style;
    style.fill = nearest_pen(pens, style.fill.color);
    style.stroke = nearest_pen(pens, style.stroke.color);
    Shape recolored = *shape;
    recolored.style = &style;
    return sink_draw(sink->next, &recolored);
}

Sink *pens_stage(const Palette *pens)
{
    static const SinkType TYPE = {.draw = pens_draw};
    PensStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->pens = pens;
    return &stage->sink;
}
