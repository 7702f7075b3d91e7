/* The operators of clipping. */
#include "geometry/spline/cubics.h"
#include "read/ps/graphics/page.h"

/* Keeps a link of a chain alive, and counts its memory. */
typedef struct ClipCell {
    Cell cell;
    ClipChain *link;
    struct ClipCell *parent;
} ClipCell;

static ClipCell *current_cell(const Ps *ps)
{
    const Object clip = gstate(ps)->slots[SLOT_CLIP];
    return clip.type == TYPE_INTERNAL ? (ClipCell *)clip.cell : NULL;
}

ClipChain *current_clip(const Ps *ps)
{
    return current_cell(ps) ? current_cell(ps)->link : NULL;
}

static void trace_clip(Ps *ps, Cell *cell)
{
    ClipCell *parent = ((ClipCell *)cell)->parent;
    mark_cell(ps, parent ? &parent->cell : NULL);
}

static void release_clip(Cell *cell)
{
    clip_chain_release(((ClipCell *)cell)->link);
}

Error clip_to(Ps *ps, const Path *path, FillRule rule)
{
    static const CellType TYPE = {.trace = trace_clip, .release = release_clip};
    ClipChain *outer = current_clip(ps);
    CHECKED(check_built(ps, path));
    ClipCell *cell = cell_new(ps, &TYPE, sizeof *cell);
    ClipChain *link = cell->link =
        clip_chain_within(outer, (Fill){.path = path, .rule = rule}, graphics_tolerance(ps));
    cell->parent = link->parent ? current_cell(ps) : NULL;
    while (cell->parent && cell->parent->link != link->parent)
        cell->parent = cell->parent->parent;
    cell_owns(ps, &cell->cell,
              sizeof *link + (link == outer ? 0 : link->path.points.capacity * sizeof(Point)));
    gstate(ps)->slots[SLOT_CLIP] = (Object){.type = TYPE_INTERNAL, .cell = &cell->cell};
    return check_built(ps, &link->path);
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

/* - clippath -. Where nothing shows it is a lone point, so that it has a box. */
static Error op_clippath(Ps *ps, const Object *arg)
{
    Path *outline = &ps->graphics->scratch, *path = &gstate(ps)->path;
    (void)arg;
    path_clear(outline);
    clip_chain_outline(outline, current_clip(ps), page_area(ps), graphics_tolerance(ps));
    new_path(ps);
    cubics_of_path(path, outline, graphics_tolerance(ps));
    if (path_is_empty(path))
        path_move(path, (Point){0, 0});
    return check_built(ps, path);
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
