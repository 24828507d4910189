// The row of totals that reports end in. Taken for data, it would double every sum.
#ifndef FORMULA_SPELLING_CSV_TOTALS_H
#define FORMULA_SPELLING_CSV_TOTALS_H

#include "core/spelling/csv.h"

// Whether the reader's row, which has not been surveyed, is the last, begins with a word such as
// "Total", and holds the sum of a column above it. The word alone proves nothing.
bool is_row_of_totals(Context *context, const CsvFile *file);

#endif
