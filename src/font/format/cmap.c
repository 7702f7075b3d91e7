#include "font/format/cmap.h"

#include "base/alloc.h"

enum { MAX_SUBTABLES = 64, UNICODE = 0, MACINTOSH = 1, WINDOWS = 3 };
enum { BYTE_FORMAT = 0, SEGMENT_FORMAT = 4, TRIMMED_FORMAT = 6, GROUP_FORMAT = 12 };

/* The best first. */
static const struct {
    CmapKind kind;
    uint8_t platform, encoding;
} SUBTABLES[] = {
    {CMAP_UNICODE, WINDOWS, 10}, {CMAP_UNICODE, UNICODE, 4}, {CMAP_UNICODE, WINDOWS, 1},
    {CMAP_UNICODE, UNICODE, 3},  {CMAP_UNICODE, UNICODE, 2}, {CMAP_UNICODE, UNICODE, 1},
    {CMAP_UNICODE, UNICODE, 0},  {CMAP_SYMBOL, WINDOWS, 0},  {CMAP_MAC, MACINTOSH, 0},
};

Text cmap_subtable(Text table, CmapKind kind)
{
    const size_t count = big_endian(table, 2, 2);
    for (size_t k = 0; k < COUNT_OF(SUBTABLES); k++)
        for (size_t i = 0; SUBTABLES[k].kind == kind && i < count && i < MAX_SUBTABLES; i++)
            if (big_endian(table, 4 + 8 * i, 2) == SUBTABLES[k].platform &&
                big_endian(table, 6 + 8 * i, 2) == SUBTABLES[k].encoding)
                return bytes_from(table, big_endian(table, 8 + 8 * i, 4));
    return (Text){0};
}

size_t first_record_from(Text records, size_t count, size_t stride, size_t size, uint32_t key)
{
    size_t low = 0, high = count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (big_endian(records, middle * stride, size) < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Four arrays: the segments' ends, starts, differences, and offsets to lists of glyphs. */
static size_t glyph_in_segments(Text table, uint32_t character)
{
    const size_t size = big_endian(table, 6, 2),
                 index = first_record_from(bytes_from(table, 14), size / 2, 2, 2, character);
    const size_t at = 16 + 2 * index, start = big_endian(table, at + size, 2),
                 difference = big_endian(table, at + 2 * size, 2),
                 offset = big_endian(table, at + 3 * size, 2);
    if (index == size / 2 || character < start)
        return 0;
    if (offset == 0)
        return (character + difference) & 0xffff;
    const size_t glyph = big_endian(table, at + 3 * size + offset + 2 * (character - start), 2);
    return glyph == 0 ? 0 : (glyph + difference) & 0xffff;
}

/* Each group has its first and last character, and its first glyph. */
static size_t glyph_in_groups(Text table, uint32_t character)
{
    const size_t count = big_endian(table, 12, 4),
                 index = first_record_from(bytes_from(table, 20), count, 12, 4, character);
    const size_t start = big_endian(table, 16 + 12 * index, 4);
    return index < count && character >= start
               ? big_endian(table, 24 + 12 * index, 4) + character - start
               : 0;
}

static size_t glyph_in_list(Text table, uint32_t character)
{
    const uint32_t index = character - big_endian(table, 6, 2);
    return index < big_endian(table, 8, 2) ? big_endian(table, 10 + 2 * (size_t)index, 2) : 0;
}

size_t cmap_glyph(Text subtable, uint32_t character)
{
    switch (big_endian(subtable, 0, 2)) {
    case BYTE_FORMAT:
        return character <= UINT8_MAX ? big_endian(subtable, 6 + character, 1) : 0;
    case SEGMENT_FORMAT:
        return glyph_in_segments(subtable, character);
    case TRIMMED_FORMAT:
        return glyph_in_list(subtable, character);
    case GROUP_FORMAT:
        return glyph_in_groups(subtable, character);
    default:
        return 0;
    }
}
