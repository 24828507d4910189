// Arithmetic on numerals and on dates. Arguments are plain, not spelled.
#ifndef FORMULA_OPS_ARITHMETIC_H
#define FORMULA_OPS_ARITHMETIC_H

#include "core/ops/operator.h"
#include "core/value/rounding.h"

// A plain numeral for a numeral, a boolean or empty text; missing for anything else.
// Borrowed from the argument.
Value as_operand_numeral(Context *context, Value value);

// From plus to the shifts.
Value numeral_arithmetic(Context *context, Operator code, Value left, Value right);

Value numeral_negate(Context *context, Value numeral);

// numeral_arithmetic for a chain of steps: it takes over both sides, and passes a failure on.
Value calculate(Context *context, Value left, Operator code, Value right);

// To a multiple of `step`, which is not 0.
Value numeral_round_to(Context *context, Value numeral, Value step, Rounding rounding);

// The remainder with the sign of the divisor, and the quotient rounded down that goes with it.
Value numeral_mod(Context *context, Value dividend, Value divisor);
Value numeral_div(Context *context, Value dividend, Value divisor);

// These give a missing value for kinds of dates that do not go together.
Value date_add(Context *context, Value left, Value right);
Value date_subtract(Context *context, Value left, Value right);

// Adds or subtracts a numeral of days.
Value date_move(Context *context, Operator code, Value date, Value days);

#endif
