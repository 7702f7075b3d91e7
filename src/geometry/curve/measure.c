#include "geometry/curve/measure.h"

#include "geometry/curve/arc.h"

enum { MAX_HALVINGS = 45, MAX_NEWTON_STEPS = 100 };

static const double ACCURACY = 1e-12;

typedef struct {
    const Segment *segment;
    double (*integrand)(Jet jet, Point origin);
    Point origin;
    double slack;
} Integral;

/* The seven-point Gauss-Lobatto rule. It samples the ends, so no kink can hide beside one. */
static double lobatto(const Integral *integral, double from, double to)
{
    static const double NODES[] = {-1, -0.83022389627856693, -0.46884879347071421,
                                   0,  0.46884879347071421,  0.83022389627856693,
                                   1};
    static const double WEIGHTS[] = {1.0 / 21,    0.27682604736156595, 0.43174538120986262,
                                     256.0 / 525, 0.43174538120986262, 0.27682604736156595,
                                     1.0 / 21};
    const double half = (to - from) / 2;
    double sum = 0;
    for (int i = 0; i < 7; i++) {
        const double u = clamp(from + half * (1 + NODES[i]), 0, 1);
        sum +=
            WEIGHTS[i] * integral->integrand(segment_jet(integral->segment, u), integral->origin);
    }
    return sum * half;
}

static double refine(const Integral *integral, double from, double to, double whole, int depth)
{
    const double middle = (from + to) / 2;
    const double left = lobatto(integral, from, middle), right = lobatto(integral, middle, to);
    if (!(fabs(left + right - whole) > integral->slack) || depth == MAX_HALVINGS)
        return left + right;
    return refine(integral, from, middle, left, depth + 1) +
           refine(integral, middle, to, right, depth + 1);
}

/* A curve of high degree has room for detail between the nodes, so it starts in panels. */
static double integrate(const Integral *integral, double from, double to)
{
    const size_t panels = 1 + (size_t)((double)integral->segment->degree * fabs(to - from) / 8);
    const double width = (to - from) / (double)panels;
    double sum = 0;
    for (size_t i = 0; i < panels; i++) {
        const double low = from + width * (double)i;
        sum += refine(integral, low, low + width, lobatto(integral, low, low + width), 0);
    }
    return sum;
}

static double size_of(const Segment *segment)
{
    return point_magnitude(box_size(segment_control_box(segment)));
}

static double speed(Jet jet, Point origin)
{
    (void)origin;
    return point_length(jet.velocity);
}

static bool is_line(const Segment *segment)
{
    return segment->degree <= 1 && !segment->weights;
}

/* Its radius if it is an arc of a circle, and else 0. */
static double circular_radius(const Segment *segment)
{
    if (segment->verb != VERB_ARC)
        return 0;
    const Affine m = arc_frame(segment);
    const double radius = point_length((Point){m.a, m.b}),
                 sense = affine_determinant(m) < 0 ? -1 : 1;
    return fabs(m.c + sense * m.b) + fabs(m.d - sense * m.a) <= ACCURACY * radius ? radius : 0;
}

double segment_length(const Segment *segment, double from, double to)
{
    if (is_line(segment))
        return point_distance(segment->p[0], segment_end(segment)) * (to - from);
    const double radius = circular_radius(segment);
    if (radius > 0)
        return radius * segment->sweep * (to - from);
    return integrate(&(Integral){segment, speed, {0, 0}, ACCURACY * size_of(segment)}, from, to);
}

/* Newton's method, kept inside a bracket. Each step measures only the stretch that it moves. */
double segment_advance(const Segment *segment, double from, double length)
{
    if (is_line(segment))
        return lesser(from + length / segment_length(segment, 0, 1), 1);
    const double slack = ACCURACY * size_of(segment);
    double low = from, high = 1, u = from, missing = length;
    for (int i = 0; i < MAX_NEWTON_STEPS && fabs(missing) > slack && high - low > 0x1p-52; i++) {
        double next = u + missing / point_length(segment_jet(segment, u).velocity);
        if (!(next > low && next < high))
            next = (low + high) / 2;
        missing -= segment_length(segment, u, next);
        u = next;
        *(missing > 0 ? &low : &high) = u;
    }
    return u;
}

double path_length(const Path *path)
{
    double length = 0;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        length += segment_length(&c.segment, 0, 1);
    return length;
}

static double swept(Jet jet, Point origin)
{
    return point_cross(point_sub(jet.at, origin), jet.velocity) / 2;
}

/* The area between a segment and its chord. */
static double bulge_area(const Segment *segment)
{
    if (segment->degree <= 1)
        return 0;
    if (segment->verb == VERB_ARC)
        return affine_determinant(arc_frame(segment)) * (segment->sweep - sin(segment->sweep)) / 2;
    const double size = size_of(segment);
    const double slack = size * (ACCURACY * size + 0x1p-50 * point_magnitude(segment->p[0]));
    return integrate(&(Integral){segment, swept, segment->p[0], slack}, 0, 1);
}

/* Triangles are taken from the subpath's start, so the closing line adds nothing. */
double path_area(const Path *path)
{
    double area = 0;
    Point start = {0, 0};
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        start = s->verb == VERB_MOVE ? s->p[0] : start;
        area += bulge_area(s) +
                point_cross(point_sub(s->p[0], start), point_sub(segment_end(s), start)) / 2;
    }
    return area;
}

Jet segment_jet_by_time(const Segment *segment, double u)
{
    const double width = segment->span.to - segment->span.from, rate = width > 0 ? 1 / width : 1;
    const Jet jet = segment_jet(segment, u);
    return (Jet){.at = jet.at,
                 .velocity = point_scale(jet.velocity, rate),
                 .acceleration = point_scale(jet.acceleration, rate * rate)};
}

/* Agreement to six digits, so that a curve is judged the same after it has been printed. */
static const double AGREEMENT = 1e-6;

/* The curvature as an end is approached. Where the curve stops dead there, it is 0 if the curve
 * leaves straight and infinite if not; a point just inside tells the two apart. */
static double end_curvature(const Segment *segment, double u)
{
    const Jet jet = segment_jet(segment, u);
    const double size = size_of(segment);
    if (point_length(jet.velocity) > 1e-9 * size)
        return jet_curvature(jet);
    const double inside = jet_curvature(segment_jet(segment, fabs(u - 1e-2)));
    return fabs(inside) * size < 1e-3 ? 0 : NAN;
}

Continuity join_continuity(const Segment *before, const Segment *after)
{
    const Jet a = segment_jet_by_time(before, 1), b = segment_jet_by_time(after, 0);
    const double size = greater(size_of(before), size_of(after));
    const double width =
        lesser(before->span.to - before->span.from, after->span.to - after->span.from);
    const double k0 = end_curvature(before, 1), k1 = end_curvature(after, 0);
    Continuity join = {0, 0};
    if (point_distance(a.velocity, b.velocity) * width <= AGREEMENT * size)
        join.parametric = 1 + (point_distance(a.acceleration, b.acceleration) * width * width <=
                               10 * AGREEMENT * size);
    if (point_distance(segment_end_direction(before), segment_start_direction(after)) <=
        10 * AGREEMENT)
        join.geometric = 1 + (fabs(k0 - k1) <= 10 * AGREEMENT * (fabs(k0) + 1 / size));
    return join;
}
