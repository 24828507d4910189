// The total order of all values, and sorting by it.
#ifndef FORMULA_VALUE_ORDER_H
#define FORMULA_VALUE_ORDER_H

#include "core/value/value.h"

#define DEFAULT_EPSILON 0.000000001

// How closely values have to agree.
typedef struct Leeway {
    unsigned options; // OPTION_IGNORE_CASE and OPTION_TOLERANT
    double epsilon;
} Leeway;

#define EXACTLY ((Leeway){0, 0})

// Negative, zero or positive. Unlike kinds go by Kind. Meaningless once the context has failed.
int value_order(Context *context, Value a, Value b, Leeway leeway);

typedef struct Sorting {
    size_t width; // values in a row; the first is the key
    bool is_descending;
    unsigned options;
} Sorting;

// Stable. On failure the rows are all still there, in some order.
bool sort_rows(Context *context, Value *rows, size_t count, Sorting sorting);

// A set with itself and the sets within it sorted. Any other value stays as it is.
Value set_sorted_deeply(Context *context, Value value, Sorting sorting);

// A set of key, value, key, value ..., in the order of the keys.
Value structure_sorted_members(Context *context, Value structure);

#endif
