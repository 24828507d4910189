#include "core/value/exact.h"

#include <float.h>

#include "core/value/storage.h"

enum {
    WIDE_RATIO_STEPS = 64 // what the gcd or the quotient of terms beyond 64 bits costs
};

static Value signed_decimal(Decimal magnitude, bool is_negative) {
    int64_t digits = 0;
    while (magnitude.digits % 10 == 0 && magnitude.exponent < 0) {
        magnitude =
            (Decimal){magnitude.digits / 10, magnitude.digits == 0 ? 0 : magnitude.exponent + 1};
    }
    if (magnitude.exponent < -MOST_DECIMALS || magnitude.exponent > MOST_DECIMALS ||
        __builtin_mul_overflow(magnitude.digits,
                               power_of_ten(magnitude.exponent > 0 ? magnitude.exponent : 0),
                               &digits)) {
        return value_missing();
    }
    return value_decimal(is_negative ? -digits : digits,
                         magnitude.exponent < 0 ? -magnitude.exponent : 0);
}

Value numeral_exact(Context *context, Value numeral) {
    if (exact_in_place(&numeral)) {
        return numeral;
    }
    const Decimal decimal = numeral_significant_digits(context, numeral.as.real);
    Value exact = signed_decimal(decimal, numeral.as.real < 0);
    if (exact.type == TYPE_MISSING) {
        // The 15 digits of the largest doubles lie beyond them.
        exact = value_real(copysign(fmin(decimal_to_double(decimal), DBL_MAX), numeral.as.real));
    }
    exact.flags = numeral.flags & VALUE_CELL;
    return exact;
}

Value exact_operand(Context *context, Value numeral) {
    const Value exact = numeral_exact(context, numeral);
    const bool is_approximate = numeral.type == TYPE_REAL && numeral.variant == REAL_APPROXIMATE;
    // The root of 6.25 loses nothing by becoming 2.5.
    return is_approximate && (exact.type == TYPE_REAL || numeral_real(exact) != numeral.as.real)
               ? numeral
               : exact;
}

// Zeros are taken in only when another digit follows them.
static bool take_digits(Slice run, Decimal *decimal) {
    for (size_t i = 0; i < run.length; i++) {
        if (run.bytes[i] == '0') {
            decimal->exponent += decimal->digits != 0;
            continue;
        }
        if (decimal->exponent > MOST_DECIMALS ||
            __builtin_mul_overflow(decimal->digits, power_of_ten(decimal->exponent + 1),
                                   &decimal->digits) ||
            decimal->digits > INT64_MAX) {
            return false;
        }
        *decimal = (Decimal){decimal->digits + (uint64_t)(run.bytes[i] - '0'), 0};
    }
    return true;
}

Value numeral_as_written(const Context *context, const NumeralParts *parts) {
    if (!context->is_exact) {
        return numeral_from_parts(parts);
    }
    Decimal decimal = {0, 0};
    const bool fits = take_digits(parts->whole, &decimal) && take_digits(parts->decimals, &decimal);
    const int64_t exponent = decimal.exponent + parts->exponent - (int64_t)parts->decimals.length;
    if (parts->is_real && fits && exponent >= -MOST_DECIMALS && exponent <= MOST_DECIMALS) {
        const Value exact =
            signed_decimal((Decimal){decimal.digits, (int)exponent}, parts->is_negative);
        if (exact.type == TYPE_DECIMAL) {
            return exact;
        }
    }
    const Value numeral = numeral_from_parts(parts);
    const bool has_more_digits = !fits || decimal.digits >= power_of_ten(DBL_DIG);
    return numeral.type == TYPE_REAL && has_more_digits ? value_approximate(numeral.as.real)
                                                        : numeral;
}

bool exact_ratio(Value operand, Ratio *ratio) {
    if (operand.type != TYPE_REAL) {
        *ratio = numeral_ratio(operand);
        return true;
    }
    // No decimal holds it, but 5e-19 is still one in 2e18.
    const double magnitude = fabs(operand.as.real);
    if (operand.variant == REAL_APPROXIMATE || magnitude < 1e-19 || magnitude > 1) {
        return false;
    }
    const Decimal decimal = decimal_significant(magnitude);
    const int half = -decimal.exponent / 2;
    return ratio_reduce(
        (WideRatio){operand.as.real < 0, wide_of(decimal.digits),
                    wide_product(power_of_ten(half), power_of_ten(-decimal.exponent - half))},
        ratio);
}

static bool has_63_bits(Wide number) {
    return number.high == 0 && number.low <= INT64_MAX;
}

bool ratio_reduce(WideRatio wide, Ratio *ratio) {
    const Wide divisor = wide_common_divisor(wide.numerator, wide.denominator);
    const Wide numerator = wide_divide(wide.numerator, divisor).quotient;
    const Wide denominator = wide_divide(wide.denominator, divisor).quotient;
    if (!has_63_bits(numerator) || !has_63_bits(denominator)) {
        return false;
    }
    *ratio = (Ratio){wide.is_negative ? -(int64_t)numerator.low : (int64_t)numerator.low,
                     (int64_t)denominator.low};
    return true;
}

// Missing if the digits do not end, or do not fit.
static Value decimal_of_ratio(Ratio ratio) {
    const uint64_t denominator = (uint64_t)ratio.denominator;
    if (power_of_ten(MOST_DECIMALS) % denominator != 0) {
        return value_missing();
    }
    int scale = 0;
    while (power_of_ten(scale) % denominator != 0) {
        scale++;
    }
    int64_t digits = 0;
    return __builtin_mul_overflow(ratio.numerator, power_of_ten(scale) / denominator, &digits)
               ? value_missing()
               : value_decimal(digits, scale);
}

Value exact_of_ratio(Context *context, WideRatio wide) {
    charge(context, (wide.numerator.high | wide.denominator.high) == 0
                        ? (size_t)(64 - __builtin_clzll(wide.denominator.low)) / 2
                        : WIDE_RATIO_STEPS);
    Ratio ratio;
    if (!ratio_reduce(wide, &ratio)) {
        const double magnitude = wide_quotient(wide.numerator, wide.denominator).real;
        return value_approximate(wide.is_negative ? -magnitude : magnitude);
    }
    Value exact = decimal_of_ratio(ratio);
    if (exact.type == TYPE_MISSING) {
        const Value terms[] = {value_integer(ratio.numerator), value_integer(ratio.denominator)};
        exact = storage_of_items(context, TYPE_FRACTION, terms, 2);
        exact.variant = FRACTION_AS_DECIMAL;
    }
    return exact;
}
