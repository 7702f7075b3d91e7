/* LZW, with codes of 9 to 12 bits. */
#include "base/alloc.h"
#include "codec/decoder.h"

enum { LZW_CLEAR = 256, LZW_END = 257, LZW_FIRST = 258, LZW_CODES = 4096 };

typedef struct {
    uint16_t prefix[LZW_CODES], length[LZW_CODES];
    uint8_t suffix[LZW_CODES];
    unsigned next, early, previous; /* `previous` is LZW_CLEAR where there is none */
    uint32_t bits, bit_count;
} Lzw;

static void *open_lzw(const DecodeParameters *parameters, size_t *size)
{
    Lzw *lzw = allocate(1, *size = sizeof *lzw);
    for (unsigned i = 0; i < LZW_CLEAR; i++) {
        lzw->suffix[i] = (uint8_t)i;
        lzw->length[i] = 1;
    }
    lzw->early = parameter_number(parameters, "EarlyChange", 1) != 0;
    lzw->next = LZW_FIRST;
    lzw->previous = LZW_CLEAR;
    return lzw;
}

static bool read_code(Lzw *lzw, Input *source, unsigned *code)
{
    unsigned width = 9;
    while (width < 12 && lzw->next + lzw->early >= 1U << width)
        width++;
    for (; lzw->bit_count < width; lzw->bit_count += 8) {
        const int byte = input_get(source);
        if (byte == INPUT_END)
            return false;
        lzw->bits = lzw->bits << 8 | (uint32_t)byte;
    }
    lzw->bit_count -= width;
    *code = lzw->bits >> lzw->bit_count & ((1U << width) - 1);
    return true;
}

static size_t spell(const Lzw *lzw, unsigned code, uint8_t *bytes)
{
    const size_t length = lzw->length[code];
    for (size_t i = length; i-- > 0; code = lzw->prefix[code])
        bytes[i] = lzw->suffix[code];
    return length;
}

static Decoded step_lzw(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Lzw *lzw = state;
    unsigned code;
    if (!read_code(lzw, source, &code))
        return DECODED_CUT_SHORT;
    if (code == LZW_CLEAR || code == LZW_END) {
        lzw->next = LZW_FIRST;
        lzw->previous = LZW_CLEAR;
        return code == LZW_END ? DECODED_ALL : DECODED_MORE;
    }
    if (code > lzw->next || (code == lzw->next && lzw->previous == LZW_CLEAR))
        return DECODED_DAMAGED;
    *count = spell(lzw, code == lzw->next ? lzw->previous : code, bytes);
    if (code == lzw->next)
        bytes[(*count)++] = bytes[0];
    if (lzw->previous != LZW_CLEAR && lzw->next < LZW_CODES) {
        lzw->prefix[lzw->next] = (uint16_t)lzw->previous;
        lzw->suffix[lzw->next] = bytes[0];
        lzw->length[lzw->next++] = (uint16_t)(lzw->length[lzw->previous] + 1);
    }
    lzw->previous = code;
    return DECODED_MORE;
}

const Decoder LZW_DECODER = {.name = "LZWDecode", .open = open_lzw, .step = step_lzw};
