/* The operators that draw and measure text. */
#include "geometry/spline/cubics.h"
#include "read/ps/binary.h"
#include "read/ps/fonts/font.h"

enum { COST_OF_GLYPH = 100 };

typedef enum { SHOW_PAINT, SHOW_PATH, SHOW_MEASURE } Use;

typedef struct {
    Use use;
    Point extra, space_extra; /* after each glyph; after each with `space_code` */
    int64_t space_code;
    Object steps; /* null, or numbers in place of the advances */
    bool steps_x, steps_y;
    Object between, each; /* the procedures of kshow and cshow, or null */
    size_t next_step;
    Point total;
} Showing;

static bool draws(const Ps *ps, Use use)
{
    return use != SHOW_MEASURE && !ps->options->no_text;
}

/* From glyph space to the page, with the glyph at the current point. */
static Affine placement(const Ps *ps, const Glyph *glyph)
{
    const GState *g = gstate(ps);
    const Point origin = path_is_empty(&g->path) ? (Point){0, 0} : path_end(&g->path);
    return affine_then(glyph->matrix,
                       affine_then(affine_linear(g->ctm), affine_translation(origin.x, origin.y)));
}

static Error call_glyph_procedure(Ps *ps, const Glyph *glyph)
{
    const Object by_key = field(ps, glyph->font, "BuildGlyph"),
                 by_code = field(ps, glyph->font, "BuildChar");
    const Object encoding = field(ps, glyph->font, "Encoding");
    int64_t code = glyph->code;
    for (size_t i = 0; by_key.type == TYPE_NULL && code < 0 && i < encoding.length; i++)
        code = same_object(item_at(encoding, i), glyph->key) ? (int64_t)i : code;
    if (by_key.type == TYPE_NULL && (by_code.type == TYPE_NULL || code < 0))
        return INVALID_FONT;
    push(ps, glyph->font);
    push(ps, by_key.type == TYPE_NULL       ? integer_object(code)
             : glyph->key.type != TYPE_NULL ? glyph->key
                                            : name_for(ps, ".notdef"));
    return call(ps, by_key.type != TYPE_NULL ? by_key : by_code);
}

/* A Type 3 glyph paints itself. What it leaves on the stacks is dropped. */
static Error run_glyph(Ps *ps, const Glyph *glyph, Use use, Point *advance)
{
    Graphics *graphics = ps->graphics;
    GState *g = &graphics->now;
    const size_t level = graphics->stack.count, operands = operand_count(ps),
                 dicts = ps->dicts.count;
    const Point outer_width = graphics->glyph_width;
    const Affine ctm = placement(ps, glyph);
    CHECKED(graphics_save(ps));
    new_path(ps);
    g->style.pen = DEFAULT_PEN;
    g->slots[SLOT_DASH] = NULL_OBJECT;
    g->slots[SLOT_FONT] = glyph->font;
    g->target = !draws(ps, use) ? TARGET_NOTHING : use == SHOW_PATH ? TARGET_OUTLINES : g->target;
    graphics->glyph_width = (Point){0, 0};
    Error error = set_ctm(ps, ctm);
    error = error == NO_ERROR ? call_glyph_procedure(ps, glyph) : error;
    graphics_restore_to(ps, level);
    keep_dicts(ps, dicts);
    ps->top = operand_count(ps) > operands ? ps->operands + operands : ps->top;
    *advance = graphics->glyph_width;
    graphics->glyph_width = outer_width;
    if (use == SHOW_PATH) {
        path_append(&g->path, &graphics->outlines);
        path_clear(&graphics->outlines);
    }
    return error;
}

static Error trace_glyph(Ps *ps, const Glyph *glyph, ReadGlyph *read, Use use, Point *advance)
{
    Path *outline = &ps->graphics->scratch;
    Pen pen = DEFAULT_PEN;
    path_clear(outline);
    CHECKED(read(ps, glyph, draws(ps, use) ? outline : NULL, advance));
    override_metrics(ps, glyph, &(Point){0, 0}, advance);
    path_drop_last_move(outline);
    if (path_is_empty(outline))
        return NO_ERROR;
    const Affine to_page = placement(ps, glyph);
    path_transform(outline, to_page);
    if (use == SHOW_PATH) {
        charge(ps, 8 * outline->points.count);
        cubics_of_path(&gstate(ps)->path, outline, graphics_tolerance(ps));
        return NO_ERROR;
    }
    pen.matrix = affine_linear(to_page);
    pen.width = fabs(number_field(ps, glyph->font, "StrokeWidth", 0));
    return paint_path(ps, outline, FILL_NONZERO,
                      number_field(ps, glyph->font, "PaintType", 0) == 2 ? &pen : NULL);
}

