/* Fonts with codes of one byte: Type 1, TrueType and Type 3. Declared in parts.h. */
#include "base/alloc.h"
#include "base/diag.h"
#include "font/installed/match.h"
#include "read/pdf/fonts/parts.h"

enum { MAX_DIFFERENCES = 4 * ENCODING_SIZE };

static void use_encoding(Text *names, const PdfObject *name)
{
    static const struct {
        const char *name;
        Encoding encoding;
    } ENCODINGS[] = {
        {"StandardEncoding", ENCODING_STANDARD},
        {"WinAnsiEncoding", ENCODING_WINDOWS},
        {"MacRomanEncoding", ENCODING_MAC},
        {"MacExpertEncoding", ENCODING_MAC_EXPERT},
    };
    for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++)
        for (size_t code = 0; pdf_is(name, ENCODINGS[i].name) && code < ENCODING_SIZE; code++) {
            const char *glyph = encoded_name(ENCODINGS[i].encoding, (uint8_t)code);
            names[code] = text_of(*glyph == '.' ? "" : glyph);
        }
}

/* A number is the code of the name after it, and further names have the codes that follow. */
static void apply_differences(Text *names, const PdfObject *differences)
{
    for (size_t i = 0, code = 0; i < pdf_length(differences) && i < MAX_DIFFERENCES; i++) {
        const PdfObject *item = pdf_item(differences, i);
        if (item->type != PDF_NAME)
            code = pdf_count(item, ENCODING_SIZE, ENCODING_SIZE);
        else if (code < ENCODING_SIZE)
            names[code++] = item->text;
    }
}

static const Text *names_of(PdfFonts *fonts, const PdfObject *encoding)
{
    void **kept = pdf_memo(fonts->document, encoding, MEMO_ENCODING);
    if (!*kept) {
        *kept = pdf_allocate(fonts->document, ENCODING_SIZE * sizeof(Text));
        use_encoding(*kept,
                     encoding->type == PDF_NAME ? encoding : pdf_get(encoding, "BaseEncoding"));
        apply_differences(*kept, pdf_get(encoding, "Differences"));
    }
    return *kept;
}

void simple_start(PdfFont *font)
{
    const PdfObject *dict = font->dict,
                    *matrix = font->is_type3 ? pdf_get(dict, "FontMatrix") : &PDF_NOTHING;
    font->default_width = pdf_number(pdf_get(pdf_get(dict, "FontDescriptor"), "MissingWidth"), 0);
    font->simple = (SimpleFont){
        .names = names_of(font->fonts, pdf_get(dict, "Encoding")),
        .widths = pdf_get(dict, "Widths"),
        .first_code = pdf_count(pdf_get(dict, "FirstChar"), ENCODING_SIZE, 0),
        .width_scale = pdf_number(pdf_item(matrix, 0), 1.0 / GLYPH_UNITS),
    };
}

/* A symbolic TrueType font goes by its codes, unless it can only be reached through Unicode. */
static size_t embedded_glyph(const PdfFont *font, Face *face, uint8_t code)
{
    Text name = font->simple.names[code];
    if (!face_is_truetype(face))
        return name.length > 0 ? face_glyph_named(face, name) : face_glyph_of_code(face, code);
    const bool symbolic = is_symbolic(font);
    const bool by_code =
        symbolic && (face_has_cmap(face, CMAP_SYMBOL) || !face_has_cmap(face, CMAP_UNICODE));
    if (name.length == 0 && !symbolic && pdf_exists(pdf_get(font->dict, "Encoding")))
        name = text_of(encoded_name(ENCODING_STANDARD, code));
    const size_t named = face_glyph_named(face, name), coded = face_glyph_of_code(face, code);
    return named == 0 || (by_code && coded > 0) ? coded : named;
}

static Encoding usual_encoding(const PdfFont *font, StandardFamily family)
{
    if (family == STANDARD_SYMBOL)
        return ENCODING_SYMBOL;
    return pdf_is(pdf_get(font->dict, "Subtype"), "TrueType") ? ENCODING_WINDOWS
                                                              : ENCODING_STANDARD;
}

/* The fonts of symbols keep their own encodings where a file names one for letters. */
static FoundGlyph installed_glyph(const PdfFont *font, const Program *program, uint8_t code)
{
    const StandardFamily family = program->like.family;
    const bool symbols = family == STANDARD_SYMBOL || family == STANDARD_DINGBATS;
    Text name = font->simple.names[code];
    size_t glyph = face_glyph_named(program->face, name);
    if (glyph > 0 && !(symbols && pdf_get(font->dict, "Encoding")->type == PDF_NAME))
        return (FoundGlyph){.index = glyph};
    if (family == STANDARD_DINGBATS)
        return (FoundGlyph){.index = dingbat_glyph(program->face, code),
                            .character = dingbat_character(code)};
    if (name.length == 0 && is_symbolic(font) && !symbols && !program->stands_in)
        return (FoundGlyph){.index = face_glyph_of_code(program->face, code)};
    if (name.length == 0 || symbols)
        name = text_of(encoded_name(usual_encoding(font, family), code));
    glyph = face_glyph_named(program->face, name);
    if (glyph == 0 && character_of_name(name) == 0 && !text_is(name, ".notdef"))
        warning("glyph that the installed font lacks left out");
    return (FoundGlyph){.index = glyph, .character = character_of_name(name)};
}

FoundGlyph simple_find(PdfFont *font, uint8_t code)
{
    const Program *program = font_program(font);
    if (!program->face)
        return (FoundGlyph){0};
    if (!font->simple.found)
        font->simple.found =
            pdf_allocate(font->fonts->document, ENCODING_SIZE * sizeof *font->simple.found);
    FoundGlyph *found = &font->simple.found[code];
    if (!found->known)
        *found = program->embedded
                     ? (FoundGlyph){.index = embedded_glyph(font, program->face, code)}
                     : installed_glyph(font, program, code);
    found->known = true;
    return *found;
}

/* Only the standard fonts may lack widths, which are then their programs'. */
static double width_of(PdfFont *font, uint8_t code)
{
    if (font->simple.widths->type != PDF_ARRAY && !font->is_type3) {
        const size_t glyph = simple_find(font, code).index;
        return font->program.face ? GLYPH_UNITS * face_advance(font->program.face, glyph)
                                  : GLYPH_UNITS / 2.0;
    }
    return pdf_number(pdf_item(font->simple.widths, code - font->simple.first_code),
                      font->default_width);
}

PdfGlyph simple_next(PdfFont *font, Text *rest)
{
    const uint8_t code = (uint8_t)*rest->at;
    *rest = bytes_from(*rest, 1);
    return (PdfGlyph){.code = code,
                      .length = 1,
                      .cid = code,
                      .is_space = code == ' ',
                      .advance = {font->simple.width_scale * width_of(font, code), 0},
                      .name = font->simple.names[code]};
}
