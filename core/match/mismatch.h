// Comparisons in a formula that would be false for all data of their kind, though a person sees two
// amounts or two dates: [due] > 2030, and [weight] > 10 for "12 kg". They are errors.
//
// Each function is for a pair that no reading has brought together, and returns whether it passes.
#ifndef FORMULA_MATCH_MISMATCH_H
#define FORMULA_MATCH_MISMATCH_H

#include "core/base/context.h"
#include "core/value/value.h"

// A criterion raises no such error, since people use it to find the odd cells.
static inline bool may_be_mismatch(Value left, Value right) {
    return !((left.flags | right.flags) & VALUE_OPERAND);
}

// For an order. `is_given` says that an input or quotes hold the date, so that no calculation on an
// empty cell has left it in place of a number.
bool check_date_beside_number(Context *context, Value date, bool is_given, Value number);

// For an order of two plain values. A day without a time and a time without a day have none.
bool check_shared_parts(Context *context, Value a, Value b);

// For supplied text that has no reading like the plain numeral or date that it is ordered against.
bool check_unread_text(Context *context, Value text, Value other);

// For such text that is tested for being equal to a numeral.
bool check_ledger_mark(Context *context, Value text);

// For two inputs with no readings that are ordered.
bool check_unread_texts(Context *context, Value a, Value b);

// Whether it is an amount with a unit or a ledger's mark.
bool is_unread_amount(Context *context, Value text);

#endif
