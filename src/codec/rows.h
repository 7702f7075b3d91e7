/* Rows of packed samples, and the filters of PNG, which guess each byte from its neighbours. */
#ifndef CODEC_ROWS_H
#define CODEC_ROWS_H

#include "base/bytes.h"

/* A sample has 1, 2, 4, 8 or 16 bits, the highest first. */

static inline unsigned row_sample(const uint8_t *row, size_t index, unsigned depth)
{
    if (depth >= 8)
        return depth == 8 ? row[index] : bytes_value(row + 2 * index, 2, HIGH_FIRST);
    return (unsigned)row[index * depth / 8] >> (8 - depth - index * depth % 8) &
           ((1U << depth) - 1);
}

/* Takes the value's lowest bits. */
static inline void set_row_sample(uint8_t *row, size_t index, unsigned depth, unsigned value)
{
    if (depth >= 8) {
        bytes_store(row + index * (depth / 8), value, depth / 8, HIGH_FIRST);
        return;
    }
    const unsigned change = (row_sample(row, index, depth) ^ value) & ((1U << depth) - 1);
    row[index * depth / 8] ^= (uint8_t)(change << (8 - depth - index * depth % 8));
}

/* Both in bytes, rounded up. */
typedef struct {
    size_t row, pixel;
} RowSizes;

static inline RowSizes row_sizes(size_t width, size_t bits_of_pixel)
{
    return (RowSizes){.row = (size_t)(((uint64_t)width * bits_of_pixel + 7) / 8),
                      .pixel = (bits_of_pixel + 7) / 8};
}

/* Above the first row lies one of zeros. */

/* Restores a row in place. False if there is no filter of that number. */
bool unfilter_row(unsigned filter, uint8_t *row, const uint8_t *above, RowSizes sizes);

/* Writes the number of the filter that suits the row best, and then the row under that filter. */
void filter_row(const uint8_t *row, const uint8_t *above, RowSizes sizes, uint8_t *filtered);

#endif
