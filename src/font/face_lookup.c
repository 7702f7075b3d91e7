/* Finding a face's glyphs by character, name, code or CID. Declared in face.h. */
#include "base/alloc.h"
#include "font/face_parts.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    NAMED_VERSION = 0x20000,
    STANDARD_VERSION = 0x10000,
    NAME_NUMBERS = 34,
    SYMBOL_PAGE = 0xf000
};

/* Characters that look the same, of which a font may have only one. */
static const uint16_t TWINS[][2] = {
    {0xa0, ' '},     {0xad, '-'},     {0x2010, '-'},    {0x2011, '-'},   {0x2212, '-'},
    {0x394, 0x2206}, {0x2206, 0x394}, {0x3a9, 0x2126},  {0x2126, 0x3a9}, {0x3bc, 0xb5},
    {0xb5, 0x3bc},   {0x2219, 0xb7},  {0x2215, 0x2044}, {0x2c9, 0xaf},   {0x21a, 0x162},
    {0x21b, 0x163},  {0x212b, 0xc5},
};

static void add_name(Face *face, Text name, size_t glyph)
{
    void **slot =
        name.length > 0 && glyph < face->glyph_count ? map_slot(&face->names, name) : NULL;
    if (slot && !*slot)
        *slot = &face->glyphs[glyph];
}

/* Each glyph has the number of a standard name, or of one of the counted strings that follow. */
static void add_post_names(Face *face, Text table)
{
    const bool named = big_endian(table, 0, 4) == NAMED_VERSION;
    const size_t count = named ? big_endian(table, NAME_NUMBERS - 2, 2) : 0;
    ARRAY(Text) strings = {0};
    for (size_t at = NAME_NUMBERS + 2 * count; strings.count < count && at < table.length;
         at += 1 + big_endian(table, at, 1))
        APPEND(strings, bytes_part(table, at + 1, big_endian(table, at, 1)));
    for (size_t glyph = 0; glyph < count; glyph++) {
        const size_t number = big_endian(table, NAME_NUMBERS + 2 * glyph, 2);
        if (number < MAC_GLYPHS)
            add_name(face, text_of(mac_glyph_name(number)), glyph);
        else if (number - MAC_GLYPHS < strings.count)
            add_name(face, strings.items[number - MAC_GLYPHS], glyph);
    }
    for (size_t glyph = 0; big_endian(table, 0, 4) == STANDARD_VERSION && glyph < MAC_GLYPHS;
         glyph++)
        add_name(face, text_of(mac_glyph_name(glyph)), glyph);
    work_spend(face->work, count);
    free(strings.items);
}

static void add_names(Face *face)
{
    face->has_names = true;
    face_make_slots(face);
    for (size_t i = 0; i < face->type1.glyphs.count; i++)
        add_name(face, face->type1.glyphs.items[i].name, i + 1);
    for (size_t i = 0; i < face->cff.glyphs.count && !face->cff.keyed; i++) {
        const Text name = cff_string(&face->cff, face->cff.ids[i]);
        if (name.length <= UINT8_MAX)
            add_name(face, name, i);
    }
    if (face->kind == FACE_TRUETYPE)
        add_post_names(face, face_table(face, "post"));
}

size_t face_own_glyph_named(Face *face, Text name)
{
    if (!face->has_names)
        add_names(face);
    FaceGlyph *const *slot = map_get(&face->names, name);
    return slot ? (size_t)(slot - face->glyphs) : 0;
}

static size_t mapped_glyph(const Face *face, CmapKind kind, uint32_t code)
{
    const size_t glyph = cmap_glyph(face->cmaps[kind], code);
    return glyph < face->glyph_count ? glyph : 0;
}

/* A symbol font's codes lie in a page for private use, or at their own places. */
static size_t symbol_glyph(const Face *face, uint32_t code)
{
    size_t glyph = mapped_glyph(face, CMAP_SYMBOL, code);
    for (uint32_t page = SYMBOL_PAGE;
         glyph == 0 && code <= UINT8_MAX && page <= SYMBOL_PAGE + 0x200; page += 0x100)
        glyph = mapped_glyph(face, CMAP_SYMBOL, page + code);
    return glyph;
}

