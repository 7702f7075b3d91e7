#include "geometry/flatten/arc_fit.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/cubic.h"

enum { SAMPLES = 16, DEGREE = 6, PROBES_IN_A_LINK = 2, PROBES = 8 };

/* The probes lie in this much of the part. The arc's errors then peak about equally on its two
 * sides, whether the curvature grows along the part or is greatest in its middle. */
static const double PROBED = 0.8;

/* With the chord from -h to h on the x axis, a circle through its ends is y = k (h^2 - x^2 - y^2),
 * and has its centre at y = -1 / 2k. This takes the k that leaves the probes no error in sum. */
static Bend bend_through(const Chain *chain, Span part, Point start, Point end)
{
    const int probes = part.to <= floor(part.from) + 1 ? PROBES_IN_A_LINK : PROBES;
    const double stride = (part.to - part.from) * PROBED / probes;
    const double first = (part.from + part.to - stride * (probes - 1)) / 2;
    const Point chord = point_sub(end, start);
    double height = 0, power = 0;
    for (int i = 0; i < probes; i++) {
        const Point p = point_sub(chain_point(chain, first + stride * i), start);
        height += point_cross(chord, p);
        power += point_dot(p, point_sub(chord, p));
    }
    return (Bend){.center = point_step(point_lerp(start, end, 0.5), point_perp(chord),
                                       -greater(power, 0) / (2 * height)),
                  .side = -copysign(1, height)};
}

/* Where a curve lies beside an arc, in coordinates from the arc's start. */
typedef struct {
    Point center, end;
    Point forward[2]; /* the arc's tangents at its start and its end, as long as the radii */
    double low, high; /* of the squared distance from the centre, less that of the start */
    double overshoot; /* before the start or beyond the end, times the radius */
} Survey;

/* For x from -1 to 1, |P|^2 - 2 P . center is a polynomial of degree 6. Between samples h apart it
 * passes them by at most h^2 / 8 times its second derivative. */
static void survey_distances(Survey *survey, const Point c[4])
{
    const Point outer = point_add(c[0], c[3]), inner = point_add(c[1], c[2]);
    const Point wide = point_sub(c[3], c[0]), narrow = point_sub(c[2], c[1]);
    const Point p0 = point_scale(point_step(outer, inner, 3), 0.125),
                p1 = point_scale(point_add(wide, narrow), 0.375),
                p2 = point_scale(point_sub(outer, inner), 0.375),
                p3 = point_scale(point_step(wide, narrow, -3), 0.125);
    const Point radial = point_sub(p0, survey->center);
    const double a[DEGREE + 1] = {point_dot(p0, point_sub(radial, survey->center)),
                                  2 * point_dot(radial, p1),
                                  2 * point_dot(radial, p2) + point_dot(p1, p1),
                                  2 * (point_dot(radial, p3) + point_dot(p1, p2)),
                                  2 * point_dot(p1, p3) + point_dot(p2, p2),
                                  2 * point_dot(p2, p3),
                                  point_dot(p3, p3)};
    const double between =
        (2 * fabs(a[2]) + 6 * fabs(a[3]) + 12 * fabs(a[4]) + 20 * fabs(a[5]) + 30 * a[6]) /
        (2 * SAMPLES * SAMPLES);
    double low = a[0], high = a[0];
    for (int i = 1; i <= SAMPLES / 2; i++) {
        const double x = i * (2.0 / SAMPLES), square = x * x;
        const double even = a[0] + square * (a[2] + square * (a[4] + square * a[6]));
        const double odd = fabs(x * (a[1] + square * (a[3] + square * a[5])));
        low = lesser(low, even - odd);
        high = greater(high, even + odd);
    }
    survey->low = lesser(survey->low, low - between);
    survey->high = greater(survey->high, high + between);
}

static void survey_overshoot(Survey *survey, const Point c[4])
{
    double before[4], beyond[4], least, most;
    for (int i = 0; i < 4; i++) {
        before[i] = -point_dot(survey->forward[0], c[i]);
        beyond[i] = point_dot(survey->forward[1], point_sub(c[i], survey->end));
    }
    cubic_range(before, &least, &most);
    survey->overshoot = greater(survey->overshoot, most);
    cubic_range(beyond, &least, &most);
    survey->overshoot = greater(survey->overshoot, most);
}

