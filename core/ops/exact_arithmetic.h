// School arithmetic, for exact code. Arguments are plain numerals, not spelled.
#ifndef FORMULA_OPS_EXACT_ARITHMETIC_H
#define FORMULA_OPS_EXACT_ARITHMETIC_H

#include "core/ops/operator.h"
#include "core/value/exact.h"
#include "core/value/rounding.h"

// Plus, minus or times. False if the result overflows.
static ALWAYS_INLINE bool checked_arithmetic(Operator code, int64_t left, int64_t right,
                                             int64_t *result) {
    if (code == OPERATOR_PLUS) {
        return !__builtin_add_overflow(left, right, result);
    }
    if (code == OPERATOR_MINUS) {
        return !__builtin_sub_overflow(left, right, result);
    }
    return !__builtin_mul_overflow(left, right, result);
}

// Brings the digits of two integers or decimals to the greater of their scales.
static ALWAYS_INLINE bool align_decimals(const Value *left, const Value *right, int64_t digits[2]) {
    digits[0] = left->as.integer;
    digits[1] = right->as.integer;
    const int difference = left->variant - right->variant;
    if (difference < 0) {
        return !__builtin_mul_overflow(digits[0], (int64_t)power_of_ten(-difference), &digits[0]);
    }
    return !__builtin_mul_overflow(digits[1], (int64_t)power_of_ten(difference), &digits[1]);
}

static ALWAYS_INLINE bool has_decimal_digits(const Value *value) {
    return value->type == TYPE_INTEGER || value->type == TYPE_DECIMAL;
}

// Plus, minus or times on integers and decimals. False, with no result, for other values and where
// the digits overflow. The result may take the place of an operand.
static ALWAYS_INLINE bool decimal_arithmetic(Operator code, const Value *left, const Value *right,
                                             Value *result) {
    if (UNLIKELY(!has_decimal_digits(left) || !has_decimal_digits(right))) {
        return false;
    }
    int64_t digits[2] = {left->as.integer, right->as.integer};
    const int greater_scale = left->variant > right->variant ? left->variant : right->variant;
    const int scale = code == OPERATOR_TIMES ? left->variant + right->variant : greater_scale;
    if (UNLIKELY(!(code == OPERATOR_TIMES ? scale <= MOST_DECIMALS
                                          : align_decimals(left, right, digits)) ||
                 !checked_arithmetic(code, digits[0], digits[1], &digits[0]))) {
        return false;
    }
    *result = (Value){.type = left->type > right->type ? left->type : right->type,
                      .variant = (uint16_t)scale,
                      .as.integer = digits[0]};
    return true;
}

// From plus to the remainder. The divisor is not 0.
Value exact_arithmetic(Context *context, Operator code, Value left, Value right);

// Rounds in the same step as it divides, since the whole number may fit where the quotient does
// not. Missing if it does not fit either, if an operand is only approximate, and for a divisor of
// 0.
Value exact_whole_quotient(Context *context, Value dividend, Value divisor, Rounding rounding);

// The base is not 0. Missing if it is only approximate, and infinite if the power is too large.
Value exact_power(Context *context, Value base, int64_t exponent);

#endif
