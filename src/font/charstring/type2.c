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
    AND = ESCAPED + 3,
    OR,
    NOT,
    ABS = ESCAPED + 9,
    ADD,
    SUB,
    DIV,
    NEG = ESCAPED + 14,
    EQ,
    DROP = ESCAPED + 18,
    PUT = ESCAPED + 20,
    GET,
    IFELSE,
    RANDOM,
    MUL,
    SQRT = ESCAPED + 26,
    DUP,
    EXCH,
    INDEX,
    ROLL,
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

/* Lines and then curves, or curves and then lines. */
static void general(Charstring *c, int code)
{
    for (size_t i = 0; i + 2 <= c->count;) {
        const bool curved =
            code == RLINECURVE ? i + 6 == c->count : code != RLINETO && i + 6 <= c->count;
        if (curved)
            charstring_curve_of(c, c->stack + i);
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
    static const size_t OPERANDS[COMMAND_COUNT] = {[HFLEX] = 7, [HFLEX1] = 9, [FLEX1] = 11};
    if (c->count < OPERANDS[code]) {
        c->result = FONT_DAMAGED;
    } else if (code == HFLEX) {
        charstring_curve_of(c, (const double[]){v[0], 0, v[1], v[2], v[3], 0});
        charstring_curve_of(c, (const double[]){v[4], 0, v[5], -v[2], v[6], 0});
    } else if (code == HFLEX1) {
        charstring_curve_of(c, (const double[]){v[0], v[1], v[2], v[3], v[4], 0});
        charstring_curve_of(c, (const double[]){v[5], 0, v[6], v[7], v[8], -(v[1] + v[3] + v[7])});
    } else {
        const double dx = v[0] + v[2] + v[4] + v[6] + v[8], dy = v[1] + v[3] + v[5] + v[7] + v[9];
        charstring_curve_of(c, v);
        charstring_curve(c, (Point){v[6], v[7]}, (Point){v[8], v[9]},
                         fabs(dx) > fabs(dy) ? (Point){v[10], -dy} : (Point){-dx, v[10]});
    }
}

static void nothing(Charstring *c, int code)
{
    (void)c, (void)code;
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
};

/* Operands are in the order in which they were pushed. */
static double calculated(const Charstring *c, int code, const double *v)
{
    switch (code) {
    case AND:
        return v[0] != 0 && v[1] != 0;
    case OR:
        return v[0] != 0 || v[1] != 0;
    case NOT:
        return v[0] == 0;
    case EQ:
        return v[0] == v[1];
    case ABS:
        return fabs(v[0]);
    case NEG:
        return -v[0];
    case SQRT:
        return sqrt(v[0]);
    case ADD:
        return v[0] + v[1];
    case SUB:
        return v[0] - v[1];
    case MUL:
        return v[0] * v[1];
    case DIV:
        return v[0] / v[1];
    case IFELSE:
        return v[2] <= v[3] ? v[0] : v[1];
    case GET:
        return c->passed[(size_t)clamp(v[0], 0, CHARSTRING_STORAGE - 1)];
    default:
        return 0.5; /* RANDOM: a drawing is the same on every run */
    }
}

static void calculate(Charstring *c, int code, const double *v)
{
    charstring_push(c, calculated(c, code, v));
}

static void call_routine(Charstring *c, int code, const double *v)
{
    (void)v;
    charstring_call(c, code == CALLSUBR ? LOCAL_ROUTINES : GLOBAL_ROUTINES);
}

static void rearrange(Charstring *c, int code, const double *v)
{
    if (code == PUT) {
        c->passed[(size_t)clamp(v[1], 0, CHARSTRING_STORAGE - 1)] = v[0];
    } else if (code != DROP) {
        charstring_push(c, v[code == EXCH]);
        charstring_push(c, v[0]);
    }
}

static void copy_operand(Charstring *c, int code, const double *v)
{
    const size_t depth = (size_t)greater(v[0], 0);
    (void)code;
    if (depth < c->count)
        charstring_push(c, c->stack[c->count - 1 - depth]);
    else
        c->result = FONT_DAMAGED;
}

static void roll(Charstring *c, int code, const double *v)
{
    const size_t count = (size_t)clamp(v[0], 0, (double)c->count);
    double before[CHARSTRING_STACK], *top = c->stack + c->count - count;
    (void)code;
    memcpy(before, top, count * sizeof *top);
    for (size_t i = 0; i < count; i++)
        top[(size_t)((int64_t)v[1] % (int64_t)count + (int64_t)(count + i)) % count] = before[i];
    c->work->spent += count;
}

/* These take their operands off the top of the stack, and leave the rest. */
static const struct {
    void (*run)(Charstring *c, int code, const double *v);
    size_t operands;
} OPERATORS[COMMAND_COUNT] = {
    [CALLSUBR] = {call_routine, 0}, [CALLGSUBR] = {call_routine, 0},
    [AND] = {calculate, 2},         [OR] = {calculate, 2},
    [NOT] = {calculate, 1},         [EQ] = {calculate, 2},
    [ABS] = {calculate, 1},         [NEG] = {calculate, 1},
    [SQRT] = {calculate, 1},        [ADD] = {calculate, 2},
    [SUB] = {calculate, 2},         [MUL] = {calculate, 2},
    [DIV] = {calculate, 2},         [IFELSE] = {calculate, 4},
    [GET] = {calculate, 1},         [RANDOM] = {calculate, 0},
    [PUT] = {rearrange, 2},         [DROP] = {rearrange, 1},
    [DUP] = {rearrange, 1},         [EXCH] = {rearrange, 2},
    [INDEX] = {copy_operand, 1},    [ROLL] = {roll, 2},
};

void type2_command(Charstring *c, int code)
{
    if (code < COMMAND_COUNT && COMMANDS[code]) {
        COMMANDS[code](c, code);
        c->count = 0;
    } else if (code < COMMAND_COUNT && OPERATORS[code].run) {
        double v[4] = {0};
        for (size_t i = OPERATORS[code].operands; i-- > 0;)
            v[i] = charstring_pop(c);
        OPERATORS[code].run(c, code, v);
    } else {
        c->result = FONT_DAMAGED;
    }
}
