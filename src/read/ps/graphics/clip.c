/* Clips. They go downstream as groups, and only when something is painted under them. */
#include "geometry/region/overlay.h"
#include "geometry/spline/cubics.h"
#include "read/ps/graphics/page.h"

/* A longer chain is folded into one outline. */
enum { LONGEST_CHAIN = 500, COST_OF_OVERLAY = 600 };

static ClipLink *link_of(Object clip)
{
    return clip.type == TYPE_CLIP ? (ClipLink *)clip.cell : NULL;
}

static void trace_link(Ps *ps, Cell *cell)
{
    ClipLink *parent = ((ClipLink *)cell)->parent;
    mark_cell(ps, parent ? &parent->cell : NULL);
}

static void release_link(Cell *cell)
{
    path_free(&((ClipLink *)cell)->path);
}

/* Makes `outline` its part within a chain of clips. */
static void intersect_chain(Ps *ps, Path *outline, FillRule rule, const ClipLink *link)
{
    for (; link; link = link->parent, rule = FILL_NONZERO) {
        Path both = {0};
        Box a, b;
        if (!path_is_rectangle(outline, &a) || !path_is_rectangle(&link->path, &b))
            overlay_fills(&both, (Fill){outline, rule}, (Fill){&link->path, link->rule},
                          OVERLAY_INTERSECTION, graphics_tolerance(ps));
        else if (box_meets(a, b))
            path_rectangle(&both, box_intersection(a, b));
        charge(ps, COST_OF_OVERLAY * (both.points.count + link->path.points.count));
        path_free(outline);
        *outline = both;
    }
}

/* A rectangle within a rectangle takes its place, so that such chains do not grow. */
Error clip_to(Ps *ps, const Path *path, FillRule rule)
{
    static const CellType TYPE = {trace_link, release_link};
    Object *slot = &gstate(ps)->slots[SLOT_CLIP];
    Box a, b;
    CHECKED(check_built(ps, path));
    ClipLink *link = cell_new(ps, &TYPE, sizeof *link), *parent = link_of(*slot);
    path_copy(&link->path, path);
    path_drop_last_move(&link->path);
    if (parent && path_is_rectangle(&link->path, &a) && path_is_rectangle(&parent->path, &b)) {
        if (box_holds(a, b))
            return NO_ERROR;
        path_clear(&link->path);
        if (box_meets(a, b))
            path_rectangle(&link->path, box_intersection(a, b));
        parent = parent->parent;
    } else if (parent && parent->depth == LONGEST_CHAIN) {
        intersect_chain(ps, &link->path, rule, parent);
        parent = NULL;
    }
    link->parent = parent;
    link->rule = rule;
    link->depth = parent ? parent->depth + 1 : 1;
    cell_owns(ps, &link->cell, link->path.points.capacity * sizeof(Point));
    *slot = (Object){.type = TYPE_CLIP, .cell = &link->cell};
    return check_built(ps, &link->path);
}

void clip_outline_path(Ps *ps, Path *outline)
{
    const ClipLink *link = link_of(gstate(ps)->slots[SLOT_CLIP]);
    const Box area = page_area(ps);
    Path visible = {0};
    Box box;
    if (link && (link->rule == FILL_NONZERO || path_is_rectangle(&link->path, &box)) &&
        box_holds(area, path_box(&link->path))) {
        path_append_closed(&visible, &link->path);
        link = link->parent;
    } else {
        path_rectangle(&visible, area);
    }
    intersect_chain(ps, &visible, FILL_NONZERO, link);
    cubics_of_path(outline, &visible, graphics_tolerance(ps));
    path_free(&visible);
}

static Error open_link(Ps *ps, ClipLink *link)
{
    Graphics *graphics = ps->graphics;
    const size_t depth = link ? link->depth : 0;
    const bool open = !link || (depth <= graphics->open_clips.count &&
                                graphics->open_clips.items[depth - 1] == link);
    if (open) {
        for (; graphics->open_clips.count > depth; graphics->open_clips.count--)
            CHECKED(end_unless_ok(ps, sink_end_group(graphics->sink)));
        return NO_ERROR;
    }
    CHECKED(open_link(ps, link->parent));
    APPEND(graphics->open_clips, link);
    charge(ps, 20 * link->path.points.count);
    return end_unless_ok(
        ps, sink_begin_group(graphics->sink,
                             &(Group){.clip = &link->path, .rule = link->rule, .opacity = 1}));
}

Error open_clip(Ps *ps, Object clip)
{
    return open_link(ps, link_of(clip));
}

/* - clip -, and eoclip */
static Error op_clip(Ps *ps, const Object *arg)
{
    (void)arg;
    return clip_to(ps, &gstate(ps)->path, (FillRule)variant(ps));
}

/* x y width height rectclip -;  numbers rectclip - */
static Error op_rectclip(Ps *ps, const Object *arg)
{
    (void)arg;
    CHECKED(take_rectangles(ps));
    new_path(ps);
    return clip_to(ps, &ps->graphics->scratch, FILL_NONZERO);
}

/* - initclip - */
static Error op_initclip(Ps *ps, const Object *arg)
{
    (void)arg;
    gstate(ps)->slots[SLOT_CLIP] = NULL_OBJECT;
    return NO_ERROR;
}

/* - clippath - */
static Error op_clippath(Ps *ps, const Object *arg)
{
    (void)arg;
    new_path(ps);
    clip_outline_path(ps, &gstate(ps)->path);
    return check_built(ps, &gstate(ps)->path);
}

/* - clipsave - */
static Error op_clipsave(Ps *ps, const Object *arg)
{
    Object *slots = gstate(ps)->slots;
    (void)arg;
    slots[SLOT_SAVED_CLIPS] =
        array_new(ps, (const Object[]){slots[SLOT_CLIP], slots[SLOT_SAVED_CLIPS]}, 2);
    return NO_ERROR;
}

/* - cliprestore - */
static Error op_cliprestore(Ps *ps, const Object *arg)
{
    Object *slots = gstate(ps)->slots;
    const Object saved = slots[SLOT_SAVED_CLIPS];
    const size_t count = ps->graphics->stack.count;
    (void)arg;
    slots[SLOT_CLIP] = saved.type == TYPE_ARRAY || count == 0
                           ? item_at(saved, 0)
                           : ps->graphics->stack.items[count - 1].state.slots[SLOT_CLIP];
    slots[SLOT_SAVED_CLIPS] = item_at(saved, 1);
    return NO_ERROR;
}

const Operator CLIP_OPERATORS[] = {
    {"clip", "", op_clip, FILL_NONZERO},    {"eoclip", "", op_clip, FILL_EVENODD},
    {"rectclip", "", op_rectclip, 0},       {"initclip", "", op_initclip, 0},
    {"clippath", "", op_clippath, 0},       {"clipsave", "", op_clipsave, 0},
    {"cliprestore", "", op_cliprestore, 0}, {0},
};
