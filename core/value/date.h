// Dates: seconds since 0001-01-01 in the Gregorian calendar, or since midnight for a time.
#ifndef FORMULA_VALUE_DATE_H
#define FORMULA_VALUE_DATE_H

#include "core/value/value.h"

// In sort order. The two low bits say which parts a date has.
typedef enum DateKind {
    DATE_BLANK = 0,
    DATE_TIME = 1,
    DATE_DAY = 2,
    DATE_DAY_AND_TIME = 3
} DateKind;

enum {
    SECONDS_PER_MINUTE = 60,
    SECONDS_PER_HOUR = 3600,
    SECONDS_PER_DAY = 86400,
    LAST_YEAR = 9999,
    DATE_TEXT_SIZE = 20
};

typedef struct CalendarDay {
    int year;
    int month; // from 1
    int day;   // from 1
} CalendarDay;

static inline Value value_date(DateKind kind, int64_t seconds) {
    return (Value){.type = TYPE_DATE, .variant = (uint16_t)kind, .as.integer = seconds};
}

static inline bool date_has_day(Value date) {
    return date.variant & DATE_DAY;
}
static inline bool date_has_time(Value date) {
    return date.variant & DATE_TIME;
}

// Days since 0001-01-01, which was a Monday.
static inline int64_t date_day_number(Value date) {
    return date.as.integer / SECONDS_PER_DAY;
}
static inline int date_second_of_day(Value date) {
    return (int)(date.as.integer % SECONDS_PER_DAY);
}

int days_in_month(int year, int month);
bool calendar_day_exists(CalendarDay day);
int64_t calendar_day_number(CalendarDay day);
CalendarDay date_calendar_day(Value date);

bool is_within_years(int64_t seconds);

// A date, or an error if it leaves the years 1 to 9999 or, as a time, its day.
Value date_checked(Context *context, DateKind kind, int64_t seconds);

// Reads digits at `*at` and moves on, or gives -1 and stays.
int date_read_number(const char **at, const char *end, int least_digits, int most_digits);

// Reads "Z", "UTC" or "±HH[[:]MM]" at `*at`, if it is there, and returns the seconds to add for
// UTC.
int date_read_zone(const char **at, const char *end);

// Whether what could be a time with a zone is more probably a span, as "10:00-12" is.
bool is_span_of_hours(Slice text);

// Reads the ISO forms that SQLite's date functions take, and shorter zones. Missing for any other
// text.
Value date_read_iso(Slice text);

// `room` holds DATE_TEXT_SIZE bytes.
Slice date_text(Value date, char *room);

// The order of `=` and `<`, which compare only the parts that both dates have.
int date_order_of_shared_parts(Value a, Value b);

// The total order of sorting.
int date_order(Value a, Value b);

#endif
