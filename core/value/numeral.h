// Numerals: 64-bit integers, doubles, decimals and fractions. Arguments are plain, not spelled.
#ifndef FORMULA_VALUE_NUMERAL_H
#define FORMULA_VALUE_NUMERAL_H

#include "core/base/digits.h"
#include "core/value/value.h"

enum {
    NUMERAL_TEXT_SIZE = 48,
    MOST_DECIMALS = 18
};

// The variants that only exact code makes: see exact.h.
enum {
    REAL_APPROXIMATE = 1,
    FRACTION_AS_DECIMAL = 1
};

// digits / 10^scale, where the scale is from 0 to MOST_DECIMALS.
static inline Value value_decimal(int64_t digits, int scale) {
    return (Value){.type = TYPE_DECIMAL, .variant = (uint16_t)scale, .as.integer = digits};
}

// A double, or what exact code has in the place of one.
static inline bool numeral_is_real(Value value) {
    return value.type == TYPE_REAL || value.type == TYPE_DECIMAL ||
           (value.type == TYPE_FRACTION && value.variant == FRACTION_AS_DECIMAL);
}

static inline bool is_numeral(Value value) {
    return value.type >= TYPE_INTEGER && value.type <= TYPE_FRACTION;
}

typedef struct Ratio {
    int64_t numerator;
    int64_t denominator;
} Ratio;

// Of any numeral but a double. A decimal's terms need not be the lowest.
static inline Ratio numeral_ratio(Value numeral) {
    if (numeral.type != TYPE_FRACTION) {
        return (Ratio){numeral.as.integer, (int64_t)power_of_ten(numeral.variant)};
    }
    return (Ratio){numeral.as.items[0].as.integer, numeral.as.items[1].as.integer};
}

// numeral_real for a decimal or a fraction.
double numeral_quotient(Value numeral);

static inline double numeral_real(Value numeral) {
    if (numeral.type == TYPE_REAL) {
        return numeral.as.real;
    }
    if (numeral.type <= TYPE_INTEGER) {
        return (double)numeral.as.integer;
    }
    // Where doubles hold both terms, the one rounding is the right one.
    return numeral.type == TYPE_DECIMAL && magnitude_of(numeral.as.integer) <= UINT64_C(1) << 53
               ? (double)numeral.as.integer / (double)(int64_t)power_of_ten(numeral.variant)
               : numeral_quotient(numeral);
}

static inline bool numeral_is_negative(Value numeral) {
    return numeral.type == TYPE_REAL ? numeral.as.real < 0 : numeral_ratio(numeral).numerator < 0;
}

// decimal_significant, charged to the budget.
Decimal numeral_significant_digits(Context *context, double real);

// A double, or an error if it is not finite.
Value numeral_finite(Context *context, double real);

// In lowest terms; a double where that cannot be held. The denominator is not 0.
Value numeral_fraction(Context *context, Ratio ratio);

uint64_t greatest_common_divisor(uint64_t a, uint64_t b);

// False if a term overflows. A negative exponent turns the terms over, sign and all.
bool ratio_power(Ratio base, int64_t exponent, Ratio *power);

// Whether the numeral is a whole number that fits 64 bits, and which.
bool numeral_as_integer(Value numeral, int64_t *integer);

// The nearest integer, half away from zero, held within ±2^62 so that sums of two are safe.
int64_t numeral_rounded(Value numeral);

// Exact between integers and doubles.
int numeral_order(Value a, Value b);

// A number in decimal notation, taken apart.
typedef struct NumeralParts {
    bool is_negative;
    bool is_real; // it has a point or an exponent
    Slice whole;
    Slice decimals;
    int64_t exponent;
} NumeralParts;

// Takes apart [-]digits[.digits] at the start of `text`, where either run of digits may be empty,
// and returns the end of it.
const char *numeral_scan(Slice text, NumeralParts *parts);

// Takes in the exponent at `at`, if there is a complete one, and returns the end of it.
const char *numeral_scan_exponent(const char *at, const char *end, NumeralParts *parts);

// An integer where the parts spell one that fits, else a double, which may be infinite.
Value numeral_from_parts(const NumeralParts *parts);

// A numeral as a formula writes it: digits with or without a point. Missing for any other text.
// The caller checks that it is finite.
Value numeral_read(Slice text);

// Whether numeral_text gives exactly `text` for the numeral that numeral_read finds in it.
bool numeral_is_plainly_spelled(Slice text);

// The text in the language: at most 15 significant digits of a double, and 10 decimals. `room`
// holds NUMERAL_TEXT_SIZE bytes.
Slice numeral_text(Context *context, Value numeral, char *room);

// The text in JSON: every bit, and a double stays recognisable as one.
Slice numeral_json(Context *context, Value numeral, char *room);

#endif
