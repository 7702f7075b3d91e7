/* PDF's font dictionaries: from the bytes of a string to advances and outlines. */
#ifndef READ_PDF_FONTS_FONT_H
#define READ_PDF_FONTS_FONT_H

#include "geometry/curve/path.h"
#include "read/pdf/object.h"

/* The fonts of one document. */
typedef struct PdfFonts PdfFonts;
typedef struct PdfFont PdfFont;

/* Their memory counts against the document's limit. */
PdfFonts *pdf_fonts_new(PdfDocument *document);
void pdf_fonts_free(PdfFonts *fonts);

/* Never NULL: whatever is wrong or missing is replaced, with a warning once an outline is asked
 * for. The same dictionary gives the same font, which belongs to `fonts`. */
PdfFont *pdf_font(PdfFonts *fonts, const PdfObject *dict);

bool pdf_font_is_vertical(const PdfFont *font);

/* Lengths are in text space at size 1, for Type 3 too. */
typedef struct {
    uint32_t code;
    size_t length; /* of the code, in bytes */
    uint32_t cid;  /* in a simple font, the code */
    bool is_space; /* the single byte 32, which word spacing follows */
    Point advance;
    Point origin; /* the point of the outline that lies at the pen; 0 0 unless it is vertical */
    Text name;    /* in a simple font, what Differences or a named encoding call it; else empty */
} PdfGlyph;

/* Takes one code off the front of a string. False when nothing is left. */
bool pdf_font_next(PdfFont *font, Text *rest, PdfGlyph *glyph);

/* In text space at size 1, to be filled by the nonzero rule. It may be empty, is so for Type 3, and
 * lasts until the next call. The font's program is not read before this needs it. */
const Path *pdf_font_outline(PdfFont *font, const PdfGlyph *glyph);

#endif
