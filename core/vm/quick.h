// Operators on plain numbers and booleans, in line. Each gives false, having changed nothing,
// where the general operator has to take over.
#ifndef FORMULA_VM_QUICK_H
#define FORMULA_VM_QUICK_H

#include <math.h>

#include "core/compile/code.h"
#include "core/ops/exact_arithmetic.h"

// The analyzer cannot know that the compiler has put every operand on the stack.
// NOLINTBEGIN(clang-analyzer-core.*)

// A value is often read right after its halves were written, and reading it whole would stall.
static ALWAYS_INLINE void copy_halves(Value *to, const Value *from) {
    const int64_t payload = *(const volatile int64_t *)&from->as.integer;
    memcpy(to, from, offsetof(Value, as));
    to->as.integer = payload;
}

static inline double number_as_real(const Value *value) {
    return value->type == TYPE_REAL ? value->as.real : (double)value->as.integer;
}

static ALWAYS_INLINE bool quick_integers(Operator code, int64_t left, int64_t right,
                                         int64_t *result) {
    if (code == OPERATOR_PLUS) {
        return !__builtin_add_overflow(left, right, result);
    }
    if (code == OPERATOR_MINUS) {
        return !__builtin_sub_overflow(left, right, result);
    }
    return !__builtin_mul_overflow(left, right, result);
}

static ALWAYS_INLINE bool quick_division(Value *left, int64_t divisor) {
    if (divisor <= 0) {
        return false;
    }
    const int64_t dividend = left->as.integer;
    *left = dividend % divisor == 0 ? value_integer(dividend / divisor)
                                    : value_real((double)dividend / (double)divisor);
    return true;
}

static ALWAYS_INLINE double quick_reals(Operator code, double left, double right) {
    if (code == OPERATOR_PLUS) {
        return left + right;
    }
    if (code == OPERATOR_MINUS) {
        return left - right;
    }
    return code == OPERATOR_TIMES ? left * right : left / right;
}

static ALWAYS_INLINE bool quick_arithmetic(Operator code, Value *left, const Value *right) {
    double real = 0;
    if (left->type == TYPE_REAL && right->type == TYPE_REAL) {
        real = quick_reals(code, left->as.real, right->as.real);
    } else if (left->type == TYPE_REAL && right->type == TYPE_INTEGER) {
        real = quick_reals(code, left->as.real, (double)right->as.integer);
    } else if (left->type == TYPE_INTEGER && right->type == TYPE_REAL) {
        real = quick_reals(code, (double)left->as.integer, right->as.real);
    } else {
        int64_t integer = 0;
        if (left->type != TYPE_INTEGER || right->type != TYPE_INTEGER) {
            return false;
        }
        if (code == OPERATOR_DIVIDE) {
            return quick_division(left, right->as.integer);
        }
        if (!quick_integers(code, left->as.integer, right->as.integer, &integer)) {
            return false;
        }
        *left = value_integer(integer);
        return true;
    }
    if (UNLIKELY(!isfinite(real))) {
        return false;
    }
    *left = value_real(real);
    return true;
}

static ALWAYS_INLINE bool quick_comparison(const Instruction *instruction, Value *left,
                                           const Value *right) {
    int order = 0;
    if (left->type == TYPE_INTEGER && right->type == TYPE_INTEGER) {
        order = (left->as.integer > right->as.integer) - (left->as.integer < right->as.integer);
    } else if (is_exact_as_double(*left) && is_exact_as_double(*right)) {
        order = (number_as_real(left) > number_as_real(right)) -
                (number_as_real(left) < number_as_real(right));
    } else {
        return false;
    }
    *left = value_boolean(relation_allows((Relation)instruction->operation.relation, order));
    return true;
}

static ALWAYS_INLINE bool quick_exact_comparison(const Instruction *instruction, Value *left,
                                                 const Value *right) {
    int64_t digits[2];
    if (!has_decimal_digits(left) || !has_decimal_digits(right) ||
        !align_decimals(left, right, digits)) {
        return false;
    }
    *left = value_boolean(relation_allows((Relation)instruction->operation.relation,
                                          (digits[0] > digits[1]) - (digits[0] < digits[1])));
    return true;
}

static ALWAYS_INLINE bool quick_to_exact(Value *value) {
    int64_t cents = 0;
    if (value->type != TYPE_REAL) {
        return true;
    }
    if (value->variant == REAL_APPROXIMATE || !real_has_decimals(value->as.real, 2, &cents)) {
        return false;
    }
    *value =
        (Value){.type = TYPE_DECIMAL, .flags = value->flags, .variant = 2, .as.integer = cents};
    return true;
}

static ALWAYS_INLINE bool quick_logic(bool is_and, Value *left, const Value *right) {
    if (left->type != TYPE_BOOLEAN || right->type != TYPE_BOOLEAN) {
        return false;
    }
    left->as.integer =
        is_and ? left->as.integer & right->as.integer : left->as.integer | right->as.integer;
    return true;
}

static ALWAYS_INLINE bool quick_update(const Instruction *instruction, Value *target,
                                       const Value *operand) {
    const Operator code = (Operator)instruction->operation.code;
    return code <= OPERATOR_TIMES &&
           (instruction->operation.is_exact ? decimal_arithmetic(code, target, operand)
                                            : quick_arithmetic(code, target, operand));
}

static inline bool quick_store(const Instruction *instruction, Value *slot, const Value *value) {
    if ((slot->flags & VALUE_COUNTED) ||
        instruction->as.variable.members + instruction->as.variable.indexes > 0) {
        return false;
    }
    copy_halves(slot, value);
    return true;
}

// NOLINTEND(clang-analyzer-core.*)

#endif
