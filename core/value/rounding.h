// Rounding on the decimal digits that a numeral shows, so that 2.675 is a tie.
#ifndef FORMULA_VALUE_ROUNDING_H
#define FORMULA_VALUE_ROUNDING_H

#include "core/base/digits.h"
#include "core/value/value.h"

typedef enum Rounding {
    ROUND_HALF_AWAY,
    ROUND_HALF_EVEN,
    ROUND_DOWN,
    ROUND_UP,
    ROUND_TOWARD_ZERO
} Rounding;

Decimal numeral_decimal(Context *context, Value numeral);

// To `decimals` places after the point, or before it if negative.
Decimal decimal_round(Decimal magnitude, bool is_negative, int decimals, Rounding rounding);

// An integer where no decimals are left and the result fits.
Value numeral_round(Context *context, Value numeral, int64_t decimals, Rounding rounding);

#endif
