#include "read/ps/fonts/charstring.h"

#include "read/ps/filters/filter.h"

enum { CHARSTRING_KEY = 4330, ESCAPE = 12, SHORT_NUMBER = 28, RETURN = 11 };

int charstring_byte(Charstring *c)
{
    Routine *routine = &c->routines[c->depth - 1];
    if (routine->rest.length == 0) {
        c->error = INVALID_FONT;
        return 0;
    }
    const uint8_t byte = (uint8_t)*routine->rest.at++;
    routine->rest.length--;
    c->ps->fuel--;
    return c->lead < 0 ? byte : decipher(&routine->key, byte);
}

double charstring_pop(Charstring *c)
{
    if (c->count > 0)
        return c->stack[--c->count];
    c->error = INVALID_FONT;
    return 0;
}

void charstring_push(Charstring *c, double value)
{
    if (c->count < CHARSTRING_STACK && fabs(value) < 1e10)
        c->stack[c->count++] = value;
    else
        c->error = INVALID_FONT;
}

static void enter_routine(Charstring *c, Text code)
{
    if (!code.at || c->depth == MAX_SUBROUTINE_DEPTH) {
        c->error = INVALID_FONT;
        return;
    }
    c->routines[c->depth++] = (Routine){code, CHARSTRING_KEY};
    for (int64_t i = 0; i < c->lead && code.length > 0; i++)
        charstring_byte(c);
}

/* Its `at` is NULL if it is not a string. */
static Text code_of(Object string)
{
    return string.type == TYPE_STRING ? object_text(string) : (Text){0};
}

/* GlyphData may be an array of strings, and no piece of a font lies across two. */
static Text glyph_data(Ps *ps, Object font, size_t from, size_t to)
{
    const Object data = field(ps, font, "GlyphData");
    Text part = object_text(data.type == TYPE_ARRAY ? item_at(data, 0) : data);
    for (size_t i = 1;
         from >= part.length && to > part.length && i < data.length && data.type == TYPE_ARRAY;
         i++, ps->fuel--) {
        from -= part.length;
        to -= part.length;
        part = object_text(item_at(data, i));
    }
    return from <= to && to <= part.length ? (Text){part.at + from, to - from} : (Text){0};
}

/* What lies between two offsets of `size` bytes: the one at `at`, and the one `stride` further on.
 */
static Text mapped_data(Ps *ps, Object font, size_t at, size_t stride, size_t size)
{
    const Text map = glyph_data(ps, font, at, at + stride + size);
    return map.at ? glyph_data(ps, font, big_endian(map, 0, size), big_endian(map, stride, size))
                  : map;
}

void charstring_call(Charstring *c, const char *list)
{
    const Object routines = field(c->ps, c->private, list);
    const size_t count = routines.type == TYPE_ARRAY ? routines.length : 0;
    const double number = charstring_pop(c) + (!c->type2       ? 0
                                               : count < 1240  ? 107
                                               : count < 33900 ? 1131
                                                               : 32768);
    const size_t index = (size_t)clamp(number < 0 ? MAX_LENGTH : number, 0, MAX_LENGTH);
    const int64_t map = count_field(c->ps, c->private, "SubrMapOffset", -1, INT32_MAX),
                  size = count_field(c->ps, c->private, "SDBytes", 0, 4);
    if (routines.type == TYPE_NULL && map >= 0 && size > 0)
        enter_routine(c, mapped_data(c->ps, c->cid_font, (size_t)map + index * (size_t)size,
                                     (size_t)size, (size_t)size));
    else
        enter_routine(c, code_of(routines.type == TYPE_DICT
                                     ? value_at(c->ps, routines, size_object(index))
                                     : item_at(routines, index)));
}

void charstring_close(Charstring *c)
{
    if (c->outline && !path_is_empty(c->outline) && path_last_verb(c->outline) != VERB_MOVE)
        path_close_over_line(c->outline);
}

static Point advance_by(Charstring *c, Point step)
{
    c->at = point_add(c->at, step);
    return point_add(c->at, c->origin);
}

void charstring_move(Charstring *c, double dx, double dy)
{
    const Point to = advance_by(c, (Point){dx, dy});
    if (c->outline)
        path_move(c->outline, to);
}

/* A close leaves the current point where it was, unlike PostScript's. */
static bool start_drawing(Charstring *c)
{
    if (c->outline && (path_is_empty(c->outline) || path_last_verb(c->outline) == VERB_CLOSE))
        charstring_move(c, 0, 0);
    return c->outline != NULL;
}

void charstring_line(Charstring *c, double dx, double dy)
{
    if (start_drawing(c))
        path_line(c->outline, advance_by(c, (Point){dx, dy}));
}

void charstring_curve(Charstring *c, Point first, Point second, Point third)
{
    if (!start_drawing(c))
        return;
    first = advance_by(c, first);
    second = advance_by(c, second);
    path_cubic(c->outline, first, second, advance_by(c, third));
}

static double read_number(Charstring *c, int lead)
{
    if (lead == SHORT_NUMBER || lead == 255) {
        uint32_t bits = 0;
        for (int i = lead == 255 ? 4 : 2; i > 0; i--)
            bits = bits << 8 | (uint32_t)charstring_byte(c);
        return lead == SHORT_NUMBER ? (int16_t)bits : (int32_t)bits / (c->type2 ? 65536.0 : 1);
    }
    if (lead <= 246)
        return lead - 139;
    return (lead <= 250 ? 1 : -1) * ((lead - 247) % 4 * 256 + charstring_byte(c) + 108);
}

