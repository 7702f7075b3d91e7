#include "codec/rows.h"

#include <stdlib.h>

typedef enum { GUESS_NONE, GUESS_LEFT, GUESS_UP, GUESS_MEAN, GUESS_PAETH, GUESS_COUNT } Guess;

/* Filters are judged by one byte in so many: a stride that pixels do not share. */
enum { JUDGED_STRIDE = 7 };

/* Whichever of the three is nearest to left + up - corner. */
static inline int paeth(int left, int up, int corner)
{
    const int from_left = abs(up - corner), from_up = abs(left - corner),
              from_corner = abs(left + up - 2 * corner);
    if (from_left <= from_up && from_left <= from_corner)
        return left;
    return from_up <= from_corner ? up : corner;
}

static inline int guess(Guess kind, const uint8_t *row, const uint8_t *above, size_t at,
                        size_t pixel)
{
    const int left = at < pixel ? 0 : row[at - pixel], up = above[at];
    if (kind == GUESS_PAETH)
        return paeth(left, up, at < pixel ? 0 : above[at - pixel]);
    return (const int[]){0, left, up, (left + up) / 2}[kind];
}

bool unfilter_row(unsigned filter, uint8_t *row, const uint8_t *above, RowSizes sizes)
{
    if (filter >= GUESS_COUNT)
        return false;
    for (size_t at = 0; filter != GUESS_NONE && at < sizes.row; at++)
        row[at] = (uint8_t)(row[at] + guess((Guess)filter, row, above, at, sizes.pixel));
    return true;
}

static uint64_t misses(Guess kind, const uint8_t *row, const uint8_t *above, RowSizes sizes)
{
    uint64_t sum = 0;
    for (size_t at = 0; at < sizes.row; at += JUDGED_STRIDE) {
        const unsigned miss = (uint8_t)(row[at] - guess(kind, row, above, at, sizes.pixel));
        sum += miss < 128 ? miss : 256 - miss;
    }
    return sum;
}

void filter_row(const uint8_t *row, const uint8_t *above, RowSizes sizes, uint8_t *filtered)
{
    Guess best = GUESS_NONE;
    uint64_t least = UINT64_MAX;
    for (Guess kind = GUESS_NONE; kind < GUESS_COUNT && least > 0; kind++) {
        const uint64_t sum = misses(kind, row, above, sizes);
        best = sum < least ? kind : best;
        least = sum < least ? sum : least;
    }
    *filtered++ = (uint8_t)best;
    for (size_t at = 0; at < sizes.row; at++)
        filtered[at] = (uint8_t)(row[at] - guess(best, row, above, at, sizes.pixel));
}
