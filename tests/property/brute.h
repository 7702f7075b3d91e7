/* Independent, slow ways to evaluate and measure curves, which share no code with the product. */
#ifndef TESTS_BRUTE_H
#define TESTS_BRUTE_H

#include "check.h"
#include "geometry/curve/path.h"

/* By the Bernstein form, with each term's factor taken in logarithms. */
static inline Point brute_at(const Segment *s, double u)
{
    const Point *p = s->p;
    if (s->verb == VERB_ARC)
        return point_step(point_step(p[1], point_sub(p[0], p[1]), cos(u * s->sweep)),
                          point_sub(p[2], p[1]), sin(u * s->sweep));
    if (u <= 0 || u >= 1)
        return p[u <= 0 ? 0 : s->degree];
    const double n = (double)s->degree, odds = log(u / (1 - u));
    double logarithm = n * log(1 - u), total = 0;
    Point sum = {0, 0};
    for (size_t i = 0; i <= s->degree; i++) {
        const double weight = exp(logarithm) * (s->weights ? s->weights[i] : 1);
        sum = point_step(sum, point_sub(p[i], p[0]), weight);
        total += weight;
        logarithm += odds + log((n - (double)i) / ((double)i + 1));
    }
    return point_step(p[0], sum, 1 / total);
}

/* Makes `dense` the path with every piece cut into equal steps. */
static inline void brute_sample(Path *dense, const Path *path, int steps)
{
    path_clear(dense);
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        if (c.segment.verb == VERB_MOVE)
            path_move(dense, c.segment.p[0]);
        for (int i = 1; i <= steps && c.segment.verb != VERB_MOVE; i++)
            path_line(dense, brute_at(&c.segment, (double)i / steps));
    }
}

static inline double brute_to_line(Point p, Point a, Point b)
{
    const Point along = point_sub(b, a);
    if (point_dot(point_sub(p, a), along) <= 0)
        return point_distance(p, a);
    if (point_dot(point_sub(p, b), along) >= 0)
        return point_distance(p, b);
    return fabs(point_cross(along, point_sub(p, a))) / point_length(along);
}

/* The distance to a path of lines, or any value up to `enough` if it is within that. The search
 * starts at *hint, and leaves there the line that it found. */
static inline double brute_to_lines(Point p, const Path *lines, double enough, size_t *hint)
{
    const Point *q = lines->points.items;
    const size_t count = lines->points.count, first = *hint;
    double least = HUGE_VAL;
    for (size_t k = 0; k < count && least > enough; k++) {
        const size_t i = (first + k) % count;
        const double distance = brute_to_line(p, q[i - (lines->verbs.items[i] != VERB_MOVE)], q[i]);
        *hint = distance < least ? i : *hint;
        least = lesser(least, distance);
    }
    return least;
}

/* The two-sided distance between two paths of lines, from their vertices; or less than `enough`. */
static inline double brute_distance(const Path *a, const Path *b, double enough)
{
    double most = 0;
    for (size_t side = 0, hint = 0; side < 2; side++, hint = 0)
        for (size_t i = 0; i < (side ? a : b)->points.count; i++)
            most = greater(
                most, brute_to_lines((side ? a : b)->points.items[i], side ? b : a, enough, &hint));
    return most;
}

/* The winding number of a path of lines, with its subpaths closed. */
static inline int brute_winding(const Path *lines, Point p)
{
    const Point *q = lines->points.items;
    int winding = 0;
    for (size_t i = 0, first = 0; i < lines->points.count; i++) {
        first = lines->verbs.items[i] == VERB_MOVE ? i : first;
        const Point a = q[i],
                    b = q[i + 1 == lines->points.count || lines->verbs.items[i + 1] == VERB_MOVE
                              ? first
                              : i + 1];
        if ((a.y <= p.y) != (b.y <= p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x))
            winding += b.y > a.y ? 1 : -1;
    }
    return winding;
}

/* A path of `pieces` lines and cubics within 100 of the origin. */
static inline void random_path(Path *path, size_t pieces, bool closed)
{
    path_clear(path);
    path_move(path, random_point(100));
    for (size_t i = 0; i < pieces; i++) {
        const Point a = random_point(100), b = random_point(100), c = random_point(100);
        if (random_below(2))
            path_line(path, c);
        else
            path_cubic(path, a, b, c);
    }
    if (closed)
        path_close(path);
}

#endif
