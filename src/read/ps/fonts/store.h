/* What the interpreter keeps about fonts, out of the program's sight. */
#ifndef READ_PS_FONTS_STORE_H
#define READ_PS_FONTS_STORE_H

#include "base/arena.h"
#include "base/map.h"
#include "font/installed/catalog.h"
#include "read/ps/fonts/font.h"

/* What cshow has chosen, while it runs its procedure. */
typedef struct {
    Object root, font;
    Glyph glyph;
} Chosen;

typedef struct {
    Cell cell;
    Catalog *catalog;
    ARRAY(Listing *) listings; /* a font's dictionary refers to one by its index */
    Object loaded;             /* a dictionary from such an index to the font */

    Map glyphs;
    ARRAY(GlyphShape *) shapes;
    Arena arena; /* of the shapes and their keys */
    size_t size; /* of all that, in points */

    Chosen chosen;
} FontStore;

/* It is made when it is first needed. */
FontStore *font_store(Ps *ps);

Object listing_number(Ps *ps, Listing *listing);
/* NULL if it is no such number. */
Listing *numbered_listing(Ps *ps, Object number);

/* The glyph's shape, which is read only once. It lasts until the next call. */
Error cached_shape(Ps *ps, const BaseFont *font, const Glyph *glyph, bool with_outline,
                   const GlyphShape **shape);

#endif
