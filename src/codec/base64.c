#include "codec/base64.h"

static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

bool base64_decode(Text text, uint8_t *bytes, size_t *count)
{
    uint32_t bits = 0, bit_count = 0;
    *count = 0;
    for (const char *at = text.at; at < text_end(text); at++) {
        if (is_space(*at) || *at == '=')
            continue;
        const char *digit = memchr(DIGITS, *at, sizeof DIGITS - 1);
        if (!digit)
            return false;
        bits = bits << 6 | (uint32_t)(digit - DIGITS);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[(*count)++] = (uint8_t)(bits >> bit_count);
        }
    }
    return true;
}
