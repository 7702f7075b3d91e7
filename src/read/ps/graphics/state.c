/* Saving the graphics state, and the line's parameters. */
#include "read/ps/graphics/state.h"

#include <stdlib.h>

enum { MAX_STACK_POINTS = 20000000, POINTS_KEPT = 256 };

void graphics_reset(Ps *ps)
{
    GState *g = gstate(ps);
    g->ctm = IDENTITY;
    g->style = (Style){.fill.color = BLACK, .pen = DEFAULT_PEN};
    g->stand_in = NULL;
    for (Slot slot = 0; slot < SLOT_FONT; slot++)
        g->slots[slot] = NULL_OBJECT;
    new_path(ps);
}

void graphics_start(Ps *ps, Sink *sink)
{
    ps->graphics = allocate(1, sizeof *ps->graphics);
    ps->graphics->sink = sink;
    ps->graphics->page = page_default();
    graphics_reset(ps);
}

void graphics_mark(Ps *ps)
{
    const Graphics *graphics = ps->graphics;
    mark_objects(ps, graphics->now.slots, SLOT_COUNT);
    for (size_t i = 0; i < graphics->stack.count; i++)
        mark_objects(ps, graphics->stack.items[i].slots, SLOT_COUNT);
    for (size_t i = 0; i < graphics->open_clips.count; i++)
        mark_cell(ps, &graphics->open_clips.items[i]->cell);
}

void graphics_free(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    for (size_t i = 0; i < graphics->stack_made; i++)
        path_free(&graphics->stack.items[i].path);
    path_free(&graphics->now.path);
    path_free(&graphics->scratch);
    path_free(&graphics->outlines);
    free(graphics->stack.items);
    free(graphics->open_clips.items);
    free(graphics);
}

static void copy_state(Ps *ps, GState *to, const GState *from)
{
    if (to == from)
        return;
    const Path own = to->path;
    *to = *from;
    to->path = own;
    path_copy(&to->path, &from->path);
    charge(ps, 4 + from->path.points.count / 2);
}

Error graphics_save(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    graphics->stack_points += graphics->now.path.points.count;
    if (graphics->stack.count == MAX_GSAVES || graphics->stack_points > MAX_STACK_POINTS)
        return end_unless_ok(
            ps, fail("limitcheck: more than %d graphics states, or %d points in them, are saved",
                     MAX_GSAVES, MAX_STACK_POINTS));
    if (graphics->stack.count == graphics->stack_made) {
        APPEND(graphics->stack, (GState){.spent = 0});
        graphics->stack_made = graphics->stack.count--;
    }
    copy_state(ps, &graphics->stack.items[graphics->stack.count++], &graphics->now);
    return NO_ERROR;
}

void graphics_restore_to(Ps *ps, size_t count)
{
    Graphics *graphics = ps->graphics;
    while (graphics->stack.count > count) {
        GState *saved = &graphics->stack.items[--graphics->stack.count];
        const Path spare = graphics->now.path;
        graphics->stack_points -= saved->path.points.count;
        graphics->now = *saved;
        saved->path = spare;
        if (spare.points.capacity > POINTS_KEPT)
            path_free(&saved->path);
    }
}

/* - gsave - */
static Error op_gsave(Ps *ps, const Object *arg)
{
    (void)arg;
    return graphics_save(ps);
}

/* - grestore -, and grestoreall. The state that "save" saved is restored but stays. */
static Error op_grestore(Ps *ps, const Object *arg)
{
    Graphics *graphics = ps->graphics;
    const size_t floor = ps->saves.count > 0 ? ps->saves.items[ps->saves.count - 1].gsaves + 1 : 0;
    (void)arg;
    if (variant(ps))
        graphics_restore_to(ps, floor);
    if (graphics->stack.count > floor)
        graphics_restore_to(ps, graphics->stack.count - 1);
    else if (graphics->stack.count > 0)
        copy_state(ps, &graphics->now, &graphics->stack.items[graphics->stack.count - 1]);
    return NO_ERROR;
}

/* - initgraphics - */
static Error op_initgraphics(Ps *ps, const Object *arg)
{
    (void)arg;
    graphics_reset(ps);
    return NO_ERROR;
}

typedef struct {
    Cell cell;
    GState state;
} StateCell;

static void trace_state(Ps *ps, Cell *cell)
{
    mark_objects(ps, ((StateCell *)cell)->state.slots, SLOT_COUNT);
}

static void release_state(Cell *cell)
{
    path_free(&((StateCell *)cell)->state.path);
}

static void store_state(Ps *ps, Cell *cell, const GState *from)
{
    GState *state = &((StateCell *)cell)->state;
    const size_t before = state->path.points.capacity;
    copy_state(ps, state, from);
    cell_owns(ps, cell, (state->path.points.capacity - before) * sizeof(Point));
}

