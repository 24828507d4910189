#include "core/ops/set_algebra.h"

#include <math.h>

#include "core/value/numeral.h"
#include "core/value/set.h"
#include "core/value/tally.h"

// Appends to `result`, which it takes over, those candidates that `tallied` has (and), has not
// (divide), or has run out of (minus, or).
static ALWAYS_INLINE Value add_chosen(Context *context, Operator code, Value result,
                                      Value candidates, Value tallied) {
    Tally tally;
    tally_begin(&tally, context, tallied, candidates, IN_ORDER);
    for (size_t i = 0; i < candidates.length; i++) {
        const Value element = candidates.as.items[i];
        const bool is_there = code == OPERATOR_DIVIDE ? tally_find(&tally, element) >= 0
                                                      : tally_take(&tally, element);
        if (is_there == (code == OPERATOR_AND)) {
            set_add(context, &result, element);
        }
    }
    tally_end(&tally);
    return value_checked(context, result);
}

Value set_combine(Context *context, Operator code, Value left, Value right) {
    Value joined = left;
    switch (code) {
    case OPERATOR_PLUS:
        value_retain(joined);
        set_add_all(context, &joined, right.as.items, right.length);
        return joined;
    case OPERATOR_OR:
        return add_chosen(context, OPERATOR_OR, value_retain(left), right, left);
    case OPERATOR_AND:
        return add_chosen(context, OPERATOR_AND, set_empty(), left, right);
    case OPERATOR_MINUS:
    case OPERATOR_DIVIDE:
        return add_chosen(context, code, set_empty(), left, right);
    default:
        return value_missing();
    }
}

Value set_distinct(Context *context, Value set) {
    Value distinct = set_empty();
    Tally tally;
    tally_begin(&tally, context, set, set, IN_ORDER);
    for (size_t i = 0; i < set.length && context_ok(context); i++) {
        if (tally_find(&tally, set.as.items[i]) == (int64_t)i) {
            set_add(context, &distinct, set.as.items[i]);
        }
    }
    tally_end(&tally);
    return value_checked(context, distinct);
}

Value set_repeat(Context *context, Value set, Value factor) {
    const int64_t count =
        numeral_rounded(value_real(fmin(1e18, fmax(0, numeral_real(factor))) * set.length));
    Value repeated = set_with_room(context, (uint64_t)count);
    for (int64_t i = 0; i < count && !value_failed(repeated); i++) {
        set_add(context, &repeated, set.as.items[i % set.length]);
    }
    return repeated;
}
