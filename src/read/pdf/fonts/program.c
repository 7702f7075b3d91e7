/* A font's program: the embedded one, an installed one, or a stand-in. Declared in parts.h. */
#include "base/alloc.h"
#include "base/diag.h"
#include "font/installed/match.h"
#include "read/pdf/fonts/parts.h"

enum {
    FIXED_PITCH = 1,
    SERIF = 2,
    SYMBOLIC = 4,
    ITALIC = 1 << 6,
    FORCE_BOLD = 1 << 18,
    SUBSET_TAG = 6
};

static const PdfObject *described(const PdfFont *font, const char *key)
{
    return pdf_get(pdf_get(font->glyph_dict, "FontDescriptor"), key);
}

static bool has_flag(const PdfFont *font, size_t flag)
{
    return pdf_count(described(font, "Flags"), UINT32_MAX, 0) & flag;
}

bool is_symbolic(const PdfFont *font)
{
    return has_flag(font, SYMBOLIC);
}

/* Less the tag of a subset. */
static Text font_name(const PdfFont *font)
{
    Text name = pdf_name(pdf_get(font->glyph_dict, "BaseFont"));
    name = name.length > 0 ? name : pdf_name(described(font, "FontName"));
    if (name.length > SUBSET_TAG && name.at[SUBSET_TAG] == '+')
        return bytes_from(name, SUBSET_TAG + 1);
    return name.length > 0 ? name : text_of("(unnamed)");
}

/* The kind of program is found from its bytes, since its key may be wrong. */
static Face *embedded_face(const PdfFont *font)
{
    static const char *const KEYS[] = {"FontFile", "FontFile2", "FontFile3"};
    PdfFonts *fonts = font->fonts;
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        const PdfObject *stream = described(font, KEYS[i]);
        if (stream->type != PDF_STREAM)
            continue;
        void **kept = pdf_memo(fonts->document, stream, MEMO_FACE);
        if (!*kept) {
            Face **opened = *kept = pdf_allocate(fonts->document, sizeof(Face *));
            *opened =
                face_open(pdf_bytes(stream), 0, catalog_work(fonts_catalog(fonts->installed)));
            APPEND(fonts->faces, *opened);
        }
        Face *face = *(Face **)*kept;
        if (!face)
            warning("the embedded font %.*s is damaged", QUOTED(font_name(font)));
        return face;
    }
    return NULL;
}

static StandardFont similar_font(const PdfFont *font)
{
    const StandardFamily proportional = has_flag(font, SERIF) ? STANDARD_TIMES : STANDARD_HELVETICA;
    StandardFont like = standard_font_like(
        font_name(font), has_flag(font, FIXED_PITCH) ? STANDARD_COURIER : proportional);
    like.bold |=
        has_flag(font, FORCE_BOLD) || pdf_number(described(font, "FontWeight"), 0) >= LEAST_BOLD;
    like.italic |= has_flag(font, ITALIC);
    return like;
}

static Program installed_program(const PdfFont *font)
{
    Catalog *catalog = fonts_catalog(font->fonts->installed);
    const Text name = font_name(font);
    Program program = {.like = similar_font(font)};
    const bool standard = standard_font_named(name, &program.like);
    Listing *listing = standard ? NULL : find_by_postscript_name(catalog, name);
    if (!listing) {
        bool unlike;
        listing = find_standard_font(catalog, program.like, &unlike);
        program.stands_in = !standard || unlike;
        if (listing && program.stands_in)
            warn_of_missing_font(name, unlike ? text_of(listing->name)
                                              : standard_font_name(program.like, OWN_NAME));
    }
    if (listing)
        program.face = catalog_face(catalog, listing);
    else
        warn_of_no_fonts();
    return program;
}

const Program *font_program(PdfFont *font)
{
    if (!font->has_program) {
        Face *face = embedded_face(font);
        font->program = face ? (Program){.face = face, .embedded = true, .like = similar_font(font)}
                             : installed_program(font);
    }
    font->has_program = true;
    return &font->program;
}

const SetGlyph *borrow_glyph(PdfFont *font, uint32_t character)
{
    PdfFonts *fonts = font->fonts;
    const StandardFont like = font_program(font)->like;
    Font *any = fonts_choose(fonts->installed, text_of(standard_generic_family(like.family)),
                             standard_font_style(like));
    font_set(any, &character, 1, 0, &fonts->run);
    return fonts->run.items;
}
