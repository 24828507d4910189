// Deep operators: each caret takes the operator one level into the sets on either side.
#include "core/match/criterion.h"
#include "core/ops/operator.h"
#include "core/value/set.h"

// What a shorter set is filled up with, opposite `other`.
static Value neutral_element(Operation operation, Value other) {
    const Kind kind = value_kind(other);
    const bool is_numeric = kind == KIND_NUMERAL || kind == KIND_BOOLEAN;
    if (is_numeric && (operation.code == OPERATOR_AND || operation.code == OPERATOR_OR)) {
        return value_boolean(operation.code == OPERATOR_AND);
    }
    if (is_numeric && (operation.code == OPERATOR_TIMES || operation.code == OPERATOR_DIVIDE)) {
        return value_integer(1);
    }
    return kind == KIND_DATE ? value_integer(0) : implicit_start(other);
}

// Borrowed. A value that is no set stands opposite every element; missing where a set has ended.
static Value element_for(Operation operation, Value side, size_t position) {
    if (side.type != TYPE_SET) {
        return side;
    }
    if (position < side.length) {
        return side.as.items[position];
    }
    return operation.repeats && side.length > 0 ? side.as.items[position % side.length]
                                                : value_missing();
}

static Value operate_deeply(Context *context, Operation operation, Value left, Value right,
                            double epsilon) {
    size_t count = left.type == TYPE_SET ? left.length : 0;
    if (right.type == TYPE_SET && right.length > count) {
        count = right.length;
    }
    operation.depth--;
    Value results = set_with_room(context, count);
    for (size_t i = 0; i < count && !value_failed(results); i++) {
        Value first = element_for(operation, left, i);
        Value second = element_for(operation, right, i);
        if (second.type == TYPE_MISSING && operation.code == OPERATOR_REMAINDER) {
            set_add(context, &results, first); // no divisor leaves every number as it is
            continue;
        }
        if (first.type == TYPE_MISSING) {
            first = neutral_element(operation, second);
        }
        if (second.type == TYPE_MISSING) {
            second = neutral_element(operation, first);
        }
        set_push(context, &results, operate(context, operation, first, second, epsilon));
    }
    return results;
}

Value operate(Context *context, Operation operation, Value left, Value right, double epsilon) {
    if (operation.depth > 0 && (left.type == TYPE_SET || right.type == TYPE_SET)) {
        return operate_deeply(context, operation, left, right, epsilon);
    }
    if (operation.code != OPERATOR_COMPARE) {
        return operate_simply(context, (Operator)operation.code, left, right);
    }
    const Leeway leeway = {operation.options, epsilon};
    return value_checked(context, value_boolean(relation_holds(
                                      context, (Relation)operation.relation, left, right, leeway)));
}

Value operate_on_list(Context *context, Operation operation, Value left, const Value *items,
                      size_t count, double epsilon) {
    if (operation.depth > 0 && left.type == TYPE_SET) {
        operation.depth--;
        Value results = set_with_room(context, left.length);
        for (size_t i = 0; i < left.length && !value_failed(results); i++) {
            set_push(context, &results,
                     operate_on_list(context, operation, left.as.items[i], items, count, epsilon));
        }
        return results;
    }
    bool is_found = false;
    for (size_t i = 0; !is_found && i < count && charge(context, 1); i++) {
        const CriterionItem item = {.low = items[2 * i],
                                    .high = items[2 * i + 1],
                                    .is_range = items[2 * i + 1].type != TYPE_MISSING};
        is_found =
            criterion_item_accepts(context, &item, left, (Leeway){operation.options, epsilon});
    }
    return value_checked(
        context, value_boolean(is_found != relation_is_negation((Relation)operation.relation)));
}
