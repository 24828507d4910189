// Sorting and searching by 64-bit keys that settle most comparisons without a look at the values.
#ifndef FORMULA_DECISION_SORT_KEYS_H
#define FORMULA_DECISION_SORT_KEYS_H

#include "core/value/numeral.h"

// A numeral's key is its nearest double, but a double counts by 15 digits. Keys that lie no further
// apart than this therefore say nothing of the order.
enum {
    NUMERAL_KEY_SLACK = 1024
};

static inline uint64_t integer_sort_key(int64_t integer) {
    return (uint64_t)integer ^ UINT64_C(1) << 63;
}

static inline uint64_t numeral_sort_key(Value numeral) {
    const double real = numeral_real(numeral);
    uint64_t bits = 0;
    memcpy(&bits, &real, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

// The order of two numerals as a NUMBER column has it.
int exact_numeral_order(Context *context, Value a, Value b);

typedef struct Keyed {
    uint64_t key;
    union {
        void *item;
        uint32_t number;
    } as;
} Keyed;

typedef struct KeyOrder {
    uint64_t slack;
    // For items whose keys are no further apart than the slack. NULL if those are equal.
    int (*of_items)(Context *context, const void *state, const void *a, const void *b);
    const void *state;
} KeyOrder;

static inline int keyed_order(Context *context, const KeyOrder *order, Keyed a, Keyed b) {
    if (a.key - b.key + order->slack > 2 * order->slack) {
        return a.key < b.key ? -1 : 1;
    }
    return order->of_items == NULL ? 0
                                   : order->of_items(context, order->state, a.as.item, b.as.item);
}

// Stable. On failure the items are all still there, in some order.
bool keyed_sort(Context *context, Keyed *items, size_t count, const KeyOrder *order);

#endif
