/* Painting: where paths leave the interpreter. */
#include "drawing/limits.h"
#include "read/ps/binary.h"
#include "read/ps/graphics/page.h"

enum { COST_OF_POINT = 20 };

Pen current_pen(const Ps *ps)
{
    Pen pen = gstate(ps)->style.pen;
    pen.matrix = affine_linear(gstate(ps)->ctm);
    return pen;
}

bool marks_page(Ps *ps)
{
    ps->graphics->painted |= gstate(ps)->target == TARGET_PAGE;
    return gstate(ps)->target == TARGET_PAGE && !paints_nothing(ps);
}

Origin current_origin(const Ps *ps)
{
    return (Origin){.kind = ps->graphics->root_font.type == TYPE_NULL ? SHAPE_PATH : SHAPE_TEXT};
}

Error begin_painting(Ps *ps)
{
    CHECKED(ps->graphics->page_open ? NO_ERROR : open_page(ps));
    const Object transfer = gstate(ps)->slots[SLOT_TRANSFER];
    ps->graphics->painter.transfer =
        transfer.type == TYPE_NULL ? NULL : (const Transfer *)object_text(transfer).at;
    return NO_ERROR;
}

static Error check_stroke(Ps *ps, const Path *path, const Pen *pen)
{
    CHECKED(check_built(ps, path));
    return end_unless_ok(ps, check_pen(pen));
}

static Error gather_outline(Ps *ps, const Path *path, const Pen *pen)
{
    Path *outlines = &ps->graphics->outlines;
    budget_charge(COST_OF_POINT * path->points.count);
    if (!pen || gstate(ps)->target == TARGET_OUTLINES) {
        path_append(outlines, path);
        return NO_ERROR;
    }
    CHECKED(check_stroke(ps, path, pen));
    stroke_outline(outlines, path, pen, graphics_tolerance(ps));
    return check_built(ps, outlines);
}

Error paint_path(Ps *ps, const Path *path, FillRule rule, const Pen *pen)
{
    Graphics *graphics = ps->graphics;
    const GState *g = &graphics->now;
    if (g->target >= TARGET_OUTLINES)
        return gather_outline(ps, path, pen);
    if (!marks_page(ps) || path_is_empty(path) || !style_fills(&g->style))
        return NO_ERROR;
    const Style style = {.fill = pen ? NO_PAINT : g->style.fill,
                         .rule = rule,
                         .stroke = pen ? g->style.fill : NO_PAINT,
                         .pen = pen ? *pen : DEFAULT_PEN};
    CHECKED(begin_painting(ps));
    const Shape shape = {
        .path = path, .style = &style, .spent = g->spent, .origin = current_origin(ps)};
    if (graphics->tile_depth > 0)
        CHECKED(check_stroke(ps, path, &style.pen));
    if (g->slots[SLOT_PATTERN].type != TYPE_NULL)
        return paint_with_pattern(ps, &shape);
    return end_unless_ok(ps, painter_draw(&graphics->painter, current_clip(ps), &shape));
}

/* - fill -, and eofill */
static Error op_fill(Ps *ps, const Object *arg)
{
    (void)arg;
    CHECKED(paint_path(ps, &gstate(ps)->path, (FillRule)variant(ps), NULL));
    new_path(ps);
    return NO_ERROR;
}

/* - stroke - */
static Error op_stroke(Ps *ps, const Object *arg)
{
    const Pen pen = current_pen(ps);
    (void)arg;
    CHECKED(paint_path(ps, &gstate(ps)->path, FILL_NONZERO, &pen));
    new_path(ps);
    return NO_ERROR;
}

Error outline_stroke(Ps *ps, const Pen *pen)
{
    GState *g = gstate(ps);
    Path *outline = &ps->graphics->scratch;
    CHECKED(check_stroke(ps, &g->path, pen));
    path_clear(outline);
    stroke_outline(outline, &g->path, pen, graphics_tolerance(ps));
    replace_path(ps, outline);
    g->spent = lesser(g->spent + READER_SHARE, 0.5);
    budget_charge(COST_OF_POINT * outline->points.count);
    return check_built(ps, &g->path);
}

static void add_rectangle(Path *path, const double *v)
{
    path_rectangle(path, box_between((Point){v[0], v[1]}, (Point){v[0] + v[2], v[1] + v[3]}));
}

Error take_rectangles(Ps *ps)
{
    Path *path = &ps->graphics->scratch;
    const Object *arg;
    Object list;
    double v[4];
    path_clear(path);
    if (take(ps, "l", &arg) == NO_ERROR) {
        CHECKED(number_list(ps, arg[0], &list));
        if (list.length % 4 != 0)
            return RANGE_CHECK;
        for (size_t i = 0; i < list.length && numbers_of(interval_of(list, i, 4), v, 4); i += 4)
            add_rectangle(path, v);
    } else {
        CHECKED(take_numbers(ps, v, 4));
        add_rectangle(path, v);
    }
    path_transform(path, gstate(ps)->ctm);
    return NO_ERROR;
}

void take_pen_matrix(Ps *ps, Pen *pen)
{
    Affine matrix;
    if (operand_count(ps) > 1 && matrix_of(ps->top[-1], &matrix) == NO_ERROR) {
        pen->matrix = affine_then(affine_linear(matrix), pen->matrix);
        ps->top--;
    }
}

/* x y width height rectfill -;  numbers rectfill -;  and rectstroke, which may have a matrix too */
static Error op_rectfill(Ps *ps, const Object *arg)
{
    Pen pen = current_pen(ps);
    (void)arg;
    if (variant(ps))
        take_pen_matrix(ps, &pen);
    CHECKED(take_rectangles(ps));
    return paint_path(ps, &ps->graphics->scratch, FILL_NONZERO, variant(ps) ? &pen : NULL);
}

const Operator PAINT_OPERATORS[] = {
    {"fill", "", op_fill, FILL_NONZERO}, {"eofill", "", op_fill, FILL_EVENODD},
    {"stroke", "", op_stroke, 0},        {"rectfill", "", op_rectfill, 0},
    {"rectstroke", "", op_rectfill, 1},  {0},
};
