#include "core/ops/range.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/ops/arithmetic.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/print.h"
#include "core/value/rounding.h"
#include "core/value/set.h"

enum {
    MOST_SCALED_DECIMALS = 9
};

static bool refuse_zero_step(Context *context) {
    return fail(context, "the second value of a range must differ from the first");
}

static bool reserve_elements(Context *context, Value *set, uint64_t count) {
    return count == 0 || storage_own(context, set, count);
}

bool progression_begin(Context *context, Value *set, const int64_t *ends, size_t count,
                       int64_t usual_step, Progression *progression) {
    const int64_t first = ends[0];
    const int64_t last = ends[count - 1];
    // In unsigned arithmetic even the widest span is exact.
    const bool is_rising = count == 2 || ends[1] > first;
    const uint64_t step = count == 2 ? (uint64_t)usual_step : (uint64_t)ends[1] - (uint64_t)first;
    if (step == 0) {
        return refuse_zero_step(context);
    }
    const uint64_t span =
        is_rising ? (uint64_t)last - (uint64_t)first : (uint64_t)first - (uint64_t)last;
    const uint64_t steps = span / (is_rising ? step : 0 - step);
    const bool is_empty = is_rising ? last < first : last > first;
    *progression = (Progression){first, (int64_t)step, is_empty ? 0 : steps + (steps < UINT64_MAX)};
    return reserve_elements(context, set, progression->count);
}

static int count_of_decimals(Value numeral) {
    if (numeral.type == TYPE_REAL) {
        return -decimal_shortest(numeral.as.real).exponent;
    }
    int count = numeral.variant;
    for (int64_t digits = numeral.as.integer; count > 0 && digits % 10 == 0; digits /= 10) {
        count--;
    }
    return count;
}

// Ends with a few decimals are scaled to whole numbers, so that 0.1..0.2..1 meets 0.3 and 1
// exactly. Returns the number of decimals, or -1 if that cannot be done.
static int scale_to_integers(RangeEnds ends, int64_t *scaled) {
    int decimals = 0;
    bool has_real = false;
    for (size_t i = 0; i < ends.count; i++) {
        if (ends.values[i].type == TYPE_FRACTION) {
            return -1;
        }
        const int own = count_of_decimals(ends.values[i]);
        decimals = own > decimals ? own : decimals;
        has_real |= ends.values[i].type != TYPE_INTEGER;
    }
    for (size_t i = 0; i < ends.count && decimals <= MOST_SCALED_DECIMALS; i++) {
        const double real = numeral_real(ends.values[i]) * (double)power_of_ten(decimals);
        if (has_real && fabs(real) >= 1e15) {
            return -1;
        }
        scaled[i] = has_real ? llround(real) : ends.values[i].as.integer;
    }
    return decimals <= MOST_SCALED_DECIMALS ? decimals : -1;
}

// How many steps lead from `first` toward `last` without passing it.
static double whole_steps(Context *context, Value first, Value last, Value step) {
    if (!context->is_exact) {
        const double rounding_allowance = 1e-9;
        return floor((numeral_real(last) - numeral_real(first)) / numeral_real(step) +
                     rounding_allowance);
    }
    Value steps = numeral_arithmetic(context, OPERATOR_MINUS, last, first);
    if (!value_failed(steps)) {
        value_replace(context, &steps, numeral_div(context, steps, step));
    }
    return value_failed(steps) ? -1 : numeral_real(steps);
}

static bool append_by_arithmetic(Context *context, Value *set, RangeEnds ends) {
    const Value first = ends.values[0];
    const Value step = ends.count == 3
                           ? numeral_arithmetic(context, OPERATOR_MINUS, ends.values[1], first)
                           : value_integer(1);
    bool ok = !value_failed(step) && (numeral_real(step) != 0 || refuse_zero_step(context));
    if (ok) {
        const double steps = whole_steps(context, first, ends.values[ends.count - 1], step);
        const uint64_t count = (uint64_t)fmax(0, fmin(1e18, steps + 1));
        ok = reserve_elements(context, set, count);
        for (uint64_t i = 0; ok && i < count; i++) {
            const Value distance =
                numeral_arithmetic(context, OPERATOR_TIMES, step, value_integer((int64_t)i));
            ok =
                !value_failed(distance) &&
                set_push(context, set, numeral_arithmetic(context, OPERATOR_PLUS, first, distance));
            value_release(context, distance);
        }
    }
    value_release(context, step);
    return ok;
}

