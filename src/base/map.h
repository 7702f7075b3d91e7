/* A hash table from texts, which it does not copy, to pointers. */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include "base/text.h"

typedef struct {
    Text key;
    void *value;
} MapEntry;

/* Starts as {0}; ends with free(map.entries). */
typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

/* NULL if the key has no value. */
void *map_get(const Map *map, Text key);
/* Where the key's value is kept, until the next call. A new key's value is NULL. */
void **map_slot(Map *map, Text key);

#endif
