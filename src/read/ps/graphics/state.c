/* Saving the graphics state, and the line's parameters. */
#include "read/ps/graphics/state.h"

#include <stdlib.h>

enum { MAX_STACK_POINTS = 20000000, POINTS_KEPT = 256 };

void graphics_reset(Ps *ps)
{
    GState *g = gstate(ps);
    g->ctm = g->default_ctm;
    g->style = (Style){.fill.color = BLACK, .pen = DEFAULT_PEN};

    for (Slot slot = 0; slot < SLOT_FONT; slot++)
        g->slots[slot] = NULL_OBJECT;
    new_path(ps);
}

void graphics_start(Ps *ps, Sink *sink)
{
    ps->graphics = allocate(1, sizeof *ps->graphics);
    ps->graphics->painter.sink = sink;
    ps->graphics->page = page_default();
    ps->graphics->structure.box = EMPTY_BOX;
    ps->graphics->now.default_ctm = IDENTITY;
    graphics_reset(ps);
}

void graphics_mark(Ps *ps)
{
    const Graphics *graphics = ps->graphics;
    mark_objects(ps, graphics->now.slots, SLOT_COUNT);
    for (size_t i = 0; i < graphics->stack.count; i++)
        mark_objects(ps, graphics->stack.items[i].state.slots, SLOT_COUNT);
}

void graphics_free(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    for (size_t i = 0; i < graphics->stack_made; i++)
        path_free(&graphics->stack.items[i].state.path);
    path_free(&graphics->now.path);
    path_free(&graphics->scratch);
    path_free(&graphics->outlines);
    free(graphics->stack.items);
    painter_free(&graphics->painter);
    free(graphics);
}

static void swap_paths(Path *a, Path *b)
{
    const Path first = *a;
    *a = *b;
    *b = first;
}

static void empty_path(Graphics *graphics)
{
    SavedState *saved =
        graphics->stack.count > 0 ? &graphics->stack.items[graphics->stack.count - 1] : NULL;
    if (saved && !saved->has_path && saved->mark.verbs > 0) {
        swap_paths(&saved->state.path, &graphics->now.path);
        saved->has_path = true;
        graphics->stack_points += saved->state.path.points.count;
    }
    path_clear(&graphics->now.path);
}

void new_path(Ps *ps)
{
    empty_path(ps->graphics);
    gstate(ps)->spent = 0;
}

void replace_path(Ps *ps, const Path *path)
{
    empty_path(ps->graphics);
    path_copy(&gstate(ps)->path, path);
    budget_charge(path->points.count / 2);
}

static PathMark mark_of(const Path *path)
{
    return (PathMark){.verbs = path->verbs.count,
                      .points = path->points.count,
                      .numbers = path->numbers.count,
                      .spans = path->spans.count,
                      .start = path->start,
                      .end = path_is_empty(path) ? (Point){0, 0} : path_end(path)};
}

static void return_to_mark(Path *path, const PathMark *mark)
{
    path->verbs.count = mark->verbs;
    path->points.count = mark->points;
    path->numbers.count = mark->numbers;
    path->spans.count = mark->spans;
    path->start = mark->start;
    if (mark->points > 0)
        path->points.items[mark->points - 1] = mark->end;
}

static void copy_all_but_path(GState *to, const GState *from)
{
    const Path own = to->path;
    *to = *from;
    to->path = own;
    budget_charge(4);
}

Error graphics_save(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    if (graphics->stack.count == MAX_GSAVES || graphics->stack_points > MAX_STACK_POINTS)
        return end_unless_ok(
            ps, fail("limitcheck: more than %d graphics states, or %d points in them, are saved",
                     MAX_GSAVES, MAX_STACK_POINTS));
    if (graphics->stack.count == graphics->stack_made) {
        APPEND(graphics->stack, (SavedState){.has_path = false});
        graphics->stack_made = graphics->stack.count--;
    }
    SavedState *saved = &graphics->stack.items[graphics->stack.count++];
    copy_all_but_path(&saved->state, &graphics->now);
    saved->mark = mark_of(&graphics->now.path);
    saved->has_path = false;
    return NO_ERROR;
}

void graphics_restore_to(Ps *ps, size_t count)
{
    Graphics *graphics = ps->graphics;
    while (graphics->stack.count > count) {
        SavedState *saved = &graphics->stack.items[--graphics->stack.count];
        copy_all_but_path(&graphics->now, &saved->state);
        if (saved->has_path) {
            graphics->stack_points -= saved->state.path.points.count;
            swap_paths(&saved->state.path, &graphics->now.path);
        }
        return_to_mark(&graphics->now.path, &saved->mark);
        if (saved->state.path.points.capacity > POINTS_KEPT)
            path_free(&saved->state.path);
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
    const size_t count = graphics->stack.count;
    if (count == 0)
        return NO_ERROR;
    graphics_restore_to(ps, count - 1);
    return count > floor ? NO_ERROR : graphics_save(ps);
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
    if (state == from)
        return;
    copy_all_but_path(state, from);
    path_copy(&state->path, &from->path);
    budget_charge(from->path.points.count / 2);
    cell_owns(ps, cell, (state->path.points.capacity - before) * sizeof(Point));
}

void gstate_copy(Ps *ps, Object to, Object from)
{
    store_state(ps, to.cell, &((StateCell *)from.cell)->state);
}

Object gstate_new(Ps *ps)
{
    static const CellType TYPE = {.trace = trace_state, .release = release_state};
    Cell *cell = cell_new(ps, &TYPE, sizeof(StateCell));
    store_state(ps, cell, gstate(ps));
    return (Object){.type = TYPE_GSTATE, .cell = cell};
}

void gstate_use(Ps *ps, Object state)
{
    const GState *from = &((StateCell *)state.cell)->state;
    replace_path(ps, &from->path);
    copy_all_but_path(gstate(ps), from);
}

/* - gstate gstate */
static Error op_gstate(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, gstate_new(ps));
}

/* gstate currentgstate gstate */
static Error op_currentgstate(Ps *ps, const Object *arg)
{
    store_state(ps, arg[0].cell, gstate(ps));
    return push(ps, arg[0]);
}

/* gstate setgstate - */
static Error op_setgstate(Ps *ps, const Object *arg)
{
    gstate_use(ps, arg[0]);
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
    {"currentgstate", "g", op_currentgstate, 0},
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
