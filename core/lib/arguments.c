// Arguments that hold many values.
#include "core/lib/bodies.h"
#include "core/match/extreme.h"
#include "core/spelling/advice.h"
#include "core/value/print.h"
#include "core/value/set.h"

static void collect_leaves(Context *context, Value *leaves, const Value *values, size_t count) {
    for (size_t i = 0; i < count && charge(context, 1); i++) {
        if (values[i].type == TYPE_SET) {
            collect_leaves(context, leaves, values[i].as.items, values[i].length);
        } else {
            set_add(context, leaves, values[i]);
        }
    }
}

Value flat_arguments(const Call *call, size_t first) {
    Value leaves = set_empty();
    collect_leaves(call->context, &leaves, call->arguments + first, call->count - first);
    return value_checked(call->context, leaves);
}

Value numeral_arguments(const Call *call, size_t first) {
    Context *context = call->context;
    const Value leaves = flat_arguments(call, first);
    Value numerals = set_empty();
    for (size_t i = 0; i < leaves.length && context_ok(context); i++) {
        const Value leaf = leaves.as.items[i];
        if (value_kind(leaf) == KIND_NUMERAL) {
            set_add(context, &numerals, value_plain(leaf));
        } else if (!is_absent_value(context, leaf)) {
            (void)CALL_FAILURE(call, "%s is no numeral%s", describe(context, leaf).text,
                               conversion_advice(leaf));
        }
    }
    value_release(context, leaves);
    return value_checked(context, numerals);
}
