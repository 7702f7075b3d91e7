/* Patterns and shfill. A pattern's cell or shading is worked out when it is first painted. */
#include "drawing/limits.h"
#include "read/imaging/shading.h"
#include "read/ps/file.h"
#include "read/ps/graphics/page.h"
#include "read/ps/graphics/source.h"
#include "stage/implied/mapping.h"
#include "stage/parts/tiling.h"

enum { SHADING_PATTERN = 2, UNCOLORED = 2, BYTES_PER_WORK = 8, LEAST_ARENA = 16384 };

static const Color GREY = {.space = COLOR_GRAY, .channels = {0.5}, .opacity = 1};

typedef enum { PATTERN_NEW, PATTERN_MALFORMED, PATTERN_TILING, PATTERN_SHADING } Readiness;

/* The Implementation entry of a pattern's dictionary. */
typedef struct {
    Cell cell;
    Readiness readiness;
    Object state; /* the graphics state of makepattern */
    Affine matrix;
    Recording tile;
    Box box;
    Point step;
    bool uncolored;
    const Shading *shading;
    Arena arena;
} Pattern;

static void trace_pattern(Ps *ps, Cell *cell)
{
    mark_objects(ps, &((Pattern *)cell)->state, 1);
}

static void release_pattern(Cell *cell)
{
    recording_free(&((Pattern *)cell)->tile);
    arena_free(&((Pattern *)cell)->arena);
}

/* pattern matrix makepattern pattern */
static Error op_makepattern(Ps *ps, const Object *arg)
{
    static const CellType TYPE = {.trace = trace_pattern, .release = release_pattern};
    const size_t level = ps->graphics->stack.count;
    Affine matrix;
    CHECKED(matrix_of(arg[1], &matrix));
    CHECKED(graphics_save(ps));
    new_path(ps);
    Pattern *pattern = cell_new(ps, &TYPE, sizeof *pattern);
    pattern->state = gstate_new(ps);
    pattern->matrix = affine_then(matrix, gstate(ps)->ctm);
    graphics_restore_to(ps, level);
    const Object dict = dict_copy(ps, arg[0].dict);
    set_field(ps, dict, "Implementation", (Object){.type = TYPE_PATTERN, .cell = &pattern->cell});
    dict.dict->access = READ_ONLY;
    return push(ps, dict);
}

static Error call_paint_procedure(Ps *ps, Object dict, const Pattern *pattern)
{
    GState *g = gstate(ps);
    gstate_use(ps, pattern->state);
    g->target = TARGET_PAGE;
    g->color_fixed = pattern->uncolored;
    g->slots[SLOT_CLIP] = g->slots[SLOT_SAVED_CLIPS] = NULL_OBJECT;
    if (pattern->uncolored || g->slots[SLOT_PATTERN].type != TYPE_NULL || !style_fills(&g->style)) {
        g->style.fill = paint_of_color(BLACK);
        g->slots[SLOT_PATTERN] = g->slots[SLOT_SPACE] = g->slots[SLOT_COMPONENTS] = NULL_OBJECT;
    }
    CHECKED(set_ctm(ps, pattern->matrix));
    push(ps, dict);
    return call(ps, field(ps, dict, "PaintProc"));
}

/* The cell is painted where it lies on the page, and recorded in the pattern's coordinates. */
static Error record_tile(Ps *ps, Object dict, Pattern *pattern, Affine to_pattern)
{
    Graphics *graphics = ps->graphics;
    const Painter outer = graphics->painter;
    const size_t level = graphics->stack.count;
    CHECKED(graphics_save(ps));
    graphics->painter =
        (Painter){.sink = SINK_CHAIN(transform_stage(projective_of_affine(to_pattern)),
                                     recorder(&pattern->tile)),
                  .area = affine_box(pattern->matrix, pattern->box),
                  .tolerance = outer.tolerance};
    graphics->tile_depth++;
    Error error = call_paint_procedure(ps, dict, pattern);
    if (error == NO_ERROR)
        error = end_unless_ok(ps, painter_open(&graphics->painter, NULL));
    graphics->tile_depth--;
    sink_free(graphics->painter.sink);
    painter_free(&graphics->painter);
    graphics->painter = outer;
    graphics_restore_to(ps, level);
    cell_owns(ps, &pattern->cell, OUTPUT_BUFFER_SIZE);
    return error;
}

static Error prepare_tiling(Ps *ps, Object dict, Pattern *pattern)
{
    Affine to_pattern;
    pattern->box = box_field(ps, dict, "BBox");
    pattern->step = (Point){number_field(ps, dict, "XStep", 0), number_field(ps, dict, "YStep", 0)};
    if (box_is_empty(pattern->box) || pattern->step.x * pattern->step.y == 0 ||
        type_of(field(ps, dict, "PaintProc")) == TYPE_NULL ||
        !affine_invert(pattern->matrix, &to_pattern))
        return RANGE_CHECK;
    CHECKED(record_tile(ps, dict, pattern, to_pattern));
    pattern->readiness = PATTERN_TILING;
    return NO_ERROR;
}

static Error prepare_shading(Ps *ps, Object dict, Pattern *pattern)
{
    const Object shading = field(ps, dict, "Shading");
    const uint64_t before = budget_spent();
    ObjectSource objects = source_open(ps);
    pattern->shading = shading_read(&objects.source, &shading);
    pattern->arena = objects.source.arena;
    objects.source.arena = (Arena){0};
    cell_owns(ps, &pattern->cell, LEAST_ARENA + BYTES_PER_WORK * (size_t)(budget_spent() - before));
    CHECKED(source_close(&objects, pattern->shading));
    pattern->readiness = PATTERN_SHADING;
    return NO_ERROR;
}

