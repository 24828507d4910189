#include "core/value/numeral.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/base/wide.h"
#include "core/value/storage.h"

#define TWO_TO_THE_63 9223372036854775808.0

Value numeral_finite(Context *context, double real) {
    if (isfinite(real)) {
        return value_real(real);
    }
    return FAILURE(context, "the result is not a finite number");
}

double numeral_quotient(Value numeral) {
    const Ratio ratio = numeral_ratio(numeral);
    const uint64_t magnitude = magnitude_of(ratio.numerator);
    const uint64_t bound = UINT64_C(1) << 53;
    if (!numeral_is_real(numeral) || (magnitude <= bound && (uint64_t)ratio.denominator <= bound)) {
        return (double)ratio.numerator / (double)ratio.denominator;
    }
    const double nearest =
        wide_quotient(wide_of(magnitude), wide_of((uint64_t)ratio.denominator)).real;
    return ratio.numerator < 0 ? -nearest : nearest;
}

Decimal numeral_significant_digits(Context *context, double real) {
    const bool is_quick = real == 0 || (fabs(real) >= 1e-7 && fabs(real) < 1e19);
    charge(context, is_quick ? 2 : DECIMAL_STEPS);
    return decimal_significant(real);
}

static bool integer_power(int64_t base, uint64_t exponent, int64_t *power) {
    for (*power = 1; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1 && __builtin_mul_overflow(*power, base, power)) {
            return false;
        }
        if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) {
            return false;
        }
    }
    return true;
}

bool ratio_power(Ratio base, int64_t exponent, Ratio *power) {
    if (exponent < 0) {
        base = (Ratio){base.denominator, base.numerator};
    }
    return integer_power(base.numerator, magnitude_of(exponent), &power->numerator) &&
           integer_power(base.denominator, magnitude_of(exponent), &power->denominator);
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
    if (numeral.type == TYPE_INTEGER) {
        *integer = numeral.as.integer;
        return true;
    }
    if (numeral.type != TYPE_REAL) {
        const Ratio ratio = numeral_ratio(numeral);
        *integer = ratio.numerator / ratio.denominator;
        return ratio.numerator % ratio.denominator == 0;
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

static int order_of_ratios(Ratio a, Ratio b) {
    const int sign = order_of_integers(a.numerator, 0);
    if (sign != order_of_integers(b.numerator, 0)) {
        return order_of_integers(a.numerator, b.numerator);
    }
    const Wide first = wide_product(magnitude_of(a.numerator), (uint64_t)b.denominator);
    const Wide second = wide_product(magnitude_of(b.numerator), (uint64_t)a.denominator);
    return sign * (wide_is_less(second, first) - wide_is_less(first, second));
}

int numeral_order(Value a, Value b) {
    if (a.type == TYPE_INTEGER && b.type == TYPE_INTEGER) {
        return order_of_integers(a.as.integer, b.as.integer);
    }
    if (a.type != TYPE_REAL && b.type != TYPE_REAL) {
        return order_of_ratios(numeral_ratio(a), numeral_ratio(b));
    }
    int64_t whole = 0;
    if (a.type != TYPE_REAL && numeral_as_integer(a, &whole)) {
        return order_of_integer_and_real(whole, b.as.real);
    }
    if (b.type != TYPE_REAL && numeral_as_integer(b, &whole)) {
        return -order_of_integer_and_real(whole, a.as.real);
    }
    return order_of_reals(numeral_real(a), numeral_real(b));
}
