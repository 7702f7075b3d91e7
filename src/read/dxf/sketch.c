#include "read/dxf/sketch.h"

#include "base/alloc.h"

#include <stdlib.h>

void sketch_number(Sketch *sketch, int code, double number)
{
    APPEND(sketch->tags, (Tag){.code = code, .number = number});
}

void sketch_point(Sketch *sketch, int code, Point point)
{
    sketch_number(sketch, code, point.x);
    sketch_number(sketch, code + 10, point.y);
}

void sketch_text(Sketch *sketch, int code, const char *text)
{
    APPEND(sketch->tags, (Tag){.code = code, .text = text});
}

void sketch_entity(Sketch *sketch, const char *type)
{
    sketch_number(sketch, 62, COLOR_BY_BLOCK);
    sketch_number(sketch, 370, WEIGHT_BY_BLOCK);
    sketch_text(sketch, 6, "ByBlock");
    const Tags tags = tags_copy(&sketch->arena, (Tags){sketch->tags.items, sketch->tags.count});
    APPEND(sketch->block.entities, (Record){.type = type, .tags = tags});
    sketch->tags.count = 0;
}

void sketch_line(Sketch *sketch, Point from, Point to)
{
    if (point_equal(from, to))
        return;
    sketch_point(sketch, 10, from);
    sketch_point(sketch, 11, to);
    sketch_entity(sketch, "LINE");
}

/* AutoCAD's usual one is filled, and a third as wide as it is long. */
void sketch_arrow(Sketch *sketch, Point tip, Point tail, double size)
{
    if (point_equal(tip, tail) || !(size > 0))
        return;
    const Point back = point_scale(point_unit(point_sub(tail, tip)), size);
    sketch_point(sketch, 10, tip);
    sketch_point(sketch, 11, point_step(point_add(tip, back), point_perp(back), 1.0 / 6));
    sketch_point(sketch, 12, point_step(point_add(tip, back), point_perp(back), -1.0 / 6));
    sketch_entity(sketch, "SOLID");
}

void sketch_free(Sketch *sketch)
{
    free(sketch->block.entities.items);
    free(sketch->tags.items);
    arena_free(&sketch->arena);
}
