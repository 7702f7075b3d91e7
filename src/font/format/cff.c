#include "font/format/cff.h"

#include "base/alloc.h"

#include <stdlib.h>

/* The keys of the dictionaries. */
enum {
    FONT_BBOX = 5,
    CHARSET = 15,
    ENCODING,
    CHAR_STRINGS,
    PRIVATE,
    SUBRS,
    DEFAULT_WIDTH,
    NOMINAL_WIDTH,
    PAINT_TYPE = CFF_ESCAPED + 5,
    CHARSTRING_TYPE,
    FONT_MATRIX,
    STROKE_WIDTH,
    ORDERING = CFF_ESCAPED + 30,
    FD_ARRAY = CFF_ESCAPED + 36,
    FD_SELECT
};
enum {
    MAX_PARTS = 256,
    PREDEFINED_CHARSETS = 3,

    HAS_EXTRA_CODES = 0x80,
    RANGED_PARTS = 3
};

static FontResult result_of(const ByteCursor *cursor)
{
    return bytes_overrun(cursor) ? FONT_DAMAGED : FONT_OK;
}

static size_t operand(const CffDict *dict, int key, size_t index)
{
    return (size_t)clamp(dict->operands[key][index], 0, INT32_MAX);
}

static ByteCursor cursor_at(Text data, const CffDict *dict, int key)
{
    return (ByteCursor){.data = data, .at = operand(dict, key, 0)};
}

static FontResult read_index(ByteCursor cursor, CffIndex *index)
{
    *index = cff_read_index(&cursor);
    return result_of(&cursor);
}

static FontResult read_dict(Text bytes, Work *work, CffDict *dict)
{
    cff_read_dict(bytes, dict);
    return bytes.at ? work_spend(work, bytes.length) : FONT_DAMAGED;
}

/* `scale` is that of its matrix, if it gives none. */
static FontResult read_part(Text data, const CffDict *dict, double scale, Work *work, CffPart *part)
{
    const size_t start = operand(dict, PRIVATE, 1);
    const double *m = dict->operands[FONT_MATRIX];
    CffDict private;
    FONT_TRY(read_dict(bytes_part(data, start, operand(dict, PRIVATE, 0)), work, &private));
    *part = (CffPart){
        .matrix = dict->has[FONT_MATRIX] ? (Affine){m[0], m[1], m[2], m[3], m[4], m[5]}
                                         : affine_scaling(scale, scale),
        .paint_type = operand(dict, PAINT_TYPE, 0),
        .stroke_width = operand(dict, STROKE_WIDTH, 0),
        .type2 = operand(dict, CHARSTRING_TYPE, 0) != 1,
        .default_width = private.operands[DEFAULT_WIDTH][0],
        .nominal_width = private.operands[NOMINAL_WIDTH][0],
    };
    memcpy(part->box, dict->operands[FONT_BBOX], sizeof part->box);
    if (operand(&private, SUBRS, 0) == 0)
        return FONT_OK;
    return read_index(cursor_at(bytes_from(data, start), &private, SUBRS), &part->routines);
}

typedef struct {
    uint16_t first, last;
} IdRange;

/* The predefined charsets, as ranges of strings. Each ends in one that is as long as need be. */
static const IdRange PREDEFINED_RANGES[PREDEFINED_CHARSETS][24] = {
    {{1, UINT16_MAX}},
    {{1, 1},
     {229, 238},
     {13, 15},
     {99, 99},
     {239, 248},
     {27, 28},
     {249, 266},
     {109, 110},
     {267, 318},
     {158, 158},
     {155, 155},
     {163, 163},
     {319, 326},
     {150, 150},
     {164, 164},
     {169, 169},
     {327, UINT16_MAX}},
    {{1, 1},     {231, 232}, {235, 238}, {13, 15},   {99, 99},         {239, 248},
     {27, 28},   {249, 251}, {253, 266}, {109, 110}, {267, 270},       {272, 272},
     {300, 302}, {305, 305}, {314, 315}, {158, 158}, {155, 155},       {163, 163},
     {320, 326}, {150, 150}, {164, 164}, {169, 169}, {327, UINT16_MAX}},
};

/* Returns the next glyph that has no id. */
static size_t add_ids(Cff *cff, size_t glyph, size_t first, size_t last)
{
    for (size_t id = first; (id <= last || last == UINT16_MAX) && glyph < cff->glyphs.count; id++)
        cff->ids[glyph++] = (uint16_t)id;
    return glyph;
}

/* Ranges of ids. The format is the size of a range's length. */
static FontResult read_charset(Cff *cff, ByteCursor cursor)
{
    const size_t count = cff->glyphs.count, number = cursor.at;
    cff->ids = allocate(count + 1, sizeof *cff->ids);
    if (number < PREDEFINED_CHARSETS) {
        const IdRange *range = PREDEFINED_RANGES[cff->keyed ? 0 : number];
        for (size_t glyph = 1; glyph < count; range++)
            glyph = add_ids(cff, glyph, range->first, range->last);
        return FONT_OK;
    }
    const size_t format = bytes_next(&cursor, 1) % 3;
    for (size_t glyph = 1; glyph < count;) {
        const size_t first = bytes_next(&cursor, 2);
        glyph = add_ids(cff, glyph, first, first + bytes_next(&cursor, format));
    }
    return result_of(&cursor);
}

