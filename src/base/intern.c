#include "base/intern.h"

#include "base/arena.h"
#include "base/map.h"

const void *intern(const void *bytes, size_t size)
{
    static Arena copies;
    static Map known;
    const Text key = {size > 0 ? bytes : "", size};
    char *copy = map_get(&known, key);
    if (!copy) {
        copy = arena_text(&copies, key);
        *map_slot(&known, (Text){copy, size}) = copy;
    }
    return copy;
}
