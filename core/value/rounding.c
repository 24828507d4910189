#include "core/value/rounding.h"

#include <math.h>

#include "core/value/numeral.h"

enum {
    MORE_DECIMALS_THAN_ANY_DOUBLE = 400
};

Decimal numeral_decimal(Context *context, Value numeral) {
    if (numeral.type == TYPE_INTEGER) {
        return (Decimal){magnitude_of(numeral.as.integer), 0};
    }
    charge(context, DECIMAL_STEPS);
    return decimal_shortest(numeral_real(numeral));
}

static uint64_t divide_rounding(uint64_t magnitude, uint64_t divisor, bool is_negative,
                                Rounding rounding) {
    const uint64_t quotient = magnitude / divisor;
    const uint64_t below = magnitude % divisor;
    const uint64_t above = divisor - below;
    switch (rounding) {
    case ROUND_HALF_AWAY:
        return quotient + (below >= above);
    case ROUND_HALF_EVEN:
        return quotient + (below > above || (below == above && quotient % 2 == 1));
    case ROUND_TOWARD_ZERO:
        return quotient;
    default:
        return quotient + (below > 0 && is_negative == (rounding == ROUND_DOWN));
    }
}

Decimal decimal_round(Decimal magnitude, bool is_negative, int decimals, Rounding rounding) {
    const int surplus = -magnitude.exponent - decimals;
    if (surplus <= 0) {
        return magnitude;
    }
    // With 20 or more digits to drop, all that matters is whether anything is left of them.
    const uint64_t digits = surplus > 19 ? magnitude.digits != 0 : magnitude.digits;
    return (Decimal){
        divide_rounding(digits, power_of_ten(surplus > 19 ? 19 : surplus), is_negative, rounding),
        -decimals};
}

static Value numeral_of_decimal(Context *context, Decimal magnitude, bool is_negative,
                                bool wants_integer) {
    int64_t integer = 0;
    if (wants_integer && magnitude.digits == 0) {
        return value_integer(0);
    }
    if (wants_integer && magnitude.exponent <= 18 &&
        !__builtin_mul_overflow(magnitude.digits,
                                (is_negative ? -1 : 1) * (int64_t)power_of_ten(magnitude.exponent),
                                &integer)) {
        return value_integer(integer);
    }
    const double real = decimal_to_double(magnitude);
    return numeral_finite(context, is_negative ? 0 - real : real);
}

// Whether the double is so far from a boundary that its decimal digits must fall on the same side.
static bool round_quickly(double real, int decimals, Rounding rounding, Decimal *rounded) {
    if (decimals < 0 || decimals > 9) {
        return false;
    }
    const double scaled = fabs(real) * (double)power_of_ten(decimals);
    if (scaled >= 1e12) {
        return false;
    }
    const uint64_t thousandths = (uint64_t)(int64_t)(scaled * 1000);
    const uint64_t past_boundary = (thousandths + (rounding <= ROUND_HALF_EVEN ? 500 : 0)) % 1000;
    *rounded = (Decimal){divide_rounding(thousandths, 1000, real < 0, rounding), -decimals};
    return past_boundary > 1 && past_boundary < 998;
}

Value numeral_round(Context *context, Value numeral, int64_t decimals, Rounding rounding) {
    const int places = (int)fmax(-MORE_DECIMALS_THAN_ANY_DOUBLE,
                                 fmin(MORE_DECIMALS_THAN_ANY_DOUBLE, (double)decimals));
    const bool is_negative = numeral_real(numeral) < 0;
    int64_t whole = 0;
    if (places <= 0 && numeral_as_integer(numeral, &whole)) {
        numeral = value_integer(whole);
    }
    if (numeral.type == TYPE_INTEGER && places >= 0) {
        return numeral;
    }

    Decimal rounded = {0, -places};
    if (numeral.type == TYPE_FRACTION && places >= 0 && places <= 18 &&
        !__builtin_mul_overflow(magnitude_of(numeral_ratio(numeral).numerator),
                                power_of_ten(places), &rounded.digits)) {
        rounded.digits = divide_rounding(
            rounded.digits, (uint64_t)numeral_ratio(numeral).denominator, is_negative, rounding);
    } else if (numeral.type != TYPE_REAL ||
               !round_quickly(numeral.as.real, places, rounding, &rounded)) {
        rounded = decimal_round(numeral_decimal(context, numeral), is_negative, places, rounding);
    }
    return numeral_of_decimal(context, rounded, is_negative, places <= 0);
}
