#include "core/ops/arithmetic.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/ops/exact_arithmetic.h"
#include "core/value/cell.h"
#include "core/value/numeral.h"
#include "core/value/print.h"
#include "core/value/rounding.h"

Value as_operand_numeral(Context *context, Value value) {
    Value plain = value_plain(value);
    plain.flags &= VALUE_COUNTED;
    if (is_numeral(plain)) {
        return plain;
    }
    if (plain.type == TYPE_BOOLEAN) {
        return value_integer(plain.as.integer);
    }
    return is_empty_text(context, value) ? value_integer(0) : value_missing();
}

// The exact routes give a missing value where the result needs a double.
static Value integer_arithmetic(Operator code, int64_t left, int64_t right) {
    int64_t result = 0;
    bool is_inexact = false;
    if (code <= OPERATOR_TIMES) {
        is_inexact = !checked_arithmetic(code, left, right, &result);
    } else if (code == OPERATOR_DIVIDE) {
        is_inexact = right == -1 ? left == INT64_MIN : left % right != 0;
        result = is_inexact ? 0 : left / right;
    } else {
        result = right == -1 ? 0 : left % right;
    }
    return is_inexact ? value_missing() : value_integer(result);
}

static int64_t common_factor(int64_t any, int64_t positive) {
    return (int64_t)greatest_common_divisor(magnitude_of(any), (uint64_t)positive);
}

// Cancels first, so that it overflows only if the result does.
static bool multiply_ratios(Ratio left, Ratio right, Ratio *product) {
    const int64_t falling = common_factor(left.numerator, right.denominator);
    const int64_t rising = common_factor(right.numerator, left.denominator);
    return !__builtin_mul_overflow(left.numerator / falling, right.numerator / rising,
                                   &product->numerator) &&
           !__builtin_mul_overflow(left.denominator / rising, right.denominator / falling,
                                   &product->denominator);
}

static bool divide_ratios(Ratio left, Ratio right, Ratio *quotient) {
    const int64_t sign = right.numerator < 0 ? -1 : 1;
    return right.numerator != INT64_MIN &&
           multiply_ratios(left, (Ratio){sign * right.denominator, sign * right.numerator},
                           quotient);
}

// Plus, minus and remainder work on the numerators over a common denominator.
static bool combine_numerators(Operator code, Ratio left, Ratio right, Ratio *result) {
    const int64_t shared = common_factor(left.denominator, right.denominator);
    if (__builtin_mul_overflow(left.numerator, right.denominator / shared, &left.numerator) ||
        __builtin_mul_overflow(right.numerator, left.denominator / shared, &right.numerator)) {
        return false;
    }
    const Value numerator = integer_arithmetic(code, left.numerator, right.numerator);
    const int64_t cancelled = common_factor(numerator.as.integer, shared);
    result->numerator = numerator.as.integer / cancelled;
    return numerator.type == TYPE_INTEGER &&
           !__builtin_mul_overflow(left.denominator / shared, right.denominator / cancelled,
                                   &result->denominator);
}

static Value fraction_arithmetic(Context *context, Operator code, Ratio left, Ratio right) {
    Ratio result = {0, 1};
    bool is_exact = false;
    if (code == OPERATOR_TIMES) {
        is_exact = multiply_ratios(left, right, &result);
    } else if (code == OPERATOR_DIVIDE) {
        is_exact = divide_ratios(left, right, &result);
    } else {
        is_exact = combine_numerators(code, left, right, &result);
    }
    charge(context, 8);
    return is_exact ? numeral_fraction(context, result) : value_missing();
}

static double real_arithmetic(Operator code, double left, double right) {
    switch (code) {
    case OPERATOR_PLUS:
        return left + right;
    case OPERATOR_MINUS:
        return left - right;
    case OPERATOR_TIMES:
        return left * right;
    default:
        return left / right;
    }
}

static Value shift(Context *context, Operator code, Value left, Value right) {
    int64_t bits = 0;
    int64_t count = 0;
    if (!numeral_as_integer(left, &bits)) {
        return FAILURE(context, "cannot shift %s: it is no 64-bit integer",
                       describe(context, left).text);
    }
    if (!numeral_as_integer(right, &count) || count < 0 || count > 63) {
        return FAILURE(context, "cannot shift by %s: the count must be a whole number from 0 to 63",
                       describe(context, right).text);
    }
    if (code == OPERATOR_SHIFT_LEFT) {
        return value_integer((int64_t)((uint64_t)bits << count));
    }
    return value_integer(bits < 0 ? ~(~bits >> count) : bits >> count);
}

// A whole double of 16 digits still has them all, and a remainder is about the last of them.
static Value division_operand(Value numeral) {
    int64_t whole = 0;
    return numeral.type == TYPE_REAL && fabs(numeral.as.real) <= 0x1p53 &&
                   numeral_as_integer(numeral, &whole)
               ? value_decimal(whole, 0)
               : numeral;
}

