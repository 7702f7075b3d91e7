#include "drawing/held.h"

#include "base/alloc.h"

#include <stdlib.h>

Status shape_hold(HeldShape *held, const Shape *shape)
{
    const Pen *pen = &shape->style->pen;
    path_copy(&held->path, shape->path);
    held->style = *shape->style;
    held->spent = shape->spent;
    held->origin = shape->origin;
    free(held->id);
    held->id = shape->id ? copy_text(shape->id, strlen(shape->id)) : NULL;
    if (pen->dash_count > 0) {
        held->dashes = reallocate(held->dashes, pen->dash_count, sizeof(double));
        memcpy(held->dashes, pen->dashes, pen->dash_count * sizeof(double));
    }
    held->style.pen.dashes = held->dashes;
    return fault_status(held->path.fault);
}

Shape held_shape(const HeldShape *held)
{
    return (Shape){.path = &held->path,
                   .style = &held->style,
                   .id = held->id,
                   .spent = held->spent,
                   .origin = held->origin};
}

void held_free(HeldShape *held)
{
    path_free(&held->path);
    free(held->id);
    free(held->dashes);
}
