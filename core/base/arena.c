#include "core/base/arena.h"

#include "core/base/memory.h"

enum {
    ARENA_BLOCK_SIZE = 16 * 1024
};

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    size_t size;
} ArenaBlock;

void arena_start(Arena *arena) {
    arena->next = arena->first_block;
    arena->room = sizeof arena->first_block;
    arena->blocks = NULL;
}

NOINLINE static bool add_arena_block(Context *context, Arena *arena, uint64_t least_room) {
    const uint64_t room = least_room > ARENA_BLOCK_SIZE ? least_room : ARENA_BLOCK_SIZE;
    ArenaBlock *block = memory_allocate(context, sizeof *block + room);
    if (block == NULL) {
        return false;
    }
    *block = (ArenaBlock){arena->blocks, sizeof *block + (size_t)room};
    arena->blocks = block;
    arena->next = (char *)(block + 1);
    arena->room = (size_t)room;
    return true;
}

void *arena_allocate(Context *context, Arena *arena, uint64_t size) {
    size = (size + 7) & ~(uint64_t)7;
    if (size > arena->room && !add_arena_block(context, arena, size)) {
        return NULL;
    }
    void *allocated = arena->next;
    arena->next += (size_t)size;
    arena->room -= (size_t)size;
    return allocated;
}

void arena_free(Context *context, Arena *arena) {
    while (arena->blocks != NULL) {
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->previous;
        memory_free(context, block, block->size);
    }
}
