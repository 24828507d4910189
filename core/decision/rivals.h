// Finding the rules that may share an input with one. Bitmaps of their sieves rule out most of the
// others 64 at a time.
#ifndef FORMULA_DECISION_RIVALS_H
#define FORMULA_DECISION_RIVALS_H

#include "core/decision/space.h"

typedef struct Rivals {
    Vector rules;   // const BoxedRule *: the latest that were found, in order
    Vector bitmaps; // uint64_t: for each dimension and bit of a sieve, the rules that have it
    Vector room;    // uint64_t: two more bitmaps
} Rivals;

// It needs rivals_free on failure too.
bool rivals_start(Rivals *rivals, const Space *space);
void rivals_free(Context *context, Rivals *rivals);

// Among the rules from position `first` up to `end`.
void rivals_find(Rivals *rivals, const Space *space, const BoxedRule *rule, size_t first,
                 size_t end);

static inline const BoxedRule *rival_at(const Rivals *rivals, size_t position) {
    return ((const BoxedRule *const *)rivals->rules.items)[position];
}

#endif
