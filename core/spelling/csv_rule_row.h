// The cells of a rule that are neither criteria nor formulas, which the table takes as they come.
#ifndef FORMULA_SPELLING_CSV_RULE_ROW_H
#define FORMULA_SPELLING_CSV_RULE_ROW_H

#include "core/spelling/csv.h"

// For the reader's row, which is not empty. Refuses a spreadsheet's error, and a heading or note.
bool check_row_is_rule(Context *context, const CsvFile *file);

#endif