static size_t mac_glyph(const Face *face, const char *name)
{
    for (uint32_t code = 0; face->cmaps[CMAP_MAC].at && *name != '.' && code < ENCODING_SIZE;
         code++)
        if (encoded_name(ENCODING_MAC, (uint8_t)code) == name)
            return mapped_glyph(face, CMAP_MAC, code);
    return 0;
}

static size_t glyph_of_very_character(Face *face, uint32_t character)
{
    if (face->cmaps[CMAP_UNICODE].at)
        return mapped_glyph(face, CMAP_UNICODE, character);
    const char *name = name_of_character(character);
    char spelt[16];
    snprintf(spelt, sizeof spelt, character > 0xffff ? "u%X" : "uni%04X", (unsigned)character);
    size_t glyph = *name != '.' ? face_own_glyph_named(face, text_of(name)) : 0;
    glyph = glyph > 0 ? glyph : face_own_glyph_named(face, text_of(spelt));
    glyph = glyph > 0 ? glyph : mac_glyph(face, name);
    return glyph > 0 ? glyph : symbol_glyph(face, character);
}

size_t face_glyph_of_character(Face *face, uint32_t character)
{
    size_t glyph = glyph_of_very_character(face, character);
    for (size_t i = 0; glyph == 0 && i < COUNT_OF(TWINS); i++)
        if (TWINS[i][0] == character)
            glyph = glyph_of_very_character(face, TWINS[i][1]);
    return glyph;
}

/* TrueType's names are the less reliable: subsetters keep the cmap right, and not always those. */
size_t face_glyph_named(Face *face, Text name)
{
    const bool by_character_first =
        face->kind == FACE_TRUETYPE && name.length > 0 && !memchr(name.at, '.', name.length);
    size_t glyph = by_character_first ? 0 : face_own_glyph_named(face, name);
    const uint32_t character = glyph == 0 ? character_of_name(name) : 0;
    if (character > 0)
        glyph = face_glyph_of_character(face, character);
    return glyph > 0 ? glyph : face_own_glyph_named(face, name);
}

static size_t truetype_glyph_of_code(const Face *face, uint8_t code)
{
    if (!face_table(face, "cmap").at)
        return code;
    size_t glyph = symbol_glyph(face, code);
    glyph = glyph > 0 ? glyph : mapped_glyph(face, CMAP_MAC, code);
    glyph = glyph > 0 ? glyph : mapped_glyph(face, CMAP_UNICODE, code);
    return glyph > 0 ? glyph : mapped_glyph(face, CMAP_UNICODE, SYMBOL_PAGE + code);
}

size_t face_glyph_of_code(Face *face, uint8_t code)
{
    if (face->kind == FACE_TRUETYPE)
        return truetype_glyph_of_code(face, code);
    if (face->kind == FACE_CFF)
        return face->cff.keyed ? face_glyph_of_cid(face, code)
                               : face_own_glyph_named(face, cff_encoded_name(&face->cff, code));
    const Type1 *font = &face->type1;
    return face_own_glyph_named(face, font->standard_encoding
                                          ? text_of(encoded_name(ENCODING_STANDARD, code))
                                          : font->encoding[code]);
}

size_t face_glyph_of_cid(Face *face, size_t cid)
{
    if (!face->cff.keyed)
        return cid < face->glyph_count ? cid : 0;
    if (!face->glyphs_by_cid) {
        work_spend(face->work, UINT16_MAX / 8);
        face->glyphs_by_cid = allocate(UINT16_MAX + 1, sizeof *face->glyphs_by_cid);
        for (size_t glyph = face->glyph_count; glyph-- > 0;)
            face->glyphs_by_cid[face->cff.ids[glyph]] = (uint16_t)glyph;
    }
    return cid <= UINT16_MAX ? face->glyphs_by_cid[cid] : 0;
}

bool face_is_truetype(const Face *face)
{
    return face->kind == FACE_TRUETYPE;
}

bool face_has_cmap(const Face *face, CmapKind kind)
{
    return face->cmaps[kind].at != NULL;
}
