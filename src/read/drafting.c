#include "read/drafting.h"

#include "geometry/curve/arc.h"

/* A flatter arc cannot be told from its chord, and its centre is too far off to compute with. */
static const double LEAST_BULGE = 1e-9;

Page drafting_page(double millimetres)
{
    Page page = page_default();
    page.to_page = affine_scaling(millimetres * MILLIMETRE, millimetres * MILLIMETRE);
    page.boundless = true;
    return page;
}

Style drafting_style(Color color, double width)
{
    Style style = {.stroke = paint_of_color(color), .pen = DEFAULT_PEN};
    style.pen.width = width;
    style.pen.cap = CAP_ROUND;
    style.pen.join = JOIN_ROUND;
    return style;
}

void path_bulge(Path *path, Point to, double bulge)
{
    if (path_is_empty(path))
        return;
    const Point from = path_end(path), chord = point_sub(to, from);
    if (fabs(bulge) < LEAST_BULGE || point_equal(from, to)) {
        path_line(path, to);
        return;
    }
    const Point center =
        point_step(point_lerp(from, to, 0.5), point_perp(chord), (1 / bulge - bulge) / 4);
    path_circular_arc(path, center, to, 4 * atan(bulge));
}

void path_turn(Path *path, Point center, double degrees)
{
    if (path_is_empty(path))
        return;
    const Point from = path_end(path), radius = point_sub(from, center);
    const Point to = point_add(center, affine_vector(affine_rotation(degrees), radius));
    if (fabs(degrees) < LEAST_BULGE || point_equal(from, center))
        path_line(path, from);
    else if (fabs(degrees) >= 360)
        path_circular_arc(path, center, from, copysign(2 * PI, degrees));
    else
        path_circular_arc(path, center, to, degrees * PI / 180);
}

void path_close_loop(Path *path)
{
    if (!path_is_empty(path) && path->points.count - path->start > 2 &&
        point_equal(path_end(path), path->points.items[path->start]))
        path_close_over_line(path);
}
