/* From the bytes of a string to glyphs, through composite fonts. Declared in font.h. */
#include "read/ps/fonts/font.h"

enum { COST_OF_DESCENT = 40 };

typedef enum {
    MAP_8_8 = 2,
    MAP_ESCAPE,
    MAP_1_7,
    MAP_9_7,
    MAP_RANGES,
    MAP_DOUBLE_ESCAPE,
    MAP_SHIFT,
    MAP_CMAP
} Mapping;

static Error take_byte(Object *rest, int64_t *byte)
{
    if (rest->length == 0)
        return RANGE_CHECK;
    *byte = *bytes_of(*rest);
    *rest = interval_of(*rest, 1, rest->length - 1U);
    return NO_ERROR;
}

Error descend(Ps *ps, Object font, Glyph *glyph)
{
    Affine own;
    if (matrix_of(field(ps, font, "FontMatrix"), &own) != NO_ERROR)
        return INVALID_FONT;
    glyph->font = font;
    glyph->matrix = affine_then(own, glyph->matrix);
    return NO_ERROR;
}

static Error descendant(Ps *ps, Object parent, int64_t number, Object *font)
{
    const Object index = item_at(field(ps, parent, "Encoding"), (size_t)number);
    *font = index.type == TYPE_INTEGER
                ? item_at(field(ps, parent, "FDepVector"), (size_t)index.integer)
                : NULL_OBJECT;
    return font->type == TYPE_DICT ? NO_ERROR : RANGE_CHECK;
}

static Mapping mapping_of(Ps *ps, Object font)
{
    return font_type(ps, font) == 0
               ? (Mapping)clamp(number_field(ps, font, "FMapType", 0), 0, MAP_CMAP)
               : 0;
}

static bool is_modal(Mapping mapping)
{
    return mapping == MAP_ESCAPE || mapping == MAP_DOUBLE_ESCAPE || mapping == MAP_SHIFT;
}

/* After an escape comes a font's number, or another escape to go up a level or add 256. */
static Error read_escape(Ps *ps, TextCursor *cursor, int64_t escape)
{
    CHECKED(take_byte(&cursor->rest, &cursor->number));
    if (mapping_of(ps, cursor->fonts[0]) == MAP_DOUBLE_ESCAPE && cursor->number == escape) {
        CHECKED(take_byte(&cursor->rest, &cursor->number));
        cursor->number += 256;
    }
    for (; cursor->number == escape && cursor->depth > 0; cursor->depth--)
        CHECKED(take_byte(&cursor->rest, &cursor->number));
    return NO_ERROR;
}

/* Follows the escapes at the front, and leaves cursor->depth at a font that is not modal. */
static Error follow_escapes(Ps *ps, TextCursor *cursor)
{
    const Object root = cursor->fonts[0];
    const bool shifts = mapping_of(ps, root) == MAP_SHIFT;
    const double escape = number_field(ps, root, "EscChar", 255),
                 in = number_field(ps, root, "ShiftIn", 15),
                 out = number_field(ps, root, "ShiftOut", 14);
    for (; cursor->rest.length > 0; budget_charge(20)) {
        const bool modal = is_modal(mapping_of(ps, cursor->fonts[cursor->depth]));
        int64_t byte = *bytes_of(cursor->rest);
        const bool changes =
            shifts ? (double)byte == in || (double)byte == out : (double)byte == escape;
        if (!modal && !changes)
            break;
        cursor->depth -= !modal;
        cursor->number = shifts && (double)byte == out;
        CHECKED(changes ? take_byte(&cursor->rest, &byte) : NO_ERROR);
        CHECKED(changes && !shifts ? read_escape(ps, cursor, byte) : NO_ERROR);
        if (cursor->depth + 1 == MAX_FONT_DEPTH)
            return INVALID_FONT;
        CHECKED(descendant(ps, cursor->fonts[cursor->depth], cursor->number,
                           &cursor->fonts[cursor->depth + 1]));
        cursor->depth++;
    }
    return NO_ERROR;
}

/* SubsVector gives the code's size less one, and then the size of each font's range. */
static Error split_by_ranges(Text ranges, Object *rest, int64_t *number, int64_t *code)
{
    const size_t size = big_endian(ranges, 0, 1) % 4 + 1;
    for (size_t i = 1; i < size; i++) {
        int64_t byte;
        CHECKED(take_byte(rest, &byte));
        *code = *code << 8 | byte;
    }
    *number = 0;
    for (size_t at = 1; at + size <= ranges.length && *code >= big_endian(ranges, at, size);
         at += size, ++*number)
        *code -= big_endian(ranges, at, size);
    return NO_ERROR;
}

