// A spreadsheet's functions of dates. They go by days, and drop any time.
#include "core/lib/spreadsheet.h"
#include "core/ops/arithmetic.h"
#include "core/ops/calendar.h"

enum {
    FIRST_SHEET_YEAR = 1900
};

// Drops the time of the first `count` arguments. False on failure, and if one of them is blank.
static bool take_days(const Call *call, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (call->arguments[i].variant == DATE_BLANK || !require_day(call, i)) {
            return false;
        }
        call->arguments[i] =
            value_date(DATE_DAY, date_day_number(call->arguments[i]) * SECONDS_PER_DAY);
    }
    return true;
}

static Value no_day(const Call *call) {
    return value_checked(call->context, value_void());
}

Value sheet_date(const Call *call) {
    const int64_t year = integer_argument(call, 0, 0);
    if (year < FIRST_SHEET_YEAR || year > LAST_YEAR) {
        return refuse_argument(call, 0, call->arguments[0], "a year from 1900 to 9999");
    }
    const Value new_year =
        value_date(DATE_DAY, calendar_day_number((CalendarDay){(int)year, 1, 1}) * SECONDS_PER_DAY);
    const Value month =
        date_add_months(call->context, new_year, (double)integer_argument(call, 1, 1) - 1);
    return value_failed(month) ? month
                               : date_move(call->context, OPERATOR_PLUS, month,
                                           value_real((double)integer_argument(call, 2, 1) - 1));
}

Value sheet_date_part(const Call *call) {
    if (!take_days(call, 1)) {
        return no_day(call);
    }
    const CalendarDay day = date_calendar_day(call->arguments[0]);
    const int parts[] = {[SHEET_YEAR] = day.year, [SHEET_MONTH] = day.month, [SHEET_DAY] = day.day};
    return value_integer(parts[call->builtin->variant]);
}

Value sheet_add_months(const Call *call) {
    return take_days(call, 1) ? date_add_months(call->context, call->arguments[0],
                                                (double)integer_argument(call, 1, 0))
                              : no_day(call);
}

Value sheet_add_workdays(const Call *call) {
    return take_days(call, 1) ? call_add_workdays(call) : no_day(call);
}

// Spreadsheets do not agree on the units MD and YD.
Value sheet_difference(const Call *call) {
    if (!take_days(call, 2)) {
        return no_day(call);
    }
    const int64_t days = date_day_number(call->arguments[1]) - date_day_number(call->arguments[0]);
    const int64_t months = whole_months_between(call->arguments[0], call->arguments[1]);
    if (days < 0) {
        return CALL_FAILURE(
            call, "the start is after the end; between(...) gives a negative number for that");
    }
    const struct {
        const char *unit;
        int64_t count;
    } counts[] = {{"y", months / 12}, {"m", months}, {"d", days}, {"ym", months % 12}};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        if (slice_is_in_any_case(text_argument(call, 2), counts[i].unit)) {
            return value_integer(counts[i].count);
        }
    }
    return refuse_argument(call, 2, call->arguments[2], "Y, M, D or YM");
}
