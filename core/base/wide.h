// Unsigned integers of 128 bits, which hold the product of any two of 64. Not every target's
// compiler has such a type.
#ifndef FORMULA_BASE_WIDE_H
#define FORMULA_BASE_WIDE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Wide {
    uint64_t high;
    uint64_t low;
} Wide;

static inline Wide wide_of(uint64_t number) {
    return (Wide){0, number};
}

static inline bool wide_is_zero(Wide number) {
    return (number.high | number.low) == 0;
}

static inline bool wide_is_less(Wide a, Wide b) {
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

static inline Wide wide_add(Wide a, Wide b) {
    return (Wide){a.high + b.high + (a.low + b.low < a.low), a.low + b.low};
}

// `b` is at most `a`.
static inline Wide wide_subtract(Wide a, Wide b) {
    return (Wide){a.high - b.high - (a.low < b.low), a.low - b.low};
}

Wide wide_product(uint64_t a, uint64_t b);

// By 0 to 127 bits.
Wide wide_shift_left(Wide number, int count);
Wide wide_shift_right(Wide number, int count);

typedef struct WideDivision {
    Wide quotient;
    Wide remainder;
} WideDivision;

WideDivision wide_divide(Wide dividend, Wide divisor);
Wide wide_common_divisor(Wide a, Wide b);

// The double that is nearest to a quotient, and about what it is off by.
typedef struct NearestReal {
    double real;
    double rest;
} NearestReal;

// The divisor is below 2^127 and not 0, and the dividend at most 2^127.
NearestReal wide_quotient(Wide dividend, Wide divisor);

#endif