void gstate_copy(Ps *ps, Object to, Object from)
{
    store_state(ps, to.cell, &((StateCell *)from.cell)->state);
}

/* - gstate gstate;  gstate currentgstate gstate */
static Error op_gstate(Ps *ps, const Object *arg)
{
    static const CellType TYPE = {.trace = trace_state, .release = release_state};
    Cell *cell = variant(ps) ? arg[0].cell : cell_new(ps, &TYPE, sizeof(StateCell));
    store_state(ps, cell, gstate(ps));
    return push(ps, (Object){.type = TYPE_GSTATE, .cell = cell});
}

/* gstate setgstate - */
static Error op_setgstate(Ps *ps, const Object *arg)
{
    copy_state(ps, gstate(ps), &((StateCell *)arg[0].cell)->state);
    return NO_ERROR;
}

enum { WIDTH, MITER_LIMIT, CAP, JOIN };

/* n setlinewidth -, and the like */
static Error op_setline(Ps *ps, const Object *arg)
{
    Pen *pen = &gstate(ps)->style.pen;
    const double value = number_of(arg[0]);
    if (variant(ps) == WIDTH)
        pen->width = fabs(value);
    else if (variant(ps) == MITER_LIMIT ? value < 1 : value > 2)
        return RANGE_CHECK;
    else if (variant(ps) == MITER_LIMIT)
        pen->miter_limit = value;
    else if (variant(ps) == CAP)
        pen->cap = (Cap)arg[0].integer;
    else
        pen->join = (Join)arg[0].integer;
    return NO_ERROR;
}

/* - currentlinewidth n, and the like */
static Error op_currentline(Ps *ps, const Object *arg)
{
    const Pen *pen = &gstate(ps)->style.pen;
    const Object values[] = {[WIDTH] = real_object(pen->width),
                             [MITER_LIMIT] = real_object(pen->miter_limit),
                             [CAP] = integer_object(pen->cap),
                             [JOIN] = integer_object(pen->join)};
    (void)arg;
    return push(ps, values[variant(ps)]);
}

/* lengths offset setdash - */
static Error op_setdash(Ps *ps, const Object *arg)
{
    GState *g = gstate(ps);
    const size_t count = arg[0].length;
    if (count > MAX_LENGTH / sizeof(double))
        return LIMIT_CHECK;
    const Object store = count > 0 ? string_new(ps, NULL, count * sizeof(double)) : NULL_OBJECT;
    double *lengths = count > 0 ? (void *)bytes_of(store) : NULL, total = 0;
    if (!numbers_of(arg[0], lengths, count))
        return TYPE_CHECK;
    for (size_t i = 0; i < count; i++)
        total += lengths[i] < 0 ? -HUGE_VAL : lengths[i];
    if (count > 0 && !(total > 0))
        return RANGE_CHECK;
    g->slots[SLOT_DASH] = arg[0];
    g->slots[SLOT_DASH_LENGTHS] = store;
    g->style.pen.dashes = lengths;
    g->style.pen.dash_count = count;
    g->style.pen.dash_offset = number_of(arg[1]);
    return NO_ERROR;
}

/* - currentdash lengths offset */
static Error op_currentdash(Ps *ps, const Object *arg)
{
    const GState *g = gstate(ps);
    (void)arg;
    push(ps, g->slots[SLOT_DASH].type == TYPE_NULL ? array_new(ps, NULL, 0) : g->slots[SLOT_DASH]);
    return push(ps, real_object(g->style.pen.dash_offset));
}

const Operator STATE_OPERATORS[] = {
    {"gsave", "", op_gsave, 0},
    {"grestore", "", op_grestore, 0},
    {"grestoreall", "", op_grestore, 1},
    {"initgraphics", "", op_initgraphics, 0},
    {"gstate", "", op_gstate, 0},
    {"currentgstate", "g", op_gstate, 1},
    {"setgstate", "g", op_setgstate, 0},
    {"setlinewidth", "n", op_setline, WIDTH},
    {"setmiterlimit", "n", op_setline, MITER_LIMIT},
    {"setlinecap", "u", op_setline, CAP},
    {"setlinejoin", "u", op_setline, JOIN},
    {"currentlinewidth", "", op_currentline, WIDTH},
    {"currentmiterlimit", "", op_currentline, MITER_LIMIT},
    {"currentlinecap", "", op_currentline, CAP},
    {"currentlinejoin", "", op_currentline, JOIN},
    {"setdash", "an", op_setdash, 0},
    {"currentdash", "", op_currentdash, 0},
    {0},
};
