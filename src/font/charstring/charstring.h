/* Glyphs from charstrings of types 1 and 2. */
#ifndef FONT_CHARSTRING_CHARSTRING_H
#define FONT_CHARSTRING_CHARSTRING_H

#include "font/outline.h"

typedef enum { LOCAL_ROUTINES, GLOBAL_ROUTINES, ROUTINE_LISTS } RoutineList;

enum { MAX_MASTERS = 16, NOT_ENCIPHERED = -1 };

/* What a charstring needs of its font. The functions give a NULL `at` for what is not there. */
typedef struct {
    bool type2;
    int lead; /* random bytes before each charstring, or NOT_ENCIPHERED */
    double default_width, nominal_width;
    double weights[MAX_MASTERS];
    size_t routine_counts[ROUTINE_LISTS];
    const void *source;
    Text (*routine)(const void *source, RoutineList list, size_t index);
    Text (*glyph_named)(const void *source, const char *name);
} CharstringFont;

/* Appends the glyph's outline. With none wanted, it stops as soon as it has the metrics. */
FontResult charstring_run(const CharstringFont *font, Text code, Work *work, Path *outline,
                          GlyphMetrics *metrics);

#endif
