#include "read/dxf/clips.h"

/* A filter ends in two matrices of three rows of four. The first leads to the block's coordinates.
 */
enum { MATRIX_SIZE = 12 };

bool may_be_clipped(const Record *entity)
{
    return text_among(text_of(entity->type), "INSERT") &&
           find_tag(tags_before(entity->tags, 0), 360);
}

static void **slot_of(Map *map, Arena *arena, const Record *object)
{
    return map_slot(map, text_of(arena_text(arena, text_of(tag_text(object->tags, 5, "?")))));
}

void define_object(Clips *clips, Arena *arena, const Record *object)
{
    if (text_among(text_of(object->type), "SPATIAL_FILTER"))
        *slot_of(&clips->filters, arena, object) = tags_kept(arena, object->tags);
    if (!text_among(text_of(object->type), "DICTIONARY"))
        return;
    for (Tags rest = object->tags, entry; tags_split(&rest, 3, &entry);)
        if (text_among(text_of(entry.items->text), "ACAD_FILTER SPATIAL"))
            *slot_of(&clips->links, arena, object) =
                arena_text(arena, text_of(tag_text(entry, 360, tag_text(entry, 350, ""))));
}

static Affine to_block(Tags filter)
{
    double m[2 * MATRIX_SIZE];
    size_t missing = sizeof m / sizeof *m;
    for (size_t i = filter.count; i-- > 0 && missing > 0;)
        if (filter.items[i].code == 40)
            m[--missing] = filter.items[i].number;
    return missing > 0 ? IDENTITY : (Affine){m[0], m[4], m[1], m[5], m[3], m[7]};
}

const Tags *find_clip(const Clips *clips, const Record *insert)
{
    const char *handle = tag_text(tags_before(insert->tags, 0), 360, NULL);
    for (int step = 0; step < 2 && handle; step++)
        handle = map_get(&clips->links, text_of(handle));
    const Tags *filter = handle ? map_get(&clips->filters, text_of(handle)) : NULL;
    return filter && tag_integer(*filter, 71, 1) && find_tag(*filter, 10) ? filter : NULL;
}

/* Two points are the corners of a rectangle. */
void outline_clip(Path *path, Tags filter)
{
    for (Tags rest = filter, point; tags_split(&rest, 10, &point);)
        (path_is_empty(path) ? path_move : path_line)(path, tag_point(point, 10));
    if (path->points.count == 2) {
        const Box box = path_control_box(path);
        path_clear(path);
        path_rectangle(path, box);
    }
    path_close(path);
    path_transform(path, to_block(filter));
}