static FontResult read_encoding(Cff *cff, ByteCursor cursor)
{
    cff->encoding_number = cursor.at;
    if (cursor.at < CFF_OWN_ENCODING)
        return FONT_OK;
    const size_t format = bytes_next(&cursor, 1);
    for (size_t ranges = bytes_next(&cursor, 1), glyph = 1; ranges > 0; ranges--) {
        size_t code = bytes_next(&cursor, 1);
        for (size_t run = bytes_next(&cursor, format & 1) + 1; run > 0 && glyph < cff->glyphs.count;
             run--)
            cff->encoding[code++ % ENCODING_SIZE] = cff->ids[glyph++];
    }
    for (size_t extras = format & HAS_EXTRA_CODES ? bytes_next(&cursor, 1) : 0; extras > 0;
         extras--) {
        const size_t code = bytes_next(&cursor, 1);
        cff->encoding[code] = (uint16_t)bytes_next(&cursor, 2);
    }
    return result_of(&cursor);
}

/* FDSelect has a byte a glyph, or ranges. */
static FontResult read_part_numbers(Cff *cff, ByteCursor cursor)
{
    const bool ranged = bytes_next(&cursor, 1) == RANGED_PARTS;
    cursor.at += ranged ? 4 : 0;
    cff->part_numbers = allocate(cff->glyphs.count + 1, 1);
    for (size_t glyph = 0, end = 0, number = 0; glyph < cff->glyphs.count; glyph++) {
        if (glyph >= end) {
            number = bytes_next(&cursor, 1);
            end = ranged ? bytes_next(&cursor, 2) : 0;
        }
        cff->part_numbers[glyph] = (uint8_t)number;
    }
    return result_of(&cursor);
}

static FontResult read_parts(Cff *cff, Text data, const CffDict *top, Work *work)
{
    CffIndex dicts;
    FONT_TRY(read_index(cursor_at(data, top, FD_ARRAY), &dicts));
    cff->part_count = dicts.count < MAX_PARTS ? dicts.count : MAX_PARTS;
    cff->parts = allocate(cff->part_count + 1, sizeof *cff->parts);
    for (size_t i = 0; i < cff->part_count; i++) {
        CffDict dict;
        FONT_TRY(read_dict(cff_item(&dicts, i), work, &dict));
        FONT_TRY(read_part(data, &dict, top->has[FONT_MATRIX] ? 1 : 0.001, work, &cff->parts[i]));
    }
    return read_part_numbers(cff, cursor_at(data, top, FD_SELECT));
}

static ByteCursor after_header(Text data)
{
    return (ByteCursor){.data = data, .at = big_endian(data, 2, 1)};
}

size_t cff_font_count(Text data)
{
    return big_endian(data, after_header(data).at, 2);
}

FontResult cff_open(Cff *cff, Text data, size_t number, Work *work)
{
    ByteCursor cursor = after_header(data);
    const CffIndex names = cff_read_index(&cursor), tops = cff_read_index(&cursor);
    *cff = (Cff){.name = cff_item(&names, number)};
    cff->strings = cff_read_index(&cursor);
    FONT_TRY(cff->name.at ? read_index(cursor, &cff->global_routines) : FONT_DAMAGED);
    CffDict top;
    FONT_TRY(read_dict(cff_item(&tops, number), work, &top));
    cff->keyed = top.has[ORDERING];
    FONT_TRY(read_part(data, &top, cff->keyed ? 1 : 0.001, work, &cff->top));
    FONT_TRY(read_index(cursor_at(data, &top, CHAR_STRINGS), &cff->glyphs));
    FONT_TRY(work_spend(work, cff->glyphs.count));
    FONT_TRY(read_charset(cff, cursor_at(data, &top, CHARSET)));
    return cff->keyed ? read_parts(cff, data, &top, work)
                      : read_encoding(cff, cursor_at(data, &top, ENCODING));
}

void cff_free(Cff *cff)
{
    free(cff->ids);
    free(cff->parts);
    free(cff->part_numbers);
}

Text cff_string(const Cff *cff, size_t id)
{
    if (id < STANDARD_STRINGS)
        return text_of(standard_string(id));
    const Text string = cff_item(&cff->strings, id - STANDARD_STRINGS);
    return string.at ? string : text_of("");
}

Text cff_encoded_name(const Cff *cff, uint8_t code)
{
    if (cff->encoding_number >= CFF_OWN_ENCODING)
        return cff_string(cff, cff->encoding[code]);
    return text_of(encoded_name(
        cff->encoding_number == CFF_EXPERT_ENCODING ? ENCODING_EXPERT : ENCODING_STANDARD, code));
}
