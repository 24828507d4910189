// Exact numerals: what school arithmetic gives, for as long as that fits 63 bits.
//
// Most are a TYPE_DECIMAL, which takes no allocation and no gcd. A quotient whose digits do not end
// is a fraction that shows as a decimal. Either stands where other code would have a double, and
// outside exact code it acts as the nearest one. Arguments are plain, not spelled.
#ifndef FORMULA_VALUE_EXACT_H
#define FORMULA_VALUE_EXACT_H

#include <math.h>

#include "core/base/wide.h"
#include "core/value/numeral.h"

// A double that exact code has made, because the true result did not fit or is irrational.
// Arithmetic goes on with all its bits, where any other double counts by 15 digits.
static inline Value value_approximate(double real) {
    return (Value){.type = TYPE_REAL, .variant = REAL_APPROXIMATE, .as.real = real};
}

// Whether the double's 15 digits have at most so many decimals, which is from 1 to 6.
static ALWAYS_INLINE bool real_has_decimals(double real, int scale, int64_t *digits) {
    const double scaled = real * (double)(int64_t)power_of_ten(scale);
    if (UNLIKELY(!(fabs(scaled) < 1e15))) {
        return false;
    }
    *digits = (int64_t)(scaled + copysign(0.5, scaled));
    // Half a unit of the 15th digit is at least 5e-16 of the number.
    return fabs(scaled - (double)*digits) <= 3e-16 * fabs(scaled);
}

// exact_operand for the common cases. False, having changed nothing, for the others.
static ALWAYS_INLINE bool exact_in_place(Value *value) {
    if (value->type != TYPE_REAL) {
        return true;
    }
    int64_t digits = 0;
    const int scale = real_has_decimals(value->as.real, 2, &digits) ? 2 : 6;
    if (value->variant == REAL_APPROXIMATE ||
        (scale > 2 && !real_has_decimals(value->as.real, scale, &digits))) {
        return false;
    }
    *value = (Value){.type = TYPE_DECIMAL,
                     .flags = value->flags,
                     .variant = (uint16_t)scale,
                     .as.integer = digits};
    return true;
}

// A double as its 15 digits say: a decimal, or where none holds them, the double that is nearest to
// them. Any other value stays as it is, and is borrowed from the argument.
Value numeral_exact(Context *context, Value numeral);

// The same for an operand of exact arithmetic, which keeps the bits of an approximate double.
Value exact_operand(Context *context, Value numeral);

// The nearest double in place of an exact numeral. Any other value is borrowed from the argument.
static inline Value numeral_inexact(Value numeral) {
    return numeral.type != TYPE_REAL && numeral_is_real(numeral) ? value_real(numeral_real(numeral))
                                                                 : numeral;
}

// The numeral as comparisons and hashes see it in the running code. Borrowed from the argument.
static inline Value numeral_as_compared(Context *context, Value numeral) {
    return context->is_exact ? numeral_exact(context, numeral) : numeral_inexact(numeral);
}

// numeral_from_parts, but in exact code a decimal where one holds the digits. It needs no release.
Value numeral_as_written(const Context *context, const NumeralParts *parts);

// The terms of an exact_operand, which need not be the lowest. False for an approximate double, and
// for another whose digits have no terms of 63 bits.
bool exact_ratio(Value operand, Ratio *ratio);

typedef struct WideRatio {
    bool is_negative;
    Wide numerator;
    Wide denominator;
} WideRatio;

// False if the lowest terms take more than 63 bits.
bool ratio_reduce(WideRatio wide, Ratio *ratio);

// The exact numeral for a ratio, or an approximate double if it does not fit.
Value exact_of_ratio(Context *context, WideRatio wide);

#endif
