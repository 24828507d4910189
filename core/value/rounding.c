#include "core/value/rounding.h"

#include <float.h>
#include <math.h>

enum {
    MORE_DECIMALS_THAN_ANY_DOUBLE = 400,
    DIGITS_OF_64_BITS = 19,
    // Rounding further on than this has too few digits behind it to tell noise from intent.
    MOST_DIGITS_WITH_GUARD = 13
};

static bool has_own_digits(Value numeral) {
    return numeral.type == TYPE_INTEGER || numeral.type == TYPE_DECIMAL;
}

Decimal numeral_digits(Context *context, Value numeral) {
    return has_own_digits(numeral) ? (Decimal){magnitude_of(numeral.as.integer), -numeral.variant}
                                   : numeral_significant_digits(context, numeral_real(numeral));
}

Decimal numeral_decimal(Context *context, Value numeral) {
    if (has_own_digits(numeral)) {
        return numeral_digits(context, numeral);
    }
    charge(context, DECIMAL_STEPS);
    return decimal_shortest(numeral_real(numeral));
}

// What a division leaves over.
typedef enum Leftover {
    LEFTOVER_NONE,
    LEFTOVER_BELOW_HALF,
    LEFTOVER_HALF,
    LEFTOVER_ABOVE_HALF
} Leftover;

static ALWAYS_INLINE bool magnitude_goes_up(Leftover leftover, bool is_odd, bool is_negative,
                                            Rounding rounding) {
    switch (rounding) {
    case ROUND_HALF_AWAY:
        return leftover >= LEFTOVER_HALF;
    case ROUND_HALF_EVEN:
        return leftover + is_odd > LEFTOVER_HALF;
    case ROUND_TOWARD_ZERO:
        return false;
    case ROUND_AWAY_FROM_ZERO:
        return leftover != LEFTOVER_NONE;
    default:
        return leftover != LEFTOVER_NONE && is_negative == (rounding == ROUND_DOWN);
    }
}

static ALWAYS_INLINE uint64_t divide_rounding(uint64_t magnitude, uint64_t divisor,
                                              bool is_negative, Rounding rounding) {
    const uint64_t quotient = magnitude / divisor;
    const uint64_t below = magnitude % divisor;
    const uint64_t above = divisor - below;
    const Leftover leftover = (Leftover)((below > 0) + (below >= above) + (below > above));
    return quotient + magnitude_goes_up(leftover, quotient % 2 == 1, is_negative, rounding);
}

Wide divide_wide_rounding(WideRatio ratio, Rounding rounding) {
    const WideDivision division = wide_divide(ratio.numerator, ratio.denominator);
    const Wide below = division.remainder;
    const Wide above = wide_subtract(ratio.denominator, below);
    const Leftover leftover =
        (Leftover)(!wide_is_zero(below) + !wide_is_less(below, above) + wide_is_less(above, below));
    return wide_add(division.quotient,
                    wide_of(magnitude_goes_up(leftover, division.quotient.low % 2 == 1,
                                              ratio.is_negative, rounding)));
}

Decimal decimal_round(Decimal magnitude, bool is_negative, int decimals, Rounding rounding) {
    const int surplus = -magnitude.exponent - decimals;
    if (surplus <= 0) {
        return magnitude;
    }
    // With 20 or more digits to drop, all that matters is whether anything is left of them.
    const bool drops_all = surplus > DIGITS_OF_64_BITS;
    return (Decimal){divide_rounding(drops_all ? magnitude.digits != 0 : magnitude.digits,
                                     power_of_ten(drops_all ? 1 : surplus), is_negative, rounding),
                     -decimals};
}

// The digits of the rounded fraction, for decimals from -19 to 19.
static Wide rounded_fraction(Context *context, Value fraction, int decimals, Rounding rounding) {
    const Ratio ratio = numeral_ratio(fraction);
    charge(context, 8);
    return divide_wide_rounding(
        (WideRatio){
            ratio.numerator < 0,
            wide_product(magnitude_of(ratio.numerator), power_of_ten(decimals > 0 ? decimals : 0)),
            wide_product((uint64_t)ratio.denominator, power_of_ten(decimals < 0 ? -decimals : 0))},
        rounding);
}

// Whether the double is so far from a boundary that its decimal digits must fall on the same side,
// or so near that its 15 digits are that boundary.
static ALWAYS_INLINE bool round_quickly(double real, int64_t decimals, Rounding rounding,
                                        uint64_t *digits) {
    if ((uint64_t)decimals > 9) {
        return false;
    }
    const double halves = 2 * fabs(real) * (double)(int64_t)power_of_ten((int)decimals);
    if (halves >= 2e12) {
        return false;
    }
    const int64_t nearest = (int64_t)(halves + 0.5);
    const double offset = halves - (double)nearest;
    const bool is_on_it = fabs(offset) <= 3e-16 * halves;
    // In quarters, an odd number stands for all that lies between two halves.
    const int64_t quarters = 2 * nearest + (int64_t)!is_on_it * (2 * (offset > 0) - 1);
    *digits = divide_rounding((uint64_t)quarters, 4, real < 0, rounding);
    return is_on_it | (fabs(offset) > 6e-15 * halves);
}

