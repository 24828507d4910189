// Choosing the axes of an index, and how much to spend on each.
#include "core/decision/rule_index.h"

#include "core/base/memory.h"

enum {
    ALONG_FORWARD = 1,
    ALONG_BACKWARD = 2,
    MOST_BLURRED_CANDIDATES = 32 // beyond so many in a search, combs are worth their memory
};

static bool stretch_is_bounded(Stretch stretch) {
    return stretch.low.type != TYPE_MISSING || stretch.high.type != TYPE_MISSING;
}

// Single values lie as well along either direction, so the other tests choose.
static unsigned directions_of_input(const DecisionSet *set, size_t input) {
    const Vector *cells = &set->stores[set->cell_columns[input]].cells;
    unsigned directions = 0;
    for (size_t i = 0; i < cells->count && column_of_cell(set, input)->type == COLUMN_TEXT; i++) {
        const TypedCriterion *criterion = &((DecisionCell *const *)cells->items)[i]->as.criterion;
        for (size_t j = 0; j < criterion->count; j++) {
            const TypedTest *test = &criterion->tests[j];
            if (test->kind != TYPED_VALUE) {
                directions |= stretch_is_bounded(test_stretch(test, false)) ? ALONG_FORWARD : 0U;
                directions |= stretch_is_bounded(test_stretch(test, true)) ? ALONG_BACKWARD : 0U;
            }
        }
    }
    return directions == 0 ? ALONG_FORWARD : directions;
}

static size_t rule_index_size(size_t axis_count) {
    return sizeof(RuleIndex) + axis_count * sizeof(IndexAxis);
}

// Fewer buckets make a slower index, but a huge table still gets one.
static uint32_t affordable_buckets(const Context *context, const RuleIndex *index, size_t layers) {
    const int64_t bucket_size = (int64_t)(index->word_count + index->block_count) * 8;
    const int64_t buckets = context->memory_left / 2 / (int64_t)layers / bucket_size;
    if (buckets < 2) {
        return 2;
    }
    return buckets < MOST_BUCKETS ? (uint32_t)buckets : MOST_BUCKETS;
}

static void add_axis(Context *context, const DecisionSet *set, RuleIndex *index, uint32_t input,
                     bool is_backward) {
    const uint32_t buckets =
        affordable_buckets(context, index, index->axis_capacity - index->axis_count);
    IndexAxis axis = {.input = input};
    if (ruler_build(context, &axis.ruler, column_of_cell(set, input)->type, is_backward,
                    &set->stores[set->cell_columns[input]].cells)) {
        axis_build(context, set, index, &axis, buckets);
    }
    size_t place = index->axis_count++;
    for (; place > 0 && index->axes[place - 1].density > axis.density; place--) {
        index->axes[place] = index->axes[place - 1];
    }
    index->axes[place] = axis;
}

static void add_combs_where_they_pay(Context *context, const DecisionSet *set, RuleIndex *index) {
    for (size_t i = 0; i < index->axis_count && context_ok(context); i++) {
        double candidates = index->axes[i].blur / 2;
        for (size_t j = 0; j < index->axis_count; j++) {
            candidates *= j == i ? 1 : index->axes[j].density;
        }
        if (candidates > MOST_BLURRED_CANDIDATES) {
            axis_add_combs(context, set, index, &index->axes[i],
                           affordable_buckets(context, index, 1));
        }
    }
}

RuleIndex *rule_index_build(Context *context, const DecisionSet *set) {
    uint8_t directions[DECISION_MOST_INPUTS];
    uint32_t axis_count = 0;
    uint64_t all_inputs = 0;
    for (size_t i = 0; i < set->input_count; i++) {
        directions[i] = (uint8_t)directions_of_input(set, i);
        axis_count += directions[i] == (ALONG_FORWARD | ALONG_BACKWARD) ? 2 : 1;
        all_inputs |= UINT64_C(1) << i;
    }
    RuleIndex *index = memory_allocate(context, rule_index_size(axis_count));
    if (index == NULL) {
        return NULL;
    }
    const uint32_t word_count = (set->rules.count + 63) / 64;
    *index = (RuleIndex){set->rules.count, word_count, (word_count + BLOCK_WORDS - 1) / BLOCK_WORDS,
                         0, axis_count};
    for (size_t i = 0; i < set->rules.count; i++) {
        rule_at(set, i)->unsettled = all_inputs;
    }
    for (uint32_t i = 0; i < set->input_count && context_ok(context); i++) {
        if (directions[i] & ALONG_FORWARD) {
            add_axis(context, set, index, i, false);
        }
        if (directions[i] & ALONG_BACKWARD) {
            add_axis(context, set, index, i, true);
        }
    }
    add_combs_where_they_pay(context, set, index);
    if (!context_ok(context)) {
        rule_index_free(context, index);
        return NULL;
    }
    return index;
}

void rule_index_free(Context *context, RuleIndex *index) {
    if (index == NULL) {
        return;
    }
    for (size_t i = 0; i < index->axis_count; i++) {
        axis_free(context, index, &index->axes[i]);
    }
    memory_free(context, index, rule_index_size(index->axis_capacity));
}
