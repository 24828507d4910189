// Columns of criteria and formulas. Where the comma is the decimal sign, people write "0,5..2,5",
// "DE;AT" and "round([x] * 1,19; 2)", and these become "0.5..2.5", "DE,AT" and
// "round([x] * 1.19, 2)". What could mean two things is refused.
//
// The steps are those of csv_column.h, for the roles from CSV_FOR_TEXT_CRITERIA on.
#ifndef FORMULA_SPELLING_CSV_RULE_H
#define FORMULA_SPELLING_CSV_RULE_H

#include "core/spelling/csv_column.h"

static inline bool is_rule_column(const CsvColumn *column) {
    return column->role >= CSV_FOR_TEXT_CRITERIA;
}

void rule_column_survey(Context *context, CsvColumn *column, const CsvCell *cell);
void rule_column_classify(CsvColumn *column, FileHabits *file);
bool rule_column_settle(Context *context, CsvColumn *column, FileHabits file);
Value rule_column_value(Context *context, const CsvColumn *column, const CsvCell *cell);

#endif
