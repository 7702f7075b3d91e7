/* De Casteljau's construction: each level's points divide the edges of the level before. */
#include "geometry/curve/bezier.h"
#include "write/figure/canvas.h"

/* From blue at the first level to red at the last. */
static Color level_color(size_t level, size_t degree)
{
    const double hue = 220 + 140 * (double)(level - 1) / (double)(degree - 1);
    return rgb(0.1 + 0.7 * hue_channel(hue, 0), 0.1 + 0.7 * hue_channel(hue, 1),
               0.1 + 0.7 * hue_channel(hue, 2));
}

static void add_level(Canvas *canvas, const Weighted *c, size_t count, Point origin)
{
    for (size_t i = 0; i < count; i++)
        (i == 0 ? path_move : path_line)(&canvas->path, point_add(origin, weighted_point(c[i])));
}

/* All lines come first, and then the dots on top of them. */
static void draw_levels(Canvas *canvas, const Segment *s, bool dots)
{
    Weighted c[MAX_DEGREE + 1];
    bezier_lift(s, c);
    for (size_t level = 1; level <= s->degree; level++) {
        const size_t count = s->degree + 1 - level;
        const Color color = level_color(level, s->degree);
        for (size_t i = 0; i < count; i++) {
            c[i] = weighted_lerp(c[i], c[i + 1], canvas->figure->options->casteljau);
            if (dots && (count == 1 || s->degree <= 20))
                canvas_circle(canvas, point_add(s->p[0], weighted_point(c[i])),
                              count == 1 ? 2.8 : 1.5);
        }
        if (!dots)
            add_level(canvas, c, count, s->p[0]);
        canvas_paint(canvas, dots ? color : NO_COLOR, dots ? NO_COLOR : color, 0.6);
    }
}

/* A spline's pieces have polygons of their own, which are not the spline's. */
void draw_casteljau(Canvas *canvas, const Shape *shape, void *context)
{
    const bool own_polygon =
        shape->controls && shape->controls->points.count != shape->path->points.count;
    (void)context;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (s->degree < 2 || s->verb == VERB_ARC)
            continue;
        for (size_t i = 0; own_polygon && i <= s->degree; i++)
            (i == 0 ? path_move : path_line)(&canvas->path, s->p[i]);
        canvas_paint(canvas, NO_COLOR, gray(0.55), 0.4);
        draw_levels(canvas, s, false);
        draw_levels(canvas, s, true);
    }
}
