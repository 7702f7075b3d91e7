/* The layers of a figure, and the simpler ones among them. Declared in canvas.h. */
#include "geometry/curve/hull.h"
#include "write/figure/canvas.h"

static const double CURVE_WIDTH = 1, DOT_RADIUS = 1.9, ARROW_LENGTH = 30, HEAD_LENGTH = 6,
                    HEAD_WIDTH = 1.9;

/* A bare path gets a line. The options replace what a drawing has. */
static void draw_shape(Canvas *canvas, const Shape *shape, void *context)
{
    const FigureOptions *options = canvas->figure->options;
    Style style = *shape->style;
    Shape styled = *shape;
    (void)context;
    if (!style_strokes(&style))
        style.pen = plain_pen(CURVE_WIDTH, CAP_ROUND);
    if (style_is_bare(&style))
        style.stroke.color = BLACK;
    if (options->stroke)
        style.stroke = paint_of_color(*options->stroke);
    if (options->fill)
        style.fill = paint_of_color(*options->fill);
    const double unit = pen_tip(&style.pen).scale;
    if (options->width >= 0 || options->dash_count > 0) {
        const bool keeps_dashes = options->dash_count == 0 && style.pen.dash_count > 0 && unit > 0;
        style.pen.matrix = keeps_dashes ? affine_scaling(unit, unit) : IDENTITY;
        style.pen.width =
            (options->width >= 0 ? options->width : style.pen.width * unit) / style.pen.matrix.a;
    }
    if (options->dash_count > 0) {
        style.pen.cap = options->dashes[0] > 0 ? CAP_BUTT : CAP_ROUND;
        style.pen.dashes = options->dashes;
        style.pen.dash_count = options->dash_count;
        style.pen.dash_offset = 0;
    }
    styled.style = &style;
    if (shape->path->verbs.count == 1 && style_strokes(&style)) {
        canvas_circle(canvas, path_end(shape->path), greater(style.pen.width, CURVE_WIDTH));
        canvas_paint(canvas, style.stroke.color, NO_COLOR, 0);
    } else if (!style_is_bare(&style)) {
        canvas_draw(canvas, &styled);
    }
}

/* A drawing's own lines and arcs have no polygon. */
static void add_polygon(Path *path, const Shape *shape)
{
    for (PathCursor c = path_cursor(shape_controls(shape)); path_next(&c);)
        if (c.segment.degree > (shape->controls ? 0 : 1) && c.segment.verb != VERB_ARC)
            path_lines(path, c.segment.p + 1, c.segment.degree);
        else
            path_move(path, segment_end(&c.segment));
}

static void draw_polygon(Canvas *canvas, const Shape *shape, void *context)
{
    (void)context;
    add_polygon(&canvas->path, shape);
    canvas_dash(canvas, gray(0.35), 0.5);
}

static void draw_hull(Canvas *canvas, const Shape *shape, void *context)
{
    (void)context;
    hull_gather(&canvas->path, shape_controls(shape));
    hull_finish(&canvas->path);
    path_close(&canvas->path);
    canvas_paint(canvas, rgb(0.92, 0.95, 1), rgb(0.55, 0.65, 0.85), 0.4);
}

/* A closed subpath's last point is its first, and is passed over. */
void each_control_point(Canvas *canvas, const Shape *shape,
                        void (*each)(Canvas *, ControlPoint, void *), void *context)
{
    const Path *path = shape_controls(shape);
    const Point *p = path->points.items;
    for (PathCursor c = path_cursor(path), ahead; path_next(&c);) {
        const Segment *s = &c.segment;
        ahead = c;
        const bool goes_on = !path_at_subpath_end(&c) && path_next(&ahead);
        const size_t last = c.point - 1,
                     first = s->verb == VERB_ARC || s->degree == 0 ? last : last + 1 - s->degree;
        const bool returns = s->verb == VERB_CLOSE ||
                             (s->degree > 0 && goes_on && segment_is_idle_close(&ahead.segment));
        for (size_t i = first; i + returns <= last; i++)
            each(canvas,
                 (ControlPoint){p[i], p[i - (s->degree > 0)], p[i + (i < last || goes_on)],
                                i < last},
                 context);
    }
}

static void draw_dot(Canvas *canvas, ControlPoint point, void *context)
{
    (void)context;
    canvas_circle(canvas, point.at, DOT_RADIUS);
    canvas_paint(canvas, gray(point.handle), BLACK, 0.6);
}

static void draw_points(Canvas *canvas, const Shape *shape, void *context)
{
    each_control_point(canvas, shape, draw_dot, context);
}

static void draw_arrow(Canvas *canvas, Point from, Point direction)
{
    const Color color = rgb(0.75, 0.15, 0.1);
    const Point tip = point_step(from, direction, ARROW_LENGTH),
                neck = point_step(tip, direction, -HEAD_LENGTH);
    if (point_length(direction) == 0)
        return;
    canvas_line(canvas, from, neck);
    canvas_paint(canvas, NO_COLOR, color, 0.7);
    canvas_line(canvas, tip, point_step(neck, point_perp(direction), HEAD_WIDTH));
    path_line(&canvas->path, point_step(neck, point_perp(direction), -HEAD_WIDTH));
    path_close(&canvas->path);
    canvas_paint(canvas, color, NO_COLOR, 0);
}

/* A smooth join has one arrow, and a corner two. */
static void draw_tangents(Canvas *canvas, const Shape *shape, void *context)
{
    Point arrived = {0, 0};
    (void)context;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Point leaving = segment_start_direction(&c.segment);
        if (point_distance(leaving, arrived) > 1e-6)
            draw_arrow(canvas, c.segment.p[0], leaving);
        arrived = segment_end_direction(&c.segment);
        draw_arrow(canvas, segment_end(&c.segment), arrived);
    }
}

void draw_marks(Canvas *canvas)
{
    const FigureOptions *options = canvas->figure->options;
    if (options->show & SHOW_COMB)
        draw_comb(canvas);
    if (options->show & SHOW_POLYGON)
        canvas_play(canvas, draw_polygon, NULL, false);
    canvas_play(canvas, draw_shape, NULL, true);
    if (options->show & SHOW_TRAVEL)
        draw_travel(canvas);
    if (options->show & SHOW_TANGENTS)
        canvas_play(canvas, draw_tangents, NULL, false);
    if (options->casteljau >= 0)
        canvas_play(canvas, draw_casteljau, NULL, false);
    if (options->show & SHOW_POINTS)
        canvas_play(canvas, draw_points, NULL, false);
}

void draw_body(Canvas *canvas)
{
    const unsigned show = canvas->figure->options->show;
    if (show & SHOW_HULL)
        canvas_play(canvas, draw_hull, NULL, false);
    if (show & SHOW_GRID)
        draw_grid(canvas);
    draw_marks(canvas);
    if (show & SHOW_LABELS)
        draw_labels(canvas);
}
