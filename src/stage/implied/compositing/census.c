#include "stage/implied/compositing/census.h"

/* The first and the last. */
typedef struct {
    size_t left, right, bottom, top;
} Cells;

static size_t cell_of(double value, double low, double high)
{
    return high > low
               ? (size_t)clamp((value - low) / (high - low) * CENSUS_SIDE, 0, CENSUS_SIDE - 1)
               : 0;
}

static Cells cells_of(const Census *census, Box box)
{
    const Box all = census->box;
    return (Cells){
        cell_of(box.min.x, all.min.x, all.max.x), cell_of(box.max.x, all.min.x, all.max.x),
        cell_of(box.min.y, all.min.y, all.max.y), cell_of(box.max.y, all.min.y, all.max.y)};
}

static uint64_t bits_in_word(Cells cells, size_t word)
{
    return (word == cells.left / 64 ? UINT64_MAX << cells.left % 64 : UINT64_MAX) &
           (word == cells.right / 64 ? UINT64_MAX >> (63 - cells.right % 64) : UINT64_MAX);
}

void census_add(Census *census, Box box, bool translucent)
{
    const Cells cells = cells_of(census, box);
    for (size_t row = cells.bottom; row <= cells.top; row++) {
        for (size_t word = cells.left / 64; word <= cells.right / 64; word++) {
            const uint64_t bits = bits_in_word(cells, word);
            census->mixed[row][word] |= translucent ? census->painted[row][word] & bits : 0;
            census->painted[row][word] |= bits;
        }
    }
}

bool census_is_mixed(const Census *census, Box box)
{
    const Cells cells = cells_of(census, box);
    for (size_t row = cells.bottom; row <= cells.top; row++)
        for (size_t word = cells.left / 64; word <= cells.right / 64; word++)
            if (census->mixed[row][word] & bits_in_word(cells, word))
                return true;
    return false;
}
