// Numerals: 64-bit integers, doubles and fractions. Arguments are plain, not spelled.
#ifndef FORMULA_VALUE_NUMERAL_H
#define FORMULA_VALUE_NUMERAL_H

#include "core/value/value.h"

enum {
    NUMERAL_TEXT_SIZE = 48
};

static inline bool is_numeral(Value value) {
    return value.type >= TYPE_INTEGER && value.type <= TYPE_FRACTION;
}

typedef struct Ratio {
    int64_t numerator;
    int64_t denominator;
} Ratio;

// Of an integer or a fraction.
static inline Ratio numeral_ratio(Value numeral) {
    if (numeral.type != TYPE_FRACTION) {
        return (Ratio){numeral.as.integer, 1};
    }
    return (Ratio){numeral.as.items[0].as.integer, numeral.as.items[1].as.integer};
}

static inline double numeral_real(Value numeral) {
    if (numeral.type == TYPE_REAL) {
        return numeral.as.real;
    }
    const Ratio ratio = numeral_ratio(numeral);
    return numeral.type == TYPE_FRACTION ? (double)ratio.numerator / (double)ratio.denominator
                                         : (double)ratio.numerator;
}

// A double, or an error if it is not finite.
Value numeral_finite(Context *context, double real);

// In lowest terms; a double where that cannot be held. The denominator is not 0.
Value numeral_fraction(Context *context, Ratio ratio);

uint64_t greatest_common_divisor(uint64_t a, uint64_t b);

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

// The text in the language: at most 10 decimals. `room` holds NUMERAL_TEXT_SIZE bytes.
Slice numeral_text(Context *context, Value numeral, char *room);

// The text in JSON: every bit, and a double stays recognisable as one.
Slice numeral_json(Context *context, Value numeral, char *room);

#endif
