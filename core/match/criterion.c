#include "core/match/criterion.h"

#include "core/base/memory.h"
#include "core/match/criterion_lookup.h"
#include "core/value/text.h"

Criterion *criterion_new(Context *context, Relation relation, unsigned options) {
    Criterion *criterion = memory_allocate(context, sizeof *criterion);
    if (criterion != NULL) {
        // `==` tells a day from its times.
        const bool is_strict = relation == RELATION_SAME || relation == RELATION_DIFFERENT;
        *criterion = (Criterion){.relation = relation,
                                 .options = options,
                                 .items = VECTOR_OF(CriterionItem),
                                 .intervals = VECTOR_OF(Interval),
                                 .is_numeric = !(options & OPTION_TOLERANT),
                                 .is_of_days = !is_strict,
                                 .is_of_texts = options == 0 && relation_takes_list(relation),
                                 .parts = VECTOR_OF(Criterion *)};
    }
    return criterion;
}

bool criterion_add(Context *context, Criterion *criterion, CriterionItem item) {
    CriterionItem *added = charge(context, 4) ? vector_push(context, &criterion->items) : NULL;
    if (added == NULL) {
        return false;
    }
    *added = item;
    value_retain(item.low);
    value_retain(item.high);
    if (!item.is_range && relation_takes_list(criterion->relation) && is_pattern_text(item.low)) {
        added->pattern = pattern_compile(context, text_slice(item.low), criterion->options);
    }
    criterion->kinds |= quantity_kind(item.low) | quantity_kind(item.high);
    criterion->is_of_texts &= !item.is_range && item.low.type == TYPE_TEXT && !added->pattern;
    return context_ok(context) && intervals_add(context, criterion, added);
}

bool criterion_finish(Context *context, Criterion *criterion) {
    if (!context_ok(context) || criterion->items.count <= LONGEST_SHORT_LIST) {
        return context_ok(context);
    }
    if (criterion->is_numeric || criterion->is_of_days) {
        intervals_sort(context, criterion);
    }
    // Nearness cannot be hashed.
    if (!(criterion->options & OPTION_TOLERANT) && item_lookup_build(context, criterion)) {
        criterion->is_of_texts &= criterion->lookup->others.count == 0;
    }
    return context_ok(context);
}

void criterion_free(Context *context, Criterion *criterion) {
    if (criterion == NULL) {
        return;
    }
    for (size_t i = 0; i < criterion->parts.count; i++) {
        criterion_free(context, *(Criterion **)vector_at(&criterion->parts, i));
    }
    for (size_t i = 0; i < criterion->items.count; i++) {
        const CriterionItem *item = vector_at(&criterion->items, i);
        pattern_free(context, item->pattern);
        value_release(context, item->high);
        value_release(context, item->low);
    }
    item_lookup_free(context, criterion->lookup);
    vector_free(context, &criterion->parts);
    vector_free(context, &criterion->intervals);
    vector_free(context, &criterion->items);
    memory_free(context, criterion, sizeof *criterion);
}

bool criterion_item_accepts(Context *context, const CriterionItem *item, Value value,
                            Leeway leeway) {
    if (item->is_range) {
        return value_is_between(context, value, item->low, item->high, leeway) &&
               (!item->excludes_low ||
                relation_holds(context, RELATION_GREATER, value, item->low, leeway)) &&
               (!item->excludes_high ||
                relation_holds(context, RELATION_LESS, value, item->high, leeway));
    }
    if (item->pattern != NULL) {
        return value_matches(context, value, item->pattern);
    }
    return relation_holds(context, RELATION_EQUAL, value, item->low, leeway);
}

bool criterion_is_of_words(const Criterion *criterion) {
    const CriterionItem *items = criterion->items.items;
    bool is_of_words = criterion->is_of_texts && criterion->items.count <= LONGEST_SHORT_LIST;
    for (size_t i = 0; is_of_words && i < criterion->items.count; i++) {
        is_of_words = items[i].low.length <= 2 * BYTES_PER_STEP && !may_quote_date(items[i].low);
    }
    return is_of_words;
}

size_t criterion_find(Context *context, const Criterion *criterion, Value value, double epsilon) {
    const CriterionItem *items = criterion->items.items;
    const Leeway leeway = {criterion->options, epsilon};
    size_t position = 0;
    if (criterion->lookup != NULL &&
        item_lookup_find(context, criterion, value, leeway, &position)) {
        return position;
    }
    const bool is_short_text =
        value.type == TYPE_TEXT && value.length <= 4 * BYTES_PER_STEP && leeway.options == 0;
    for (; position < criterion->items.count && charge(context, 1); position++) {
        const CriterionItem *item = &items[position];
        const bool is_by_bytes = is_short_text && item->low.type == TYPE_TEXT && !item->is_range &&
                                 item->pattern == NULL && !may_quote_date(item->low);
        if (is_by_bytes ? slices_equal(text_slice(value), text_slice(item->low))
                        : criterion_item_accepts(context, item, value, leeway)) {
            return position;
        }
    }
    return criterion->items.count;
}

typedef struct CriterionRun {
    const Criterion *criterion;
    double epsilon;
} CriterionRun;

static bool parts_accept(Context *context, const CriterionRun *run, Value value) {
    const Criterion *const *parts = run->criterion->parts.items;
    bool accepts = false;
    for (size_t i = 0; i < run->criterion->parts.count && charge(context, 1); i++) {
        if (accepts && !parts[i]->narrows) {
            break;
        }
        if (accepts || !parts[i]->narrows) {
            accepts = criterion_accepts(context, parts[i], value, run->epsilon);
        }
    }
    return accepts != run->criterion->is_inverted;
}

// For a value that has at most one reading.
static bool criterion_holds(Context *context, const void *state, Value value) {
    const CriterionRun *run = state;
    const Criterion *criterion = run->criterion;
    if (criterion->parts.count > 0) {
        return parts_accept(context, run, value);
    }
    if (!relation_takes_list(criterion->relation)) {
        const CriterionItem *item = criterion->items.items;
        return relation_holds(context, criterion->relation, value, item->low,
                              (Leeway){criterion->options, run->epsilon});
    }
    return (criterion_find(context, criterion, value, run->epsilon) < criterion->items.count) !=
           relation_is_negation(criterion->relation);
}

bool criterion_items_accept(Context *context, const Criterion *criterion, Value value,
                            double epsilon) {
    const CriterionRun run = {criterion, epsilon};
    if (value.type != TYPE_TEXT || criterion->kinds == 0) {
        return criterion_holds(context, &run, value);
    }
    value.flags |= criterion->reads_spellings ? VALUE_SUPPLIED : 0;
    // Two readings need only agree on the whole, so '1,200' is in "..5,1000..".
    return criterion->items.count == 1
               ? criterion_holds(context, &run, value)
               : holds_under_readings(context, value, criterion_holds, &run);
}
