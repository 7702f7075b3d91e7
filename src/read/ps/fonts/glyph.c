/* Drawing and measuring one glyph. Declared in font.h. */
#include "geometry/spline/cubics.h"
#include "read/ps/fonts/store.h"

enum { COST_OF_GLYPH = 8, COST_OF_PROCEDURE = 60, POINTS_PER_STEP = 4, COST_OF_PATH_POINT = 8 };

/* The place of the baseline below the top, in the ems of a CID font without vertical metrics. */
static const double VERTICAL_ORIGIN = 0.88;

/* In the order of setcachedevice2's operands. */
typedef struct {
    Point advance;
    Box box;
    Point vertical_advance, vertical_origin;
} Metrics;

static const GlyphReader *reader_for(Ps *ps, Object font, int type)
{
    if (type == 1 || type == 2)
        return type_of(field(ps, font, ".Face")) == TYPE_NULL ? &CHARSTRING_READER : &FACE_READER;
    if (type == 9)
        return &CID_CHARSTRING_READER;
    return type == 42 || type == 11 ? &TRUETYPE_READER : NULL;
}

BaseFont base_font(Ps *ps, Object font)
{
    const int type = font_type(ps, font);
    const Object id = field(ps, font, "FID");
    return (BaseFont){
        .dict = font,
        .type = type,
        .reader = reader_for(ps, font, type),
        .identity = id.type == TYPE_FONT_ID ? (uint64_t)id.integer : font.cell->serial,
        .programs = field(ps, font, is_cid_type(type) ? "GlyphDirectory" : "CharStrings"),
        .metrics = field(ps, font, "Metrics"),
        .vertical_metrics = field(ps, font, "Metrics2"),
        .adjust_metrics = field(ps, font, "CDevProc"),
        .stroke_width = number_field(ps, font, "PaintType", 0) == 2
                            ? fabs(number_field(ps, font, "StrokeWidth", 0))
                            : -1,
    };
}

bool draws_glyphs(const Ps *ps, GlyphUse use)
{
    return use != USE_MEASURE && !ps->options->no_text && (use != USE_PAINT || !paints_nothing(ps));
}

/* From glyph space to the page, with the glyph at the current point. */
static Affine placement(const Ps *ps, Affine matrix)
{
    const GState *g = gstate(ps);
    const Point origin = path_is_empty(&g->path) ? (Point){0, 0} : path_end(&g->path);
    return affine_then(matrix,
                       affine_then(affine_linear(g->ctm), affine_translation(origin.x, origin.y)));
}

static Error call_glyph_procedure(Ps *ps, const Glyph *glyph)
{
    const Object by_key = field(ps, glyph->font, "BuildGlyph"),
                 by_code = field(ps, glyph->font, "BuildChar");
    push(ps, glyph->font);
    if (by_key.type != TYPE_NULL) {
        push(ps, glyph->key.type != TYPE_NULL ? glyph->key : name_for(ps, ".notdef"));
        return call(ps, by_key);
    }
    const Object encoding = field(ps, glyph->font, "Encoding");
    int64_t code = glyph->code;
    for (size_t i = 0; code < 0 && i < encoding.length; i++, budget_charge(1))
        code = same_object(item_at(encoding, i), glyph->key) ? (int64_t)i : code;
    push(ps, integer_object(code));
    return by_code.type != TYPE_NULL && code >= 0 ? call(ps, by_code) : INVALID_FONT;
}

static Target target_for(const Ps *ps, GlyphUse use)
{
    if (!draws_glyphs(ps, use))
        return TARGET_NOTHING;
    if (use == USE_PAINT)
        return gstate(ps)->target;
    return use == USE_PATH ? TARGET_OUTLINES : TARGET_STROKE_OUTLINES;
}

/* A Type 3 glyph paints itself, in the graphics state of the text. What it leaves on the stacks is
 * dropped. */
static Error run_glyph(Ps *ps, const Glyph *glyph, GlyphUse use, Point *advance)
{
    Graphics *graphics = ps->graphics;
    GState *g = &graphics->now;
    const size_t level = graphics->stack.count, operands = operand_count(ps),
                 dicts = ps->dicts.count;
    const Point outer_width = graphics->glyph_width;
    const Affine ctm = placement(ps, glyph->matrix);
    budget_charge(COST_OF_PROCEDURE);
    CHECKED(graphics_save(ps));
    new_path(ps);
    g->slots[SLOT_FONT] = glyph->font;
    g->target = target_for(ps, use);
    graphics->glyph_width = (Point){0, 0};
    Error error = set_ctm(ps, ctm);
    error = error == NO_ERROR ? call_glyph_procedure(ps, glyph) : error;
    graphics_restore_to(ps, level);
    keep_dicts(ps, dicts);
    ps->top = operand_count(ps) > operands ? ps->operands + operands : ps->top;
    *advance = affine_vector(glyph->matrix, graphics->glyph_width);
    graphics->glyph_width = outer_width;
    if (use == USE_PATH || use == USE_STROKED_PATH) {
        path_append(&g->path, &graphics->outlines);
        path_clear(&graphics->outlines);
    }
    return error;
}

