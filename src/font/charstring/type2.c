/* The commands of Type 2 charstrings. Hints are only counted. Declared in machine.h. */
#include "font/charstring/machine.h"

enum {
    HSTEM = 1,
    VSTEM = 3,
    VMOVETO,
    RLINETO,
    HLINETO,
    VLINETO,
    RRCURVETO,
    CALLSUBR = 10,
    ENDCHAR = 14,
    HSTEMHM = 18,
    HINTMASK,
    CNTRMASK,
    RMOVETO,
    HMOVETO,
    VSTEMHM,
    RCURVELINE,
    RLINECURVE,
    VVCURVETO,
    HHCURVETO,
    CALLGSUBR = 29,
    VHCURVETO,
    HVCURVETO,
    DOTSECTION = ESCAPED,
    ABS = ESCAPED + 9,
    ADD,
    SUB,
    DIV,
    NEG = ESCAPED + 14,
    DROP = ESCAPED + 18,
    PUT = ESCAPED + 20,
    GET,
    MUL = ESCAPED + 24,
    SQRT = ESCAPED + 26,
    DUP,
    EXCH,
    HFLEX = ESCAPED + 34,
    FLEX,
    HFLEX1,
    FLEX1,
    COMMAND_COUNT
};

/* The first command may have the advance as one more operand. Returns how many are left. */
static size_t take_advance(Charstring *c, bool given)
{
    if (!c->has_advance)
        c->metrics.advance.x =
            given ? c->stack[0] + c->font->nominal_width : c->font->default_width;
    c->has_advance = true;
    return c->count - given;
}

static void stems(Charstring *c, int code)
{
    c->stems += take_advance(c, c->count % 2 == 1) / 2;
    for (size_t i = 0;
         (code == HINTMASK || code == CNTRMASK) && i < (c->stems + 7) / 8 && c->result == FONT_OK;
         i++)
        charstring_byte(c);
}

static void move(Charstring *c, int code)
{
    take_advance(c, c->count > (code == RMOVETO ? 2U : 1U));
    const double dy = code == HMOVETO ? 0 : charstring_pop(c),
                 dx = code == VMOVETO ? 0 : charstring_pop(c);
    charstring_close(c);
    charstring_move(c, dx, dy);
}

static void end(Charstring *c, int code)
{
    const double *v = c->stack + c->count % 2;
    (void)code;
    charstring_close(c);
    if (take_advance(c, c->count % 2 == 1) == 4)
        charstring_compose(c, v[2], v[3], (Point){v[0], v[1]});
    c->ended = true;
}

static void curve_of(Charstring *c, const double *v)
{
    charstring_curve(c, (Point){v[0], v[1]}, (Point){v[2], v[3]}, (Point){v[4], v[5]});
}

/* Lines and then curves, or curves and then lines. */
static void general(Charstring *c, int code)
{
    for (size_t i = 0; i + 2 <= c->count;) {
        const bool curved =
            code == RLINECURVE ? i + 6 == c->count : code != RLINETO && i + 6 <= c->count;
        if (curved)
            curve_of(c, c->stack + i);
        else if (code != FLEX)
            charstring_line(c, c->stack[i], c->stack[i + 1]);
        i += curved ? 6 : 2;
    }
}

static Point along(bool horizontal, double length, double across)
{
    return horizontal ? (Point){length, across} : (Point){across, length};
}

static void alternating_lines(Charstring *c, int code)
{
    for (size_t i = 0; i < c->count; i++) {
        const Point step = along((code == HLINETO) == (i % 2 == 0), c->stack[i], 0);
        charstring_line(c, step.x, step.y);
    }
}

static void alternating_curves(Charstring *c, int code)
{
    bool horizontal = code == HVCURVETO;
    for (size_t i = 0; i + 4 <= c->count; i += 4, horizontal = !horizontal) {
        const double *v = c->stack + i;
        charstring_curve(c, along(horizontal, v[0], 0), (Point){v[1], v[2]},
                         along(!horizontal, v[3], i + 5 == c->count ? v[4] : 0));
    }
}

static void parallel_curves(Charstring *c, int code)
{
    for (size_t i = c->count % 2; i + 4 <= c->count; i += 4) {
        const double *v = c->stack + i;
        charstring_curve(c, along(code == HHCURVETO, v[0], i == 1 ? v[-1] : 0), (Point){v[1], v[2]},
                         along(code == HHCURVETO, v[3], 0));
    }
}

