#include "geometry/curve/arc.h"

static const double ANGLE_NOISE = 1e-12;

Affine arc_frame(const Segment *arc)
{
    const Point center = arc->p[1];
    const Point a = point_sub(arc->p[0], center), b = point_sub(arc->p[2], center);
    return (Affine){a.x, a.y, b.x, b.y, center.x, center.y};
}

/* Measured from the start with cos - 1 = -2 sin^2(half), so a short arc of a huge ellipse is
 * accurate. */
Jet arc_jet(const Segment *arc, double u)
{
    const Affine frame = arc_frame(arc);
    const double s = sin(arc->sweep * u / 2), c = cos(arc->sweep * u / 2);
    const Point moved = {-2 * s * s, 2 * s * c}, radial = {1 + moved.x, moved.y};
    return (Jet){.at = u == 1 ? arc->p[3] : point_add(arc->p[0], affine_vector(frame, moved)),
                 .velocity = point_scale(affine_vector(frame, point_perp(radial)), arc->sweep),
                 .acceleration =
                     point_scale(affine_vector(frame, radial), -arc->sweep * arc->sweep)};
}

static double within_turn(double angle)
{
    return angle - 2 * PI * floor((angle + ANGLE_NOISE) / (2 * PI));
}

/* Most arcs keep heading one way along each axis, and so lie between their ends. */
Box arc_box(const Segment *arc)
{
    const Affine frame = arc_frame(arc);
    Box box = box_between(arc->p[0], arc->p[3]);
    const Point heading = affine_vector(frame, (Point){-sin(arc->sweep), cos(arc->sweep)});
    if (arc->sweep < 3 && heading.x * frame.c >= 0 && heading.y * frame.d >= 0)
        return box;
    const double peaks[2] = {atan2(frame.c, frame.a), atan2(frame.d, frame.b)};
    for (int i = 0; i < 4; i++) {
        const double angle = within_turn(peaks[i % 2] + (i < 2 ? 0 : PI));
        if (angle > ANGLE_NOISE && angle < arc->sweep - ANGLE_NOISE)
            box = box_with(box, arc_jet(arc, angle / arc->sweep).at);
    }
    return box;
}

void arc_part(const Segment *arc, double from, double to, Point part[4])
{
    const Jet start = arc_jet(arc, from);
    part[0] = start.at;
    part[1] = arc->p[1];
    part[2] = point_step(arc->p[1], start.velocity, (to < from ? -1 : 1) / arc->sweep);
    part[3] = arc_jet(arc, to).at;
}

size_t arc_line_roots(const Segment *arc, Point on, Point normal, double *roots)
{
    const Point center = arc->p[1];
    const Point wave = {point_dot(point_sub(arc->p[0], center), normal),
                        point_dot(point_sub(arc->p[2], center), normal)};
    const double level = point_dot(point_sub(on, center), normal) / point_length(wave);
    if (!(fabs(level) <= 1 + 0x1p-48))
        return 0;
    const double peak = atan2(wave.y, wave.x);
    const double spread = acos(fabs(level) < 1 - 0x1p-48 ? level : copysign(1, level));
    const double one = within_turn(peak - spread), other = within_turn(peak + spread);
    const double angles[3] = {lesser(one, other), greater(one, other), lesser(one, other) + 2 * PI};
    size_t count = 0;
    for (size_t i = 0; i < 3; i++)
        if (angles[i] <= arc->sweep + ANGLE_NOISE &&
            (i == 0 || angles[i] > angles[i - 1] + ANGLE_NOISE))
            roots[count++] = clamp(angles[i] / arc->sweep, 0, 1);
    return count;
}

size_t arc_quarters(const Segment *arc)
{
    return (size_t)clamp(ceil(arc->sweep / (PI / 2) - 1e-9), 1, 4);
}

void arc_add_cubics(Path *path, const Segment *arc, size_t parts)
{
    const double handle = 4 * tan(arc->sweep / (double)parts / 4) / 3 / arc->sweep;
    Jet from = arc_jet(arc, 0);
    for (size_t i = 1; i <= parts; i++) {
        const Jet to = arc_jet(arc, (double)i / (double)parts);
        path_cubic(path, point_step(from.at, from.velocity, handle),
                   point_step(to.at, to.velocity, -handle), to.at);
        from = to;
    }
}

/* The cubic for an angle a leaves the unit circle by at most 2 sin^6(a/4) / (27 cos^2(a/4)). */
size_t arc_cubic_count(const Segment *arc, double tolerance)
{
    const double radius = affine_max_stretch(arc_frame(arc));
    const double allowed = greater(tolerance / radius, 0x1p-52);
    for (size_t parts = arc_quarters(arc);; parts++) {
        const double s = sin(arc->sweep / (double)parts / 4), s2 = s * s;
        if (!(2 * s2 * s2 * s2 / (27 * (1 - s2)) > allowed))
            return parts;
    }
}

/* In the frame where the ellipse is the unit circle, the centre lies on the chord's bisector, and
 * half the chord is the sine of half the smaller angle. */
void path_arc_to(Path *path, Point radii, double degrees, bool large, bool positive, Point to)
{
    const Point from = path_end(path);
    Affine frame =
        affine_then(affine_scaling(fabs(radii.x), fabs(radii.y)), affine_rotation(degrees));
    Affine inverse;
    if (point_equal(from, to))
        return;
    const bool round = radii.x != 0 && radii.y != 0 && affine_invert(frame, &inverse);
    const Point half = round ? affine_vector(inverse, point_scale(point_sub(to, from), 0.5)) : to;
    const double sine = point_length(half);
    if (!round || !(sine > 0x1p-48)) {
        path_line(path, to);
        return;
    }
    const double cosine = sine < 1 - 0x1p-50 ? sqrt((1 - sine) * (1 + sine)) : 0;
    const Point to_center =
        point_step(half, point_perp(half), (large == positive ? -cosine : cosine) / sine);
    const Point center = point_add(from, affine_vector(frame, to_center));
    const Point quarter = affine_vector(frame, point_perp(to_center));
    const double smaller = 2 * atan2(sine, cosine);
    path_arc(path, center, point_step(center, quarter, positive ? -1 : 1), to,
             large ? 2 * PI - smaller : smaller);
}

double arc_turn(const Segment *arc)
{
    return copysign(arc->sweep, affine_determinant(arc_frame(arc)));
}

double arc_radius(const Segment *arc)
{
    return point_distance(arc->p[0], arc->p[1]);
}

double arc_bulge(const Segment *arc)
{
    return tan(arc_turn(arc) / 4);
}

Segment circular_arc(Point from, Point center, Point to, double turn, Point points[4])
{
    points[0] = from;
    points[1] = center;
    points[2] = point_step(center, point_perp(point_sub(from, center)), copysign(1, turn));
    points[3] = to;
    return (Segment){.verb = VERB_ARC, .degree = 3, .p = points, .sweep = fabs(turn)};
}

void path_circular_arc(Path *path, Point center, Point to, double turn)
{
    Point points[4];
    if (path_is_empty(path))
        return;
    const Segment arc = circular_arc(path_end(path), center, to, turn, points);
    path_add(path, &arc);
}
