#include <math.h>

#include "core/ops/arithmetic.h"
#include "core/value/date.h"
#include "core/value/numeral.h"

Value date_move(Context *context, Operator code, Value date, Value days) {
    if (date.variant == DATE_BLANK) {
        return date;
    }
    const double beyond_any_date = 1e7;
    int64_t seconds = llround(fmax(-beyond_any_date, fmin(beyond_any_date, numeral_real(days))) *
                              SECONDS_PER_DAY);
    if (date.variant == DATE_DAY) {
        seconds -= seconds % SECONDS_PER_DAY;
    }
    return date_checked(context, (DateKind)date.variant,
                        date.as.integer + (code == OPERATOR_PLUS ? seconds : -seconds));
}

Value date_add(Context *context, Value left, Value right) {
    if (date_has_day(left) && date_has_day(right)) {
        return value_missing();
    }
    return date_checked(context, (DateKind)(left.variant | right.variant),
                        left.as.integer + right.as.integer);
}

Value date_subtract(Context *context, Value left, Value right) {
    int64_t seconds = 0;
    switch (left.variant & right.variant) {
    case DATE_DAY:
        return value_integer(date_day_number(left) - date_day_number(right));
    case DATE_DAY_AND_TIME:
        seconds = left.as.integer - right.as.integer;
        break;
    case DATE_TIME:
        if (date_has_day(right)) {
            return value_missing();
        }
        seconds = date_second_of_day(left) - date_second_of_day(right);
        break;
    default:
        if (left.variant != right.variant) {
            return value_missing();
        }
        break;
    }
    return numeral_arithmetic(context, OPERATOR_DIVIDE, value_integer(seconds),
                              value_integer(SECONDS_PER_DAY));
}
