// What can be said of a criterion without a value to test.
#ifndef FORMULA_CHECK_CRITERION_REPORT_H
#define FORMULA_CHECK_CRITERION_REPORT_H

#include "core/match/column_type.h"

// Findings in the form of inspect_faults, for the criterion as a cell of such a column.
Value inspect_criterion(Context *context, Slice source, ColumnType type);

#endif
