#include "geometry/curve/affine.h"

Point direction_of_degrees(double degrees)
{
    if (!isfinite(degrees))
        return (Point){NAN, NAN};
    const double turn = fmod(degrees, 360), quarters = round(turn / 90);
    const double rest = (turn - 90 * quarters) * (PI / 180);
    Point direction = {cos(rest), sin(rest)};
    for (int i = ((int)quarters + 4) % 4; i > 0; i--)
        direction = (Point){0 - direction.y, direction.x};
    return direction;
}

Affine affine_rotation(double degrees)
{
    const Point d = direction_of_degrees(degrees);
    return (Affine){d.x, d.y, 0 - d.y, d.x, 0, 0};
}

Affine affine_then(Affine first, Affine second)
{
    const Point x = affine_vector(second, (Point){first.a, first.b});
    const Point y = affine_vector(second, (Point){first.c, first.d});
    const Point origin = affine_point(second, (Point){first.e, first.f});
    return (Affine){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

bool affine_invert(Affine m, Affine *inverse)
{
    const double det = affine_determinant(m);
    if (det == 0 || !isfinite(det))
        return false;
    Affine r = {m.d / det, (0 - m.b) / det, (0 - m.c) / det, m.a / det, 0, 0};
    const Point origin = affine_vector(r, (Point){m.e, m.f});
    r.e = 0 - origin.x;
    r.f = 0 - origin.y;
    if (!isfinite(r.a + r.b + r.c + r.d + r.e + r.f))
        return false;
    *inverse = r;
    return true;
}

bool affine_equal(Affine a, Affine b)
{
    return a.a == b.a && a.b == b.b && a.c == b.c && a.d == b.d && a.e == b.e && a.f == b.f;
}

/* A 2x2 matrix is a scaled rotation plus a scaled reflection. Its singular values are the sum and
 * the difference of the two scales. */
static double rotation_scale(Affine m)
{
    return point_length((Point){m.a + m.d, m.b - m.c}) / 2;
}

static double reflection_scale(Affine m)
{
    return point_length((Point){m.a - m.d, m.b + m.c}) / 2;
}

double affine_max_stretch(Affine m)
{
    return rotation_scale(m) + reflection_scale(m);
}

double affine_min_stretch(Affine m)
{
    const double most = affine_max_stretch(m);
    return most > 0 ? fabs(affine_determinant(m)) / most : 0;
}

bool affine_is_uniform(Affine m)
{
    const double rotation = rotation_scale(m), reflection = reflection_scale(m);
    return lesser(rotation, reflection) <= 1e-6 * greater(rotation, reflection);
}

Box affine_box(Affine m, Box box)
{
    if (box_is_empty(box))
        return EMPTY_BOX;
    return box_union(box_between(affine_point(m, box.min), affine_point(m, box.max)),
                     box_between(affine_point(m, (Point){box.min.x, box.max.y}),
                                 affine_point(m, (Point){box.max.x, box.min.y})));
}
