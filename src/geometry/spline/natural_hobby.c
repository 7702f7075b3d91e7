/* Cubics through every point that solve one system for the whole curve: natural and Hobby splines.
 * No two points in a row are the same where their distance matters. Declared in spline.h. */
#include "geometry/spline/spline.h"

#include <stdlib.h>

/* below x[i-1] + diagonal x[i] + above x[i+1] = value, with the indices going round. */
typedef struct {
    double below, diagonal, above;
    Point value;
    double column; /* the solver's: the coefficient of the last unknown */
} Row;

/* Leaves the solution in `value`. All but the last unknown are first solved in terms of the last,
 * by elimination down and substitution up; the last row then gives that one. */
static void solve(Row *rows, size_t count)
{
    Row *const last = &rows[count - 1], *const end = last - 1;
    rows->column = rows->below;
    end->column += end->above;
    for (Row *r = rows + 1; r <= end; r++) {
        const double factor = r->below / r[-1].diagonal;
        r->diagonal -= factor * r[-1].above;
        r->column -= factor * r[-1].column;
        r->value = point_step(r->value, r[-1].value, -factor);
    }
    for (size_t i = count - 1; i-- > 0;) {
        Row *r = &rows[i];
        const double above = r < end ? r->above : 0;
        r->column = (r->column - above * r[1].column) / r->diagonal;
        r->value = point_scale(point_step(r->value, r[1].value, -above), 1 / r->diagonal);
    }
    last->value = point_scale(
        point_step(point_step(last->value, end->value, -last->below), rows->value, -last->above),
        1 / (last->diagonal - last->below * end->column - last->above * rows->column));
    for (Row *r = rows; r <= end; r++)
        r->value = point_step(r->value, last->value, -r->column);
}

/* The unknowns are the derivatives. Equal second derivatives on the two sides of point i give its
 * row; a free end has a second derivative of zero. */
static Row natural_row(Controls controls, const SplineShape *shape, size_t i)
{
    const size_t previous = (i + controls.count - 1) % controls.count;
    const bool first = i == 0 && !controls.closed,
               last = i + 1 == controls.count && !controls.closed;
    if ((first || last) && shape->clamped[last])
        return (Row){.diagonal = 1, .value = shape->tangents[last]};
    const double in = first ? 0 : 1 / knot_spacing(controls, previous, shape->alpha);
    const double out = last ? 0 : 1 / knot_spacing(controls, i, shape->alpha);
    const Point value = point_step(point_scale(step_from(controls, previous), 3 * in * in),
                                   step_from(controls, i), 3 * out * out);
    return (Row){.below = in, .diagonal = 2 * (in + out), .above = out, .value = value};
}

static Row *solved_rows(Path *path, Controls controls, const SplineShape *shape,
                        Row (*row_of)(Controls, const SplineShape *, size_t))
{
    Row *rows = calloc(controls.count, sizeof *rows);
    if (!rows) {
        path_fail(path, FAULT_MEMORY);
        return NULL;
    }
    for (size_t i = 0; i < controls.count; i++)
        rows[i] = row_of(controls, shape, i);
    solve(rows, controls.count);
    path_move(path, controls.points[0]);
    return rows;
}

void spline_natural(Path *path, Controls controls, const SplineShape *shape)
{
    Row *rows = solved_rows(path, controls, shape, natural_row);
    for (size_t i = 0; rows && i < step_count(controls); i++) {
        const double time = knot_spacing(controls, i, shape->alpha);
        spline_add_hermite(path, controls, i, point_scale(rows[i].value, time),
                           point_scale(rows[(i + 1) % controls.count].value, time));
    }
    free(rows);
}

/* The angle by which the chords turn at point i; 0 at an end. */
static double turn_at(Controls controls, size_t i)
{
    if (!controls.closed && (i == 0 || i + 1 >= controls.count))
        return 0;
    const Point in = step_from(controls, i + controls.count - 1), out = step_from(controls, i);
    return atan2(point_cross(in, out) + 0.0, point_dot(in, out));
}

/* The unknown, in x, is the angle from the chord to the tangent that leaves point i. Hobby's row
 * makes the linearised curvature the same on both sides. An end has a curl of 1: its piece meets
 * the chord at the same angle at both ends. */
static Row hobby_row(Controls controls, const SplineShape *shape, size_t i)
{
    if (!controls.closed && controls.count == 2)
        return (Row){.diagonal = 1};
    if (!controls.closed && i == 0)
        return (Row){.diagonal = 1, .above = 1, .value.x = -turn_at(controls, 1)};
    if (!controls.closed && i + 1 == controls.count)
        return (Row){.below = 1, .diagonal = 1};
    const double slack = 1 / shape->tension;
    const double in = 1 / point_length(step_from(controls, i + controls.count - 1));
    const double out = 1 / point_length(step_from(controls, i));
    const double bend =
        (3 - slack) * in * turn_at(controls, i) + slack * out * turn_at(controls, i + 1);
    return (Row){.below = slack * in,
                 .diagonal = (3 - slack) * (in + out),
                 .above = slack * out,
                 .value.x = -bend};
}

/* Hobby's velocity: the speed at one end in chords, given (cos, sin) of the angle at each end. */
static double hobby_speed(Point near, Point far, double tension)
{
    const double golden = (sqrt(5) - 1) / 2;
    const double top =
        2 + sqrt(2) * (near.y - far.y / 16) * (far.y - near.y / 16) * (near.x - far.x);
    return lesser(top / greater((1 + golden * near.x + (1 - golden) * far.x) * tension, 0), 12);
}

void spline_hobby(Path *path, Controls controls, const SplineShape *shape)
{
    Row *rows = solved_rows(path, controls, shape, hobby_row);
    for (size_t i = 0; rows && i < step_count(controls); i++) {
        const double theta = rows[i].value.x;
        const double phi = -turn_at(controls, i + 1) - rows[(i + 1) % controls.count].value.x;
        const Point a = {cos(theta), sin(theta)}, b = {cos(phi), sin(phi)},
                    chord = step_from(controls, i);
        const Point leaving = point_step(point_scale(chord, a.x), point_perp(chord), a.y);
        const Point arriving = point_step(point_scale(chord, b.x), point_perp(chord), -b.y);
        spline_add_hermite(path, controls, i,
                           point_scale(leaving, hobby_speed(a, b, shape->tension)),
                           point_scale(arriving, hobby_speed(b, a, shape->tension)));
    }
    free(rows);
}
