// A connection's cache of what was compiled from text, for formulas, patterns and criteria that
// come from a column. It is bounded in entries and in bytes.
#ifndef FORMULA_EXT_CACHE_H
#define FORMULA_EXT_CACHE_H

#include "core/core.h"

typedef struct Prepared Prepared;

typedef struct CacheSlot {
    uint64_t hash;
    Prepared *prepared; // NULL in a free slot
} CacheSlot;

typedef struct Cache {
    CacheSlot *slots;
    size_t slot_count; // 0 or a power of two
    size_t entries;
    size_t bytes;
    size_t hand; // where the search for an entry to evict goes on
} Cache;

// `tag` tells what was made of the text, and with which options.
Prepared *cache_find(const Cache *cache, uint64_t hash, unsigned tag, Slice text);

// Whether a new entry is likely to cost an old one its place.
bool cache_is_full(const Cache *cache);

// Retains the entry, unless it is too large to keep. False if there is no memory.
bool cache_insert(Cache *cache, uint64_t hash, Prepared *prepared);

void cache_clear(Cache *cache);

#endif
