#include "base/map.h"

#include "base/alloc.h"

#include <stdlib.h>

static MapEntry *find(const Map *map, Text key)
{
    size_t i = text_hash(key) & (map->capacity - 1);
    while (map->entries[i].key.at && !text_equal(map->entries[i].key, key))
        i = (i + 1) & (map->capacity - 1);
    return &map->entries[i];
}

void *map_get(const Map *map, Text key)
{
    return map->count > 0 ? find(map, key)->value : NULL;
}

static void enlarge(Map *map)
{
    const Map old = *map;
    map->capacity = old.capacity > 0 ? 2 * old.capacity : 16;
    map->entries = allocate(map->capacity, sizeof(MapEntry));
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key.at)
            *find(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

void **map_slot(Map *map, Text key)
{
    if (2 * map->count >= map->capacity)
        enlarge(map);
    MapEntry *entry = find(map, key);
    map->count += !entry->key.at;
    entry->key = entry->key.at ? entry->key : key;
    return &entry->value;
}