static bool append_numerals(Context *context, Value *set, RangeEnds ends) {
    for (size_t i = 0; i < ends.count; i++) {
        ends.values[i] = numeral_as_compared(context, ends.values[i]);
    }
    int64_t scaled[3] = {0};
    const int decimals = scale_to_integers(ends, scaled);
    if (decimals < 0) {
        return append_by_arithmetic(context, set, ends);
    }
    const int64_t unit = (int64_t)power_of_ten(decimals);
    Progression progression = {0, 0, 0};
    bool ok = progression_begin(context, set, scaled, ends.count, unit, &progression);
    for (uint64_t i = 0; ok && i < progression.count; i++) {
        const int64_t number = progression_at(progression, i);
        ok = set_push(context, set,
                      unit == 1 ? value_integer(number)
                                : numeral_arithmetic(context, OPERATOR_DIVIDE,
                                                     value_integer(number), value_integer(unit)));
    }
    return ok;
}

static bool append_dates(Context *context, Value *set, RangeEnds ends) {
    const Value first = ends.values[0];
    int64_t seconds[3] = {0};
    bool changes_day = false;
    bool changes_time = false;
    for (size_t i = 0; i < ends.count; i++) {
        const Value end = ends.values[i];
        if (end.variant == DATE_BLANK || end.variant != first.variant) {
            return fail(
                context,
                "the ends of a range must all be dates, all times, or all dates with times");
        }
        seconds[i] = end.as.integer;
        changes_day |= date_day_number(end) != date_day_number(first);
        changes_time |= date_second_of_day(end) != date_second_of_day(first);
    }
    if (changes_day && changes_time) {
        return fail(context, "a range may change the date or the time, but not both");
    }
    Progression progression = {0, 0, 0};
    bool ok = progression_begin(context, set, seconds, ends.count,
                                changes_time ? SECONDS_PER_HOUR : SECONDS_PER_DAY, &progression);
    for (uint64_t i = 0; ok && i < progression.count; i++) {
        ok = set_push(context, set,
                      value_date((DateKind)first.variant, progression_at(progression, i)));
    }
    return ok;
}

bool range_append(Context *context, Value *set, RangeEnds ends) {
    const Kind kind = value_kind(ends.values[0]);
    for (size_t i = 0; i < ends.count; i++) {
        ends.values[i] = value_plain(ends.values[i]);
        if (i > 0 &&
            (value_kind(ends.values[i]) != kind || kind < KIND_NUMERAL || kind > KIND_LITERAL)) {
            return fail(context,
                        "cannot make a range from %s to %s; the ends must all be numerals, dates "
                        "or literals",
                        describe(context, ends.values[0]).text,
                        describe(context, ends.values[i]).text);
        }
    }
    if (!charge(context, 4)) {
        return false;
    }
    if (kind == KIND_LITERAL) {
        return text_range_append(context, set, ends);
    }
    return kind == KIND_DATE ? append_dates(context, set, ends)
                             : append_numerals(context, set, ends);
}

bool repetition_append(Context *context, Value *set, Value count, Value element) {
    if (value_kind(count) != KIND_NUMERAL) {
        return fail(
            context,
            "the count before ':' must be a numeral, not %s; for named members use structure(...)",
            describe(context, count).text);
    }
    const int64_t times = numeral_rounded(value_plain(count));
    bool ok = times <= 0 || reserve_elements(context, set, (uint64_t)times);
    for (int64_t i = 0; ok && i < times; i++) {
        ok = set_add(context, set, element);
    }
    return ok;
}
