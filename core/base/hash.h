// Seeded hashing, and an index from hashes to positions in an array that the caller keeps.
//
//     HashProbe probe = hash_probe(index, hash);
//     for (HashSlot *slot = hash_next(&probe); slot != NULL; slot = hash_next(&probe)) ...
#ifndef FORMULA_BASE_HASH_H
#define FORMULA_BASE_HASH_H

#include "core/base/context.h"

uint64_t hash_bytes(const Host *host, Slice bytes);
uint64_t hash_word(const Host *host, uint64_t word);

typedef struct HashSlot {
    uint32_t hash;
    uint32_t position;
    uint32_t count; // 0 in a free slot; 1 after insertion, and the caller may count on from there
} HashSlot;

typedef struct HashIndex {
    uint32_t mask;
    uint32_t used;
    HashSlot slots[];
} HashIndex;

typedef struct HashProbe {
    HashIndex *index;
    uint32_t hash;
    uint32_t next;
} HashProbe;

static inline HashProbe hash_probe(HashIndex *index, uint64_t hash) {
    return (HashProbe){index, (uint32_t)hash, (uint32_t)hash};
}

// The next slot with the probe's hash, or NULL. A NULL index is an empty one.
static inline HashSlot *hash_next(HashProbe *probe) {
    while (probe->index != NULL) {
        HashSlot *slot = &probe->index->slots[probe->next++ & probe->index->mask];
        if (slot->count == 0) {
            break;
        }
        if (slot->hash == probe->hash) {
            return slot;
        }
    }
    return NULL;
}

// Makes room for `count` entries in all.
bool hash_reserve(Context *context, HashIndex **index, uint64_t count);
bool hash_insert(Context *context, HashIndex **index, uint64_t hash, size_t position);
void hash_free(Context *context, HashIndex **index);

#endif
