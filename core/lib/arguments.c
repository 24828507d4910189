// Arguments that hold many values.
#include "core/lib/bodies.h"
#include "core/match/extreme.h"
#include "core/spelling/advice.h"
#include "core/value/print.h"
#include "core/value/set.h"

void visit_leaves(Leaves *leaves, const Value *values, size_t count) {
    for (size_t i = 0; i < count && charge(leaves->call->context, 1); i++) {
        if (values[i].type == TYPE_SET) {
            visit_leaves(leaves, values[i].as.items, values[i].length);
        } else {
            leaves->visit(leaves, values[i]);
        }
    }
}

static Value gather_leaves(const Call *call, size_t first, void (*visit)(Leaves *, Value)) {
    Leaves leaves = {call, visit, set_empty(), 0, false};
    visit_leaves(&leaves, call->arguments + first, call->count - first);
    return value_checked(call->context, leaves.result);
}

static void collect_leaf(Leaves *leaves, Value leaf) {
    set_add(leaves->call->context, &leaves->result, leaf);
}

Value flat_arguments(const Call *call, size_t first) {
    return gather_leaves(call, first, collect_leaf);
}

static void collect_numeral(Leaves *leaves, Value leaf) {
    Context *context = leaves->call->context;
    if (value_kind(leaf) == KIND_NUMERAL) {
        set_add(context, &leaves->result, value_plain(leaf));
    } else if (!is_absent_value(context, leaf)) {
        (void)CALL_FAILURE(leaves->call, "%s is no numeral%s", describe(context, leaf).text,
                           conversion_advice(leaf));
    }
}

Value numeral_arguments(const Call *call, size_t first) {
    return gather_leaves(call, first, collect_numeral);
}
