/* Installed fonts that are not PostScript programs, dressed as Type 1 fonts. Declared in font.h. */
#include "font/installed/match.h"
#include "read/ps/fonts/store.h"

#include <stdio.h>

enum { UNITS = 1000, COST_OF_NAME = 100 };

Object plain_font(Ps *ps)
{
    const Object font = dict_new(ps, 12), info = dict_new(ps, 4);
    set_field(ps, font, "FontType", integer_object(1));
    set_field(ps, font, "PaintType", integer_object(0));
    set_field(ps, font, "FontMatrix", matrix_object(ps, affine_scaling(1.0 / UNITS, 1.0 / UNITS)));
    set_field(ps, font, "FontBBox",
              array_of_numbers(ps, (const double[]){-200, -250, 1000, 950}, 4));
    set_field(ps, font, "Encoding", ps->kept[KEPT_STANDARD_ENCODING]);
    set_field(ps, font, "CharStrings", dict_new(ps, 0));
    set_field(ps, font, "Private", dict_new(ps, 0));
    set_field(ps, font, "FontInfo", info);
    set_field(ps, info, "UnderlinePosition", integer_object(-100));
    set_field(ps, info, "UnderlineThickness", integer_object(50));
    set_field(ps, info, "ItalicAngle", integer_object(0));
    return font;
}

/* Dingbats have no names that stand for characters, so they are named by their codes. */
static Object dingbat_encoding(Ps *ps, Face *face, Object glyphs)
{
    const Object encoding = array_new(ps, NULL, ENCODING_SIZE);
    for (size_t code = 0; code < ENCODING_SIZE; code++) {
        char name[16];
        snprintf(name, sizeof name, "dingbat%zu", code);
        encoding.array->items[code] = name_for(ps, name);
        set_field(ps, glyphs, name, size_object(dingbat_glyph(face, (uint8_t)code)));
    }
    return encoding;
}

Object font_of_face(Ps *ps, Listing *listing, StandardFamily family)
{
    Face *face = catalog_face(font_store(ps)->catalog, listing);
    if (!face)
        return NULL_OBJECT;
    const Object font = plain_font(ps), glyphs = field(ps, font, "CharStrings");
    for (size_t id = 0; standard_string(id); id++, budget_charge(COST_OF_NAME)) {
        const size_t glyph = face_glyph_named(face, text_of(standard_string(id)));
        if (glyph > 0 || id == 0)
            set_field(ps, glyphs, standard_string(id), size_object(glyph));
    }
    if (family == STANDARD_SYMBOL)
        set_field(ps, font, "Encoding", encoding_array(ps, ENCODING_SYMBOL));
    if (family == STANDARD_DINGBATS)
        set_field(ps, font, "Encoding", dingbat_encoding(ps, face, glyphs));
    set_field(ps, font, ".Face", listing_number(ps, listing));
    return font;
}

static Face *face_of(Ps *ps, const BaseFont *font)
{
    const Listing *listing = numbered_listing(ps, field(ps, font->dict, ".Face"));
    return listing ? listing->face : NULL;
}

/* CharStrings has only the standard names. */
static Error find_glyph(Ps *ps, const BaseFont *font, Object key, Object *program)
{
    *program = value_at(ps, font->programs, key);
    if (program->type != TYPE_INTEGER) {
        Face *face = face_of(ps, font);
        budget_charge(COST_OF_NAME);
        *program =
            size_object(face && key.type == TYPE_NAME ? face_glyph_named(face, key.name->text) : 0);
    }
    return NO_ERROR;
}

/* As in Type 1 fonts, what is missing is blank. */
static Error read_glyph(Ps *ps, const BaseFont *font, Object program, Path *outline,
                        GlyphShape *shape)
{
    Face *face = face_of(ps, font);
    if (!face)
        return INVALID_FONT;
    const size_t glyph = (size_t)program.integer;
    shape->metrics.advance.x =
        UNITS * face_advance(face, glyph > 0 ? glyph : face_glyph_of_character(face, ' '));
    if (outline && glyph > 0) {
        path_append(outline, face_outline(face, glyph));
        path_transform(outline, affine_scaling(UNITS, UNITS));
    }
    return NO_ERROR;
}

const GlyphReader FACE_READER = {.find = find_glyph, .read = read_glyph};
