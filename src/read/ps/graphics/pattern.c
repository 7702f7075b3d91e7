/* Forms, and the single colours that stand for patterns and shadings. */
#include "read/ps/file.h"
#include "read/ps/graphics/state.h"

enum { DEEPEST_FUNCTION = 8 };

static const Color GREY = {COLOR_GRAY, {0.5}, 1};

/* The middle of an interpolation, or of the middle piece of several. False for other functions. */
static bool middle_value(Ps *ps, Object function, double *values, size_t count)
{
    for (int depth = 0;
         depth < DEEPEST_FUNCTION && number_field(ps, function, "FunctionType", 0) == 3; depth++) {
        const Object pieces = field(ps, function, "Functions");
        function = item_at(pieces, pieces.length / 2U);
    }
    double start[MAX_COMPONENTS] = {0}, end[MAX_COMPONENTS] = {1};
    numbers_of(field(ps, function, "C0"), start, count);
    numbers_of(field(ps, function, "C1"), end, count);
    for (size_t i = 0; i < count; i++)
        values[i] = start[i] / 2 + end[i] / 2;
    return number_field(ps, function, "FunctionType", 0) == 2;
}

static Error use_shading(Ps *ps, Object shading)
{
    const Object space = field(ps, shading, "ColorSpace");
    const size_t count = component_count(ps, space);
    double values[MAX_COMPONENTS];
    Color color = GREY;
    if (count > 0 && middle_value(ps, field(ps, shading, "Function"), values, count))
        CHECKED(resolve_color(ps, space, values, &color));
    gstate(ps)->style.fill.color = color;
    gstate(ps)->stand_in = "shading";
    return NO_ERROR;
}

Error use_pattern(Ps *ps, Object pattern)
{
    GState *g = gstate(ps);
    if (number_field(ps, pattern, "PatternType", 1) == 2)
        return use_shading(ps, field(ps, pattern, "Shading"));
    g->style.fill.color =
        number_field(ps, pattern, "PaintType", 1) == 2 ? g->style.fill.color : GREY;
    g->stand_in = "pattern";
    return NO_ERROR;
}

/* pattern matrix makepattern pattern */
static Error op_makepattern(Ps *ps, const Object *arg)
{
    const Object pattern = dict_copy(ps, arg[0].dict);
    set_field(ps, pattern, "Implementation", arg[1]);
    pattern.dict->access = READ_ONLY;
    return push(ps, pattern);
}

/* Clips to a dictionary's BBox, if it has one. */
static Error clip_to_box(Ps *ps, Object dict)
{
    Path *box = &ps->graphics->scratch;
    double v[4];
    if (!numbers_of(field(ps, dict, "BBox"), v, 4))
        return NO_ERROR;
    path_clear(box);
    path_rectangle(box, box_between((Point){v[0], v[1]}, (Point){v[2], v[3]}));
    path_transform(box, gstate(ps)->ctm);
    return clip_to(ps, box, FILL_NONZERO);
}

/* A mesh may have its data in the program's stream. */
static Error fill_with_shading(Ps *ps, Object shading)
{
    const Object data = field(ps, shading, "DataSource");
    if (data.type == TYPE_FILE && data.file->depth > 0 && file_ready(data.file) == NO_ERROR)
        input_skip(data.file->input, SIZE_MAX);
    CHECKED(use_shading(ps, shading));
    CHECKED(clip_to_box(ps, shading));
    new_path(ps);
    clip_outline_path(ps, &gstate(ps)->path);
    gstate(ps)->slots[SLOT_CLIP] = NULL_OBJECT;
    return paint_path(ps, &gstate(ps)->path, FILL_NONZERO, NULL);
}

/* shading shfill - */
static Error op_shfill(Ps *ps, const Object *arg)
{
    const size_t level = ps->graphics->stack.count;
    CHECKED(graphics_save(ps));
    const Error error = fill_with_shading(ps, arg[0]);
    graphics_restore_to(ps, level);
    return error;
}

static Error after_form(Ps *ps, Frame *frame)
{
    ps->frame_top = frame;
    graphics_restore_to(ps, (size_t)frame->index);
    return NO_ERROR;
}

/* form execform - */
static Error op_execform(Ps *ps, const Object *arg)
{
    const Object form = arg[0], body = field(ps, form, "PaintProc");
    Affine matrix;
    CHECKED(body.type == TYPE_NULL ? UNDEFINED : matrix_of(field(ps, form, "Matrix"), &matrix));
    CHECKED(push_frame(ps, (Frame){.kind = FRAME_AFTER,
                                   .resume = after_form,
                                   .index = (int64_t)ps->graphics->stack.count}));
    CHECKED(graphics_save(ps));
    CHECKED(set_ctm(ps, affine_then(matrix, gstate(ps)->ctm)));
    CHECKED(clip_to_box(ps, form));
    new_path(ps);
    push(ps, form);
    return schedule(ps, body);
}

const Operator PATTERN_OPERATORS[] = {
    {"makepattern", "da", op_makepattern, 0},
    {"shfill", "d", op_shfill, 0},
    {"execform", "d", op_execform, 0},
    {0},
};
