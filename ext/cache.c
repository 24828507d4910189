#include "ext/cache.h"

#include "ext/prepared.h"

enum {
    MOST_ENTRIES = 1 << 15,
    MOST_BYTES = 24 << 20, // with the slots and the allocator's overhead, that stays within 32 MiB
    LARGEST_ENTRY = MOST_BYTES / 2,
    TYPICAL_ENTRY = 4096,
    FIRST_SLOT_COUNT = 32
};

static size_t slot_after(const Cache *cache, size_t slot) {
    return (slot + 1) & (cache->slot_count - 1);
}

static size_t home_slot(const Cache *cache, uint32_t hash) {
    return (size_t)hash & (cache->slot_count - 1);
}

Prepared *cache_find(const Cache *cache, uint32_t hash, unsigned tag, Slice text) {
    if (cache->entries == 0) {
        return NULL;
    }
    for (size_t slot = home_slot(cache, hash); cache->hashes[slot] != 0;
         slot = slot_after(cache, slot)) {
        Prepared *prepared = cache->hashes[slot] == hash ? cache->slots[slot] : NULL;
        if (prepared != NULL && prepared->tag == tag && slices_equal(prepared->text, text)) {
            prepared->is_recent = true;
            return prepared;
        }
    }
    return NULL;
}

bool cache_is_full(const Cache *cache) {
    return cache->entries >= MOST_ENTRIES || cache->bytes + TYPICAL_ENTRY > MOST_BYTES;
}

static void place_entry(Cache *cache, uint32_t hash, Prepared *prepared) {
    size_t slot = home_slot(cache, hash);
    while (cache->hashes[slot] != 0) {
        slot = slot_after(cache, slot);
    }
    cache->hashes[slot] = hash;
    cache->slots[slot] = prepared;
}

static void remove_entry(Cache *cache, size_t slot) {
    cache->entries--;
    cache->bytes -= cache->slots[slot]->size;
    prepared_release(cache->slots[slot]);
    cache->hashes[slot] = 0;
    // The entries after it may have been pushed on by it, so they find their places anew.
    for (slot = slot_after(cache, slot); cache->hashes[slot] != 0; slot = slot_after(cache, slot)) {
        const uint32_t hash = cache->hashes[slot];
        cache->hashes[slot] = 0;
        place_entry(cache, hash, cache->slots[slot]);
    }
}

// An entry that was used since the hand last passed gets another round. The hand moves in long
// odd strides: sweeping from slot to slot would empty one part of the table and clog the rest.
static void evict_one(Cache *cache) {
    const size_t stride = 0x9E3779B1;
    for (;;) {
        cache->hand = (cache->hand + stride) & (cache->slot_count - 1);
        Prepared *prepared = cache->hashes[cache->hand] == 0 ? NULL : cache->slots[cache->hand];
        if (prepared != NULL && !prepared->is_recent) {
            break;
        }
        if (prepared != NULL) {
            prepared->is_recent = false;
        }
    }
    remove_entry(cache, cache->hand);
}

static bool grow_slots(Cache *cache) {
    const Cache old = *cache;
    const size_t slot_count = old.slot_count == 0 ? FIRST_SLOT_COUNT : 2 * old.slot_count;
    Prepared **slots = sqlite3_malloc64(slot_count * (sizeof(Prepared *) + sizeof(uint32_t)));
    if (slots == NULL) {
        return false;
    }
    cache->slots = slots;
    cache->hashes = memset(slots + slot_count, 0, slot_count * sizeof(uint32_t));
    cache->slot_count = slot_count;
    for (size_t i = 0; i < old.slot_count; i++) {
        if (old.hashes[i] != 0) {
            place_entry(cache, old.hashes[i], old.slots[i]);
        }
    }
    sqlite3_free(old.slots);
    return true;
}

bool cache_insert(Cache *cache, uint32_t hash, Prepared *prepared) {
    if (prepared->size > LARGEST_ENTRY) {
        return true;
    }
    while (cache->entries >= MOST_ENTRIES || cache->bytes + prepared->size > MOST_BYTES) {
        evict_one(cache);
    }
    if (2 * (cache->entries + 1) > cache->slot_count && !grow_slots(cache)) {
        return false;
    }
    place_entry(cache, hash, prepared);
    cache->entries++;
    cache->bytes += prepared->size;
    prepared->references++;
    return true;
}

void cache_clear(Cache *cache) {
    for (size_t i = 0; i < cache->slot_count; i++) {
        if (cache->hashes[i] != 0) {
            prepared_release(cache->slots[i]);
        }
    }
    sqlite3_free(cache->slots);
    *cache = (Cache){.slots = NULL};
}
