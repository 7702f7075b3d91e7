#include "geometry/region/shadow.h"

#include <stdlib.h>

/* In cells: a usual shape, the largest that is looked at, and the grid. */
enum { USUAL = 48, LARGEST = 512, MOST_CELLS = 8192 };

enum { BITS = 64, PATCH_WORDS = (LARGEST + 1) * (LARGEST / BITS + 2) };

/* The cells that a box meets, ends included. */
typedef struct {
    size_t left, right, low, high;
} Cells;

/* The cells of one fill. Its words line up with those of the grid. */
typedef struct {
    const Shadow *shadow;
    Cells cells;
    size_t words;
    uint64_t *inside; /* at first, where a chord crosses the middle of a row */
    uint64_t *touched;
    double margin;
} Patch;

Shadow shadow_over(Box all, double size)
{
    const Point extent = box_size(all);
    const double cell = greater(size / USUAL, point_magnitude(extent) / MOST_CELLS);
    if (box_is_empty(all) || !(cell > 0x1p-40 * box_magnitude(all)))
        return (Shadow){.cell = 1};
    return (Shadow){.origin = box_padded(all, 2 * cell).min,
                    .cell = cell,
                    .rows = (size_t)(extent.y / cell) + 5,
                    .words = ((size_t)(extent.x / cell) + 5) / BITS + 1};
}

void shadow_free(Shadow *shadow)
{
    free(shadow->bits);
    free(shadow->scratch);
}

static Point in_cells(const Shadow *shadow, Point p)
{
    return point_scale(point_sub(p, shadow->origin), 1 / shadow->cell);
}

/* False if the box is too large, or leaves the grid. */
static bool find_cells(const Shadow *shadow, Box box, Cells *cells)
{
    const Point min = in_cells(shadow, box.min), max = in_cells(shadow, box.max);
    if (!(min.x >= 0 && min.y >= 0 && max.x < (double)(shadow->words * BITS) &&
          max.y < (double)shadow->rows && max.x >= min.x && max.y >= min.y &&
          point_magnitude(point_sub(max, min)) < LARGEST))
        return false;
    *cells =
        (Cells){(size_t)(int)min.x, (size_t)(int)max.x, (size_t)(int)min.y, (size_t)(int)max.y};
    return true;
}

/* The bits of a word that lie from one column to another. */
static uint64_t columns_in(size_t word, size_t left, size_t right)
{
    return (word == left / BITS ? UINT64_MAX << left % BITS : UINT64_MAX) &
           (word == right / BITS ? UINT64_MAX >> (BITS - 1 - right % BITS) : UINT64_MAX);
}

static size_t whole_within(double value, size_t least, size_t most)
{
    return (size_t)(int)clamp(value, (int)least, (int)most);
}

static size_t word_of(const Patch *patch, size_t row, size_t word)
{
    return (row - patch->cells.low) * patch->words + word - patch->cells.left / BITS;
}

/* From `a` up to `b`, in cells. Whatever is within `reach` of it is touched. */
static void draw_chord(const Patch *patch, Point a, Point b, double reach)
{
    const Cells all = patch->cells;
    const double rise = b.y - a.y, slope = rise > 1e-9 ? (b.x - a.x) / rise : 0;
    const size_t last = whole_within(b.y + reach, all.low, all.high);
    for (size_t row = whole_within(a.y - reach, all.low, all.high); row <= last; row++) {
        const double y = (int)row, below = y - reach - a.y, above = y + 1 + reach - a.y;
        const double x0 = a.x + clamp(below, 0, rise) * slope;
        const double x1 = slope != 0 ? a.x + clamp(above, 0, rise) * slope : b.x;
        const size_t left = whole_within(lesser(x0, x1) - reach, all.left, all.right);
        const size_t right = whole_within(greater(x0, x1) + reach, all.left, all.right);
        for (size_t word = left / BITS; word <= right / BITS; word++)
            patch->touched[word_of(patch, row, word)] |= columns_in(word, left, right);
        if (a.y <= y + 0.5 && y + 0.5 < b.y)
            patch->inside[word_of(patch, row, left / BITS)] ^= (uint64_t)1 << left % BITS;
    }
}

static void draw_edge(const Patch *patch, const Edge *edge)
{
    const double band = greater(-edge->low, edge->high), cell = patch->shadow->cell;
    if (band > cell / 2) {
        Edge halves[2];
        edge_halves(edge, halves);
        draw_edge(patch, &halves[0]);
        draw_edge(patch, &halves[1]);
        return;
    }
    const Point a = in_cells(patch->shadow, edge->from), b = in_cells(patch->shadow, edge->to);
    draw_chord(patch, a.y < b.y ? a : b, a.y < b.y ? b : a, (band + patch->margin) / cell + 1e-3);
}