/* With no outline wanted, it stops as soon as it has the advance. */
static Error run(Charstring *c, Text code)
{
    for (enter_routine(c, code);
         c->error == NO_ERROR && c->depth > 0 && !c->ended && (c->outline || !c->has_advance);) {
        const int byte = c->routines[c->depth - 1].rest.length > 0 ? charstring_byte(c) : RETURN;
        CHECKED(check_budgets(c->ps));
        if (byte >= ESCAPED || (byte == SHORT_NUMBER && c->type2))
            charstring_push(c, read_number(c, byte));
        else if (byte == RETURN)
            c->depth--;
        else
            (c->type2 ? type2_command
                      : type1_command)(c, byte == ESCAPE ? ESCAPED + charstring_byte(c) : byte);
    }
    return c->error;
}

static void prepare(Charstring *c, Ps *ps, Object font, Path *outline)
{
    *c = (Charstring){
        .ps = ps, .font = font, .private = field(ps, font, "Private"), .outline = outline};
    c->type2 = number_field(ps, font, "CharstringType", font_type(ps, font)) == 2;
    c->lead = (int64_t)clamp(number_field(ps, c->private, "lenIV", c->type2 ? -1 : 4), -1, 255);
}

void charstring_compose(Charstring *c, double base, double accent, Point shift)
{
    c->ended = true;
    if (c->is_component)
        c->error = INVALID_FONT;
    for (int i = 0; i < 2 && c->error == NO_ERROR; i++) {
        const Object name = item_at(c->ps->kept[KEPT_STANDARD_ENCODING],
                                    (size_t)clamp(i == 0 ? base : accent, 0, 255));
        Charstring part;
        prepare(&part, c->ps, c->font, c->outline);
        part.is_component = true;
        part.origin = point_scale(shift, i);
        c->error = run(&part, code_of(value_at(c->ps, field(c->ps, c->font, "CharStrings"), name)));
    }
}

/* A glyph's data starts with the index of its font in FDArray, or has that in the map. */
static Error find_cid(Ps *ps, Object font, int64_t cid, Text *code, size_t *index)
{
    const Object directory = field(ps, font, "GlyphDirectory");
    const int64_t fd_size = count_field(ps, font, "FDBytes", 0, 4),
                  size = count_field(ps, font, "GDBytes", 0, 4);
    const int64_t map = count_field(ps, font, "CIDMapOffset", 0, INT32_MAX);
    if (fd_size < 0 || size < 0 || map < 0)
        return INVALID_FONT;
    if (directory.type != TYPE_NULL) {
        *code = code_of(directory.type == TYPE_DICT ? value_at(ps, directory, integer_object(cid))
                                                    : item_at(directory, (size_t)cid));
        *index = big_endian(*code, 0, (size_t)fd_size);
        *code = code->length > (size_t)fd_size ? text_between(code->at + fd_size, text_end(*code))
                                               : (Text){0};
    } else if (cid >= 0 && (double)cid < number_field(ps, font, "CIDCount", 0)) {
        const size_t at = (size_t)(map + cid * (fd_size + size));
        *index = big_endian(glyph_data(ps, font, at, at + (size_t)fd_size), 0, (size_t)fd_size);
        *code = mapped_data(ps, font, at + (size_t)fd_size, (size_t)(fd_size + size), (size_t)size);
    }
    return NO_ERROR;
}

static Error read_cid_glyph(Ps *ps, const Glyph *glyph, Path *outline, Point *advance)
{
    Text code = {0};
    size_t index = 0;
    CHECKED(find_cid(ps, glyph->font, glyph->key.type == TYPE_INTEGER ? glyph->key.integer : 0,
                     &code, &index));
    CHECKED(code.length > 0 ? NO_ERROR : find_cid(ps, glyph->font, 0, &code, &index));
    if (code.length == 0)
        return NO_ERROR;
    Charstring c;
    Glyph inner = {.matrix = IDENTITY};
    CHECKED(descend(ps, item_at(field(ps, glyph->font, "FDArray"), index), &inner));
    prepare(&c, ps, inner.font, outline);
    c.cid_font = glyph->font;
    CHECKED(run(&c, code));
    if (outline)
        path_transform(outline, inner.matrix);
    *advance = affine_vector(inner.matrix, c.advance);
    return NO_ERROR;
}

Error read_charstring_glyph(Ps *ps, const Glyph *glyph, Path *outline, Point *advance)
{
    if (font_type(ps, glyph->font) == 9)
        return read_cid_glyph(ps, glyph, outline, advance);
    const Object strings = field(ps, glyph->font, "CharStrings");
    CHECKED(complete_font(ps, strings));
    Object code = value_at(ps, strings, glyph->key);
    code = code.type == TYPE_NULL ? field(ps, strings, ".notdef") : code;
    *advance = (Point){number_field(ps, glyph->font, ".MissingWidth", 0), 0};
    if (code.type != TYPE_STRING) {
        if (outline && is_procedure(code))
            warning("glyph that a Type 1 font gives as a procedure left out");
        return NO_ERROR;
    }
    Charstring c;
    prepare(&c, ps, glyph->font, outline);
    CHECKED(run(&c, object_text(code)));
    Point bearing = c.bearing;
    *advance = c.advance;
    override_metrics(ps, glyph, &bearing, advance);
    if (outline && !c.type2 && !point_equal(bearing, c.bearing))
        path_transform(outline,
                       affine_translation(bearing.x - c.bearing.x, bearing.y - c.bearing.y));
    return NO_ERROR;
}
