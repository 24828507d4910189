// Three-valued logic, in which void is unknown.
#include "core/ops/operator.h"
#include "core/value/cell.h"
#include "core/value/print.h"

Truth value_truth(Value value) {
    value = cell_as_boolean(value);
    if (value.type == TYPE_BOOLEAN) {
        return value.as.integer ? TRUTH_TRUE : TRUTH_FALSE;
    }
    return value.type == TYPE_VOID ? TRUTH_UNKNOWN : TRUTH_NONE;
}

Truth require_truth(Context *context, Value value, const char *role) {
    const Truth truth = value_truth(value);
    if (truth == TRUTH_NONE) {
        fail(context, "%s must be true or false, not %s; compare it with something", role,
             describe(context, value).text);
    }
    return truth;
}

Value truth_combine(Operator code, Truth left, Truth right) {
    const Truth decisive =
        code == OPERATOR_AND || code == OPERATOR_AND_THEN ? TRUTH_FALSE : TRUTH_TRUE;
    if (left == decisive || right == decisive) {
        return value_boolean(decisive == TRUTH_TRUE);
    }
    return left == TRUTH_UNKNOWN || right == TRUTH_UNKNOWN ? value_void()
                                                           : value_boolean(decisive != TRUTH_TRUE);
}
