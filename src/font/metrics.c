/* A font's heights. Declared in text.h. */
#include "font/choice.h"

enum { USES_TYPOGRAPHIC = 0x80 };

static const FontMetrics USUAL = {
    .ascent = 0.8,
    .descent = -0.2,
    .x_height = 0.5,
    .cap_height = 0.7,
    .underline = -0.1,
    .underline_thickness = 0.05,
    .strikeout = 0.25,
    .strikeout_thickness = 0.05,
};

/* A field that is missing or 0 says nothing. */
static double field(const Face *face, const char *tag, size_t offset, double otherwise)
{
    const int32_t value = signed_big_endian(face_table(face, tag), offset, 2);
    return value != 0 ? value / face_units(face) : otherwise;
}

static double height_of(Face *face, uint32_t character, double otherwise)
{
    const size_t glyph = face_glyph_of_character(face, character);
    const Box box = glyph > 0 ? path_box(face_outline(face, glyph)) : EMPTY_BOX;
    return box_is_empty(box) ? otherwise : box.max.y;
}

/* The tables give the top of a line. */
static FontMetrics face_metrics(Face *face)
{
    FontMetrics m = {.ascent = field(face, "OS/2", 68, USUAL.ascent),
                     .descent = field(face, "OS/2", 70, USUAL.descent)};
    if (!(big_endian(face_table(face, "OS/2"), 62, 2) & USES_TYPOGRAPHIC)) {
        m.ascent = field(face, "hhea", 4, m.ascent);
        m.descent = field(face, "hhea", 6, m.descent);
    }
    m.x_height = field(face, "OS/2", 86, height_of(face, 'x', USUAL.x_height));
    m.cap_height = field(face, "OS/2", 88, height_of(face, 'H', USUAL.cap_height));
    m.underline_thickness = field(face, "post", 10, USUAL.underline_thickness);
    m.underline = field(face, "post", 8, USUAL.underline + m.underline_thickness / 2) -
                  m.underline_thickness / 2;
    m.strikeout_thickness = field(face, "OS/2", 26, m.underline_thickness);
    m.strikeout = field(face, "OS/2", 28, (m.x_height + m.strikeout_thickness) / 2) -
                  m.strikeout_thickness / 2;
    return m;
}

FontMetrics font_metrics(Font *font)
{
    if (!font->measured) {
        const Listing *listing = first_choice(font).listing;
        font->metrics = listing ? face_metrics(listing->face) : USUAL;
    }
    font->measured = true;
    return font->metrics;
}
