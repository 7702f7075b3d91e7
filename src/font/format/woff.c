/* WOFF 1: a font whose tables are deflated one by one. Declared in sfnt.h. */
#include "base/alloc.h"
#include "base/budget.h"
#include "codec/decoder.h"
#include "font/format/sfnt.h"

#include <stdlib.h>

enum { WOFF_HEADER = 44, WOFF_ENTRY = 20, MAX_UNPACKED = 1 << 26 };

typedef struct {
    char *items;
    size_t count, capacity;
} Unpacked;

bool is_woff(Text data)
{
    return text_is(bytes_part(data, 0, 4), "wOFF");
}

static void append(Unpacked *font, const void *bytes, size_t size)
{
    font->items = grow(font->items, &font->capacity, font->count + size, 1);
    memcpy(font->items + font->count, bytes, size);
    font->count += size;
}

/* A table that deflating did not shorten is stored as it is. */
static bool append_table(Unpacked *font, Text stored, size_t length)
{
    if (!stored.at || length > MAX_UNPACKED - font->count)
        return false;
    if (stored.length == length) {
        append(font, stored.at, length);
        return true;
    }
    uint8_t *bytes;
    size_t size;
    const bool whole =
        decode_whole(&FLATE_DECODER, NULL, stored, length, &bytes, &size) == DECODED_ALL &&
        size == length;
    budget_charge(size / BYTES_IN_OPERATION);
    if (whole)
        append(font, bytes, size);
    free(bytes);
    return whole;
}

static bool unpack_table(Unpacked *font, Text data, size_t index, const char *wanted)
{
    const Text entry = bytes_part(data, WOFF_HEADER + WOFF_ENTRY * index, WOFF_ENTRY);
    if (!entry.at)
        return false;
    char tag[5] = "", *record = font->items + SFNT_HEADER + SFNT_ENTRY * index;
    memcpy(tag, entry.at, 4);
    const size_t length = !wanted || strstr(wanted, tag) ? big_endian(entry, 12, 4) : 0;
    memcpy(record, tag, 4);
    bytes_store(record + 8, font->count, 4, HIGH_FIRST);
    bytes_store(record + 12, length, 4, HIGH_FIRST);
    return length == 0 ||
           append_table(font, bytes_part(data, big_endian(entry, 4, 4), big_endian(entry, 8, 4)),
                        length);
}

char *woff_unpack(Text data, const char *wanted, size_t *size)
{
    const size_t count = big_endian(data, 12, 2), header = SFNT_HEADER + SFNT_ENTRY * count;
    Unpacked font = {.items = allocate(header, 1), .count = header, .capacity = header};
    bytes_store(font.items, big_endian(data, 4, 4), 4, HIGH_FIRST);
    bytes_store(font.items + 4, count, 2, HIGH_FIRST);
    for (size_t i = 0; i < count; i++)
        if (i >= MAX_SFNT_TABLES || !unpack_table(&font, data, i, wanted)) {
            free(font.items);
            return NULL;
        }
    *size = font.count;
    return font.items;
}
