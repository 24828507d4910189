// Functions of periods: moving a date, the time between two, and working days.
#include "core/lib/bodies.h"
#include "core/match/extreme.h"
#include "core/ops/arithmetic.h"
#include "core/ops/calendar.h"
#include "core/ops/set_algebra.h"
#include "core/value/order.h"
#include "core/value/set.h"

// One of the two is 0.
typedef struct PeriodUnit {
    const char *name;
    int months;
    int seconds;
} PeriodUnit;

// NULL on failure.
static const PeriodUnit *unit_argument(const Call *call, size_t position) {
    static const PeriodUnit units[] = {{"year", 12, 0},
                                       {"month", 1, 0},
                                       {"week", 0, 7 * SECONDS_PER_DAY},
                                       {"day", 0, SECONDS_PER_DAY},
                                       {"hour", 0, SECONDS_PER_HOUR},
                                       {"minute", 0, SECONDS_PER_MINUTE},
                                       {"second", 0, 1}};
    Slice name = text_argument(call, position);
    name.length -= name.length > 0 && ascii_lower(slice_end(name)[-1]) == 's';
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (slice_is_in_any_case(name, units[i].name)) {
            return &units[i];
        }
    }
    refuse_argument(call, position, call->arguments[position],
                    "years, months, weeks, days, hours, minutes or seconds");
    return NULL;
}

static bool is_within_a_day(const PeriodUnit *unit) {
    return unit->months == 0 && unit->seconds < SECONDS_PER_DAY;
}

bool require_day(const Call *call, size_t position) {
    if (!date_has_day(call->arguments[position])) {
        refuse_argument(call, position, call->arguments[position], "a date with a day");
    }
    return context_ok(call->context);
}

// An empty cell reads as the blank date, and is as unknown as void.
static bool has_blank_date(const Call *call, size_t count) {
    return call->arguments[0].variant == DATE_BLANK ||
           call->arguments[count - 1].variant == DATE_BLANK;
}

static Value call_reschedule(const Call *call) {
    Value date = call->arguments[0];
    const double count = (double)integer_argument(call, 1, 0);
    const PeriodUnit *unit = unit_argument(call, 2);
    if (unit == NULL || date.variant == DATE_BLANK) {
        return value_checked(call->context, date);
    }
    if (is_within_a_day(unit)) {
        date.variant |= DATE_TIME;
    } else if (!require_day(call, 0)) {
        return value_failure();
    }
    return unit->months > 0 ? date_add_months(call->context, date, count * unit->months)
                            : date_move(call->context, OPERATOR_PLUS, date,
                                        value_real(count * unit->seconds / SECONDS_PER_DAY));
}

Value call_end_of_month(const Call *call) {
    if (has_blank_date(call, 1)) {
        return value_void();
    }
    return require_day(call, 0) ? date_end_of_month(call->context, call->arguments[0],
                                                    (double)integer_argument(call, 1, 0))
                                : value_failure();
}

static Value call_between(const Call *call) {
    const Value from = call->arguments[0];
    const Value to = call->arguments[1];
    const PeriodUnit *unit = unit_argument(call, 2);
    if (unit == NULL || has_blank_date(call, 2)) {
        return value_checked(call->context, value_void());
    }
    const bool are_times = from.variant == DATE_TIME && to.variant == DATE_TIME;
    if (!(are_times && is_within_a_day(unit)) && !(require_day(call, 0) && require_day(call, 1))) {
        return value_failure();
    }
    if (unit->months > 0) {
        return value_integer(whole_months_between(from, to) / unit->months);
    }
    // As in a difference of dates, a time counts toward days only if both have one.
    const bool counts_times = is_within_a_day(unit) || from.variant == to.variant;
    const int64_t seconds = counts_times
                                ? to.as.integer - from.as.integer
                                : (date_day_number(to) - date_day_number(from)) * SECONDS_PER_DAY;
    return value_integer(seconds / unit->seconds);
}

// In the form that core/ops/calendar.h takes.
static Value holidays_argument(const Call *call) {
    const size_t position = 2;
    Context *context = call->context;
    const Value leaves = flat_arguments(call, position);
    Value days = set_empty();
    for (size_t i = 0; i < leaves.length && context_ok(context); i++) {
        if (is_absent_value(context, leaves.as.items[i])) {
            continue;
        }
        const Value date = convert_for_call(call, position, 'd', leaves.as.items[i]);
        if (date_has_day(date)) {
            set_push(context, &days, value_integer(date_day_number(date)));
        } else if (!value_failed(date)) {
            refuse_argument(call, position, date, "days");
        }
    }
    value_release(context, leaves);
    if (context_ok(context) &&
        sort_rows(context, days.as.items, days.length, (Sorting){.width = 1})) {
        value_replace(context, &days, set_distinct(context, days));
    }
    return value_checked(context, days);
}

Value call_workdays(const Call *call) {
    if (has_blank_date(call, 2)) {
        return value_void();
    }
    Value result =
        require_day(call, 0) && require_day(call, 1) ? holidays_argument(call) : value_failure();
    if (!value_failed(result)) {
        value_replace(
            call->context, &result,
            value_integer(count_workdays(call->arguments[0], call->arguments[1], result)));
    }
    return result;
}

Value call_add_workdays(const Call *call) {
    if (has_blank_date(call, 1)) {
        return value_void();
    }
    Value result = require_day(call, 0) ? holidays_argument(call) : value_failure();
    if (!value_failed(result)) {
        value_replace(
            call->context, &result,
            add_workdays(call->context, call->arguments[0], integer_argument(call, 1, 0), result));
    }
    return result;
}

BuiltinGroup period_builtins(void) {
    static const Builtin rows[] = {
        {"reschedule", "date, count, unit", "diw", MAPS, call_reschedule, 0,
         "Moves a date by years, months, weeks, days, hours, minutes or seconds. A day beyond the "
         "end of the month becomes its last."},
        {"end of month", "date [, months]", "d|i", MAPS | GIVES_DATE, call_end_of_month, 0,
         "The last day of the date's month, or of the one so many months later."},
        {"between", "from, to, unit", "ddw", MAPS | GIVES_NUMERAL, call_between, 0,
         "The whole years, months, weeks, days, hours, minutes or seconds from one date to "
         "another, as for an age. A month is whole once its day comes round."},
        {"workdays", "first, last [, holidays]", "dd|a", MAPS | GIVES_NUMERAL, call_workdays, 0,
         "The Mondays to Fridays from first to last, both included, less a set of holidays. "
         "Negative if last is the earlier."},
        {"add workdays", "date, count [, holidays]", "di|a", MAPS | GIVES_DATE, call_add_workdays,
         0, "The date so many working days later, or earlier."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
