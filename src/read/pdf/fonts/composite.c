/* Fonts of type 0, and the CID fonts below them. Declared in parts.h. */
#include "base/alloc.h"
#include "base/diag.h"
#include "read/pdf/fonts/parts.h"

enum { USUAL_TOP = 880, VERTICAL_NUMBERS = 3 };

static const Cmap *cmap_of(PdfFonts *fonts, const PdfObject *source)
{
    void **kept = pdf_memo(fonts->document, source, MEMO_CMAP);
    if (!*kept) {
        Cmap *cmap = *kept = pdf_allocate(fonts->document, sizeof *cmap);
        cmap_read(cmap, source);
        APPEND(fonts->ranges, &cmap->mappings);
    }
    return *kept;
}

/* An entry is a CID and a list for those from it on, or two CIDs and what all between them share.
 * Each glyph has `size` numbers. */
static void read_widths(Ranges *ranges, const PdfObject *list, size_t size)
{
    for (size_t i = 0; i + 1 < pdf_length(list);) {
        const size_t first = pdf_count(pdf_item(list, i), UINT32_MAX, 0);
        const PdfObject *next = pdf_item(list, i + 1);
        if (next->type != PDF_ARRAY)
            ranges_add(ranges, (Range){.first = first,
                                       .last = pdf_count(next, UINT32_MAX, 0),
                                       .value = (uint32_t)i + 2,
                                       .list = list});
        else if (pdf_length(next) >= size)
            ranges_add(
                ranges,
                (Range){.first = first, .last = first + pdf_length(next) / size - 1, .list = next});
        i += next->type == PDF_ARRAY ? 2 : 2 + size;
    }
    ranges_sort(ranges);
}

static const Ranges *widths_of(PdfFonts *fonts, const PdfObject *list, MemoKind kind)
{
    void **kept = pdf_memo(fonts->document, list, kind);
    if (!*kept) {
        *kept = pdf_allocate(fonts->document, sizeof(Ranges));
        read_widths(*kept, list, kind == MEMO_WIDTHS ? 1 : VERTICAL_NUMBERS);
        APPEND(fonts->ranges, *kept);
    }
    return *kept;
}

/* Leaves the numbers as they are if the CID has none. A value of 0 marks a list with each glyph's.
 */
static void find_widths(const Ranges *ranges, uint32_t cid, double *numbers, size_t size)
{
    const Range *range = ranges_find(ranges, cid);
    for (size_t i = 0; range && i < size; i++)
        numbers[i] = pdf_number(
            pdf_item(range->list,
                     i + (range->value > 0 ? range->value : size * (size_t)(cid - range->first))),
            numbers[i]);
}

void composite_start(PdfFont *font)
{
    PdfFonts *fonts = font->fonts;
    const PdfObject *dict = font->glyph_dict =
        pdf_one_of(pdf_get(font->dict, "DescendantFonts"), 0);
    font->default_width = pdf_number(pdf_get(dict, "DW"), GLYPH_UNITS);
    font->composite = (CompositeFont){
        .cmap = cmap_of(fonts, pdf_get(font->dict, "Encoding")),
        .widths = widths_of(fonts, pdf_get(dict, "W"), MEMO_WIDTHS),
        .vertical_widths = widths_of(fonts, pdf_get(dict, "W2"), MEMO_VERTICAL_WIDTHS),
        .default_vertical = {USUAL_TOP, -GLYPH_UNITS},
        .glyph_map = pdf_is(pdf_get(dict, "Subtype"), "CIDFontType0")
                         ? &PDF_NOTHING
                         : pdf_get(dict, "CIDToGIDMap"),
    };
    pdf_numbers(pdf_get(dict, "DW2"), font->composite.default_vertical, 2);
}

/* Adobe's collections of characters all start with ASCII, from CID 1. */
static uint32_t cid_of(const Cmap *cmap, Code code)
{
    uint32_t cid;
    if (cmap_find(cmap, code, &cid))
        return cid;
    if (cmap->base == BASE_IDENTITY || (cmap->base == BASE_NONE && cmap->mappings.count == 0))
        return code.value;
    const uint32_t character = cmap_base_character(cmap, code);
    return character >= ' ' && character <= '~' ? character - ' ' + 1 : 0;
}

PdfGlyph composite_next(const PdfFont *font, Text *rest)
{
    const CompositeFont *composite = &font->composite;
    const Code code = cmap_next_code(composite->cmap, *rest);
    PdfGlyph glyph = {.code = code.value,
                      .length = code.length,
                      .cid = cid_of(composite->cmap, code),
                      .is_space = code.length == 1 && code.value == ' '};
    double width = font->default_width;
    *rest = bytes_from(*rest, code.length);
    find_widths(composite->widths, glyph.cid, &width, 1);
    glyph.advance.x = width / GLYPH_UNITS;
    if (composite->cmap->vertical) {
        double v[VERTICAL_NUMBERS] = {composite->default_vertical[1], width / 2,
                                      composite->default_vertical[0]};
        find_widths(composite->vertical_widths, glyph.cid, v, VERTICAL_NUMBERS);
        glyph.advance = (Point){0, v[0] / GLYPH_UNITS};
        glyph.origin = (Point){v[1] / GLYPH_UNITS, v[2] / GLYPH_UNITS};
    }
    return glyph;
}

static size_t glyph_of_cid(const PdfFont *font, Face *face, size_t cid)
{
    const PdfObject *map = font->composite.glyph_map;
    return face_glyph_of_cid(face, map->type == PDF_STREAM ? big_endian(pdf_bytes(map), 2 * cid, 2)
                                                           : cid);
}

static uint32_t character_of(const PdfFont *font, Code code)
{
    uint32_t character = cmap_base_character(font->composite.cmap, code);
    if (character == 0)
        cmap_find(cmap_of(font->fonts, pdf_get(font->dict, "ToUnicode")), code, &character);
    return character;
}

/* Without the font's own program, or without its CMap, a glyph can only be found by its character.
 */
FoundGlyph composite_find(PdfFont *font, const PdfGlyph *glyph)
{
    const Program *program = font_program(font);
    const Cmap *cmap = font->composite.cmap;
    const bool has_cid = glyph->cid > 0 || cmap->base <= BASE_IDENTITY;
    if (!program->face)
        return (FoundGlyph){0};
    if (program->embedded && has_cid)
        return (FoundGlyph){.index = glyph_of_cid(font, program->face, glyph->cid)};
    const uint32_t character =
        character_of(font, (Code){.value = glyph->code, .length = glyph->length});
    if (!has_cid)
        warning("the CMap %.*s is not built in, so its text is drawn by its characters where those "
                "are known",
                QUOTED(cmap->base_name));
    if (character > 0)
        return (FoundGlyph){.index = face_glyph_of_character(program->face, character),
                            .character = character};
    if (has_cid && !program->stands_in)
        return (FoundGlyph){.index = glyph_of_cid(font, program->face, glyph->cid)};
    warning("text left out: the file does not say which characters it has");
    return (FoundGlyph){.left_out = true};
}
