// For the bodies that call a function value one turn at a time: see Iteration.
#ifndef FORMULA_LIB_ITERATION_H
#define FORMULA_LIB_ITERATION_H

#include "core/lib/builtin.h"
#include "core/ops/operator.h"

static inline size_t turn_of(const Call *call) {
    return (size_t)call->iteration->turn.as.integer;
}

static inline Value hand_over(Value *kept) {
    const Value value = *kept;
    *kept = value_missing();
    return value;
}

// Void is false. `role` names the answer in the error for one that is no boolean.
static inline bool answer_is_true(const Call *call, Value answer, const char *role) {
    const Truth truth = require_truth(call->context, answer, role);
    if (truth == TRUTH_NONE) {
        name_the_failure(call);
    }
    return truth == TRUTH_TRUE;
}

#endif