/* An error only spoils the pattern, as does its use within itself. */
static Error prepare(Ps *ps, Object dict, Pattern *pattern)
{
    const size_t operands = operand_count(ps), dicts = ps->dicts.count;
    const bool shaded = number_field(ps, dict, "PatternType", 1) == SHADING_PATTERN;
    pattern->readiness = PATTERN_MALFORMED;
    pattern->uncolored = !shaded && number_field(ps, dict, "PaintType", 1) == UNCOLORED;
    const Error error =
        shaded ? prepare_shading(ps, dict, pattern) : prepare_tiling(ps, dict, pattern);
    keep_dicts(ps, dicts);
    ps->top = operand_count(ps) > operands ? ps->operands + operands : ps->top;
    if (error == STOPPING)
        set_field(ps, ps->kept[KEPT_ERROR_STATE], "newerror", boolean_object(false));
    return error == ENDING ? ENDING : NO_ERROR;
}

static Status draw_stand_in(Ps *ps, const Shape *shape, const Pattern *pattern)
{
    Style style = *shape->style;
    Shape flat = *shape;
    warning("malformed pattern replaced by one colour");
    if (!pattern || !pattern->uncolored)
        *(style_strokes(&style) ? &style.stroke : &style.fill) = paint_of_color(GREY);
    flat.style = &style;
    return painter_draw(&ps->graphics->painter, current_clip(ps), &flat);
}

static Status draw_tiles(Ps *ps, const Shape *shape, const Pattern *pattern)
{
    const Tiling tiling = {.cell = &pattern->tile,
                           .clip = pattern->box,
                           .step = pattern->step,
                           .matrix = pattern->matrix,
                           .tint = pattern->uncolored ? style_paint(shape->style) : NULL,
                           .opacity = 1,
                           .points = &ps->graphics->tile_points};
    return painter_draw_tiled(&ps->graphics->painter, current_clip(ps), shape, tiling);
}

static Status draw_prepared(Ps *ps, const Shape *shape, const Pattern *pattern)
{
    if (!pattern || pattern->readiness == PATTERN_MALFORMED)
        return draw_stand_in(ps, shape, pattern);
    if (pattern->readiness == PATTERN_TILING)
        return draw_tiles(ps, shape, pattern);
    const PlacedShading placed = {
        .shading = pattern->shading, .matrix = pattern->matrix, .opacity = 1};
    return shading_paint_shape(&ps->graphics->painter, current_clip(ps), &placed, shape);
}

/* The shape's path is copied where a procedure is to run, which might change it. */
Error paint_with_pattern(Ps *ps, const Shape *shape)
{
    const Object dict = gstate(ps)->slots[SLOT_PATTERN], entry = field(ps, dict, "Implementation");
    Pattern *pattern = entry.type == TYPE_PATTERN ? (Pattern *)entry.cell : NULL;
    if (!pattern || pattern->readiness != PATTERN_NEW)
        return end_unless_ok(ps, draw_prepared(ps, shape, pattern));
    Path path = {0};
    Shape kept = *shape;
    path_copy(&path, shape->path);
    kept.path = &path;
    Error error = prepare(ps, dict, pattern);
    if (error == NO_ERROR)
        error = end_unless_ok(ps, draw_prepared(ps, &kept, pattern));
    path_free(&path);
    return error;
}

static Status fill_clip_with_grey(Ps *ps, const char *flaw)
{
    Painter *painter = &ps->graphics->painter;
    const ClipChain *clip = current_clip(ps);
    const Style style = {
        .fill = paint_of_color(GREY), .rule = clip ? clip->rule : FILL_NONZERO, .pen = DEFAULT_PEN};
    Path area = {0};
    warning("shading replaced by one colour: %s", flaw);
    path_rectangle(&area, painter->area);
    const Status status =
        painter_draw(painter, clip ? clip->parent : NULL,
                     &(Shape){.path = clip ? &clip->path : &area, .style = &style});
    path_free(&area);
    return status;
}

static Error fill_clip(Ps *ps, Object dict, ObjectSource *objects)
{
    const PlacedShading placed = {
        .shading = shading_read(&objects->source, &dict), .matrix = gstate(ps)->ctm, .opacity = 1};
    CHECKED(objects->error);
    CHECKED(begin_painting(ps));
    if (!placed.shading)
        return end_unless_ok(ps, fill_clip_with_grey(ps, objects->source.flaw));
    return end_unless_ok(ps, shading_fill_clip(&ps->graphics->painter, current_clip(ps), &placed,
                                               current_origin(ps)));
}

/* shading shfill -. A mesh may have its data in the program's stream, to be passed in any case. */
static Error op_shfill(Ps *ps, const Object *arg)
{
    const Object dict = arg[0];
    ObjectSource objects = source_open(ps);
    const Error error = marks_page(ps) ? fill_clip(ps, dict, &objects) : NO_ERROR;
    if (error == NO_ERROR)
        value_data(&objects.source, &dict);
    CHECKED(source_close(&objects, true));
    return error;
}

const Operator PATTERN_OPERATORS[] = {
    {"makepattern", "da", op_makepattern, 0},
    {"shfill", "d", op_shfill, 0},
    {0},
};
