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
Value call_format(const Call *call);
Value call_pmt(const Call *call);
Value call_end_of_month(const Call *call);
Value call_workdays(const Call *call);
Value call_add_workdays(const Call *call);
Value call_clock(const Call *call); // the variant is the DateKind

// Whether the argument is a date with a day. It is an error if not.
bool require_day(const Call *call, size_t position);

// A walk through the values that are no sets, and what it has made of them so far.
typedef struct Leaves {
    const Call *call;
    void (*visit)(struct Leaves *leaves, Value leaf);
    Value result;
    int64_t count;
    bool is_mixed; // with text, or of unlike kinds
} Leaves;

// Shows `visit` every value that is no set, at any depth.
void visit_leaves(Leaves *leaves, const Value *values, size_t count);

// A set of the arguments from `first` on, with the elements of sets in their place at any depth.
Value flat_arguments(const Call *call, size_t first);

// The same as plain numerals, less voids and empty cells. Anything else is an error.
Value numeral_arguments(const Call *call, size_t first);

// The least or greatest element of a set, whose texts are read as in a comparison. Void for none.
Value extreme_of_leaves(const Call *call, Value leaves, bool is_greatest);

// Of a set of numerals.
Value sum_of_numerals(Context *context, Value numerals);
Value median_of_numerals(Context *context, Value numerals); // void for none

#endif
