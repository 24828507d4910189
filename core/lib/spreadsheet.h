// The bodies of the rows in spreadsheet.c. Each has a spreadsheet's meaning, or refuses.
#ifndef FORMULA_LIB_SPREADSHEET_H
#define FORMULA_LIB_SPREADSHEET_H

#include "core/lib/bodies.h"

enum {
    SHEET_SUM,
    SHEET_AVERAGE,
    SHEET_MEDIAN
};

enum {
    SHEET_YEAR,
    SHEET_MONTH,
    SHEET_DAY
};

// spreadsheet_numbers.c
Value sheet_truth(const Call *call); // of the condition of IF
Value sheet_not(const Call *call);
Value sheet_logic(const Call *call); // the variant is the truth that decides
Value sheet_is_blank(const Call *call);
Value sheet_multiple(const Call *call); // the variant is a Rounding
Value sheet_power(const Call *call);
Value sheet_summary(const Call *call);
Value sheet_extreme(const Call *call); // the variant is true for the greatest
Value sheet_value(const Call *call);

// spreadsheet_texts.c
Value sheet_length(const Call *call);
Value sheet_end(const Call *call); // the variant is true for the right one
Value sheet_middle(const Call *call);
Value sheet_case(const Call *call); // the variant is a Casing
Value sheet_trim(const Call *call);
Value sheet_substitute(const Call *call);
Value sheet_concat(const Call *call);

// spreadsheet_dates.c
Value sheet_date(const Call *call);
Value sheet_date_part(const Call *call);
Value sheet_add_months(const Call *call);
Value sheet_add_workdays(const Call *call);
Value sheet_difference(const Call *call);

#endif
