/* What the files of this folder share. */
#ifndef READ_PDF_FONTS_PARTS_H
#define READ_PDF_FONTS_PARTS_H

#include "base/map.h"
#include "font/names.h"
#include "font/standard.h"
#include "font/text.h"
#include "read/pdf/document.h"
#include "read/pdf/fonts/cmap.h"
#include "read/pdf/fonts/font.h"

struct PdfFonts {
    PdfDocument *document;
    Fonts *installed;
    ARRAY(Face *) faces;
    ARRAY(Ranges *) ranges;
    GlyphRun run;
    Path outline;
};

/* Where a font's glyphs come from. */
typedef struct {
    Face *face; /* NULL if there is none at all */
    bool embedded;
    bool stands_in;
    StandardFont like; /* the standard font that it is, or is most like */
} Program;

/* The font's glyph, and if it has none then the character that another font might have. */
typedef struct {
    size_t index;
    uint32_t character;
    bool left_out;
    bool known; /* in a cache */
} FoundGlyph;

typedef struct {
    const Text *names;
    const PdfObject *widths;
    size_t first_code;
    double width_scale;
    FoundGlyph *found; /* by code, once an outline is wanted */
} SimpleFont;

typedef struct {
    const Cmap *cmap;
    const Ranges *widths, *vertical_widths;
    double default_vertical[2];
    const PdfObject *glyph_map;
} CompositeFont;

struct PdfFont {
    PdfFonts *fonts;
    const PdfObject *dict;
    const PdfObject *glyph_dict; /* the same, or a composite font's descendant */
    bool is_type3, is_composite, has_program;
    double default_width;
    Program program;
    SimpleFont simple;
    CompositeFont composite;
};

/* Widths are in these parts of the size. */
enum { GLYPH_UNITS = 1000 };

/* program.c */

/* It is found when it is first asked for. */
const Program *font_program(PdfFont *font);
bool is_symbolic(const PdfFont *font);
/* A glyph from any installed font, in the style of this one. It lasts until the next call. */
const SetGlyph *borrow_glyph(PdfFont *font, uint32_t character);

/* simple.c */

void simple_start(PdfFont *font);
PdfGlyph simple_next(PdfFont *font, Text *rest);
FoundGlyph simple_find(PdfFont *font, uint8_t code);

/* composite.c */

void composite_start(PdfFont *font);
PdfGlyph composite_next(const PdfFont *font, Text *rest);
FoundGlyph composite_find(PdfFont *font, const PdfGlyph *glyph);

#endif
