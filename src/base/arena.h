/* Memory that is handed out in small pieces and freed all at once. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/text.h"

/* Starts as {0}. */
typedef struct {
    struct ArenaBlock *last;
    size_t left;
} Arena;

/* Zeroed, and aligned for pointers and doubles. */
void *arena_allocate(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *bytes, size_t size);
/* A NUL-terminated copy. */
char *arena_text(Arena *arena, Text text);
void arena_free(Arena *arena);

/* The bytes in all arenas. */
size_t arenas_held(void);

#endif
