#include "base/alloc.h"

#include "base/diag.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *memory)
{
    if (!memory)
        exit((int)fail("out of memory"));
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *reallocate(void *items, size_t count, size_t size)
{
    return checked(count > SIZE_MAX / size ? NULL : realloc(items, (count ? count : 1) * size));
}

void *grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    const size_t doubled = *capacity < 8 ? 16 : *capacity * 2;
    *capacity = needed > doubled ? needed : doubled;
    return reallocate(items, *capacity, size);
}

char *copy_text(const char *text, size_t length)
{
    char *copy = allocate(length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}