// Outside exact code, does `work` on the decimal digits of doubles, and gives a double again.
static Value on_digits(Context *context, Value (*work)(Context *, Value, Value), Value left,
                       Value right) {
    if (context->is_exact || (!numeral_is_real(left) && !numeral_is_real(right))) {
        return work(context, left, right);
    }
    context->is_exact = true;
    Value result = work(context, division_operand(left), division_operand(right));
    context->is_exact = false;
    if (numeral_is_real(result)) {
        value_replace(context, &result, value_real(numeral_real(result)));
    }
    return result;
}

static Value exact_remainder(Context *context, Value left, Value right) {
    return exact_arithmetic(context, OPERATOR_REMAINDER, left, right);
}

static Value real_remainder(Context *context, Value left, Value right) {
    if (!numeral_is_real(left) && !numeral_is_real(right)) {
        left = value_real(numeral_real(left)); // fractions whose terms have overflowed
    }
    const Value rest = on_digits(context, exact_remainder, left, right);
    return value_failed(rest) ? rest : value_real(copysign(rest.as.real, numeral_real(left)));
}

Value numeral_arithmetic(Context *context, Operator code, Value left, Value right) {
    if (code >= OPERATOR_SHIFT_LEFT) {
        return shift(context, code, left, right);
    }
    if (code >= OPERATOR_DIVIDE && numeral_real(right) == 0) {
        return FAILURE(context, "division by zero");
    }
    Value result = value_missing();
    if (left.type == TYPE_INTEGER && right.type == TYPE_INTEGER) {
        result = integer_arithmetic(code, left.as.integer, right.as.integer);
    } else if (!context->is_exact && !numeral_is_real(left) && !numeral_is_real(right)) {
        result = fraction_arithmetic(context, code, numeral_ratio(left), numeral_ratio(right));
    }
    if (result.type != TYPE_MISSING) {
        return result;
    }
    if (context->is_exact) {
        return exact_arithmetic(context, code, left, right);
    }
    return code == OPERATOR_REMAINDER
               ? real_remainder(context, left, right)
               : numeral_finite(context,
                                real_arithmetic(code, numeral_real(left), numeral_real(right)));
}

Value numeral_negate(Context *context, Value numeral) {
    return numeral_arithmetic(context, OPERATOR_MINUS, value_integer(0), numeral);
}

Value calculate(Context *context, Value left, Operator code, Value right) {
    const Value result =
        context_ok(context) ? numeral_arithmetic(context, code, left, right) : value_failure();
    value_release(context, right);
    value_release(context, left);
    return result;
}

// Takes over `quotient`.
static Value whole_quotient(Context *context, Value quotient, Rounding rounding) {
    if (!value_failed(quotient)) {
        value_replace(context, &quotient, numeral_round(context, quotient, 0, rounding));
    }
    return quotient;
}

Value numeral_round_to(Context *context, Value numeral, Value step, Rounding rounding) {
    Value steps = exact_whole_quotient(context, numeral, step, rounding);
    if (steps.type == TYPE_MISSING) {
        steps = whole_quotient(context, numeral_arithmetic(context, OPERATOR_DIVIDE, numeral, step),
                               rounding);
    }
    return calculate(context, steps, OPERATOR_TIMES, value_retain(step));
}

// Whether the remainder of `%` has to move by a divisor to take the divisor's sign.
static bool crosses_zero(Value remainder, Value divisor) {
    return !value_failed(remainder) && numeral_real(remainder) != 0 &&
           numeral_is_negative(remainder) != numeral_is_negative(divisor);
}

static Value floored_remainder(Context *context, Value dividend, Value divisor) {
    Value rest = numeral_arithmetic(context, OPERATOR_REMAINDER, dividend, divisor);
    if (crosses_zero(rest, divisor)) {
        value_replace(context, &rest, numeral_arithmetic(context, OPERATOR_PLUS, rest, divisor));
    }
    return rest;
}

static Value floored_quotient(Context *context, Value dividend, Value divisor) {
    const Value whole = exact_whole_quotient(context, dividend, divisor, ROUND_DOWN);
    if (whole.type != TYPE_MISSING) {
        return whole;
    }
    const Value rest = numeral_arithmetic(context, OPERATOR_REMAINDER, dividend, divisor);
    const Value correction = value_integer(crosses_zero(rest, divisor));
    const Value multiple = calculate(context, value_retain(dividend), OPERATOR_MINUS, rest);
    const Value quotient = calculate(context, multiple, OPERATOR_DIVIDE, value_retain(divisor));
    return calculate(context, whole_quotient(context, quotient, ROUND_HALF_AWAY), OPERATOR_MINUS,
                     correction);
}

Value numeral_mod(Context *context, Value dividend, Value divisor) {
    return on_digits(context, floored_remainder, dividend, divisor);
}

Value numeral_div(Context *context, Value dividend, Value divisor) {
    return on_digits(context, floored_quotient, dividend, divisor);
}
