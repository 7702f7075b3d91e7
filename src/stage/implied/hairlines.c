#include "stage/implied/hairlines.h"

/* Adds a segment to the longest offset from `start` so far. False if it leaves that line. */
static bool stays_in_line(const Segment *segment, Point start, Point *along)
{
    for (size_t i = 1; i <= segment->degree; i++) {
        const Point to = point_sub(segment->p[i], start);
        if (fabs(point_cross(*along, to)) > 1e-9 * point_magnitude(*along) * point_magnitude(to))
            return false;
        *along = point_magnitude(to) > point_magnitude(*along) ? to : *along;
    }
    return true;
}

static bool has_subpath(const Path *path, bool with_area)
{
    Point start = {0, 0}, along = {0, 0};
    bool area = false;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        if (c.segment.verb == VERB_MOVE) {
            start = c.segment.p[0];
            along = (Point){0, 0};
            area = false;
        }
        area = area || !stays_in_line(&c.segment, start, &along);
        if (area ? with_area : !with_area && path_at_subpath_end(&c))
            return true;
        if (area && path->start == 0)
            break;
    }
    return false;
}

bool path_has_area(const Path *path)
{
    return has_subpath(path, true);
}

bool drop_lines(const Path *path, Path *areas)
{
    if (!has_subpath(path, false))
        return false;
    Path subpath;
    for (PathCursor c = path_cursor(path); path_view_subpath(&c, &subpath);)
        if (path_has_area(&subpath))
            path_append(areas, &subpath);
    return true;
}

static Status draw_apart(Sink *sink, Shape shape, const Path *areas)
{
    const Style given = *shape.style;
    Style part = given;
    shape.style = &part;
    part.stroke = NO_PAINT;
    TRY(sink_draw_path(sink, &shape, areas));
    if (!style_strokes(&given) && path_is_empty(areas))
        note("fill of no area left out, since it shows nothing in SVG; a line needs a stroke");
    part = given;
    part.fill = NO_PAINT;
    return style_strokes(&given) ? sink_draw(sink, &shape) : STATUS_OK;
}

/* An opaque stroke covers the hairline. */
static Status hairline_draw(Sink *sink, const Shape *shape)
{
    const Style *style = shape->style;
    Path areas = {0};
    if (!shape->origin.area_only || !style_fills(style) ||
        (paint_is_opaque(&style->stroke) && !style_is_dashed(style)) ||
        !drop_lines(shape->path, &areas))
        return sink_draw(sink->next, shape);
    const Status status = draw_apart(sink->next, *shape, &areas);
    path_free(&areas);
    return status;
}

Sink *hairline_stage(void)
{
    static const SinkType TYPE = {.draw = hairline_draw};
    return sink_new(sizeof(Sink), &TYPE);
}
