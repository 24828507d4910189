// Many small allocations that are freed together. The first few cost no call of the allocator.
#ifndef FORMULA_BASE_ARENA_H
#define FORMULA_BASE_ARENA_H

#include "core/base/context.h"

typedef struct Arena {
    char *next;
    size_t room;
    struct ArenaBlock *blocks;
    alignas(8) char first_block[2048];
} Arena;

void arena_start(Arena *arena);
void *arena_allocate(Context *context, Arena *arena, uint64_t size);
void arena_free(Context *context, Arena *arena);

#endif
