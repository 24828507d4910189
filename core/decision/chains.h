// A hash table whose entries carry their own link, so that taking one out cannot fail.
#ifndef FORMULA_DECISION_CHAINS_H
#define FORMULA_DECISION_CHAINS_H

#include "core/base/context.h"

// The first member of an entry.
typedef struct ChainLink {
    struct ChainLink *next;
    uint32_t hash;
    uint32_t size; // of the entry's block of memory, for its owner
} ChainLink;

typedef struct Chains {
    ChainLink **heads;
    uint32_t head_count; // 0 or a power of two
    uint32_t count;
} Chains;

// The first of the entries among which are all with that hash, or NULL.
static inline ChainLink *chains_first(const Chains *chains, uint32_t hash) {
    return chains->head_count == 0 ? NULL : chains->heads[hash & (chains->head_count - 1)];
}

// Comes before each chains_insert.
bool chains_make_room(Context *context, Chains *chains);
void chains_insert(Chains *chains, ChainLink *link);
void chains_remove(Chains *chains, const ChainLink *link);

// Leaves the entries alone.
void chains_free(Context *context, Chains *chains);

#endif
