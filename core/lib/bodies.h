// What the files of the library share: bodies that a spreadsheet's row uses too, and the reading
// of arguments that hold many values.
#ifndef FORMULA_LIB_BODIES_H
#define FORMULA_LIB_BODIES_H

#include "core/lib/builtin.h"

Value call_abs(const Call *call);
Value call_round(const Call *call); // the variant is a Rounding
Value call_mod(const Call *call);
Value call_pow(const Call *call);
Value call_sqrt(const Call *call);
Value call_pmt(const Call *call);
Value call_end_of_month(const Call *call);
Value call_workdays(const Call *call);
Value call_add_workdays(const Call *call);
Value call_clock(const Call *call); // the variant is the DateKind

// Whether the argument is a date with a day. It is an error if not.
bool require_day(const Call *call, size_t position);

// A set of the arguments from `first` on, with the elements of sets in their place at any depth.
Value flat_arguments(const Call *call, size_t first);

// The same as plain numerals, less voids and empty cells. Anything else is an error.
Value numeral_arguments(const Call *call, size_t first);

// Of a set of numerals.
Value sum_of_numerals(Context *context, Value numerals);
Value median_of_numerals(Context *context, Value numerals); // void for none

#endif
