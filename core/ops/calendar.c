#include "core/ops/calendar.h"

enum {
    DAYS_PER_WEEK = 7,
    WORKDAYS_PER_WEEK = 5,
    MORE_DAYS_THAN_ANY_DATE = 10000000
};

Value date_add_months(Context *context, Value date, double months) {
    CalendarDay day = date_calendar_day(date);
    const double month_number = day.year * 12.0 + (day.month - 1) + months;
    if (month_number < 12 || month_number >= (LAST_YEAR + 1) * 12) {
        return date_checked(context, DATE_DAY, -1);
    }
    day.year = (int)month_number / 12;
    day.month = (int)month_number % 12 + 1;
    if (day.day > days_in_month(day.year, day.month)) {
        day.day = days_in_month(day.year, day.month);
    }
    return value_date((DateKind)date.variant,
                      calendar_day_number(day) * SECONDS_PER_DAY + date_second_of_day(date));
}

Value date_end_of_month(Context *context, Value date, double months) {
    date = date_add_months(context, date, months);
    if (value_failed(date)) {
        return date;
    }
    CalendarDay day = date_calendar_day(date);
    day.day = days_in_month(day.year, day.month);
    return value_date(DATE_DAY, calendar_day_number(day) * SECONDS_PER_DAY);
}

int64_t whole_months_between(Value from, Value to) {
    if (date_order_of_shared_parts(from, to) > 0) {
        return -whole_months_between(to, from);
    }
    const CalendarDay first = date_calendar_day(from);
    const CalendarDay last = date_calendar_day(to);
    const bool is_earlier_in_day = date_has_time(from) && date_has_time(to) &&
                                   date_second_of_day(to) < date_second_of_day(from);
    const bool is_incomplete = last.day < first.day || (last.day == first.day && is_earlier_in_day);
    return (last.year - first.year) * 12 + last.month - first.month - is_incomplete;
}

// Day 0 is a Monday.
static bool is_weekday(int64_t day) {
    return day % DAYS_PER_WEEK < WORKDAYS_PER_WEEK;
}

static int64_t weekdays_before(int64_t day) {
    return day / DAYS_PER_WEEK * WORKDAYS_PER_WEEK +
           (is_weekday(day) ? day % DAYS_PER_WEEK : WORKDAYS_PER_WEEK);
}

static int64_t workdays_before(int64_t day, Value holidays) {
    int64_t count = weekdays_before(day);
    for (size_t i = 0; i < holidays.length && holidays.as.items[i].as.integer < day; i++) {
        count -= is_weekday(holidays.as.items[i].as.integer);
    }
    return count;
}

int64_t count_workdays(Value first, Value last, Value holidays) {
    if (date_day_number(last) < date_day_number(first)) {
        return -count_workdays(last, first, holidays);
    }
    return workdays_before(date_day_number(last) + 1, holidays) -
           workdays_before(date_day_number(first), holidays);
}

Value add_workdays(Context *context, Value date, int64_t count, Value holidays) {
    if (count == 0) {
        return date;
    }
    if (count < -MORE_DAYS_THAN_ANY_DATE || count > MORE_DAYS_THAN_ANY_DATE) {
        return date_checked(context, DATE_DAY, -1);
    }
    // The place of the wanted day among all working days, and then among all weekdays.
    int64_t place =
        workdays_before(date_day_number(date) + (count > 0), holidays) + count - (count > 0);
    for (size_t i = 0; i < holidays.length; i++) {
        const int64_t holiday = holidays.as.items[i].as.integer;
        place += is_weekday(holiday) && weekdays_before(holiday) <= place;
    }
    const int64_t day = place / WORKDAYS_PER_WEEK * DAYS_PER_WEEK + place % WORKDAYS_PER_WEEK;
    return date_checked(context, (DateKind)date.variant,
                        day * SECONDS_PER_DAY + date_second_of_day(date));
}