/* Gives the advance in user space. */
static Error use_glyph(Ps *ps, const Glyph *glyph, Use use, Point *advance)
{
    const int type = font_type(ps, glyph->font);
    ReadGlyph *read = type == 1 || type == 2 || type == 9 ? read_charstring_glyph
                      : type == 42 || type == 11          ? read_truetype_glyph
                                                          : NULL;
    charge(ps, COST_OF_GLYPH);
    CHECKED(check_budgets(ps));
    if (read)
        CHECKED(trace_glyph(ps, glyph, read, use, advance));
    else if (type == 3 || type == 10)
        CHECKED(run_glyph(ps, glyph, use, advance));
    else if (draws(ps, use))
        warning("glyph of a font of type %d left out", type);
    *advance = affine_vector(glyph->matrix, *advance);
    return NO_ERROR;
}

static Error take_step(Showing *how, bool given, double *step)
{
    const Object number = given ? item_at(how->steps, how->next_step++) : integer_object(0);
    *step = is_number(number) ? number_of(number) : 0;
    return is_number(number) ? NO_ERROR : RANGE_CHECK;
}

static Error report_glyph(Ps *ps, const Glyph *glyph, Object procedure, Point advance)
{
    const Object font = gstate(ps)->slots[SLOT_FONT], leaf = dict_copy(ps, glyph->font.dict);
    set_field(ps, leaf, "FontMatrix", matrix_object(ps, glyph->matrix));
    push(ps, integer_object(glyph->code));
    CHECKED(push_numbers(ps, (const double[]){advance.x, advance.y}, 2));
    gstate(ps)->slots[SLOT_FONT] = leaf;
    const Error error = call(ps, procedure);
    gstate(ps)->slots[SLOT_FONT] = font;
    return error;
}

static Error show_glyph(Ps *ps, const Glyph *glyph, Showing *how)
{
    GState *g = gstate(ps);
    Point advance = {0, 0};
    if (how->use != SHOW_MEASURE && path_is_empty(&g->path))
        return NO_CURRENT_POINT;
    const Point origin = how->use != SHOW_MEASURE ? path_end(&g->path) : advance;
    CHECKED(use_glyph(ps, glyph, how->use, &advance));
    if (how->steps.type != TYPE_NULL) {
        CHECKED(take_step(how, how->steps_x, &advance.x));
        CHECKED(take_step(how, how->steps_y, &advance.y));
    }
    advance = point_step(point_add(advance, how->extra), how->space_extra,
                         glyph->whole_code == how->space_code);
    how->total = point_add(how->total, advance);
    if (how->use != SHOW_MEASURE)
        path_move(&g->path, point_add(origin, affine_vector(g->ctm, advance)));
    return how->each.type != TYPE_NULL ? report_glyph(ps, glyph, how->each, advance)
                                       : end_unless_ok(ps, fault_status(g->path.fault));
}

static Error show_string(Ps *ps, Object string, Showing *how)
{
    TextCursor cursor = {.rest = string, .fonts = {gstate(ps)->slots[SLOT_FONT]}};
    while (cursor.rest.length > 0) {
        Glyph glyph;
        CHECKED(next_glyph(ps, &cursor, &glyph));
        CHECKED(glyph.font.type != TYPE_NULL ? show_glyph(ps, &glyph, how) : NO_ERROR);
        if (how->between.type != TYPE_NULL && cursor.rest.length > 0) {
            push(ps, integer_object(glyph.code));
            push(ps, integer_object(*bytes_of(cursor.rest)));
            CHECKED(call(ps, how->between));
        }
    }
    return NO_ERROR;
}

static Error show_named(Ps *ps, Object key, Showing *how)
{
    Glyph glyph = {.key = key, .code = -1, .matrix = IDENTITY};
    CHECKED(descend(ps, gstate(ps)->slots[SLOT_FONT], &glyph));
    return show_glyph(ps, &glyph, how);
}

