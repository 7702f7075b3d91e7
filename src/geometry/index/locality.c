#include "geometry/index/locality.h"

#include <stdlib.h>

/* So few are left as they come. */
enum { FEW = 128 };

/* Puts a zero before each of 16 bits. */
static uint32_t spread_bits(double value)
{
    uint32_t bits = (uint32_t)clamp(value, 0, 65535);
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

static void set_keys(uint32_t *keys, size_t count, BoxOf *box_of, const void *context)
{
    Box centres = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        centres = box_with(centres, box_center(box_of(context, i)));
    /* Boxes round one centre keep their order, whatever its rounding. */
    const double least = 0x1p-20 * box_magnitude(box_of(context, 0));
    const double scale = 65535 / greater(point_magnitude(box_size(centres)), least);
    for (size_t i = 0; i < count; i++) {
        const Point p = point_scale(point_sub(centres.max, box_center(box_of(context, i))), scale);
        keys[i] = spread_bits(p.x) << 1 | spread_bits(p.y);
    }
}

/* One stable pass of a radix sort. */
static void sort_by_byte(uint32_t *to, const uint32_t *from, const uint32_t *keys, size_t count,
                         unsigned shift)
{
    uint32_t places[257] = {0};
    for (size_t i = 0; i < count; i++)
        places[(keys[i] >> shift & 255) + 1]++;
    for (size_t i = 1; i < 256; i++)
        places[i] += places[i - 1];
    for (size_t i = 0; i < count; i++)
        to[places[keys[from[i]] >> shift & 255]++] = from[i];
}

void order_by_keys(uint32_t *order, uint32_t *spare, const uint32_t *keys, size_t count)
{
    for (unsigned shift = 0; shift < 32; shift += 16) {
        sort_by_byte(spare, order, keys, count, shift);
        sort_by_byte(order, spare, keys, count, shift + 8);
    }
}

uint32_t *locality_order(size_t count, BoxOf *box_of, const void *context)
{
    uint32_t *order = malloc((count + 1) * sizeof *order);
    for (size_t i = 0; order && i < count; i++)
        order[i] = (uint32_t)i;
    if (!order || count <= FEW)
        return order;
    uint32_t *keys = calloc(2 * count, sizeof *keys);
    if (!keys) {
        free(order);
        return NULL;
    }
    set_keys(keys, count, box_of, context);
    order_by_keys(order, keys + count, keys, count);
    free(keys);
    return order;
}
