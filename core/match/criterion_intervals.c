// Criteria of numbers, or of days, as intervals of doubles.
#include <math.h>
#include <stdlib.h>

#include "core/match/criterion_lookup.h"

// Gives up on the kinds of interval that the operand does not go with.
static double interval_bound(const Context *context, Criterion *criterion, Value operand,
                             double if_open) {
    operand = value_plain(operand);
    if (operand.type == TYPE_MISSING) {
        return if_open;
    }
    criterion->is_numeric &= is_held_by_double(context, operand);
    criterion->is_of_days &= operand.type == TYPE_DATE && operand.variant == DATE_DAY;
    if (criterion->is_of_days) {
        return (double)date_day_number(operand);
    }
    return criterion->is_numeric ? numeral_real(operand) : if_open;
}

bool intervals_add(Context *context, Criterion *criterion, const CriterionItem *item) {
    const Relation relation = criterion->relation;
    Interval interval = {
        interval_bound(context, criterion, item->low, -HUGE_VAL),
        interval_bound(context, criterion, item->is_range ? item->high : item->low, HUGE_VAL)};
    if (!criterion->is_numeric && !criterion->is_of_days) {
        return true;
    }
    if (relation == RELATION_LESS || relation == RELATION_AT_MOST) {
        interval.low = -HUGE_VAL;
    }
    if (relation == RELATION_GREATER || relation == RELATION_AT_LEAST) {
        interval.high = HUGE_VAL;
    }
    if (relation == RELATION_LESS || item->excludes_high) {
        interval.high = nextafter(interval.high, -HUGE_VAL);
    }
    if (relation == RELATION_GREATER || item->excludes_low) {
        interval.low = nextafter(interval.low, HUGE_VAL);
    }
    Interval *added = vector_push(context, &criterion->intervals);
    if (added != NULL) {
        *added = interval;
    }
    return added != NULL;
}

static int interval_start_order(const void *a, const void *b) {
    const Interval *first = a;
    const Interval *second = b;
    return (first->low > second->low) - (first->low < second->low);
}

bool intervals_sort(Context *context, Criterion *criterion) {
    Interval *intervals = criterion->intervals.items;
    const size_t count = criterion->intervals.count;
    if (!charge(context, 8 * count)) {
        return false;
    }
    qsort(intervals, count, sizeof *intervals, interval_start_order);
    // An empty interval can stay: it ends before any later one begins.
    Interval *last = intervals;
    for (size_t i = 1; i < count; i++) {
        if (intervals[i].low <= last->high) {
            last->high = intervals[i].high > last->high ? intervals[i].high : last->high;
        } else {
            *++last = intervals[i];
        }
    }
    criterion->intervals.count = (uint32_t)(last - intervals) + 1;
    criterion->is_sorted = true;
    return true;
}

// Halves its way to the last interval that begins at or below the number, without a branch on it.
bool sorted_intervals_hold(const Criterion *criterion, double number) {
    const Interval *interval = criterion->intervals.items;
    for (size_t count = criterion->intervals.count; count > 1; count -= count / 2) {
        const Interval *middle = interval + count / 2;
        interval = middle->low <= number ? middle : interval;
    }
    return (number >= interval->low) & (number <= interval->high);
}