bool numeral_round_quickly(Value *numeral, int64_t decimals, Rounding rounding, bool is_exact) {
    uint64_t magnitude = 0;
    bool is_negative = false;
    if (numeral->type == TYPE_REAL &&
        round_quickly(numeral->as.real, decimals, rounding, &magnitude)) {
        is_negative = numeral->as.real < 0;
    } else if (numeral->type == TYPE_DECIMAL && (uint64_t)decimals < numeral->variant) {
        is_negative = numeral->as.integer < 0;
        magnitude =
            divide_rounding(magnitude_of(numeral->as.integer),
                            power_of_ten(numeral->variant - (int)decimals), is_negative, rounding);
    } else if (numeral->type == TYPE_INTEGER && decimals >= 0) {
        *numeral = value_integer(numeral->as.integer);
        return true;
    } else {
        return false;
    }
    const int64_t digits = is_negative ? -(int64_t)magnitude : (int64_t)magnitude;
    *numeral = decimals == 0 ? value_integer(digits) : value_decimal(digits, (int)decimals);
    if (decimals > 0 && !is_exact) {
        *numeral = value_real(numeral_real(*numeral));
    }
    return true;
}

static int count_of_digits(uint64_t number) {
    int count = 1;
    while (count <= DIGITS_OF_64_BITS && number >= power_of_ten(count)) {
        count++;
    }
    return count;
}

static Decimal round_real(Context *context, Value numeral, int decimals, Rounding rounding) {
    const double real = numeral_real(numeral);
    Decimal digits = numeral_significant_digits(context, real);
    const int kept = count_of_digits(digits.digits) + digits.exponent + decimals;
    const bool counts_by_15 = context->is_exact && numeral.variant != REAL_APPROXIMATE;
    if (kept > MOST_DIGITS_WITH_GUARD && !counts_by_15) {
        digits = numeral_decimal(context, numeral);
    }
    return decimal_round(digits, real < 0, decimals, rounding);
}

Decimal numeral_rounded_digits(Context *context, Value numeral, int decimals, Rounding rounding) {
    if (has_own_digits(numeral)) {
        return decimal_round(numeral_digits(context, numeral), numeral.as.integer < 0, decimals,
                             rounding);
    }
    if (numeral.type == TYPE_FRACTION && decimals >= -DIGITS_OF_64_BITS &&
        decimals <= DIGITS_OF_64_BITS) {
        const Wide digits = rounded_fraction(context, numeral, decimals, rounding);
        if (digits.high == 0) {
            return (Decimal){digits.low, -decimals};
        }
    }
    return round_real(
        context, numeral.type == TYPE_REAL ? numeral : value_approximate(numeral_real(numeral)),
        decimals, rounding);
}

static Value numeral_of_decimal(Context *context, Decimal magnitude, bool is_negative,
                                bool wants_integer) {
    int64_t integer = 0;
    if (wants_integer && magnitude.digits == 0) {
        return value_integer(0);
    }
    if (wants_integer && magnitude.exponent <= MOST_DECIMALS &&
        !__builtin_mul_overflow(magnitude.digits,
                                (is_negative ? -1 : 1) * (int64_t)power_of_ten(magnitude.exponent),
                                &integer)) {
        return value_integer(integer);
    }
    if (context->is_exact && magnitude.exponent <= 0 && magnitude.exponent >= -MOST_DECIMALS &&
        magnitude.digits <= INT64_MAX) {
        integer = (int64_t)magnitude.digits;
        return value_decimal(is_negative ? -integer : integer, -magnitude.exponent);
    }
    const double real = decimal_to_double(magnitude);
    Value rounded = numeral_finite(context, is_negative ? 0 - real : real);
    if (context->is_exact && magnitude.digits >= power_of_ten(DBL_DIG)) {
        rounded.variant = REAL_APPROXIMATE;
    }
    return rounded;
}

// The result may have more digits than a Decimal holds, and still have terms of 63 bits.
static Value round_fraction_exactly(Context *context, Value fraction, int decimals,
                                    Rounding rounding) {
    const Ratio ratio = numeral_ratio(fraction);
    if (decimals <= DIGITS_OF_64_BITS) {
        return exact_of_ratio(context,
                              (WideRatio){ratio.numerator < 0,
                                          rounded_fraction(context, fraction, decimals, rounding),
                                          wide_of(power_of_ten(decimals))});
    }
    uint64_t rest = (uint64_t)ratio.denominator;
    for (int i = 0; i < decimals && (rest % 2 == 0 || rest % 5 == 0); i++) {
        rest /= greatest_common_divisor(rest, 10);
    }
    if (rest != 1) {
        return value_missing();
    }
    Value unchanged = value_retain(fraction);
    unchanged.variant = FRACTION_AS_DECIMAL;
    return unchanged;
}

Value numeral_round(Context *context, Value numeral, int64_t decimals, Rounding rounding) {
    if (numeral_round_quickly(&numeral, decimals, rounding, context->is_exact)) {
        return numeral;
    }
    int places = decimals < 0 ? -MORE_DECIMALS_THAN_ANY_DOUBLE : MORE_DECIMALS_THAN_ANY_DOUBLE;
    if (magnitude_of(decimals) < MORE_DECIMALS_THAN_ANY_DOUBLE) {
        places = (int)decimals;
    }
    // The digits that read back as a large whole double are fewer than those that it has.
    int64_t whole = 0;
    if (numeral.type == TYPE_REAL && !context->is_exact && places <= 0 &&
        numeral_as_integer(numeral, &whole) &&
        count_of_digits(magnitude_of(whole)) + places > MOST_DIGITS_WITH_GUARD) {
        numeral = value_integer(whole);
    }
    if (numeral.type == TYPE_INTEGER && places >= 0) {
        return numeral;
    }
    if (numeral.type == TYPE_FRACTION && context->is_exact && places > 0) {
        const Value rounded = round_fraction_exactly(context, numeral, places, rounding);
        if (rounded.type != TYPE_MISSING) {
            return rounded;
        }
    }
    return numeral_of_decimal(context, numeral_rounded_digits(context, numeral, places, rounding),
                              numeral_is_negative(numeral), places <= 0);
}
