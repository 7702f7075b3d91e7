#include "codec/base64.h"

#include "base/bytes.h"

static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/* Each byte's value as a digit, plus 1; 0 if it is none. */
static const uint8_t *digit_values(void)
{
    static uint8_t values[UINT8_MAX + 1];
    for (uint8_t i = values['A'] ? 64 : 0; i < 64; i++)
        values[(uint8_t)DIGITS[i]] = i + 1;
    return values;
}

bool base64_decode(Text text, uint8_t *bytes, size_t *count)
{
    const uint8_t *values = digit_values();
    uint32_t bits = 0, bit_count = 0;
    size_t made = 0;
    for (const char *at = text.at; at < text_end(text); at++) {
        const uint32_t value = values[(uint8_t)*at];
        if (value == 0 && !is_space(*at) && *at != '=')
            return false;
        if (value == 0)
            continue;
        bits = bits << 6 | (value - 1);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[made++] = (uint8_t)(bits >> bit_count);
        }
    }
    *count = made;
    return true;
}

void base64_write(Output *output, Input *input)
{
    for (size_t count = 3; count == 3;) {
        uint8_t group[3] = {0};
        count = input_read(input, group, 3);
        const uint32_t bits = bytes_value(group, 3, HIGH_FIRST);
        for (size_t i = 0; count > 0 && i < 4; i++)
            output_char(output, (char)(i <= count ? DIGITS[bits >> (18 - 6 * i) & 63] : '='));
    }
}
