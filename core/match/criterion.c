#include "core/match/criterion.h"

#include <math.h>

#include "core/base/memory.h"
#include "core/value/numeral.h"
#include "core/value/text.h"

Criterion *criterion_new(Context *context, Relation relation, unsigned options) {
    Criterion *criterion = memory_allocate(context, sizeof *criterion);
    if (criterion != NULL) {
        *criterion = (Criterion){relation, options, VECTOR_OF(CriterionItem), VECTOR_OF(Interval),
                                 !(options & OPTION_TOLERANT)};
    }
    return criterion;
}

static bool read_bound(Value operand, double if_open, double *bound) {
    operand = value_plain(operand);
    *bound = is_exact_as_double(operand) ? numeral_real(operand) : if_open;
    return operand.type == TYPE_MISSING || is_exact_as_double(operand);
}

static bool add_interval(Context *context, Criterion *criterion, CriterionItem item) {
    Interval interval = {0, 0};
    criterion->is_numeric =
        criterion->is_numeric && read_bound(item.low, -HUGE_VAL, &interval.low) &&
        read_bound(item.is_range ? item.high : item.low, HUGE_VAL, &interval.high);
    if (!criterion->is_numeric) {
        return true;
    }
    const Relation relation = criterion->relation;
    if (relation == RELATION_LESS || relation == RELATION_AT_MOST) {
        interval.low = -HUGE_VAL;
    }
    if (relation == RELATION_GREATER || relation == RELATION_AT_LEAST) {
        interval.high = HUGE_VAL;
    }
    if (relation == RELATION_LESS) {
        interval.high = nextafter(interval.high, -HUGE_VAL);
    }
    if (relation == RELATION_GREATER) {
        interval.low = nextafter(interval.low, HUGE_VAL);
    }
    Interval *added = vector_push(context, &criterion->intervals);
    if (added != NULL) {
        *added = interval;
    }
    return added != NULL;
}

bool criterion_add(Context *context, Criterion *criterion, CriterionItem item) {
    CriterionItem *added = charge(context, 4) ? vector_push(context, &criterion->items) : NULL;
    if (added == NULL) {
        return false;
    }
    *added = (CriterionItem){value_retain(item.low), value_retain(item.high), NULL, item.is_range};
    if (!item.is_range && relation_takes_list(criterion->relation) && is_pattern_text(item.low)) {
        added->pattern = pattern_compile(context, text_slice(item.low), criterion->options);
    }
    return context_ok(context) && add_interval(context, criterion, item);
}

void criterion_free(Context *context, Criterion *criterion) {
    if (criterion == NULL) {
        return;
    }
    for (size_t i = 0; i < criterion->items.count; i++) {
        const CriterionItem *item = vector_at(&criterion->items, i);
        pattern_free(context, item->pattern);
        value_release(context, item->high);
        value_release(context, item->low);
    }
    vector_free(context, &criterion->intervals);
    vector_free(context, &criterion->items);
    memory_free(context, criterion, sizeof *criterion);
}

bool criterion_item_accepts(Context *context, const CriterionItem *item, Value value,
                            Leeway leeway) {
    if (item->is_range) {
        return value_is_between(context, value, item->low, item->high, leeway);
    }
    if (item->pattern != NULL) {
        return value_matches(context, value, item->pattern);
    }
    return relation_holds(context, RELATION_EQUAL, value, item->low, leeway);
}

bool criterion_items_accept(Context *context, const Criterion *criterion, Value value,
                            double epsilon) {
    const CriterionItem *items = criterion->items.items;
    const Leeway leeway = {criterion->options, epsilon};
    if (!relation_takes_list(criterion->relation)) {
        return relation_holds(context, criterion->relation, value, items[0].low, leeway);
    }
    const bool is_short_text =
        value.type == TYPE_TEXT && value.length <= 4 * BYTES_PER_STEP && leeway.options == 0;
    bool is_found = false;
    for (size_t i = 0; !is_found && i < criterion->items.count && charge(context, 1); i++) {
        const CriterionItem *item = &items[i];
        if (is_short_text && item->low.type == TYPE_TEXT && !item->is_range &&
            item->pattern == NULL) {
            is_found = slices_equal(text_slice(value), text_slice(item->low));
        } else {
            is_found = criterion_item_accepts(context, item, value, leeway);
        }
    }
    return is_found != relation_is_negation(criterion->relation);
}
