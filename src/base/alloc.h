/* Allocation that cannot fail: when memory runs out, the program reports it and exits. */
#ifndef BASE_ALLOC_H
#define BASE_ALLOC_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

/* `count` zeroed items. */
void *allocate(size_t count, size_t size);
void *reallocate(void *items, size_t count, size_t size);

/* Returns `items`, moved if need be, with room for `needed`. The capacity at least doubles. */
void *grow(void *items, size_t *capacity, size_t needed, size_t size);

/* A NUL-terminated copy of `length` bytes. */
char *copy_text(const char *text, size_t length);

/* Appends to a struct with the members items, count and capacity. */
#define APPEND(array, ...) \
    ((void)((array).count < (array).capacity || \
            ((array).items = \
                 grow((array).items, &(array).capacity, (array).count + 1, ITEM_SIZE(array)))), \
     (array).items[(array).count] = (__VA_ARGS__), (void)(array).count++)

#define ITEM_SIZE(array) \
    (sizeof *(array).items) /* NOLINT(bugprone-sizeof-expression): may be a pointer */

#endif