/* Each of these returns to the level that it starts at. */
static void flex(Charstring *c, int code)
{
    const double *v = c->stack;
    if (c->count < (code == HFLEX ? 7U : code == HFLEX1 ? 9U : 11U)) {
        c->result = FONT_DAMAGED;
    } else if (code == HFLEX) {
        curve_of(c, (const double[]){v[0], 0, v[1], v[2], v[3], 0});
        curve_of(c, (const double[]){v[4], 0, v[5], -v[2], v[6], 0});
    } else if (code == HFLEX1) {
        curve_of(c, (const double[]){v[0], v[1], v[2], v[3], v[4], 0});
        curve_of(c, (const double[]){v[5], 0, v[6], v[7], v[8], -(v[1] + v[3] + v[7])});
    } else {
        const double dx = v[0] + v[2] + v[4] + v[6] + v[8], dy = v[1] + v[3] + v[5] + v[7] + v[9];
        curve_of(c, v);
        charstring_curve(c, (Point){v[6], v[7]}, (Point){v[8], v[9]},
                         fabs(dx) > fabs(dy) ? (Point){v[10], -dy} : (Point){-dx, v[10]});
    }
}

static void nothing(Charstring *c, int code)
{
    (void)c, (void)code;
}
static void call_routine(Charstring *c, int code)
{
    charstring_call(c, code == CALLSUBR ? LOCAL_ROUTINES : GLOBAL_ROUTINES);
}

static void unary(Charstring *c, int code)
{
    const double a = charstring_pop(c);
    for (int i = code == DROP ? 0 : code == DUP ? 2 : 1; i > 0; i--)
        charstring_push(c, code == ABS    ? fabs(a)
                           : code == NEG  ? -a
                           : code == SQRT ? sqrt(a)
                           : code == GET  ? c->passed[(size_t)clamp(a, 0, 31)]
                                          : a);
}

static void binary(Charstring *c, int code)
{
    const double b = charstring_pop(c), a = charstring_pop(c);
    if (code == EXCH)
        charstring_push(c, b);
    if (code == PUT)
        c->passed[(size_t)clamp(b, 0, 31)] = a;
    else
        charstring_push(c, code == ADD   ? a + b
                           : code == SUB ? a - b
                           : code == MUL ? a * b
                           : code == DIV ? a / b
                                         : a);
}

static void (*const COMMANDS[COMMAND_COUNT])(Charstring *c, int code) = {
    [HSTEM] = stems,
    [VSTEM] = stems,
    [HSTEMHM] = stems,
    [VSTEMHM] = stems,
    [HINTMASK] = stems,
    [CNTRMASK] = stems,
    [RMOVETO] = move,
    [HMOVETO] = move,
    [VMOVETO] = move,
    [ENDCHAR] = end,
    [RLINETO] = general,
    [RRCURVETO] = general,
    [RCURVELINE] = general,
    [RLINECURVE] = general,
    [FLEX] = general,
    [HLINETO] = alternating_lines,
    [VLINETO] = alternating_lines,
    [HVCURVETO] = alternating_curves,
    [VHCURVETO] = alternating_curves,
    [HHCURVETO] = parallel_curves,
    [VVCURVETO] = parallel_curves,
    [HFLEX] = flex,
    [HFLEX1] = flex,
    [FLEX1] = flex,
    [DOTSECTION] = nothing,
    [CALLSUBR] = call_routine,
    [CALLGSUBR] = call_routine,
    [ABS] = unary,
    [NEG] = unary,
    [SQRT] = unary,
    [DROP] = unary,
    [DUP] = unary,
    [GET] = unary,
    [ADD] = binary,
    [SUB] = binary,
    [MUL] = binary,
    [DIV] = binary,
    [EXCH] = binary,
    [PUT] = binary,
};

void type2_command(Charstring *c, int code)
{
    if (code >= COMMAND_COUNT || !COMMANDS[code]) {
        c->result = FONT_DAMAGED;
        return;
    }
    COMMANDS[code](c, code);
    if (COMMANDS[code] != call_routine && COMMANDS[code] != unary && COMMANDS[code] != binary)
        c->count = 0;
}
