// Between doubles and decimal digits, exactly and in any locale.
#ifndef FORMULA_BASE_DIGITS_H
#define FORMULA_BASE_DIGITS_H

#include "core/base/slice.h"

// The magnitude digits × 10^exponent.
typedef struct Decimal {
    uint64_t digits;
    int exponent;
} Decimal;

enum {
    INTEGER_TEXT_SIZE = 21,
    DECIMAL_STEPS = 96 // what finding the digits of an awkward double costs
};

// The fewest digits that read back as `real`, which is finite. They do not end in zero.
Decimal decimal_shortest(double real);

// The magnitude of `real`, which is finite, at 15 significant digits. They may end in zeros.
Decimal decimal_significant(double real);

// The nearest double, which may be infinite.
double decimal_to_double(Decimal decimal);

// The nearest double to the digits "whole.decimals" × 10^exponent. Either run may be empty.
double digits_to_double(Slice whole, Slice decimals, int64_t exponent);

// Reads a run of digits, unless it overflows.
bool digits_to_integer(Slice digits, bool is_negative, int64_t *integer);

// These write no NUL, and return the end of what they wrote.
char *write_digits(char *out, uint64_t magnitude, int least_width);
char *write_integer(char *out, int64_t integer);

static inline uint64_t magnitude_of(int64_t integer) {
    return integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
}

// For exponents from 0 to 19.
static inline uint64_t power_of_ten(int exponent) {
    static const uint64_t powers[] = {1,
                                      10,
                                      100,
                                      1000,
                                      10000,
                                      100000,
                                      1000000,
                                      10000000,
                                      100000000,
                                      1000000000,
                                      10000000000,
                                      100000000000,
                                      1000000000000,
                                      10000000000000,
                                      100000000000000,
                                      1000000000000000,
                                      10000000000000000,
                                      100000000000000000,
                                      1000000000000000000,
                                      10000000000000000000U};
    return powers[exponent];
}

#endif
