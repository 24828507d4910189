#include "core/base/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "core/base/memory.h"

uint64_t hash_bytes(const Host *host, Slice bytes) {
    return XXH3_64bits_withSeed(bytes.bytes, bytes.length, host->hash_seed);
}

uint64_t hash_word(const Host *host, uint64_t word) {
    return XXH3_64bits_withSeed(&word, sizeof word, host->hash_seed);
}

static uint64_t index_bytes(uint64_t slot_count) {
    return sizeof(HashIndex) + array_bytes(slot_count, sizeof(HashSlot));
}

static void place_slot(HashIndex *index, HashSlot slot) {
    uint32_t at = slot.hash & index->mask;
    while (index->slots[at].count != 0) {
        at = (at + 1) & index->mask;
    }
    index->slots[at] = slot;
    index->used++;
}

bool hash_reserve(Context *context, HashIndex **index, uint64_t count) {
    const HashIndex *old = *index;
    const size_t old_slots = old == NULL ? 0 : (size_t)old->mask + 1;
    if (2 * count <= old_slots) {
        return true;
    }
    uint64_t slot_count = 16;
    while (slot_count < 2 * count) {
        slot_count *= 2;
    }
    HashIndex *grown = memory_allocate_zeroed(context, index_bytes(slot_count));
    if (grown == NULL) {
        return false;
    }
    grown->mask = (uint32_t)slot_count - 1;
    for (size_t i = 0; i < old_slots; i++) {
        if (old->slots[i].count != 0) {
            place_slot(grown, old->slots[i]);
        }
    }
    hash_free(context, index);
    *index = grown;
    return true;
}

bool hash_insert(Context *context, HashIndex **index, uint64_t hash, size_t position) {
    if (!hash_reserve(context, index, *index == NULL ? 1 : (size_t)(*index)->used + 1)) {
        return false;
    }
    place_slot(*index, (HashSlot){(uint32_t)hash, (uint32_t)position, 1});
    return true;
}

void hash_free(Context *context, HashIndex **index) {
    if (*index != NULL) {
        memory_free(context, *index, index_bytes((size_t)(*index)->mask + 1));
        *index = NULL;
    }
}
