#include "geometry/array.h"

#include <stdint.h>
#include <stdlib.h>

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    const size_t doubled = *capacity < 8 ? 16 : *capacity * 2;
    const size_t count = needed > doubled ? needed : doubled;
    void *moved = count <= SIZE_MAX / size ? realloc(items, count * size) : NULL;
    if (!moved)
        return items;
    *capacity = count;
    return moved;
}
