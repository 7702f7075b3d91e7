#include "drawing/limits.h"

Status check_path(const Path *path)
{
    bool within = true;
    for (size_t i = 0; i < path->points.count; i++)
        within &= (fabs(path->points.items[i].x) <= MAX_COORDINATE) &
                  (fabs(path->points.items[i].y) <= MAX_COORDINATE);
    if (!within)
        return fail("a coordinate is too large: the limit is %g", MAX_COORDINATE);
    return path->fault == FAULT_NONE ? STATUS_OK : fault_status(path->fault);
}

Status check_pen(const Pen *pen)
{
    double longest = greater(pen->width, fabs(pen->dash_offset));
    for (size_t i = 0; i < pen->dash_count; i++)
        longest = greater(longest, pen->dashes[i]);
    const Affine m = pen->matrix;
    if (!((longest + 1) * (fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d) + 1) + pen->miter_limit <=
          MAX_COORDINATE))
        return fail("a line's width or dash is too large: the limit is %g", MAX_COORDINATE);
    return STATUS_OK;
}

enum { COST_OF_SHAPE = 50, COST_OF_VERTEX = 12, COST_OF_CHORD = 32, MOST_CHORDS_A_CURVE = 100000 };

/* At the default tolerance, a curve whose control polygon has the length L takes about 4 sqrt(L)
 * chords. So n curves that share that length take at most 4 sqrt(n L). */
size_t drawing_cost(const Path *path)
{
    const size_t count = path->points.count, curves = (count - path->verbs.count + 1) / 2;
    double length = 0;
    for (size_t i = 1; curves > 0 && i < count; i++)
        length += point_magnitude(point_sub(path->points.items[i], path->points.items[i - 1]));
    const double chords =
        lesser(4 * sqrt((double)curves * length), (double)curves * MOST_CHORDS_A_CURVE);
    return COST_OF_SHAPE + COST_OF_VERTEX * path->verbs.count + COST_OF_CHORD * (size_t)chords;
}