static void survey_chain(Survey *survey, const Chain *chain, Span part, Point start)
{
    for (size_t i = chain_link_at(chain, part.from); (double)i < part.to; i++) {
        Point whole[4], c[4];
        for (int k = 0; k < 4; k++)
            whole[k] = point_sub(chain->links.items[i].c[k], start);
        cubic_part(whole, greater(part.from - (double)i, 0), lesser(part.to - (double)i, 1), c);
        survey_distances(survey, c);
        survey_overshoot(survey, c);
    }
}

/* Where the centre is rounded the two radii differ, and a machine may draw anything between them.
 * A point that is d from the circle, at R from the centre, and v = R sin(a) beyond an end, is at
 * most sqrt(d^2 + 2 r R (1 - cos(a))) from that end. The curve runs from one end to the other
 * within this ring, so each point of the arc has one of the curve as near. */
static double survey_bound(const Survey *survey, double radius)
{
    const double other = point_distance(survey->end, survey->center);
    const double least = lesser(radius, other), most = greater(radius, other);
    const double inner = sqrt(greater(radius * radius + survey->low, 0));
    const double sideways = greater(sqrt(radius * radius + survey->high) - least, most - inner);
    const double v = survey->overshoot / least;
    if (!(v < inner))
        return HUGE_VAL;
    return sqrt(sideways * sideways + 2 * most * v * v / (inner + sqrt(inner * inner - v * v)));
}

static bool is_allowed(const ArcRules *rules, Point start, Point center, Point end)
{
    const Point chord = point_sub(end, start);
    return point_dot(chord, chord) >= rules->least_chord * rules->least_chord &&
           point_distance(start, center) <= rules->largest_radius &&
           point_magnitude(center) <= rules->farthest_center;
}

double fit_arc(const Chain *chain, Span part, Point start, Point end, const ArcRules *rules,
               Bend *bend)
{
    start = point_on_grid(start, rules->steps);
    end = point_on_grid(end, rules->steps);
    *bend = bend_through(chain, part, start, end);
    if (rules->centers_on_grid)
        bend->center = point_on_grid(bend->center, rules->steps);
    if (!is_allowed(rules, start, bend->center, end))
        return HUGE_VAL;
    const Point center = point_sub(bend->center, start), chord = point_sub(end, start);
    Survey survey = {.center = center,
                     .end = chord,
                     .forward = {point_scale(point_perp(center), -bend->side),
                                 point_scale(point_perp(point_sub(chord, center)), bend->side)}};
    survey_chain(&survey, chain, part, start);
    return greater(survey_bound(&survey, point_length(center)) - rules->allowance, 0);
}

void add_bend(Path *path, Bend bend, Point to, const ArcRules *rules)
{
    to = point_on_grid(to, rules->steps);
    if (bend.side == 0) {
        path_line(path, to);
        return;
    }
    const Point a = point_sub(path_end(path), bend.center), b = point_sub(to, bend.center);
    const double sweep = atan2(bend.side * point_cross(a, b), point_dot(a, b));
    path_circular_arc(path, bend.center, to, bend.side * (sweep > 0 ? sweep : sweep + 2 * PI));
}

/* It keeps its sweep between its rounded ends. That moves none of its points by more than
 * 1 / cos(sweep / 4) times as much as the ends. */
double add_true_arc(Path *path, const Segment *arc, double tolerance, const ArcRules *rules)
{
    const Point start = path_end(path), end = point_on_grid(arc->p[3], rules->steps);
    const double turn = arc_turn(arc);
    const double moved = greater(point_distance(start, arc->p[0]), point_distance(end, arc->p[3]));
    const double bound = greater(moved / cos(turn / 4) - rules->allowance, 0);
    const Point center = point_step(point_lerp(start, end, 0.5), point_perp(point_sub(end, start)),
                                    0.5 / tan(turn / 2));
    if (bound > tolerance || rules->centers_on_grid || !is_allowed(rules, start, center, end))
        return HUGE_VAL;
    path_circular_arc(path, center, end, turn);
    return bound;
}
