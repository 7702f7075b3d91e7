#include "stage/parts/fill_and_stroke.h"

#include "base/budget.h"

enum { COST_OF_DASH_POINT = 20 };

Status draw_in_parts(Sink *sink, const Shape *shape, DrawPart *draw_fill, DrawPart *draw_line)
{
    if (!style_fills(shape->style))
        return draw_line(sink, shape);
    if (!style_strokes(shape->style))
        return draw_fill(sink, shape);
    Style fill_style = *shape->style, line_style = *shape->style;
    fill_style.stroke = line_style.fill = NO_PAINT;
    Shape fill = *shape, line = *shape;
    fill.style = &fill_style;
    fill.origin.doubled = true;
    line.style = &line_style;
    TRY(draw_fill(sink, &fill));
    return draw_line(sink, &line);
}

Status draw_onward(Sink *sink, const Shape *part)
{
    return sink_draw(sink->next, part);
}

Shape undashed(const Shape *line, Style *style, Path *dashes)
{
    Shape solid = *line;
    if (!style_is_dashed(line->style))
        return solid;
    *style = *line->style;
    style->pen.dash_count = 0;
    path_clear(dashes);
    dash_path(dashes, line->path, &line->style->pen);
    budget_charge(COST_OF_DASH_POINT * (uint64_t)dashes->points.count);
    solid.style = style;
    solid.path = dashes;
    return solid;
}
