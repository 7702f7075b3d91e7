#include "geometry/spline/straight_sides.h"

#include "geometry/curve/chord.h"

/* In tolerances: how far the points of a stretch may lie from a line; the least length of a side;
 * the bow that makes a corner between two stretches; and the bow that makes a side of one. */
static const double STRAIGHTNESS = 1.0 / 32, SHORTEST_SIDE = 20, CORNER_BOW = 2, SIDE_BOW = 0.125;

/* A side is this many times as long as the stretches of the bends beside it. */
static const double SIDE_RATIO = 4;

typedef struct {
    const Point *points;
    size_t last;
    double tolerance;
    bool *corner;
} Polyline;

/* Points that lie on one line. */
typedef struct {
    size_t from, to;
    Point chord;
} Stretch;

/* Each point narrows the range of slopes of the lines that pass near all the points so far. */
static Stretch stretch_from(const Polyline *line, size_t from)
{
    const Point *p = line->points;
    const Point axis = point_unit(point_sub(p[from + 1], p[from]));
    double low = -HUGE_VAL, high = HUGE_VAL, reached = 0;
    size_t to = from;
    do {
        const Point d = point_sub(p[to + 1], p[from]);
        const double along = point_dot(axis, d), slope = point_cross(axis, d) / along;
        if (to > from && !(along > reached && slope >= low && slope <= high))
            break;
        low = greater(low, slope - STRAIGHTNESS * line->tolerance / along);
        high = lesser(high, slope + STRAIGHTNESS * line->tolerance / along);
        reached = along;
    } while (++to < line->last && !line->corner[to]);
    return (Stretch){.from = from, .to = to, .chord = point_sub(p[to], p[from])};
}

/* A smooth curve leaves a chord of this length by about an eighth of it for each radian of turn. */
static double bow(double length, Point chord, Point other)
{
    return length * atan2(fabs(point_cross(chord, other)), point_dot(chord, other)) / 8;
}

static bool meet_at_corner(const Polyline *line, Stretch in, Stretch out)
{
    const double shorter = lesser(point_length(in.chord), point_length(out.chord));
    return bow(shorter, in.chord, out.chord) > CORNER_BOW * line->tolerance;
}

static bool is_side_beside(const Polyline *line, Stretch side, Stretch bend)
{
    const double length = point_length(side.chord);
    return length > SHORTEST_SIDE * line->tolerance &&
           length > SIDE_RATIO * point_length(bend.chord) &&
           bow(length, side.chord, bend.chord) > SIDE_BOW * line->tolerance;
}

static void judge_joint(const Polyline *line, Stretch in, Stretch out, Point *heading)
{
    const size_t i = out.from;
    if (line->corner[i])
        return;
    if (meet_at_corner(line, in, out)) {
        line->corner[i] = true;
    } else if (is_side_beside(line, in, out) || is_side_beside(line, out, in)) {
        const bool arrives = point_length(in.chord) > point_length(out.chord);
        line->corner[i] = true;
        heading[i] = point_unit(arrives ? in.chord : out.chord);
    }
}

bool polyline_is_straight(const Point *points, size_t count, double bow)
{
    for (size_t i = 1; i + 1 < count; i++)
        if (chord_distance(points[i], points[0], points[count - 1]) > bow)
            return false;
    return true;
}

void find_straight_sides(const Point *points, size_t count, double tolerance, bool *corner,
                         Point *heading)
{
    const Polyline line = {
        .points = points, .last = count - 1, .tolerance = tolerance, .corner = corner};
    const Stretch first = stretch_from(&line, 0);
    Stretch in = first;
    while (in.to < line.last) {
        const Stretch out = stretch_from(&line, in.to);
        judge_joint(&line, in, out, heading);
        in = out;
    }
    judge_joint(&line, in, first, heading);
    /* A loop that starts in the middle of a side has that side in two halves. */
    if (!corner[0] && corner[in.from] && corner[first.to])
        corner[0] = true;
    corner[line.last] = corner[0];
    heading[line.last] = heading[0];
}
