/* The machine that runs charstrings of types 1 and 2. */
#ifndef FONT_CHARSTRING_MACHINE_H
#define FONT_CHARSTRING_MACHINE_H

#include "font/charstring/charstring.h"

enum {
    CHARSTRING_STACK = 513,
    CHARSTRING_STORAGE = 32,
    MAX_SUBROUTINE_DEPTH = 16,
    FLEX_POINTS = 7,
    ESCAPED = 32
};

typedef struct {
    Text rest;
    uint16_t key;
} Routine;

typedef struct {
    const CharstringFont *font;
    Work *work;
    Path *outline;
    Point at, origin;
    GlyphMetrics metrics;
    bool has_advance, ended, is_component;
    FontResult result;
    double stack[CHARSTRING_STACK];
    size_t count;
    Routine routines[MAX_SUBROUTINE_DEPTH];
    size_t depth;

    double passed[CHARSTRING_STORAGE]; /* Type 1's results from other subroutines; Type 2's scratch
                                          storage */
    size_t passed_count, stems;
    bool in_flex;
    Point flex[FLEX_POINTS];
    size_t flex_count;
} Charstring;

/* A command takes its operands from the stack, and clears it unless it computes. The code of one
 * that follows the escape byte is ESCAPED more than its own. */
void type1_command(Charstring *c, int code);
void type2_command(Charstring *c, int code);

/* These set c->result where the charstring is malformed. */
int charstring_byte(Charstring *c);
double charstring_pop(Charstring *c);
void charstring_push(Charstring *c, double value);
void charstring_call(Charstring *c, RoutineList list);
/* Draws two glyphs of StandardEncoding, the second shifted. */
void charstring_compose(Charstring *c, double base, double accent, Point shift);

/* Each is relative to the point before. */
void charstring_move(Charstring *c, double dx, double dy);
void charstring_line(Charstring *c, double dx, double dy);
void charstring_curve(Charstring *c, Point first, Point second, Point third);
void charstring_curve_of(Charstring *c, const double *v); /* from six numbers */
void charstring_close(Charstring *c);

#endif