/* A cell is inside if an odd number of crossings lie up to it. */
static void fill_row(uint64_t *row, size_t words)
{
    uint64_t inside = 0;
    for (size_t i = 0; i < words; i++) {
        inside = row[i] ^ inside >> (BITS - 1);
        for (unsigned shift = 1; shift < BITS; shift *= 2)
            inside ^= inside << shift;
        row[i] = inside;
    }
}

static bool make_room(Shadow *shadow)
{
    if (!shadow->bits && !shadow->scratch) {
        shadow->scratch = malloc(2 * sizeof(uint64_t) * PATCH_WORDS);
        shadow->bits =
            shadow->scratch ? calloc(shadow->rows * shadow->words, sizeof(uint64_t)) : NULL;
    }
    return shadow->bits != NULL;
}

static bool draw_patch(Patch *patch, Shadow *shadow, const Edges *edges, Box box, double margin)
{
    *patch = (Patch){.shadow = shadow, .margin = margin};
    if (!find_cells(shadow, box, &patch->cells) || !make_room(shadow))
        return false;
    patch->words = patch->cells.right / BITS - patch->cells.left / BITS + 1;
    const size_t size = (patch->cells.high - patch->cells.low + 1) * patch->words;
    patch->inside = memset(shadow->scratch, 0, 2 * size * sizeof(uint64_t));
    patch->touched = patch->inside + size;
    for (size_t i = 0; i < edges->count; i++)
        draw_edge(patch, &edges->items[i]);
    for (size_t at = 0; at < size; at += patch->words)
        fill_row(patch->inside + at, patch->words);
    return true;
}

void shadow_add(Shadow *shadow, const Edges *edges, Box box, double margin)
{
    Patch patch;
    if (!draw_patch(&patch, shadow, edges, box, margin))
        return;
    for (size_t row = patch.cells.low, at = 0; row <= patch.cells.high; row++)
        for (size_t word = patch.cells.left / BITS; word <= patch.cells.right / BITS; word++, at++)
            shadow->bits[row * shadow->words + word] |= patch.inside[at] & ~patch.touched[at];
}

static double lowest_bit(uint64_t bits)
{
    return ilogb((double)(bits & (0 - bits)));
}

/* With no two neighbours left, the number cannot round up to the next power of two. */
static double highest_bit(uint64_t bits)
{
    return ilogb((double)(bits & ~(bits >> 1)));
}

/* The box, in cells, of those in one column of words that are lit, and in the patch if it is drawn.
 */
static Box lit_cells(const Patch *patch, size_t word)
{
    const Cells cells = patch->cells;
    const uint64_t *shadow = patch->shadow->bits + word,
                   wanted = columns_in(word, cells.left, cells.right);
    size_t low = SIZE_MAX, high = 0;
    uint64_t columns = 0;
    for (size_t row = cells.low, at = word_of(patch, row, word); row <= cells.high;
         row++, at += patch->words) {
        const uint64_t bits = ~shadow[row * patch->shadow->words] &
                              (patch->inside ? patch->inside[at] | patch->touched[at] : wanted);
        columns |= bits;
        low = bits && row < low ? row : low;
        high = bits ? row : high;
    }
    const double x = (double)(word * BITS);
    return columns == 0 ? EMPTY_BOX
                        : (Box){{x + lowest_bit(columns), (double)low},
                                {x + highest_bit(columns) + 1, (double)high + 1}};
}

static Box window_of(const Patch *patch, Box box)
{
    const Shadow *shadow = patch->shadow;
    Box lit = EMPTY_BOX;
    for (size_t word = patch->cells.left / BITS; word <= patch->cells.right / BITS; word++)
        lit = box_union(lit, lit_cells(patch, word));
    lit = box_padded(lit, 0.5);
    return box_intersection(box, (Box){point_step(shadow->origin, lit.min, shadow->cell),
                                       point_step(shadow->origin, lit.max, shadow->cell)});
}

Box shadow_window(const Shadow *shadow, Box box)
{
    Patch patch = {.shadow = shadow};
    return shadow->bits && find_cells(shadow, box, &patch.cells) ? window_of(&patch, box) : box;
}

Box shadow_window_of(Shadow *shadow, const Edges *edges, Box box, double margin)
{
    Patch patch;
    return shadow->bits && draw_patch(&patch, shadow, edges, box, margin) ? window_of(&patch, box)
                                                                          : box;
}
