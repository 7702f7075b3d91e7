#include "geometry/region/star.h"

enum { MOST_SEGMENTS = 32 };

/* In snap distances: an overlay leaves alone what is so far apart. */
static const double CLEAR = 8;

static Point mean_of(const Point *p, size_t count)
{
    Point sum = {0, 0};
    for (size_t i = 1; i < count; i++)
        sum = point_add(sum, point_sub(p[i], p[0]));
    return point_step(p[0], sum, 1 / (double)count);
}

/* A Bezier curve crosses no line more often than its control polygon does, so it too meets each
 * ray from the mean once. */
int star_direction(const Path *path, double margin)
{
    const Point *p = path->points.items;
    const size_t count = path->points.count;
    if (count < 3 || path->start > 0 || path->numbers.count > 0)
        return 0;
    const Point centre = mean_of(p, count);
    size_t steps[2] = {0, 0}, halves = 0;
    Point from = point_sub(p[count - 1], centre);
    for (size_t i = 0; i < count; i++) {
        const Point to = point_sub(p[i], centre);
        const double area = point_cross(from, to);
        if (point_equal(from, to))
            continue;
        steps[area > 0]++;
        if (!(area * area > margin * margin * (point_dot(from, from) + point_dot(to, to))) ||
            steps[area <= 0] > 0)
            return 0;
        halves += (from.y < 0) != (to.y < 0);
        from = to;
    }
    return halves != 2 ? 0 : steps[1] > 0 ? 1 : -1;
}

typedef struct {
    Segment segments[MOST_SEGMENTS + 1];
    size_t count;
    Point closing[2];
} Star;

static void list_segments(Star *star, const Path *path)
{
    star->count = 0;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        if (!segment_is_point(&c.segment))
            star->segments[star->count++] = c.segment;
    star->closing[0] = path_end(path);
    star->closing[1] = path->points.items[0];
    if (!point_equal(star->closing[0], star->closing[1]))
        star->segments[star->count++] =
            (Segment){.verb = VERB_LINE, .degree = 1, .p = star->closing};
}

/* An overlay would make one line of two that go straight on. */
static bool goes_straight_on(const Segment *in, const Segment *out)
{
    const Point a = point_sub(in->p[1], in->p[0]), b = point_sub(out->p[1], out->p[0]);
    return in->degree + out->degree == 2 &&
           fabs(point_cross(a, b)) <=
               0x1p-48 * point_magnitude(out->p[0]) * point_magnitude(point_add(a, b));
}

static void add_segment(Path *outline, const Segment *segment, bool backward)
{
    Point *p =
        path_extend(outline, segment->degree == 1 ? VERB_LINE : segment->verb, 1, segment->degree);
    for (size_t i = 1; p && i <= segment->degree; i++)
        *p++ = segment->p[backward ? segment->degree - i : i];
}

bool star_clean(Path *outline, const Path *path, double snap)
{
    const int direction =
        path->verbs.count <= MOST_SEGMENTS ? star_direction(path, CLEAR * snap) : 0;
    if (direction == 0)
        return false;
    Star star;
    list_segments(&star, path);
    const Segment *segments = star.segments;
    size_t first = 0;
    for (size_t i = 0; i < star.count; i++) {
        if (goes_straight_on(&segments[i > 0 ? i - 1 : star.count - 1], &segments[i]))
            return false;
        first = point_precedes(segments[i].p[0], segments[first].p[0]) ? i : first;
    }
    for (size_t i = 0; i < star.count; i++) {
        const size_t at = direction > 0 ? first + i : first + star.count - 1 - i;
        if (i == 0)
            path_move(outline, segments[first].p[0]);
        add_segment(outline, &segments[at < star.count ? at : at - star.count], direction < 0);
    }
    path_close_over_line(outline);
    return true;
}
