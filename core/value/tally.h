// A set seen as a multiset: which elements it has, and how often. Every set operation rests on it.
#ifndef FORMULA_VALUE_TALLY_H
#define FORMULA_VALUE_TALLY_H

#include "core/value/equality.h"

// Up to this many elements are searched one by one.
enum {
    FEW_ELEMENTS = 8
};

typedef struct Tally {
    Context *context;
    Value set;
    SetOrder order;
    bool among_cells;
    HashIndex *index;    // first position and count of each element; NULL for a small set
    uint32_t *taken;     // with an index: how often each first position has been taken
    uint64_t sieve;      // without: see sieve_bit
    uint32_t taken_bits; // and the positions that have been taken
} Tally;

// A bit that equal integers, and equal texts, have in common; every bit for other values. Most
// lookups in a small set end when their bit is not among those of its elements.
static ALWAYS_INLINE uint64_t sieve_bit(Value value) {
    size_t mark = (size_t)value.as.integer;
    if (LIKELY(value.type == TYPE_TEXT && value.length > 0)) {
        const uint8_t *bytes = value.as.pointer;
        mark =
            bytes[value.length - 1] + 10 * (size_t)bytes[value.length / 2] + 3 * (size_t)bytes[0];
    } else if (value.type != TYPE_INTEGER) {
        return UINT64_MAX;
    }
    return UINT64_C(1) << mark % 64;
}

// The parts of the functions below that are out of line.
void tally_use_index(Tally *tally, Value others);
void tally_drop_index(Tally *tally);
int64_t tally_search(const Tally *tally, Value element);
bool tally_search_and_take(Tally *tally, Value element);

// Tallies `set`, in order to look up the elements of `others`, and charges for passing over those.
// Always pair it with tally_end. After a failure, lookups find nothing.
static ALWAYS_INLINE void tally_begin(Tally *tally, Context *context, Value set, Value others,
                                      SetOrder order) {
    uint64_t sieve = set.flags & VALUE_COUNTED ? value_header(set)->sieve : 0;
    const size_t to_sieve = sieve == 0 && set.length <= FEW_ELEMENTS ? set.length : 0;
    for (size_t i = 0; i < to_sieve; i++) {
        sieve |= sieve_bit(set.as.items[i]);
    }
    *tally = (Tally){.context = context, .set = set, .order = order, .sieve = sieve};
    if (charge(context, 1 + (others.type == TYPE_SET ? others.length / 4 : 0)) &&
        set.length > FEW_ELEMENTS) {
        tally_use_index(tally, others);
    }
}

static ALWAYS_INLINE void tally_end(Tally *tally) {
    if (tally->index != NULL) {
        tally_drop_index(tally);
    }
}

// The first position of `element`, or -1.
static ALWAYS_INLINE int64_t tally_find(const Tally *tally, Value element) {
    return tally->sieve & sieve_bit(element) ? tally_search(tally, element) : -1;
}

// Uses up one occurrence of `element`, if one is left.
static ALWAYS_INLINE bool tally_take(Tally *tally, Value element) {
    return UNLIKELY(tally->sieve & sieve_bit(element)) && tally_search_and_take(tally, element);
}

// Sieves or indexes a constant set once and for all, so that its tallies start at no cost. The
// caller keeps its reference for as long as anyone uses the set, which therefore never changes.
bool set_prepare(Context *context, Value set);

// Whether the sieve of a prepared set shows that it has none of the elements of `others`.
static ALWAYS_INLINE bool sieve_excludes(Value prepared, Value others) {
    const uint64_t sieve = prepared.flags & VALUE_COUNTED ? value_header(prepared)->sieve : 0;
    uint64_t bits = 0;
    for (size_t i = 0; i < others.length; i++) {
        bits |= sieve_bit(others.as.items[i]);
    }
    return sieve != 0 && (sieve & bits) == 0;
}

// Whether `whole` has every element of `part`, at least as often.
bool set_is_within(Context *context, Value part, Value whole, SetOrder order);

bool set_has(Context *context, Value set, Value element);
bool sets_overlap(Context *context, Value a, Value b);

#endif
