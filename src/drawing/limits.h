/* How large the numbers of a drawing may be, and how much work it is. */
#ifndef DRAWING_LIMITS_H
#define DRAWING_LIMITS_H

#include "drawing/sink.h"

#define MAX_COORDINATE 1e50

/* Refuses a path with a fault, or with coordinates beyond MAX_COORDINATE. */
Status check_path(const Path *path);
Status check_pen(const Pen *pen);

/* What a path is likely to cost downstream, in operations. */
size_t drawing_cost(const Path *path);

#endif
