#include "codec/utf8.h"

#include <stdbool.h>

static const uint32_t LEAST_OF_LENGTH[UTF8_MAX + 1] = {0, 0, 0x80, 0x800, 0x10000};
static const uint8_t LEAD_OF_LENGTH[UTF8_MAX + 1] = {0, 0, 0xc0, 0xe0, 0xf0};

static bool is_character(uint32_t code)
{
    return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

size_t utf8_put(uint8_t *at, uint32_t character)
{
    uint32_t code = is_character(character) ? character : REPLACEMENT_CHARACTER;
    size_t length = UTF8_MAX;
    while (code < LEAST_OF_LENGTH[length])
        length--;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        at[i] = (uint8_t)(0x80 | (code & 0x3f));
    at[0] = (uint8_t)(LEAD_OF_LENGTH[length] | code);
    return length;
}

uint32_t utf8_next(const char **text)
{
    const uint8_t *at = (const uint8_t *)(*text)++;
    size_t length = UTF8_MAX;
    while (at[0] < LEAD_OF_LENGTH[length])
        length--;
    uint32_t code = (uint32_t)(at[0] - LEAD_OF_LENGTH[length]);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return at[0];
        code = code << 6 | (at[i] & 0x3fU);
    }
    if (code < LEAST_OF_LENGTH[length] || !is_character(code))
        return at[0];
    *text += length - 1;
    return code;
}