/* Splits the code that starts with the byte *code into a font's number and a code for that font. */
static Error split_code(Ps *ps, Object font, Object *rest, int64_t *number, int64_t *code)
{
    const Mapping mapping = mapping_of(ps, font);
    const int64_t first = *code;
    if (mapping == MAP_RANGES)
        return split_by_ranges(object_text(field(ps, font, "SubsVector")), rest, number, code);
    if (mapping != MAP_1_7 && mapping != MAP_8_8 && mapping != MAP_9_7)
        return INVALID_FONT;
    CHECKED(mapping == MAP_1_7 ? NO_ERROR : take_byte(rest, code));
    *number = first;
    if (mapping != MAP_8_8) {
        *number = (mapping == MAP_9_7 ? first << 1 : 0) | *code >> 7;
        *code &= 0x7f;
    }
    return NO_ERROR;
}

static Error choose_by_cmap(Ps *ps, TextCursor *cursor, Glyph *glyph)
{
    Object font;
    CHECKED(cmap_decode(ps, field(ps, glyph->font, "CMap"), &cursor->rest, &cursor->number,
                        &glyph->key));
    CHECKED(descendant(ps, glyph->font, cursor->number, &font));
    glyph->code = glyph->key.type == TYPE_INTEGER ? glyph->key.integer : -1;
    return descend(ps, font, glyph);
}

static Error choose_by_bytes(Ps *ps, TextCursor *cursor, Glyph *glyph)
{
    CHECKED(take_byte(&cursor->rest, &glyph->code));
    for (int depth = 0; font_type(ps, glyph->font) == 0; depth++) {
        Object font;
        CHECKED(depth < MAX_FONT_DEPTH
                    ? split_code(ps, glyph->font, &cursor->rest, &cursor->number, &glyph->code)
                    : INVALID_FONT);
        CHECKED(descendant(ps, glyph->font, cursor->number, &font));
        CHECKED(descend(ps, font, glyph));
    }
    return NO_ERROR;
}

Error start_text(Ps *ps, Object string, Object root, TextCursor *cursor)
{
    const int type = font_type(ps, root);
    *cursor = (TextCursor){
        .rest = string,
        .fonts = {root},
        .plain = {.matrix = IDENTITY, .vertical = number_field(ps, root, "WMode", 0) == 1}};
    if (type == 0 || is_cid_type(type) || string.length == 0)
        return NO_ERROR;
    cursor->encoding = field(ps, root, "Encoding");
    return descend(ps, root, &cursor->plain);
}

static Error next_composite_glyph(Ps *ps, TextCursor *cursor, Glyph *glyph)
{
    budget_charge(COST_OF_DESCENT);
    CHECKED(is_modal(mapping_of(ps, cursor->fonts[0])) ? follow_escapes(ps, cursor) : NO_ERROR);
    if (cursor->rest.length == 0)
        return NO_ERROR;
    for (size_t i = 0; i <= cursor->depth; i++)
        CHECKED(descend(ps, cursor->fonts[i], glyph));
    CHECKED(mapping_of(ps, glyph->font) == MAP_CMAP ? choose_by_cmap(ps, cursor, glyph)
                                                    : choose_by_bytes(ps, cursor, glyph));
    const int type = font_type(ps, glyph->font);
    if (glyph->code >= 0)
        glyph->key = is_cid_type(type)
                         ? integer_object(glyph->code)
                         : item_at(field(ps, glyph->font, "Encoding"), (size_t)glyph->code);
    return NO_ERROR;
}

Error next_glyph(Ps *ps, TextCursor *cursor, Glyph *glyph)
{
    *glyph = cursor->plain;
    if (glyph->font.type == TYPE_NULL) {
        CHECKED(next_composite_glyph(ps, cursor, glyph));
    } else {
        CHECKED(take_byte(&cursor->rest, &glyph->code));
        glyph->key = item_at(cursor->encoding, (size_t)glyph->code);
    }
    glyph->whole_code = cursor->number * 256 + glyph->code;
    glyph->last_byte = bytes_of(cursor->rest)[-1];
    return NO_ERROR;
}
