/* Bytes written as text: hexadecimal and base 85. */
#include "codec/decoder.h"

static int next_visible(Input *source)
{
    int c;
    do
        c = input_get(source);
    while (is_space(c) || c == 0);
    return c;
}

Decoded decode_hex(Input *source, uint8_t *bytes, size_t *count)
{
    for (unsigned shift = 8; shift > 0;) {
        const int c = next_visible(source);
        if (c == INPUT_END)
            return DECODED_CUT_SHORT;
        if (digit_value(c) > 15)
            return c == '>' ? DECODED_ALL : DECODED_DAMAGED;
        shift -= 4;
        *bytes = (uint8_t)((shift > 0 ? 0 : *bytes) | digit_value(c) << shift);
        *count = 1;
    }
    return DECODED_MORE;
}

Decoded decode_base85(Input *source, uint8_t *bytes, size_t *count)
{
    uint64_t value = 0;
    size_t digits = 0;
    int c = 0;
    while (digits < 5 && (c = next_visible(source)) >= '!' && c <= 'u') {
        value = value * 85 + (uint64_t)(c - '!');
        digits++;
    }
    if (c == 'z' && digits == 0)
        digits = 5;
    for (size_t i = digits; i < 5; i++)
        value = value * 85 + 84;
    for (; *count + 1 < digits; ++*count)
        bytes[*count] = (uint8_t)(value >> (24 - 8 * *count));
    if (digits == 5)
        return value > UINT32_MAX ? DECODED_DAMAGED : DECODED_MORE;
    if (c == INPUT_END)
        return DECODED_CUT_SHORT;
    return c == '~' && next_visible(source) == '>' && digits != 1 ? DECODED_ALL : DECODED_DAMAGED;
}

static Decoded step_hex(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    (void)state;
    return decode_hex(source, bytes, count);
}

static Decoded step_base85(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    (void)state;
    return decode_base85(source, bytes, count);
}

const Decoder HEX_DECODER = {.name = "ASCIIHexDecode", .step = step_hex};
const Decoder BASE85_DECODER = {.name = "ASCII85Decode", .step = step_base85};
