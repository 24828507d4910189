#include "core/value/numeral.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/value/storage.h"

#define TWO_TO_THE_63 9223372036854775808.0

Value numeral_finite(Context *context, double real) {
    if (isfinite(real)) {
        return value_real(real);
    }
    return FAILURE(context, "the result is not a finite number");
}

uint64_t greatest_common_divisor(uint64_t a, uint64_t b) {
    while (b != 0) {
        const uint64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

Value numeral_fraction(Context *context, Ratio ratio) {
    const uint64_t divisor =
        greatest_common_divisor(magnitude_of(ratio.numerator), magnitude_of(ratio.denominator));
    const uint64_t numerator = magnitude_of(ratio.numerator) / divisor;
    const uint64_t denominator = magnitude_of(ratio.denominator) / divisor;
    if (numerator > INT64_MAX || denominator > INT64_MAX) {
        return value_real((double)ratio.numerator / (double)ratio.denominator);
    }
    const bool is_negative = (ratio.numerator < 0) != (ratio.denominator < 0);
    const Value terms[] = {value_integer(is_negative ? -(int64_t)numerator : (int64_t)numerator),
                           value_integer((int64_t)denominator)};
    // Euclid's algorithm takes a division for every few bits.
    charge(context, (size_t)(64 - __builtin_clzll(denominator)) / 4);
    return storage_of_items(context, TYPE_FRACTION, terms, 2);
}

bool numeral_as_integer(Value numeral, int64_t *integer) {
    if (numeral.type != TYPE_REAL) {
        *integer = numeral_ratio(numeral).numerator;
        return numeral_ratio(numeral).denominator == 1;
    }
    if (numeral.as.real < -TWO_TO_THE_63 || numeral.as.real >= TWO_TO_THE_63) {
        return false;
    }
    *integer = (int64_t)numeral.as.real;
    return (double)*integer == numeral.as.real;
}

int64_t numeral_rounded(Value numeral) {
    const int64_t bound = (INT64_C(1) << 62) - 1;
    const double real = numeral_real(numeral);
    if (fabs(real) >= (double)bound) {
        return real < 0 ? -bound : bound;
    }
    return numeral.type == TYPE_INTEGER ? numeral.as.integer : llround(real);
}

static int order_of_integers(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}
static int order_of_reals(double a, double b) {
    return (a > b) - (a < b);
}

static int order_of_integer_and_real(int64_t integer, double real) {
    const int rough = order_of_reals((double)integer, real);
    if (rough != 0) {
        return rough;
    }
    return real >= TWO_TO_THE_63 ? -1 : order_of_integers(integer, (int64_t)real);
}

// Compares the continued fractions term by term, which needs no product that could overflow.
static int order_of_ratios(Ratio a, Ratio b) {
    for (int sign = 1;; sign = -sign) {
        const int wholes =
            order_of_integers(a.numerator / a.denominator, b.numerator / b.denominator);
        if (wholes != 0) {
            return sign * wholes;
        }
        const int64_t rest_a = a.numerator % a.denominator;
        const int64_t rest_b = b.numerator % b.denominator;
        if (rest_a == 0 || rest_b == 0 || (rest_a < 0) != (rest_b < 0)) {
            return sign * order_of_integers(rest_a, rest_b);
        }
        if (rest_a < 0) {
            sign = -sign;
        }
        a = (Ratio){a.denominator, (int64_t)magnitude_of(rest_a)};
        b = (Ratio){b.denominator, (int64_t)magnitude_of(rest_b)};
    }
}

int numeral_order(Value a, Value b) {
    if (a.type == TYPE_INTEGER && b.type == TYPE_INTEGER) {
        return order_of_integers(a.as.integer, b.as.integer);
    }
    if (a.type != TYPE_REAL && b.type != TYPE_REAL) {
        return order_of_ratios(numeral_ratio(a), numeral_ratio(b));
    }
    if (a.type != TYPE_REAL && numeral_ratio(a).denominator == 1) {
        return order_of_integer_and_real(numeral_ratio(a).numerator, b.as.real);
    }
    if (b.type != TYPE_REAL && numeral_ratio(b).denominator == 1) {
        return -order_of_integer_and_real(numeral_ratio(b).numerator, a.as.real);
    }
    return order_of_reals(numeral_real(a), numeral_real(b));
}
