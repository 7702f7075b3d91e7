#include "font/charstring/machine.h"

#include "codec/eexec.h"
#include "font/names.h"

enum { CHARSTRING_KEY = 4330, ESCAPE = 12, SHORT_NUMBER = 28, RETURN = 11 };

int charstring_byte(Charstring *c)
{
    Routine *routine = &c->routines[c->depth - 1];
    if (routine->rest.length == 0) {
        c->result = FONT_DAMAGED;
        return 0;
    }
    const uint8_t byte = (uint8_t)*routine->rest.at++;
    routine->rest.length--;
    c->work->spent++;
    return c->font->lead < 0 ? byte : decipher(&routine->key, byte);
}

double charstring_pop(Charstring *c)
{
    if (c->count > 0)
        return c->stack[--c->count];
    c->result = FONT_DAMAGED;
    return 0;
}

void charstring_push(Charstring *c, double value)
{
    if (c->count < CHARSTRING_STACK && fabs(value) < 1e10)
        c->stack[c->count++] = value;
    else
        c->result = FONT_DAMAGED;
}

static void enter_routine(Charstring *c, Text code)
{
    if (!code.at || c->depth == MAX_SUBROUTINE_DEPTH) {
        c->result = FONT_DAMAGED;
        return;
    }
    c->routines[c->depth++] = (Routine){.rest = code, .key = CHARSTRING_KEY};
    for (int i = 0; i < c->font->lead && code.length > 0; i++)
        charstring_byte(c);
}

/* Type 2 counts subroutines from a negative number, so that more of them have short numbers. */
static double routine_bias(size_t count)
{
    if (count < 1240)
        return 107;
    return count < 33900 ? 1131 : 32768;
}

void charstring_call(Charstring *c, RoutineList list)
{
    const CharstringFont *font = c->font;
    const double number =
        charstring_pop(c) + (font->type2 ? routine_bias(font->routine_counts[list]) : 0);
    enter_routine(c, number >= 0 && number <= INT32_MAX
                         ? font->routine(font->source, list, (size_t)number)
                         : (Text){0});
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

void charstring_curve_of(Charstring *c, const double *v)
{
    charstring_curve(c, (Point){v[0], v[1]}, (Point){v[2], v[3]}, (Point){v[4], v[5]});
}

static double read_number(Charstring *c, int lead)
{
    if (lead == SHORT_NUMBER || lead == 255) {
        uint32_t bits = 0;
        for (int i = lead == 255 ? 4 : 2; i > 0; i--)
            bits = bits << 8 | (uint32_t)charstring_byte(c);
        return lead == SHORT_NUMBER ? (int16_t)bits
                                    : (int32_t)bits / (c->font->type2 ? 65536.0 : 1);
    }
    if (lead <= 246)
        return lead - 139;
    return (lead <= 250 ? 1 : -1) * ((lead - 247) % 4 * 256 + charstring_byte(c) + 108);
}

static void run_command(Charstring *c, int byte)
{
    const int code = byte == ESCAPE ? ESCAPED + charstring_byte(c) : byte;
    if (c->font->type2)
        type2_command(c, code);
    else
        type1_command(c, code);
}

static FontResult run(Charstring *c, Text code)
{
    enter_routine(c, code);
    while (c->result == FONT_OK && c->depth > 0 && !c->ended && (c->outline || !c->has_advance)) {
        const int byte = c->routines[c->depth - 1].rest.length > 0 ? charstring_byte(c) : RETURN;
        FONT_TRY(work_spend(c->work, 0));
        if (byte >= ESCAPED || (byte == SHORT_NUMBER && c->font->type2))
            charstring_push(c, read_number(c, byte));
        else if (byte == RETURN)
            c->depth--;
        else
            run_command(c, byte);
    }
    return c->result;
}

static void draw_component(Charstring *c, double code, Point origin)
{
    const CharstringFont *font = c->font;
    const char *name = encoded_name(ENCODING_STANDARD, (uint8_t)clamp(code, 0, UINT8_MAX));
    Charstring part = {.font = font,
                       .work = c->work,
                       .outline = c->outline,
                       .origin = origin,
                       .is_component = true};
    if (c->result == FONT_OK)
        c->result =
            c->is_component ? FONT_DAMAGED : run(&part, font->glyph_named(font->source, name));
}

void charstring_compose(Charstring *c, double base, double accent, Point shift)
{
    c->ended = true;
    draw_component(c, base, (Point){0, 0});
    draw_component(c, accent, shift);
}

FontResult charstring_run(const CharstringFont *font, Text code, Work *work, Path *outline,
                          GlyphMetrics *metrics)
{
    Charstring c = {.font = font, .work = work, .outline = outline};
    const FontResult result = run(&c, code);
    *metrics = c.metrics;
    return result;
}
