#include "font/format/sfnt.h"

enum { MAX_COLLECTION = 256 };

static bool is_collection(Text data)
{
    return text_is(bytes_part(data, 0, 4), "ttcf");
}

size_t sfnt_count(Text data)
{
    const Text tag = bytes_part(data, 0, 4);
    if (is_collection(data))
        return big_endian(data, 8, 4) < MAX_COLLECTION ? big_endian(data, 8, 4) : MAX_COLLECTION;
    return big_endian(data, 0, 4) == 0x10000 || text_is(tag, "true") || text_is(tag, "OTTO");
}

Sfnt sfnt_font(Text data, size_t number)
{
    return (Sfnt){.data = data,
                  .directory = is_collection(data) ? big_endian(data, 12 + 4 * number, 4) : 0};
}

Text sfnt_table(Sfnt font, const char *tag)
{
    const size_t count = big_endian(font.data, font.directory + 4, 2);
    for (size_t i = 0; i < count && i < MAX_SFNT_TABLES; i++) {
        const Text entry =
            bytes_part(font.data, font.directory + SFNT_HEADER + SFNT_ENTRY * i, SFNT_ENTRY);
        if (entry.at && memcmp(entry.at, tag, 4) == 0) {
            const Text rest = bytes_from(font.data, big_endian(entry, 8, 4));
            const size_t length = big_endian(entry, 12, 4);
            return length < rest.length ? bytes_part(rest, 0, length) : rest;
        }
    }
    return (Text){0};
}
