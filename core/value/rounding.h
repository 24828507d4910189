// Rounding on decimal digits. A double is read as a spreadsheet reads it, at 15 significant digits,
// so that both 2.675 and 1.65 * 0.9 are ties.
#ifndef FORMULA_VALUE_ROUNDING_H
#define FORMULA_VALUE_ROUNDING_H

#include "core/base/digits.h"
#include "core/value/exact.h"

typedef enum Rounding {
    ROUND_HALF_AWAY,
    ROUND_HALF_EVEN,
    ROUND_DOWN,
    ROUND_UP,
    ROUND_TOWARD_ZERO,
    ROUND_AWAY_FROM_ZERO
} Rounding;

// The magnitude: all digits of an integer or a decimal, and 15 of any other numeral.
Decimal numeral_digits(Context *context, Value numeral);
// The same, but the fewest digits that read back as the numeral's double.
Decimal numeral_decimal(Context *context, Value numeral);

// The magnitude of the ratio, rounded to a whole number.
Wide divide_wide_rounding(WideRatio ratio, Rounding rounding);

// Each of these rounds to `decimals` places after the point, or before it if negative.

Decimal decimal_round(Decimal magnitude, bool is_negative, int decimals, Rounding rounding);

// The magnitude of the rounded numeral.
Decimal numeral_rounded_digits(Context *context, Value numeral, int decimals, Rounding rounding);

// numeral_round in place, where that is quick. False, having changed nothing, where it is not.
bool numeral_round_quickly(Value *numeral, int64_t decimals, Rounding rounding, bool is_exact);

// An integer where no decimals are left and the result fits.
Value numeral_round(Context *context, Value numeral, int64_t decimals, Rounding rounding);

#endif
