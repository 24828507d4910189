// A set seen as a multiset: which elements it has, and how often. Every set operation rests on it.
#ifndef FORMULA_VALUE_TALLY_H
#define FORMULA_VALUE_TALLY_H

#include "core/value/equality.h"

typedef struct Tally {
    Context *context;
    Value set;
    SetOrder order;
    bool among_cells;
    HashIndex *index;    // first position and count of each element; NULL for a small set
    uint32_t *taken;     // with an index: how often each first position has been taken
    uint32_t taken_bits; // without: the positions that have been taken
} Tally;

// Tallies `set`, in order to look up the elements of `others`. Always pair it with tally_end.
// After a failure, lookups find nothing.
void tally_begin(Tally *tally, Context *context, Value set, Value others, SetOrder order);
void tally_end(Tally *tally);

// The first position of `element`, or -1.
int64_t tally_find(const Tally *tally, Value element);

// Uses up one occurrence of `element`, if one is left.
bool tally_take(Tally *tally, Value element);

// Indexes a constant set once and for all, so that its tallies start at no cost.
bool set_prepare(Context *context, Value set);

// Whether `whole` has every element of `part`, at least as often.
bool set_is_within(Context *context, Value part, Value whole, SetOrder order);

bool set_has(Context *context, Value set, Value element);
bool sets_overlap(Context *context, Value a, Value b);

#endif
