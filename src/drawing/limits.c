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
