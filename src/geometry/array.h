/* Growable arrays. Geometry never exits, so running out of memory is the caller's to pass on. */
#ifndef GEOMETRY_ARRAY_H
#define GEOMETRY_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}; ends with free(array.items). */
#define ARRAY(Type) \
    struct { \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        size_t count, capacity; \
    }

/* Returns the moved items, or the same ones with the capacity unchanged when memory has run out. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `extra` more items. False when memory has run out. */
#define ARRAY_RESERVE(array, extra) \
    ((array).count + (extra) <= (array).capacity || \
     ((array).items = array_grow((array).items, &(array).capacity, (array).count + (extra), \
                                 sizeof *(array).items), \
      (array).count + (extra) <= (array).capacity))

/* Appends one item. False when memory has run out. */
#define ARRAY_PUSH(array, ...) \
    (ARRAY_RESERVE(array, 1) && ((array).items[(array).count] = (__VA_ARGS__), ++(array).count))

#endif
