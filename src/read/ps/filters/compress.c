/* LZW and Flate, and the predictors that may follow them. */
#include "codec/inflate.h"
#include "read/ps/filters/filter.h"

#include <stdlib.h>

enum { LZW_CLEAR = 256, LZW_END = 257, LZW_FIRST = 258, LZW_CODES = 4096, LONGEST_ROW = 1 << 20 };

typedef struct {
    uint16_t prefix[LZW_CODES], length[LZW_CODES];
    uint8_t suffix[LZW_CODES];
    unsigned next, early, previous; /* `previous` is LZW_CLEAR where there is none */
    uint32_t bits, bit_count;
} Lzw;

static Error start_lzw(Ps *ps, void *state, Object parameters)
{
    Lzw *lzw = state;
    for (unsigned i = 0; i < LZW_CLEAR; i++) {
        lzw->suffix[i] = (uint8_t)i;
        lzw->length[i] = 1;
    }
    lzw->early = number_field(ps, parameters, "EarlyChange", 1) != 0;
    lzw->next = LZW_FIRST;
    lzw->previous = LZW_CLEAR;
    return NO_ERROR;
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

typedef struct {
    Inflater *inflater;
} Flate;

/* zlib's wrapper: two bytes of header, and four of checksum. */
static Decoded step_flate(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Flate *flate = state;
    uint8_t header[2];
    if (!flate->inflater) {
        if (input_read(source, header, 2) < 2)
            return DECODED_CUT_SHORT;
        if ((header[0] & 15) != 8 || (header[0] << 8 | header[1]) % 31 != 0)
            return DECODED_DAMAGED;
        flate->inflater = inflater_new(source);
    }
    *count = inflater_read(flate->inflater, bytes, STEP_ROOM);
    const InflateState progress = inflater_state(flate->inflater);
    if (progress == INFLATE_DONE)
        input_skip(source, 4);
    return progress == INFLATE_MORE   ? DECODED_MORE
           : progress == INFLATE_DONE ? DECODED_ALL
                                      : DECODED_DAMAGED;
}

static void release_flate(void *state)
{
    free(((Flate *)state)->inflater);
}

typedef struct {
    size_t pixel, row, at; /* in bytes */
    bool png;
    int method;
    uint8_t *current, *above, *rows; /* each after a pixel of zeros */
} Predictor;

static Error start_predictor(Ps *ps, void *state, Object parameters)
{
    Predictor *p = state;
    const int64_t colors = count_field(ps, parameters, "Colors", 1, 64),
                  bits = count_field(ps, parameters, "BitsPerComponent", 8, 16);
    const int64_t columns = count_field(ps, parameters, "Columns", 1, INT32_MAX);
    if (colors < 1 || bits < 1 || columns < 1 || colors * bits * columns / 8 > LONGEST_ROW)
        return RANGE_CHECK;
    p->png = number_field(ps, parameters, "Predictor", 1) >= 10;
    p->method = bits == 8;
    p->pixel = (size_t)(colors * bits + 7) / 8;
    p->row = (size_t)(colors * bits * columns + 7) / 8;
    p->current = p->rows = allocate(2, p->pixel + p->row);
    p->above = p->current + p->pixel + p->row;
    charge(ps, p->row / 8);
    return NO_ERROR;
}

/* PNG's five ways to guess a byte from those to its left, above it, and above to the left. */
static int guess(int method, int left, int up, int corner)
{
    const int from_left = abs(up - corner), from_up = abs(left - corner),
              from_corner = abs(left + up - 2 * corner);
    const int paeth = from_left <= from_up && from_left <= from_corner ? left
                      : from_up <= from_corner                         ? up
                                                                       : corner;
    return (const int[]){0, left, up, (left + up) / 2, paeth}[method];
}

static Decoded step_predictor(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Predictor *p = state;
    if (p->at == 0 && p->png)
        p->method = input_get(source);
    if (p->method < 0 || p->method > 4)
        return p->method < 0 ? DECODED_CUT_SHORT : DECODED_DAMAGED;
    const size_t wanted = p->row - p->at < STEP_ROOM ? p->row - p->at : STEP_ROOM;
    *count = input_read(source, bytes, wanted);
    for (size_t i = 0; i < *count; i++, p->at++)
        bytes[i] = p->current[p->pixel + p->at] =
            (uint8_t)(bytes[i] + guess(p->method, p->current[p->at], p->above[p->pixel + p->at],
                                       p->above[p->at]));
    if (p->at == p->row) {
        uint8_t *finished = p->current;
        p->current = p->above;
        p->above = finished;
        p->at = 0;
    }
    return *count < wanted ? DECODED_CUT_SHORT : DECODED_MORE;
}

static void release_predictor(void *state)
{
    free(((Predictor *)state)->rows);
}

const Decoder LZW_DECODER = {"LZWDecode", sizeof(Lzw), start_lzw, step_lzw, NULL};
const Decoder FLATE_DECODER = {"FlateDecode", sizeof(Flate), NULL, step_flate, release_flate};
const Decoder PREDICTOR_DECODER = {"Predictor", sizeof(Predictor), start_predictor, step_predictor,
                                   release_predictor};
