// What a spreadsheet writes into the cell of a rule in place of what was typed there.
#ifndef FORMULA_SPELLING_CSV_RULE_MARKS_H
#define FORMULA_SPELLING_CSV_RULE_MARKS_H

#include "core/base/slice.h"

// "#NAME?", "#WERT!", "Err:502": the spreadsheet took the cell for a formula of its own.
bool is_error_in_place_of_rule(Slice text);

// "4.00638E+12": the spreadsheet took a long code for a number.
bool is_shortened_code(Slice text);

// "true" for "WAHR", "false" for "FAUX" and so on. Any other text is returned as it is.
Slice plain_truth_word(Slice text);

#endif
