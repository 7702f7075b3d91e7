/* The operators that draw and measure text. */
#include "read/ps/binary.h"
#include "read/ps/fonts/store.h"

enum { COST_OF_SHOW = 40, COST_OF_REPORT = 100 };

typedef struct {
    GlyphUse use;
    Point extra, space_extra; /* after each glyph; after each with `space_code` */
    int64_t space_code;
    Object steps; /* null, or numbers in place of the advances */
    bool steps_x, steps_y;
    Object between, each; /* the procedures of kshow and cshow, or null */
    size_t next_step;
    Point total;
    BaseFont font;     /* of the last glyph */
    Object outer_root; /* of the text whose glyph is showing this text, or null */
} Showing;

static Error take_step(Showing *how, bool given, double *step)
{
    const Object number = given ? item_at(how->steps, how->next_step++) : integer_object(0);
    *step = is_number(number) ? number_of(number) : 0;
    return is_number(number) ? NO_ERROR : RANGE_CHECK;
}

/* What the procedures of kshow and cshow paint is not part of the text. */
static Error call_outside_text(Ps *ps, const Showing *how, Object procedure)
{
    const Object root = ps->graphics->root_font;
    ps->graphics->root_font = how->outer_root;
    const Error error = call(ps, procedure);
    ps->graphics->root_font = root;
    return error;
}

/* cshow's procedure has the glyph's own font as the current one. */
static Error report_glyph(Ps *ps, const Glyph *glyph, const Showing *how, Point advance)
{
    FontStore *store = font_store(ps);
    const Chosen outer = store->chosen;
    const Object font = gstate(ps)->slots[SLOT_FONT], leaf = dict_copy(ps, glyph->font.dict);
    budget_charge(COST_OF_REPORT);
    set_field(ps, leaf, "FontMatrix", matrix_object(ps, glyph->matrix));
    push(ps, integer_object(is_cid_type(how->font.type) ? glyph->last_byte : glyph->code));
    CHECKED(push_numbers(ps, (const double[]){advance.x, advance.y}, 2));
    gstate(ps)->slots[SLOT_FONT] = leaf;
    store->chosen = (Chosen){.root = ps->graphics->root_font, .font = leaf, .glyph = *glyph};
    const Error error = call_outside_text(ps, how, how->each);
    store->chosen = outer;
    gstate(ps)->slots[SLOT_FONT] = font;
    return error;
}

static Error show_glyph(Ps *ps, const Glyph *glyph, Showing *how)
{
    GState *g = gstate(ps);
    Point advance = {0, 0};
    if (how->use != USE_MEASURE && path_is_empty(&g->path))
        return NO_CURRENT_POINT;
    const Point origin = how->use != USE_MEASURE ? path_end(&g->path) : advance;
    if (!same_object(how->font.dict, glyph->font)) {
        how->font = base_font(ps, glyph->font);
        budget_charge(COST_OF_SHOW);
        if (draws_glyphs(ps, how->use) && g->target == TARGET_PAGE)
            warn_of_stand_in(ps, glyph->font);
    }
    CHECKED(use_glyph(ps, &how->font, glyph, how->use, &advance));
    if (how->steps.type != TYPE_NULL) {
        CHECKED(take_step(how, how->steps_x, &advance.x));
        CHECKED(take_step(how, how->steps_y, &advance.y));
    }
    advance = point_step(point_add(advance, how->extra), how->space_extra,
                         glyph->whole_code == how->space_code);
    how->total = point_add(how->total, advance);
    if (how->use != USE_MEASURE)
        path_move(&g->path, point_add(origin, affine_vector(g->ctm, advance)));
    return how->each.type != TYPE_NULL ? report_glyph(ps, glyph, how, advance)
                                       : end_unless_ok(ps, fault_status(g->path.fault));
}

/* Within cshow's procedure, the one byte that it was given stands for the CID that was chosen. */
static void recall_chosen(Ps *ps, Object string, Glyph *glyph)
{
    const Chosen *chosen = &font_store(ps)->chosen;
    if (!same_object(glyph->font, chosen->font))
        return;
    glyph->vertical = chosen->glyph.vertical;
    if (string.length == 1 && glyph->last_byte == chosen->glyph.last_byte &&
        is_cid_type(font_type(ps, glyph->font)))
        glyph->key = chosen->glyph.key;
}

static Error show_string(Ps *ps, Object string, Showing *how)
{
    TextCursor cursor;
    CHECKED(start_text(ps, string, gstate(ps)->slots[SLOT_FONT], &cursor));
    while (cursor.rest.length > 0) {
        Glyph glyph;
        CHECKED(next_glyph(ps, &cursor, &glyph));
        if (glyph.font.type == TYPE_NULL)
            break;
        recall_chosen(ps, string, &glyph);
        CHECKED(show_glyph(ps, &glyph, how));
        if (how->between.type != TYPE_NULL && cursor.rest.length > 0) {
            push(ps, integer_object(glyph.code));
            push(ps, integer_object(*bytes_of(cursor.rest)));
            CHECKED(call_outside_text(ps, how, how->between));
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
    if (how->use != USE_MEASURE && path_is_empty(&graphics->now.path))
        return NO_CURRENT_POINT;
    CHECKED(font->type == TYPE_NULL ? find_font(ps, name_for(ps, "Courier"), font) : NO_ERROR);
    how->outer_root = outer;
    graphics->painted |= how->use == USE_PAINT && graphics->now.target == TARGET_PAGE;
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
    Showing how = {.use = USE_PAINT};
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
    Showing how = {.use = USE_PAINT, .steps_x = variant(ps) != 'y', .steps_y = variant(ps) != 'x'};
    CHECKED(number_list(ps, arg[1], &how.steps));
    return show(ps, arg[0], &how);
}

/* procedure string kshow -, and cshow */
static Error op_kshow(Ps *ps, const Object *arg)
{
    return show(ps, arg[1],
                variant(ps) ? &(Showing){.use = USE_PAINT, .between = arg[0]}
                            : &(Showing){.use = USE_MEASURE, .each = arg[0]});
}

/* string stroked charpath - */
static Error op_charpath(Ps *ps, const Object *arg)
{
    return show(ps, arg[0], &(Showing){.use = is_true(arg[1]) ? USE_STROKED_PATH : USE_PATH});
}

/* string stringwidth x y */
static Error op_stringwidth(Ps *ps, const Object *arg)
{
    Showing how = {.use = USE_MEASURE};
    CHECKED(show(ps, arg[0], &how));
    return push_numbers(ps, (const double[]){how.total.x, how.total.y}, 2);
}

/* wx wy setcharwidth -; setcachedevice and setcachedevice2 have more, and fix the colour. */
static Error op_setcharwidth(Ps *ps, const Object *arg)
{
    const Object root = ps->graphics->root_font;
    double v[10];
    (void)arg;
    CHECKED(take_numbers(ps, v, (size_t)variant(ps)));
    ps->graphics->glyph_width = (Point){v[0], v[1]};
    gstate(ps)->color_fixed |= variant(ps) > 2 && root.type != TYPE_NULL;
    if (variant(ps) < (int)COUNT_OF(v) || number_field(ps, root, "WMode", 0) != 1)
        return NO_ERROR;
    ps->graphics->glyph_width = (Point){v[6], v[7]};
    return set_ctm(ps, affine_then(affine_translation(-v[8], -v[9]), gstate(ps)->ctm));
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