/* `text` is a string, or one glyph's name or CID. With no font set, that is Courier at size 1. */
static Error show(Ps *ps, Object text, Showing *how)
{
    Graphics *graphics = ps->graphics;
    Object *font = &graphics->now.slots[SLOT_FONT];
    const Object outer = graphics->root_font;
    if (how->use != SHOW_MEASURE && path_is_empty(&graphics->now.path))
        return NO_CURRENT_POINT;
    CHECKED(font->type == TYPE_NULL ? find_font(ps, name_for(ps, "Courier"), font) : NO_ERROR);
    if (draws(ps, how->use) && graphics->now.target == TARGET_PAGE &&
        (text.type != TYPE_STRING || text.length > 0))
        warn_of_stand_in(ps, *font);
    if (draws(ps, how->use) && number_field(ps, *font, "WMode", 0) == 1)
        warning("vertical text set horizontally");
    graphics->painted |= how->use == SHOW_PAINT && graphics->now.target == TARGET_PAGE;
    graphics->root_font = outer.type == TYPE_NULL ? *font : outer;
    const Error error =
        text.type == TYPE_STRING ? show_string(ps, text, how) : show_named(ps, text, how);
    graphics->root_font = outer;
    return error;
}

enum { WITH_SPACE_EXTRA = 1, WITH_EXTRA = 2 };

/* [cx cy code] [ax ay] string awidthshow -, and show, ashow and widthshow;  name glyphshow - */
static Error op_show(Ps *ps, const Object *arg)
{
    Showing how = {.use = SHOW_PAINT};
    if (variant(ps) & WITH_SPACE_EXTRA) {
        how.space_extra = (Point){number_of(arg[0]), number_of(arg[1])};
        how.space_code = arg[2].integer;
        arg += 3;
    }
    if (variant(ps) & WITH_EXTRA) {
        how.extra = (Point){number_of(arg[0]), number_of(arg[1])};
        arg += 2;
    }
    return show(ps, arg[0], &how);
}

/* string numbers xshow -, and yshow and xyshow */
static Error op_xyshow(Ps *ps, const Object *arg)
{
    Showing how = {.use = SHOW_PAINT, .steps_x = variant(ps) != 'y', .steps_y = variant(ps) != 'x'};
    CHECKED(number_list(ps, arg[1], &how.steps));
    return show(ps, arg[0], &how);
}

/* procedure string kshow -, and cshow */
static Error op_kshow(Ps *ps, const Object *arg)
{
    return show(ps, arg[1],
                variant(ps) ? &(Showing){.use = SHOW_PAINT, .between = arg[0]}
                            : &(Showing){.use = SHOW_MEASURE, .each = arg[0]});
}

/* string stroked charpath - */
static Error op_charpath(Ps *ps, const Object *arg)
{
    return show(ps, arg[0], &(Showing){.use = SHOW_PATH});
}

/* string stringwidth x y */
static Error op_stringwidth(Ps *ps, const Object *arg)
{
    Showing how = {.use = SHOW_MEASURE};
    CHECKED(show(ps, arg[0], &how));
    return push_numbers(ps, (const double[]){how.total.x, how.total.y}, 2);
}

/* wx wy setcharwidth -; setcachedevice and setcachedevice2 have more, and fix the colour. */
static Error op_setcharwidth(Ps *ps, const Object *arg)
{
    double v[10];
    (void)arg;
    CHECKED(take_numbers(ps, v, (size_t)variant(ps)));
    ps->graphics->glyph_width = (Point){v[0], v[1]};
    gstate(ps)->color_fixed |= variant(ps) > 2 && ps->graphics->root_font.type != TYPE_NULL;
    return NO_ERROR;
}

const Operator SHOW_OPERATORS[] = {
    {"show", "s", op_show, 0},
    {"glyphshow", "k", op_show, 0},
    {"ashow", "nns", op_show, WITH_EXTRA},
    {"widthshow", "nnis", op_show, WITH_SPACE_EXTRA},
    {"awidthshow", "nninns", op_show, WITH_SPACE_EXTRA | WITH_EXTRA},
    {"xshow", "sl", op_xyshow, 'x'},
    {"yshow", "sl", op_xyshow, 'y'},
    {"xyshow", "sl", op_xyshow, 0},
    {"kshow", "ps", op_kshow, 1},
    {"cshow", "ps", op_kshow, 0},
    {"charpath", "sb", op_charpath, 0},
    {"stringwidth", "s", op_stringwidth, 0},
    {"setcharwidth", "", op_setcharwidth, 2},
    {"setcachedevice", "", op_setcharwidth, 6},
    {"setcachedevice2", "", op_setcharwidth, 10},
    {0},
};
