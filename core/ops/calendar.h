// Months and working days. The dates here have a day.
#ifndef FORMULA_OPS_CALENDAR_H
#define FORMULA_OPS_CALENDAR_H

#include "core/value/date.h"

// A day beyond the end of the month becomes its last.
Value date_add_months(Context *context, Value date, double months);

// The last day of the month that lies so many on.
Value date_end_of_month(Context *context, Value date, double months);

// A month is whole once its day, and the time if both have one, comes round. Negative if `to` is
// the earlier.
int64_t whole_months_between(Value from, Value to);

// Working days are Mondays to Fridays that are no holidays. `holidays` is a set of day numbers, in
// order and without repeats.

// Both ends count. Negative if `last` is the earlier.
int64_t count_workdays(Value first, Value last, Value holidays);

Value add_workdays(Context *context, Value date, int64_t count, Value holidays);

#endif
