#include "write/known.h"

#include <stdlib.h>

size_t *known_number(Known *known, const void *key, size_t size)
{
    size_t *number = map_get(&known->map, (Text){key, size});
    if (!number) {
        number = arena_allocate(&known->arena, sizeof *number);
        *map_slot(&known->map, (Text){arena_copy(&known->arena, key, size), size}) = number;
    }
    return number;
}

size_t known_find(const Known *known, const void *key, size_t size)
{
    const size_t *number = map_get(&known->map, (Text){key, size});
    return number ? *number : 0;
}

void known_empty(Known *known)
{
    free(known->map.entries);
    arena_free(&known->arena);
    *known = (Known){0};
}
