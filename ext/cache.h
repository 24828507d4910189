// A connection's cache of what was compiled from text, for formulas, patterns and criteria that
// come from a column. It is bounded in entries and in bytes.
#ifndef FORMULA_EXT_CACHE_H
#define FORMULA_EXT_CACHE_H

#include "core/core.h"

typedef struct Prepared Prepared;

typedef struct Cache {
    // The hashes stand apart, so that a miss touches little memory. 0 marks a free slot.
    uint32_t *hashes;
    Prepared **slots;  // both arrays are in this one block
    size_t slot_count; // 0 or a power of two
    size_t entries;
    size_t bytes;
    size_t hand; // where the search for an entry to evict goes on
} Cache;

// `tag` tells what was made of the text, and with which options. The hash is never 0.
static inline uint32_t cache_hash(const Host *host, unsigned tag, Slice text) {
    return ((uint32_t)hash_bytes(host, text) + tag) | UINT32_C(1) << 31;
}

Prepared *cache_find(const Cache *cache, uint32_t hash, unsigned tag, Slice text);

// Whether a new entry is likely to cost an old one its place.
bool cache_is_full(const Cache *cache);

// Retains the entry, unless it is too large to keep. False if there is no memory.
bool cache_insert(Cache *cache, uint32_t hash, Prepared *prepared);

void cache_clear(Cache *cache);

#endif
