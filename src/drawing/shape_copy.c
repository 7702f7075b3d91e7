#include "drawing/shape_copy.h"

#include "base/alloc.h"

#include <stdlib.h>

Status shape_copy_set(ShapeCopy *copy, const Shape *shape)
{
    const Pen *pen = &shape->style->pen;
    path_copy(&copy->path, shape->path);
    copy->style = *shape->style;
    copy->spent = shape->spent;
    copy->origin = shape->origin;
    free(copy->id);
    copy->id = shape->id ? copy_text(shape->id, strlen(shape->id)) : NULL;
    if (pen->dash_count > 0) {
        copy->dashes = reallocate(copy->dashes, pen->dash_count, sizeof(double));
        memcpy(copy->dashes, pen->dashes, pen->dash_count * sizeof(double));
    }
    copy->style.pen.dashes = copy->dashes;
    return fault_status(copy->path.fault);
}

Shape shape_copy_view(const ShapeCopy *copy)
{
    return (Shape){.path = &copy->path,
                   .style = &copy->style,
                   .id = copy->id,
                   .spent = copy->spent,
                   .origin = copy->origin};
}

void shape_copy_free(ShapeCopy *copy)
{
    path_free(&copy->path);
    free(copy->id);
    free(copy->dashes);
}
