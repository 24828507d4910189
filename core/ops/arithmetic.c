#include "core/ops/arithmetic.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/value/cell.h"
#include "core/value/numeral.h"
#include "core/value/print.h"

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
    switch (code) {
    case OPERATOR_PLUS:
        is_inexact = __builtin_add_overflow(left, right, &result);
        break;
    case OPERATOR_MINUS:
        is_inexact = __builtin_sub_overflow(left, right, &result);
        break;
    case OPERATOR_TIMES:
        is_inexact = __builtin_mul_overflow(left, right, &result);
        break;
    case OPERATOR_DIVIDE:
        is_inexact = right == -1 ? left == INT64_MIN : left % right != 0;
        result = is_inexact ? 0 : left / right;
        break;
    default:
        result = right == -1 ? 0 : left % right;
        break;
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

static double real_arithmetic(Context *context, Operator code, double left, double right) {
    switch (code) {
    case OPERATOR_PLUS:
        return left + right;
    case OPERATOR_MINUS:
        return left - right;
    case OPERATOR_TIMES:
        return left * right;
    case OPERATOR_DIVIDE:
        return left / right;
    default:
        // The C library takes a turn for every bit by which the exponents differ.
        charge(context, fabs(left / right) > 1e18 ? 256 : 2);
        return fmod(left, right);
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

Value numeral_arithmetic(Context *context, Operator code, Value left, Value right) {
    if (code >= OPERATOR_SHIFT_LEFT) {
        return shift(context, code, left, right);
    }
    if (code >= OPERATOR_DIVIDE && numeral_real(right) == 0) {
        return FAILURE(context, "division by zero");
    }
    Value exact = value_missing();
    if (left.type == TYPE_INTEGER && right.type == TYPE_INTEGER) {
        exact = integer_arithmetic(code, left.as.integer, right.as.integer);
    } else if (left.type != TYPE_REAL && right.type != TYPE_REAL) {
        exact = fraction_arithmetic(context, code, numeral_ratio(left), numeral_ratio(right));
    }
    if (exact.type != TYPE_MISSING) {
        return exact;
    }
    return numeral_finite(context,
                          real_arithmetic(context, code, numeral_real(left), numeral_real(right)));
}

Value numeral_negate(Context *context, Value numeral) {
    return numeral_arithmetic(context, OPERATOR_MINUS, value_integer(0), numeral);
}
