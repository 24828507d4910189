// Dates as people write them.
#ifndef FORMULA_SPELLING_DATE_READER_H
#define FORMULA_SPELLING_DATE_READER_H

#include "core/spelling/date_words.h"
#include "core/value/date.h"

enum {
    WRITTEN_DATE_STEPS = 48 // for comparing a word with every name of every month
};

// Empty text is the blank date. Anything else that is not exactly one date is an error.
Value date_read(Context *context, Slice text);

// What trimmed text means with the day first, and with the month first. Missing, and no error,
// where that is no date.
void date_read_both_ways(Slice text, Value dates[2]);

// Whether trimmed text would be a date if its last two digits were a whole year, as "1/31/31"
// would.
bool date_lacks_century(Slice text);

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

#endif
