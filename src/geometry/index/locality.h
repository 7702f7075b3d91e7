/* An order in which things that lie near each other mostly come near each other. */
#ifndef GEOMETRY_INDEX_LOCALITY_H
#define GEOMETRY_INDEX_LOCALITY_H

#include "geometry/curve/point.h"

#include <stdint.h>

typedef Box BoxOf(const void *context, size_t index);

/* Returns the indices of `count` boxes, none empty, along a Z-shaped curve through their centres
 * that starts on the right. They are the caller's to free; NULL if memory has run out. */
uint32_t *locality_order(size_t count, BoxOf *box_of, const void *context);

/* Sorts the numbers below `count`, which `order` holds, by their keys. `spare` has as much room. */
void order_by_keys(uint32_t *order, uint32_t *spare, const uint32_t *keys, size_t count);

#endif