/* An entry of Metrics is an advance, or a side bearing and an advance, as numbers or as vectors. */
static GlyphMetrics overridden(Object given, GlyphMetrics own)
{
    double v[4];
    if (is_number(given))
        return (GlyphMetrics){.bearing = own.bearing, .advance = {number_of(given), 0}};
    if (numbers_of(given, v, 2))
        return (GlyphMetrics){.bearing = {v[0], 0}, .advance = {v[1], 0}};
    if (numbers_of(given, v, 4))
        return (GlyphMetrics){.bearing = {v[0], v[1]}, .advance = {v[2], v[3]}};
    return own;
}

static Metrics with_vertical(Ps *ps, const BaseFont *font, Object key, Point advance)
{
    const double em = font->reader == &TRUETYPE_READER ? 1 : 1000;
    Metrics metrics = {.advance = advance, .vertical_advance = advance};
    double v[4];
    if (numbers_of(value_at(ps, font->vertical_metrics, key), v, 4)) {
        metrics.vertical_advance = (Point){v[0], v[1]};
        metrics.vertical_origin = (Point){v[2], v[3]};
    } else if (is_cid_type(font->type)) {
        metrics.vertical_advance = (Point){0, -em};
        metrics.vertical_origin = (Point){advance.x / 2, VERTICAL_ORIGIN * em};
    }
    return metrics;
}

/* CDevProc takes the ten numbers and the glyph's name, and gives ten numbers back. */
static Error adjust_metrics(Ps *ps, const BaseFont *font, Object key, Metrics *m)
{
    double v[] = {m->advance.x,          m->advance.y,          m->box.min.x,
                  m->box.min.y,          m->box.max.x,          m->box.max.y,
                  m->vertical_advance.x, m->vertical_advance.y, m->vertical_origin.x,
                  m->vertical_origin.y};
    budget_charge(COST_OF_PROCEDURE);
    CHECKED(push_numbers(ps, v, COUNT_OF(v)));
    push(ps, key);
    CHECKED(call(ps, font->adjust_metrics));
    CHECKED(take_numbers(ps, v, COUNT_OF(v)));
    *m = (Metrics){
        .advance = {v[0], v[1]}, .vertical_advance = {v[6], v[7]}, .vertical_origin = {v[8], v[9]}};
    return NO_ERROR;
}

static Error draw_outline(Ps *ps, const BaseFont *font, const Path *outline, Affine to_page,
                          GlyphUse use)
{
    Path *placed = &ps->graphics->scratch;
    Pen pen = DEFAULT_PEN;
    path_copy(placed, outline);
    path_transform(placed, to_page);
    budget_charge(placed->points.count / POINTS_PER_STEP);
    if (use != USE_PAINT) {
        budget_charge(COST_OF_PATH_POINT * placed->points.count);
        cubics_of_path(&gstate(ps)->path, placed, graphics_tolerance(ps));
        return NO_ERROR;
    }
    pen.matrix = affine_linear(to_page);
    pen.width = font->stroke_width;
    return paint_path(ps, placed, FILL_NONZERO, font->stroke_width >= 0 ? &pen : NULL);
}

static Error trace_glyph(Ps *ps, const BaseFont *font, const Glyph *glyph, GlyphUse use,
                         Point *advance)
{
    const bool draws = draws_glyphs(ps, use), adjusts = is_procedure(font->adjust_metrics);
    const GlyphShape *shape;
    CHECKED(cached_shape(ps, font, glyph, draws || adjusts, &shape));
    const GlyphMetrics given = overridden(value_at(ps, font->metrics, glyph->key), shape->metrics);
    Point shift =
        shape->has_bearing ? point_sub(given.bearing, shape->metrics.bearing) : (Point){0, 0};
    Metrics metrics = with_vertical(ps, font, glyph->key, given.advance);
    if (adjusts) {
        metrics.box = path_is_empty(&shape->outline) ? metrics.box : path_box(&shape->outline);
        budget_charge(COST_OF_PATH_POINT * shape->outline.points.count);
        CHECKED(adjust_metrics(ps, font, glyph->key, &metrics));
        CHECKED(cached_shape(ps, font, glyph, true, &shape));
    }
    const Affine matrix = affine_then(shape->matrix, glyph->matrix);
    *advance = affine_vector(matrix, glyph->vertical ? metrics.vertical_advance : metrics.advance);
    if (!draws || path_is_empty(&shape->outline))
        return NO_ERROR;
    shift = glyph->vertical ? point_sub(shift, metrics.vertical_origin) : shift;
    return draw_outline(ps, font, &shape->outline,
                        placement(ps, affine_then(affine_translation(shift.x, shift.y), matrix)),
                        use);
}

Error use_glyph(Ps *ps, const BaseFont *font, const Glyph *glyph, GlyphUse use, Point *advance)
{
    *advance = (Point){0, 0};
    budget_charge(COST_OF_GLYPH);
    CHECKED(check_budgets(ps));
    if (font->reader)
        return trace_glyph(ps, font, glyph, use, advance);
    if (font->type == 3 || font->type == 10)
        return run_glyph(ps, glyph, use, advance);
    if (draws_glyphs(ps, use))
        warning("glyph of a font of type %d left out", font->type);
    return NO_ERROR;
}
