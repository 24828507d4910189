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

static size_t home_slot(const Cache *cache, uint64_t hash) {
    return (size_t)hash & (cache->slot_count - 1);
}

Prepared *cache_find(const Cache *cache, uint64_t hash, unsigned tag, Slice text) {
    if (cache->entries == 0) {
        return NULL;
    }
    for (size_t slot = home_slot(cache, hash); cache->slots[slot].prepared != NULL;
         slot = slot_after(cache, slot)) {
        Prepared *prepared = cache->slots[slot].prepared;
        if (cache->slots[slot].hash == hash && prepared->tag == tag &&
            slices_equal(prepared->text, text)) {
            prepared->is_recent = true;
            return prepared;
        }
    }
    return NULL;
}

bool cache_is_full(const Cache *cache) {
    return cache->entries >= MOST_ENTRIES || cache->bytes + TYPICAL_ENTRY > MOST_BYTES;
}

static void place_entry(Cache *cache, CacheSlot entry) {
    size_t slot = home_slot(cache, entry.hash);
    while (cache->slots[slot].prepared != NULL) {
        slot = slot_after(cache, slot);
    }
    cache->slots[slot] = entry;
}

static void remove_entry(Cache *cache, size_t slot) {
    cache->entries--;
    cache->bytes -= cache->slots[slot].prepared->size;
    prepared_release(cache->slots[slot].prepared);
    cache->slots[slot].prepared = NULL;
    // The entries after it may have been pushed on by it, so they find their places anew.
    for (slot = slot_after(cache, slot); cache->slots[slot].prepared != NULL;
         slot = slot_after(cache, slot)) {
        const CacheSlot entry = cache->slots[slot];
        cache->slots[slot].prepared = NULL;
        place_entry(cache, entry);
    }
}

// An entry that was used since the hand last passed gets another round. The hand moves in long
// odd strides: sweeping from slot to slot would empty one part of the table and clog the rest.
static void evict_one(Cache *cache) {
    const size_t stride = 0x9E3779B1;
    for (;;) {
        cache->hand = (cache->hand + stride) & (cache->slot_count - 1);
        Prepared *prepared = cache->slots[cache->hand].prepared;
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
    CacheSlot *slots = sqlite3_malloc64(slot_count * sizeof *slots);
    if (slots == NULL) {
        return false;
    }
    cache->slots = memset(slots, 0, slot_count * sizeof *slots);
    cache->slot_count = slot_count;
    for (size_t i = 0; i < old.slot_count; i++) {
        if (old.slots[i].prepared != NULL) {
            place_entry(cache, old.slots[i]);
        }
    }
    sqlite3_free(old.slots);
    return true;
}

bool cache_insert(Cache *cache, uint64_t hash, Prepared *prepared) {
    if (prepared->size > LARGEST_ENTRY) {
        return true;
    }
    while (cache->entries >= MOST_ENTRIES || cache->bytes + prepared->size > MOST_BYTES) {
        evict_one(cache);
    }
    if (2 * (cache->entries + 1) > cache->slot_count && !grow_slots(cache)) {
        return false;
    }
    place_entry(cache, (CacheSlot){hash, prepared});
    cache->entries++;
    cache->bytes += prepared->size;
    prepared->references++;
    return true;
}

void cache_clear(Cache *cache) {
    for (size_t i = 0; i < cache->slot_count; i++) {
        if (cache->slots[i].prepared != NULL) {
            prepared_release(cache->slots[i].prepared);
        }
    }
    sqlite3_free(cache->slots);
    *cache = (Cache){.slots = NULL};
}
