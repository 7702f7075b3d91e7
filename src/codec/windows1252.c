#include "codec/windows1252.h"

#include "base/alloc.h"
#include "codec/utf8.h"

enum { FIRST_SIGN = 0x80, SIGN_COUNT = 0x20, LONGEST_SIGN = 3 };

static const uint16_t SIGNS[SIGN_COUNT] = {
    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};

uint32_t windows1252(uint8_t byte)
{
    return byte >= FIRST_SIGN && byte < FIRST_SIGN + SIGN_COUNT ? SIGNS[byte - FIRST_SIGN] : byte;
}

char *windows1252_to_utf8(Text text, size_t *length)
{
    uint8_t *bytes = allocate(text.length + 1, LONGEST_SIGN);
    *length = 0;
    for (size_t i = 0; i < text.length; i++)
        *length += utf8_put(bytes + *length, windows1252((uint8_t)text.at[i]));
    return reallocate(bytes, *length + 1, 1);
}
