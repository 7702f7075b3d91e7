#include "geometry/curve/corners.h"

#include "geometry/curve/chord.h"

static const double CORNER_ANGLE = PI / 6 + 1e-9;

/* A turn is measured between arms this many tolerances long, so that noise cannot make one. A true
 * corner turns as much between arms half as long; a smooth bend turns half as much. */
static const double ARM = 10, SHARPNESS = 0.7;

/* In units of roughness: how far noise swings an arm sideways, and the shortest arm that is more
 * than noise. */
static const double NOISE_SWING = 9, NOISE_ARM = 32;

/* An arm takes strides that grow by a quarter, and at most this many. */
enum { MAX_STRIDES = 40 };

/* Two arms that take more steps than this are among dense points. */
enum { DENSE_STEPS = 6 };

typedef struct {
    const Point *points;
    ptrdiff_t last;
    bool closed;
    const Point *latest; /* the last corner found, or NULL */
} Polyline;

static Point vertex(const Polyline *line, ptrdiff_t i)
{
    if (i >= 0 && i <= line->last)
        return line->points[i];
    if (line->closed)
        return line->points[(i % line->last + line->last) % line->last];
    return line->points[i < 0 ? 0 : line->last];
}

/* How many vertices on, forward or back, the polyline is `length` away from vertex i. */
static ptrdiff_t arm_steps(const Polyline *line, ptrdiff_t i, ptrdiff_t sense, double length)
{
    const ptrdiff_t to_end = sense < 0 ? i : line->last - i;
    const ptrdiff_t most = line->closed ? line->last / 2 : to_end;
    ptrdiff_t steps = 1;
    for (int stride = 0; stride < MAX_STRIDES && steps < most; stride++) {
        const Point arm = point_sub(vertex(line, i + sense * steps), vertex(line, i));
        if (point_dot(arm, arm) >= length * length)
            break;
        steps += 1 + steps / 4;
    }
    return sense * (steps < most ? steps : most);
}

static double turn_at(const Polyline *line, ptrdiff_t i, double length)
{
    const Point in = point_sub(vertex(line, i), vertex(line, i + arm_steps(line, i, -1, length)));
    const Point out = point_sub(vertex(line, i + arm_steps(line, i, 1, length)), vertex(line, i));
    const double sine = fabs(point_cross(in, out)), cosine = point_dot(in, out);
    /* Most vertices are nowhere near a corner, and need no arc tangent. */
    return sine <= 0.25 * cosine ? 0 : atan2(sine, cosine);
}

/* Whether no vertex within an arm turns more. Of equals, the first wins. */
static bool turns_most(const Polyline *line, ptrdiff_t i, double turn, double length)
{
    for (ptrdiff_t sense = -1; sense <= 1; sense += 2) {
        const ptrdiff_t reach = sense * arm_steps(line, i, sense, length);
        for (ptrdiff_t steps = 1; steps < reach; steps += 1 + steps / 4) {
            const double rival = turn_at(line, i + sense * steps, length);
            if (rival > turn || (rival == turn && sense < 0))
                return false;
        }
    }
    return true;
}

/* Between two edges that are each longer than any noise, the turn is taken as it stands. */
static bool is_plain_corner(const Polyline *line, ptrdiff_t i, double tolerance)
{
    const Point in = point_sub(vertex(line, i), vertex(line, i - 1));
    const Point out = point_sub(vertex(line, i + 1), vertex(line, i));
    return lesser(point_length(in), point_length(out)) >= ARM / 2 * tolerance &&
           point_dot(point_unit(in), point_unit(out)) < cos(CORNER_ANGLE);
}

/* How far vertex i lies from the chord of its neighbours, with the sign of its turn. */
static double bulge_at(const Polyline *line, ptrdiff_t i)
{
    const Point a = vertex(line, i - 1), p = vertex(line, i), b = vertex(line, i + 1);
    return copysign(chord_distance(p, a, b), point_cross(point_sub(p, a), point_sub(b, p)));
}

/* The mean size of the zigzags among some vertices near vertex i. Bends and corners make none. */
static double roughness(const Polyline *line, ptrdiff_t i, ptrdiff_t back, ptrdiff_t on,
                        double tolerance)
{
    double sum = 0, count = 0;
    for (ptrdiff_t k = back + 1; k + 1 < on; k += 1 + (on - back) / MAX_STRIDES, count++) {
        const double one = bulge_at(line, i + k), next = bulge_at(line, i + k + 1);
        sum += one * next < 0 ? lesser(lesser(fabs(one), fabs(next)), tolerance) : 0;
    }
    return sum / count;
}

/* Among dense points, noise can make a bend look sharp; and near an end or another corner, an
 * arm may be no longer than the noise. */
static bool is_sharp(const Polyline *line, ptrdiff_t i, double turn, double tolerance)
{
    const double arm = ARM * tolerance, excess = turn_at(line, i, arm / 2) - SHARPNESS * turn;
    const ptrdiff_t back = arm_steps(line, i, -1, arm), on = arm_steps(line, i, 1, arm);
    if (excess < 0 || on - back <= DENSE_STEPS)
        return excess >= 0;
    const Point p = vertex(line, i);
    const double room =
        lesser(point_distance(vertex(line, i + back), p), point_distance(vertex(line, i + on), p));
    const double since = line->latest ? point_distance(*line->latest, p) : HUGE_VAL;
    const double noise = roughness(line, i, back, on, tolerance);
    return excess * arm / 2 >= NOISE_SWING * noise &&
           lesser(room, since) >= lesser(NOISE_ARM * noise, 0.9 * arm);
}

void find_corners(const Point *points, size_t count, bool closed, double tolerance, bool *corner)
{
    Polyline line = {.points = points, .last = (ptrdiff_t)count - 1, .closed = closed};
    const double arm = ARM * tolerance;
    for (ptrdiff_t i = closed ? 0 : 1; i < line.last; i++) {
        const double turn = turn_at(&line, i, arm);
        corner[i] |= turn > CORNER_ANGLE &&
                     (is_plain_corner(&line, i, tolerance) ||
                      (is_sharp(&line, i, turn, tolerance) && turns_most(&line, i, turn, arm)));
        line.latest = corner[i] ? &points[i] : line.latest;
    }
    if (closed && count > 0)
        corner[line.last] = corner[0];
}
