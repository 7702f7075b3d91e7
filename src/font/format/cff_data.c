#include "font/format/cff_data.h"

#include "base/number.h"
#include "geometry/curve/point.h"

enum { ESCAPE = 12, LAST_KEY = 21, SHORT_NUMBER = 28, LONG_NUMBER, REAL_NUMBER, END_OF_REAL = 15 };

CffIndex cff_read_index(ByteCursor *cursor)
{
    CffIndex index = {.count = bytes_next(cursor, 2)};
    if (index.count == 0)
        return index;
    index.offset_size = bytes_next(cursor, 1) % 5;
    index.offsets = bytes_from(cursor->data, cursor->at);
    cursor->at += index.count * index.offset_size;
    const size_t end = bytes_next(cursor, index.offset_size);
    /* Offsets count from the byte before the first item. */
    index.items = bytes_from(cursor->data, cursor->at - 1);
    cursor->at += end > 0 ? end - 1 : 0;
    return index;
}

Text cff_item(const CffIndex *index, size_t number)
{
    const size_t size = index->offset_size;
    const size_t from = big_endian(index->offsets, number * size, size),
                 to = big_endian(index->offsets, (number + 1) * size, size);
    return number < index->count && from <= to ? bytes_part(index->items, from, to - from)
                                               : (Text){0};
}

/* A real is spelt in half bytes. */
static double read_real(ByteCursor *cursor)
{
    static const char SPELLINGS[][3] = {"0", "1", "2", "3", "4",  "5", "6", "7",
                                        "8", "9", ".", "e", "e-", "",  "-"};
    char text[80] = "";
    for (size_t half = 2 * cursor->at, length = 0; half < 2 * cursor->data.length; half++) {
        const unsigned code = big_endian(cursor->data, half / 2, 1) >> (half % 2 ? 0 : 4) & 15U;
        cursor->at = half / 2 + 1;
        if (code == END_OF_REAL)
            break;
        for (const char *c = SPELLINGS[code]; *c && length + 1 < sizeof text; c++)
            text[length++] = *c;
    }
    return clamp(number_scan(text).value, -1e30, 1e30);
}

static double read_operand(ByteCursor *cursor, int lead)
{
    if (lead == REAL_NUMBER)
        return read_real(cursor);
    if (lead == SHORT_NUMBER || lead == LONG_NUMBER)
        return bytes_next_signed(cursor, lead == SHORT_NUMBER ? 2 : 4);
    if (lead <= 246)
        return lead - 139;
    return (lead <= 250 ? 1 : -1) * ((lead - 247) % 4 * 256 + (int)bytes_next(cursor, 1) + 108);
}

void cff_read_dict(Text data, CffDict *dict)
{
    *dict = (CffDict){0};
    for (ByteCursor cursor = {.data = data}; cursor.at < data.length;) {
        double operands[CFF_OPERANDS] = {0};
        uint32_t byte;
        for (size_t count = 0; (byte = bytes_next(&cursor, 1)) > LAST_KEY; count++) {
            const double value = read_operand(&cursor, (int)byte);
            if (count < CFF_OPERANDS)
                operands[count] = value;
        }
        const uint32_t key = byte == ESCAPE ? CFF_ESCAPED + bytes_next(&cursor, 1) : byte;
        if (key < CFF_KEYS) {
            dict->has[key] = true;
            memcpy(dict->operands[key], operands, sizeof operands);
        }
    }
}
