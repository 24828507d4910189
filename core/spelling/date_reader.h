// Dates as people write them.
#ifndef FORMULA_SPELLING_DATE_READER_H
#define FORMULA_SPELLING_DATE_READER_H

#include "core/value/date.h"

// Empty text is the blank date. Anything else that is not exactly one date is an error.
Value date_read(Context *context, Slice text);

// What trimmed text means with the day first, and with the month first. Missing, and no error,
// where that is no date.
void date_read_both_ways(Context *context, Slice text, Value dates[2]);

// The pieces below are shared with reading by a picture.

typedef struct DateFields {
    DateKind kind;
    CalendarDay day;
    int hour;
    int minute;
    int second;
    int zone_seconds;
    char half_of_day; // 'a', 'p' or NUL
} DateFields;

// An error that quotes `text` if there is no such day or time.
Value date_from_fields(Context *context, DateFields fields, Slice text);

// Each of these reads at `*at` and moves on, or gives -1 or NUL and stays.
int date_read_month_name(const char **at, const char *end);
char date_read_half_of_day(const char **at, const char *end);

#endif
