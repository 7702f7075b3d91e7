/* Numbers that a writer has given to things, so that it writes each of them once. */
#ifndef WRITE_KNOWN_H
#define WRITE_KNOWN_H

#include "base/arena.h"
#include "base/map.h"

/* Starts as {0}. */
typedef struct {
    Map map;
    Arena arena;
} Known;

/* Where the number for these bytes is kept, until the table is emptied. It starts as 0. */
size_t *known_number(Known *known, const void *key, size_t size);

/* The same number, or 0, and the table does not grow. */
size_t known_find(const Known *known, const void *key, size_t size);

void known_empty(Known *known);

#endif
