#include "core/decision/chains.h"

#include "core/base/memory.h"

void chains_insert(Chains *chains, ChainLink *link) {
    ChainLink **head = &chains->heads[link->hash & (chains->head_count - 1)];
    link->next = *head;
    *head = link;
    chains->count++;
}

bool chains_make_room(Context *context, Chains *chains) {
    if (chains->count < chains->head_count) {
        return true;
    }
    // Moving an entry misses the cache, so few large steps are quicker than doubling.
    Chains grown = {.head_count = chains->head_count == 0 ? 8 : 4 * chains->head_count};
    grown.heads = memory_allocate_zeroed(context, grown.head_count * sizeof(ChainLink *));
    if (grown.heads == NULL) {
        return false;
    }
    for (size_t i = 0; i < chains->head_count; i++) {
        for (ChainLink *link = chains->heads[i]; link != NULL;) {
            ChainLink *next = link->next;
            chains_insert(&grown, link);
            link = next;
        }
    }
    chains_free(context, chains);
    *chains = grown;
    return true;
}

void chains_remove(Chains *chains, const ChainLink *link) {
    ChainLink **place = &chains->heads[link->hash & (chains->head_count - 1)];
    while (*place != link) {
        place = &(*place)->next;
    }
    *place = link->next;
    chains->count--;
}

void chains_free(Context *context, Chains *chains) {
    memory_free(context, chains->heads, chains->head_count * sizeof(ChainLink *));
    *chains = (Chains){0};
}
