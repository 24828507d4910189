// Strict equality, and hashes that agree with it.
#ifndef FORMULA_VALUE_EQUALITY_H
#define FORMULA_VALUE_EQUALITY_H

#include "core/value/order.h"
#include "core/value/text.h"

typedef enum SetOrder {
    IN_ORDER,
    IN_ANY_ORDER
} SetOrder;

// The `==` of the language; with IN_ANY_ORDER, what `=` asks of sets and structures.
// False once the context has failed.
bool values_equal(Context *context, Value a, Value b, SetOrder order, Leeway leeway);

// values_equal without leeway, with the common cases in line.
static inline bool values_identical(Context *context, Value a, Value b, SetOrder order) {
    if (a.type == TYPE_TEXT && b.type == TYPE_TEXT && a.length < BYTES_PER_STEP) {
        return slices_equal(text_slice(a), text_slice(b));
    }
    if (a.type == TYPE_INTEGER && b.type == TYPE_INTEGER) {
        return a.as.integer == b.as.integer;
    }
    return values_equal(context, a, b, order, EXACTLY);
}

// The same for values that are identical. A cell equals both its text and what that spells, so
// where cells take part, `among_cells` makes every text hash as what it spells.
uint64_t value_hash(Context *context, Value value, SetOrder order, bool among_cells);

// Whether no formula can tell the two apart, as it can 1 and 1.0, or "a*" and 'a*'.
bool values_interchangeable(Context *context, Value a, Value b);

#endif
