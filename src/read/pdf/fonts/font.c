#include "base/alloc.h"
#include "read/pdf/fonts/parts.h"

#include <stdlib.h>

/* A stand-in's glyph is narrowed if it is this much wider than the room that it has. */
static const double MOST_OVERHANG = 1.05;

PdfFonts *pdf_fonts_new(PdfDocument *document)
{
    PdfFonts *fonts = allocate(1, sizeof *fonts);
    fonts->document = document;
    fonts->installed = fonts_new();
    return fonts;
}

void pdf_fonts_free(PdfFonts *fonts)
{
    for (size_t i = 0; i < fonts->faces.count; i++)
        face_free(fonts->faces.items[i]);
    for (size_t i = 0; i < fonts->ranges.count; i++)
        free(fonts->ranges.items[i]->items);
    free(fonts->faces.items);
    free(fonts->ranges.items);
    free(fonts->run.items);
    path_free(&fonts->outline);
    fonts_free(fonts->installed);
    free(fonts);
}

PdfFont *pdf_font(PdfFonts *fonts, const PdfObject *dict)
{
    void **kept = pdf_memo(fonts->document, dict, MEMO_FONT);
    if (*kept)
        return *kept;
    const PdfObject *type = pdf_get(dict, "Subtype");
    PdfFont *font = *kept = pdf_allocate(fonts->document, sizeof *font);
    *font = (PdfFont){.fonts = fonts,
                      .dict = dict,
                      .glyph_dict = dict,
                      .is_type3 = pdf_is(type, "Type3"),
                      .is_composite = pdf_is(type, "Type0")};
    if (font->is_composite)
        composite_start(font);
    else
        simple_start(font);
    return font;
}

bool pdf_font_is_vertical(const PdfFont *font)
{
    return font->is_composite && font->composite.cmap->vertical;
}

bool pdf_font_next(PdfFont *font, Text *rest, PdfGlyph *glyph)
{
    if (rest->length == 0)
        return false;
    *glyph = font->is_composite ? composite_next(font, rest) : simple_next(font, rest);
    return true;
}

static const Path *fitted(PdfFont *font, const SetGlyph *set, double room)
{
    Path *outline = &font->fonts->outline;
    const double scale = room > 0 && set->advance > MOST_OVERHANG * room ? room / set->advance : 1;
    glyph_outline(set, affine_scaling(scale, 1), outline);
    return outline;
}

/* Viewers draw an embedded font's sign for a missing glyph, but not a simple TrueType font's. */
static bool draws_missing_glyph(const PdfFont *font)
{
    return font->program.embedded && (font->is_composite || !face_is_truetype(font->program.face));
}

const Path *pdf_font_outline(PdfFont *font, const PdfGlyph *glyph)
{
    Path *empty = &font->fonts->outline;
    path_clear(empty);
    if (font->is_type3)
        return empty;
    const Program *program = font_program(font);
    const FoundGlyph found =
        font->is_composite ? composite_find(font, glyph) : simple_find(font, (uint8_t)glyph->code);
    if (found.index == 0 && found.character > ' ')
        return fitted(font, borrow_glyph(font, found.character), glyph->advance.x);
    if (found.left_out || (found.index == 0 && !draws_missing_glyph(font)))
        return empty;
    if (!program->stands_in)
        return face_outline(program->face, found.index);
    const SetGlyph set = {.face = program->face,
                          .index = found.index,
                          .scale = 1,
                          .advance = face_advance(program->face, found.index)};
    return fitted(font, &set, glyph->advance.x);
}
