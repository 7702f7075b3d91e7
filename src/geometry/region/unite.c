#include "geometry/region/unite.h"

#include <stdlib.h>

static bool meets_others(Box box, const Box *boxes, size_t count, size_t own)
{
    for (size_t i = 0; i < count; i++)
        if (i != own && box_meets(box, boxes[i]))
            return true;
    return false;
}

/* A subpath that no other part comes near stays as it is. Such a hole may be missing from the
 * overlay, since nothing there could fill it. */
static void unite_level(Path *united, UnionLevel *level, double tolerance)
{
    Box boxes[UNION_FAN];
    Path near = {0}, subpath = {0};
    for (size_t i = 0; i < level->count; i++)
        boxes[i] = box_padded(path_control_box(&level->parts[i]), tolerance);
    for (size_t i = 0; i < level->count; i++) {
        path_fail(united, level->parts[i].fault);
        for (PathCursor c = path_cursor(&level->parts[i]); path_next_subpath(&c, &subpath);)
            path_append(meets_others(path_control_box(&subpath), boxes, level->count, i) ? &near
                                                                                         : united,
                        &subpath);
        path_free(&level->parts[i]);
    }
    level->count = 0;
    if (!path_is_empty(&near) || near.fault != FAULT_NONE)
        clean_fill(united, (Fill){&near, FILL_NONZERO}, tolerance);
    path_free(&near);
    path_free(&subpath);
}

/* Takes over the part. */
static void add_part(Union *all, Path part)
{
    for (size_t i = 0;; i++) {
        if (i == all->levels.count && !ARRAY_PUSH(all->levels, (UnionLevel){0}))
            path_fail(&part, FAULT_MEMORY);
        if (part.fault != FAULT_NONE) {
            all->fault = part.fault;
            path_free(&part);
            return;
        }
        UnionLevel *level = &all->levels.items[i];
        level->parts[level->count++] = part;
        if (level->count < UNION_FAN)
            return;
        part = (Path){0};
        unite_level(&part, level, all->tolerance);
    }
}

void union_add(Union *all, Fill fill)
{
    if (all->fault != FAULT_NONE)
        return;
    Path clean = {0};
    clean_fill(&clean, fill, all->tolerance);
    add_part(all, clean);
}

static Fault add_piece(void *context, const Path *piece)
{
    Union *all = context;
    union_add(all, (Fill){piece, FILL_NONZERO});
    return all->fault;
}

void union_add_stroke(Union *all, const Path *path, const Pen *pen, bool right_only)
{
    const Stroking how = {.pen = pen,
                          .tolerance = all->tolerance,
                          .right_only = right_only,
                          .take = add_piece,
                          .context = all};
    if (all->fault == FAULT_NONE)
        all->fault = stroke_in_pieces(path, &how);
}

/* No level is full, so each has room for what comes up from below. */
void union_finish(Union *all, Path *outline)
{
    Path below = {.fault = all->fault};
    for (size_t i = 0; i < all->levels.count; i++) {
        UnionLevel *level = &all->levels.items[i];
        level->parts[level->count++] = below;
        below = (Path){.fault = below.fault};
        unite_level(&below, level, all->tolerance);
    }
    path_append(outline, &below);
    path_free(&below);
    free(all->levels.items);
}
