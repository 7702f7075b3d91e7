/* The predictors of PNG and TIFF, which may follow LZW and Flate. */
#include "base/alloc.h"
#include "codec/decoder.h"

#include <stdlib.h>

enum { LONGEST_ROW = 1 << 20, FIRST_PNG_PREDICTOR = 10 };

typedef enum { GUESS_NONE, GUESS_LEFT, GUESS_UP, GUESS_MEAN, GUESS_PAETH } Method;

typedef struct {
    size_t pixel, row, at; /* in bytes */
    bool png;
    Method method;
    uint8_t *current, *above; /* each after a pixel of zeros */
    uint8_t rows[];
} Predictor;

static void *open_predictor(const DecodeParameters *parameters, size_t *size)
{
    const int64_t colors = parameter_count(parameters, "Colors", 1, 64),
                  bits = parameter_count(parameters, "BitsPerComponent", 8, 16),
                  columns = parameter_count(parameters, "Columns", 1, INT32_MAX);
    if (colors < 1 || bits < 1 || columns < 1 || colors * bits * columns / 8 > LONGEST_ROW)
        return NULL;
    const size_t pixel = (size_t)(colors * bits + 7) / 8;
    const size_t row = (size_t)(colors * bits * columns + 7) / 8;
    Predictor *p = allocate(1, *size = sizeof *p + 2 * (pixel + row));
    *p = (Predictor){.pixel = pixel,
                     .row = row,
                     .png = parameter_number(parameters, "Predictor", 1) >= FIRST_PNG_PREDICTOR,
                     .method = bits == 8 ? GUESS_LEFT : GUESS_NONE,
                     .current = p->rows,
                     .above = p->rows + pixel + row};
    return p;
}

/* Whichever of the three is nearest to left + up - corner. */
static int paeth(int left, int up, int corner)
{
    const int from_left = abs(up - corner), from_up = abs(left - corner),
              from_corner = abs(left + up - 2 * corner);
    if (from_left <= from_up && from_left <= from_corner)
        return left;
    return from_up <= from_corner ? up : corner;
}

/* Guesses a byte from those to its left, above it, and above to the left. */
static int guess(Method method, int left, int up, int corner)
{
    return method == GUESS_PAETH ? paeth(left, up, corner)
                                 : (const int[]){0, left, up, (left + up) / 2}[method];
}

static Decoded step_predictor(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Predictor *p = state;
    if (p->at == 0 && p->png) {
        const int method = input_get(source);
        if (method == INPUT_END || method > GUESS_PAETH)
            return method == INPUT_END ? DECODED_CUT_SHORT : DECODED_DAMAGED;
        p->method = (Method)method;
    }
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

const Decoder PREDICTOR_DECODER = {
    .name = "Predictor", .open = open_predictor, .step = step_predictor};
