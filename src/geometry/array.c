#include "geometry/array.h"

#include <stdint.h>
#include <stdlib.h>

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    /* An array that is filled at one go mostly stays as it is. */
    const size_t doubled = *capacity == 0 && needed > 2 ? needed
                           : *capacity < 8              ? 16
                                                        : *capacity * 2;
    const size_t count = needed > doubled ? needed : doubled;
    void *moved = count <= SIZE_MAX / size ? realloc(items, count * size) : NULL;
    if (!moved)
        return items;
    *capacity = count;
    return moved;
}
