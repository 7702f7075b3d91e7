/* The commands of Type 1 charstrings. Hints are passed over. Declared in machine.h. */
#include "base/alloc.h"
#include "font/charstring/machine.h"

enum {
    VMOVETO = 4,
    RLINETO,
    HLINETO,
    VLINETO,
    RRCURVETO,
    CLOSEPATH,
    CALLSUBR,
    HSBW = 13,
    ENDCHAR,
    RMOVETO = 21,
    HMOVETO,
    VHCURVETO = 30,
    HVCURVETO,
    SEAC = ESCAPED + 6,
    SBW,
    DIV = ESCAPED + 12,
    CALLOTHERSUBR = ESCAPED + 16,
    POP,
    COMMAND_COUNT
};
enum { END_FLEX, START_FLEX, ADD_FLEX_POINT, FIRST_BLEND = 14, LAST_BLEND = 18 };

/* Within a flex, moves only mark its points. */
static void move(Charstring *c, const double *v)
{
    if (c->in_flex)
        c->at = point_add(c->at, (Point){v[0], v[1]});
    else
        charstring_move(c, v[0], v[1]);
}

static void line(Charstring *c, const double *v)
{
    charstring_line(c, v[0], v[1]);
}
static void close_contour(Charstring *c, const double *v)
{
    (void)v;
    charstring_close(c);
}
static void end(Charstring *c, const double *v)
{
    (void)v;
    c->ended = true;
}
static void accent(Charstring *c, const double *v)
{
    charstring_compose(c, v[3], v[4], (Point){c->metrics.bearing.x + v[1] - v[0], v[2]});
}

static void metrics(Charstring *c, const double *v)
{
    c->at = c->metrics.bearing = (Point){v[0], v[1]};
    c->metrics.advance = (Point){v[2], v[3]};
    c->has_advance = true;
}

/* In a form, each "#" is the next operand and each "0" a zero. */
static const struct {
    void (*run)(Charstring *c, const double *v);
    const char *form;
} COMMANDS[COMMAND_COUNT] = {
    [RMOVETO] = {move, "##"},
    [HMOVETO] = {move, "#0"},
    [VMOVETO] = {move, "0#"},
    [RLINETO] = {line, "##"},
    [HLINETO] = {line, "#0"},
    [VLINETO] = {line, "0#"},
    [RRCURVETO] = {charstring_curve_of, "######"},
    [VHCURVETO] = {charstring_curve_of, "0####0"},
    [HVCURVETO] = {charstring_curve_of, "#0##0#"},
    [CLOSEPATH] = {close_contour, ""},
    [ENDCHAR] = {end, ""},
    [HSBW] = {metrics, "#0#0"},
    [SBW] = {metrics, "####"},
    [SEAC] = {accent, "#####"},
};

/* The first of a flex's points is only a reference, and its place holds where the flex starts. */
static void follow_flex(Charstring *c, int step)
{
    if (step == START_FLEX) {
        c->flex[0] = c->at;
        c->flex_count = 0;
    } else if (step == ADD_FLEX_POINT && c->flex_count < FLEX_POINTS) {
        c->flex[c->flex_count] = c->flex_count > 0 ? c->at : c->flex[0];
        c->flex_count++;
    } else if (step == END_FLEX && c->in_flex && c->flex_count == FLEX_POINTS) {
        c->at = c->flex[0];
        for (const Point *p = c->flex; p < c->flex + 6; p += 3)
            charstring_curve(c, point_sub(p[1], p[0]), point_sub(p[2], p[1]),
                             point_sub(p[3], p[2]));
    }
    c->in_flex = step != END_FLEX;
}

/* A multiple master font gives some values, and then for each its change in every other master. */
static size_t blend(Charstring *c, double *v, size_t count, size_t results)
{
    const size_t others = count / results - (count >= results);
    for (size_t i = 0; i < results * others; i++)
        if (1 + i % others < MAX_MASTERS)
            v[i / others] += v[results + i] * c->font->weights[1 + i % others];
    return results < count ? results : count;
}

/* Those that are not built in here give their arguments back, as hint replacement needs. */
static void call_other(Charstring *c)
{
    static const size_t BLENDED[] = {1, 2, 3, 4, 6};
    const double which = charstring_pop(c), given = charstring_pop(c);
    size_t count = (size_t)clamp(given, 0, (double)c->count);
    double *v = c->stack + (c->count -= count);
    if (which >= END_FLEX && which <= ADD_FLEX_POINT)
        follow_flex(c, (int)which);
    if (which >= FIRST_BLEND && which <= LAST_BLEND)
        count = blend(c, v, count, BLENDED[(int)which - FIRST_BLEND]);
    for (c->passed_count = 0; count > 0 && c->passed_count < COUNT_OF(c->passed);)
        c->passed[c->passed_count++] = v[--count];
}

/* Hints, and commands that are not known, only clear the stack. */
static void run_listed(Charstring *c, int code)
{
    if (code < COMMAND_COUNT && COMMANDS[code].run) {
        const char *form = COMMANDS[code].form;
        double v[6] = {0};
        for (size_t i = strlen(form); i-- > 0;)
            v[i] = form[i] == '#' ? charstring_pop(c) : 0;
        if (c->result == FONT_OK)
            COMMANDS[code].run(c, v);
    }
    c->count = 0;
}

void type1_command(Charstring *c, int code)
{
    if (code == CALLSUBR) {
        charstring_call(c, LOCAL_ROUTINES);
    } else if (code == CALLOTHERSUBR) {
        call_other(c);
    } else if (code == POP) {
        charstring_push(c, c->passed_count > 0 ? c->passed[--c->passed_count] : 0);
    } else if (code == DIV) {
        const double divisor = charstring_pop(c);
        charstring_push(c, charstring_pop(c) / divisor);
    } else {
        run_listed(c, code);
    }
}
