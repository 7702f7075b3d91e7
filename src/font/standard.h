/* The 35 standard fonts of PostScript, among which are the 14 of PDF. */
#ifndef FONT_STANDARD_H
#define FONT_STANDARD_H

#include "font/style.h"

typedef enum {
    STANDARD_COURIER,
    STANDARD_NARROW,
    STANDARD_HELVETICA,
    STANDARD_AVANT_GARDE,
    STANDARD_BOOKMAN,
    STANDARD_CENTURY,
    STANDARD_PALATINO,
    STANDARD_TIMES,
    STANDARD_SYMBOL,
    STANDARD_CHANCERY,
    STANDARD_DINGBATS,
    STANDARD_FAMILIES
} StandardFamily;

typedef struct {
    StandardFamily family;
    bool bold, italic;
} StandardFont;

bool standard_font_named(Text name, StandardFont *font);

/* The one that a name suggests. */
StandardFont standard_font_like(Text name, StandardFamily otherwise);

/* A font has its own name, and that of URW's file for it, which was once another. */
typedef enum { URW_NAME, OLD_URW_NAME, OWN_NAME, NAME_KINDS } NameKind;

Text standard_font_name(StandardFont font, NameKind kind);

/* As CSS has them. */
FontStyle standard_font_style(StandardFont font);
const char *standard_family_name(StandardFamily family);
const char *standard_generic_family(StandardFamily family);

#endif
