/* The predictors of PNG and TIFF, which may follow LZW and Flate. */
#include "base/alloc.h"
#include "codec/decoder.h"
#include "codec/rows.h"

enum { LONGEST_ROW = 1 << 20, FIRST_PNG_PREDICTOR = 10 };

typedef struct {
    RowSizes sizes;
    size_t colors, filled, sent; /* the last two are bytes of `current` */
    unsigned depth;
    bool png;
    uint8_t *current, *above;
    uint8_t rows[];
} Predictor;

static void *open_predictor(const DecodeParameters *parameters, size_t *size)
{
    const int64_t colors = parameter_count(parameters, "Colors", 1, 64),
                  bits = parameter_count(parameters, "BitsPerComponent", 8, 16),
                  columns = parameter_count(parameters, "Columns", 1, INT32_MAX);
    if (colors < 1 || bits < 1 || columns < 1 || colors * bits * columns / 8 > LONGEST_ROW)
        return NULL;
    const RowSizes sizes = row_sizes((size_t)columns, (size_t)(colors * bits));
    Predictor *p = allocate(1, *size = sizeof *p + 2 * sizes.row);
    *p = (Predictor){.sizes = sizes,
                     .colors = (size_t)colors,
                     .depth = (unsigned)bits,
                     .png = parameter_number(parameters, "Predictor", 1) >= FIRST_PNG_PREDICTOR,
                     .current = p->rows,
                     .above = p->rows + sizes.row};
    return p;
}

/* In TIFF each sample is its difference from that of the pixel before. */
static void add_up_samples(Predictor *p)
{
    for (size_t i = p->colors; 16 % p->depth == 0 && i < 8 * p->filled / p->depth; i++)
        set_row_sample(p->current, i, p->depth,
                       row_sample(p->current, i, p->depth) +
                           row_sample(p->current, i - p->colors, p->depth));
}

static bool read_row(Predictor *p, Input *source)
{
    uint8_t *finished = p->current;
    p->current = p->above;
    p->above = finished;
    const int filter = p->png ? input_get(source) : 0;
    p->filled = input_read(source, p->current, p->sizes.row);
    p->sent = 0;
    if (!p->png)
        add_up_samples(p);
    return filter == INPUT_END || unfilter_row((unsigned)filter, p->current, p->above,
                                               (RowSizes){p->filled, p->sizes.pixel});
}

static Decoded step_predictor(void *state, Input *source, uint8_t *bytes, size_t *count)
{
    Predictor *p = state;
    if (p->sent == p->filled && !read_row(p, source))
        return DECODED_DAMAGED;
    *count = p->filled - p->sent < STEP_ROOM ? p->filled - p->sent : STEP_ROOM;
    memcpy(bytes, p->current + p->sent, *count);
    p->sent += *count;
    return p->sent == p->filled && p->filled < p->sizes.row ? DECODED_CUT_SHORT : DECODED_MORE;
}

const Decoder PREDICTOR_DECODER = {
    .name = "Predictor", .open = open_predictor, .step = step_predictor};
