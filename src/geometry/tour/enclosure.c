#include "geometry/tour/enclosure.h"

#include "geometry/region/cut_lines.h"

Path *enclosure_renew(Enclosure *enclosure)
{
    if (enclosure->indexed)
        region_free(&enclosure->region);
    enclosure->indexed = false;
    path_clear(&enclosure->loop);
    return &enclosure->loop;
}

void enclosure_free(Enclosure *enclosure)
{
    path_free(enclosure_renew(enclosure));
    path_free(&enclosure->kept);
}

/* False after a fault. */
static bool index_loop(Enclosure *e)
{
    if (!e->indexed && e->fault == FAULT_NONE) {
        e->fault = region_init(&e->region, (Fill){&e->loop, FILL_NONZERO}, e->tolerance);
        e->indexed = true;
    }
    return e->fault == FAULT_NONE;
}

Placement enclosure_place(Enclosure *enclosure, const Path *lines)
{
    if (!index_loop(enclosure))
        return PLACED_OUTSIDE;
    const Placement of_box = region_place(&enclosure->region, path_control_box(lines));
    if (of_box != PLACED_ACROSS)
        return of_box;
    path_clear(&enclosure->kept);
    const bool lost =
        region_cut_lines(&enclosure->kept, lines, &enclosure->region, enclosure->tolerance);
    enclosure->fault = enclosure->kept.fault;
    if (!lost)
        return PLACED_INSIDE;
    return path_is_empty(&enclosure->kept) ? PLACED_OUTSIDE : PLACED_ACROSS;
}

static bool is_on_loop(const Enclosure *e, Point p)
{
    return region_locate(&e->region, p, e->tolerance) == PLACED_ACROSS;
}

bool enclosure_is_followed_by(Enclosure *enclosure, const Path *lines)
{
    if (!index_loop(enclosure))
        return false;
    for (PathCursor c = path_cursor(lines); path_next(&c);)
        if (!is_on_loop(enclosure, segment_end(&c.segment)) ||
            (c.piece > 0 && !is_on_loop(enclosure, segment_at(&c.segment, 0.5))))
            return false;
    return true;
}
