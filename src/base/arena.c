#include "base/arena.h"

#include "base/alloc.h"

#include <stdlib.h>

enum { BLOCK_WORDS = 2000 };

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    size_t size;
    double words[];
} ArenaBlock;

static size_t held;

void *arena_allocate(Arena *arena, size_t size)
{
    const size_t words = (size + sizeof(double) - 1) / sizeof(double);
    if (!arena->last || words > arena->left) {
        arena->left = words > BLOCK_WORDS / 4 ? words : BLOCK_WORDS;
        ArenaBlock *block = allocate(1, sizeof *block + arena->left * sizeof(double));
        block->size = arena->left * sizeof(double);
        held += block->size;
        block->previous = arena->last;
        arena->last = block;
    }
    arena->left -= words;
    return arena->last->words + arena->left;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    return size > 0 ? memcpy(arena_allocate(arena, size), bytes, size) : NULL;
}

char *arena_text(Arena *arena, Text text)
{
    char *copy = arena_allocate(arena, text.length + 1);
    return text.length > 0 ? memcpy(copy, text.at, text.length) : copy;
}

void arena_free(Arena *arena)
{
    while (arena->last) {
        ArenaBlock *previous = arena->last->previous;
        held -= arena->last->size;
        free(arena->last);
        arena->last = previous;
    }
}

size_t arenas_held(void)
{
    return held;
}
