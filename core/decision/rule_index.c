// Building the index: choosing its axes, and the order of its bits.
#include "core/decision/rule_index.h"

#include "core/base/memory.h"
#include "core/decision/index_axis.h"
#include "core/decision/sort_keys.h"

enum {
    ALONG_FORWARD = 1,
    ALONG_BACKWARD = 2,
    HITS_PER_BATCH = 4 // that an input is expected to have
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

// One block of memory, with the positions and the ends of batches after the axes.
static uint64_t rule_index_size(const RuleIndex *index) {
    return sizeof(RuleIndex) + index->axis_count * sizeof(IndexAxis) +
           array_bytes((uint64_t)index->rule_count + index->word_count, sizeof(uint32_t));
}

// Fewer buckets make a slower index, but a huge table still gets one.
static uint32_t affordable_buckets(const Context *context, const RuleIndex *index) {
    const int64_t bytes = (int64_t)(index->word_count + index->block_count) * 8 * index->axis_count;
    const int64_t buckets = context->memory_left / 4 / (bytes + 1);
    if (buckets < 2) {
        return 2;
    }
    return buckets < MOST_BUCKETS ? (uint32_t)buckets : MOST_BUCKETS;
}

// Leaves the most selective first.
static void draft_axes(Context *context, const DecisionSet *set, const RuleIndex *index,
                       const uint8_t *directions, AxisDraft *drafts) {
    const uint32_t buckets = affordable_buckets(context, index);
    size_t count = 0;
    for (uint32_t i = 0; i < 2 * set->input_count; i++) {
        if (directions[i / 2] & (i % 2 == 0 ? ALONG_FORWARD : ALONG_BACKWARD)) {
            AxisDraft draft;
            axis_draft(context, &draft, set, i / 2, i % 2 == 1, buckets);
            size_t place = count++;
            for (; place > 0 && drafts[place - 1].share > draft.share; place--) {
                drafts[place] = drafts[place - 1];
            }
            drafts[place] = draft;
        }
    }
}

// Rules with near keys lie in the same buckets. Axis after axis adds a 0 for a cell that is nearly
// everywhere, or else a 1, the scale of its width, and where it begins as precisely as that
// matters.
// If there is room left, the first axis adds its very tick.
static uint64_t likeness_key(const RuleIndex *index, const AxisDraft *drafts, size_t position) {
    enum {
        SCALE_BITS = 3,
        BUCKET_BITS = 8
    };
    uint64_t key = 0;
    unsigned room = 64;
    for (size_t i = 0; i < index->axis_count && room > SCALE_BITS + BUCKET_BITS; i++) {
        const AxisCell *cell = axis_cell_of_rule(&drafts[i], position);
        if (cell->share > 0.5F) {
            room--;
            continue;
        }
        const unsigned width = (unsigned)(cell->high_bucket - cell->low_bucket) >> 1;
        const unsigned scale = width == 0 ? 0 : 32 - (unsigned)__builtin_clz(width);
        const unsigned code = 1U << (SCALE_BITS + BUCKET_BITS) | scale << BUCKET_BITS;
        room -= 1 + SCALE_BITS + BUCKET_BITS - scale;
        key |= (uint64_t)((code | cell->low_bucket) >> scale) << room;
    }
    const uint32_t tick = axis_cell_hull(drafts, axis_cell_of_rule(drafts, position)).low;
    return room >= 32 ? key | tick : key;
}

// The position after the batch that begins at `first`. Both are the start of a word, or the end.
static size_t end_of_batch(const RuleIndex *index, const AxisDraft *drafts, size_t first) {
    double hits = 0;
    size_t end = first;
    for (; end < index->rule_count && (hits < HITS_PER_BATCH || end % 64 != 0); end++) {
        double share = 1;
        for (size_t i = 0; i < index->axis_count; i++) {
            share *= axis_cell_of_rule(&drafts[i], end)->share;
        }
        hits += share;
    }
    return end;
}

static void order_bits(Context *context, RuleIndex *index, const AxisDraft *drafts) {
    const uint64_t size = array_bytes(index->rule_count, sizeof(Keyed));
    Keyed *keyed = memory_allocate(context, size);
    for (size_t first = 0; first < index->rule_count && context_ok(context);) {
        const size_t end = end_of_batch(index, drafts, first);
        for (size_t i = first; i < end; i++) {
            keyed[i] = (Keyed){likeness_key(index, drafts, i), {.number = (uint32_t)i}};
            index->batch_ends[i / 64] = (uint32_t)(end + 63) / 64;
        }
        if (charge(context, (end - first) * index->axis_count) && end - first > 64) {
            keyed_sort(context, keyed + first, end - first, &(KeyOrder){0});
        }
        for (; first < end; first++) {
            index->positions[first] = keyed[first].as.number;
        }
    }
    memory_free(context, keyed, size);
}

static void settle_rules(const DecisionSet *set, const RuleIndex *index, const AxisDraft *drafts) {
    const uint64_t all_inputs =
        set->input_count < 64 ? (UINT64_C(1) << set->input_count) - 1 : UINT64_MAX;
    for (size_t position = 0; position < index->rule_count; position++) {
        uint64_t unsettled = all_inputs;
        for (size_t i = 0; i < index->axis_count; i++) {
            unsettled &=
                ~((uint64_t)axis_settles_rule(&drafts[i], position) << drafts[i].axis.input);
        }
        rule_at(set, position)->unsettled = unsettled;
    }
}

static void build_axes(Context *context, const DecisionSet *set, RuleIndex *index,
                       const uint8_t *directions) {
    AxisDraft *drafts = memory_allocate(context, index->axis_count * sizeof *drafts);
    if (drafts == NULL) {
        return;
    }
    draft_axes(context, set, index, directions, drafts);
    if (context_ok(context)) {
        order_bits(context, index, drafts);
        settle_rules(set, index, drafts);
    }
    for (size_t i = 0; i < index->axis_count; i++) {
        if (context_ok(context)) {
            axis_fill(context, &drafts[i], index);
        }
        index->axes[i] = drafts[i].axis;
        axis_draft_free(context, &drafts[i]);
    }
    memory_free(context, drafts, index->axis_count * sizeof *drafts);
}

RuleIndex *rule_index_build(Context *context, const DecisionSet *set) {
    uint8_t directions[DECISION_MOST_INPUTS] = {0};
    RuleIndex sizes = {.rule_count = set->rules.count, .word_count = (set->rules.count + 63) / 64};
    sizes.block_count = (sizes.word_count + BLOCK_WORDS - 1) / BLOCK_WORDS;
    for (size_t i = 0; i < set->input_count; i++) {
        directions[i] = (uint8_t)directions_of_input(set, i);
        sizes.axis_count += directions[i] == (ALONG_FORWARD | ALONG_BACKWARD) ? 2 : 1;
    }
    RuleIndex *index = memory_allocate_zeroed(context, rule_index_size(&sizes));
    if (index == NULL) {
        return NULL;
    }
    *index = sizes;
    index->positions = (uint32_t *)(void *)(index->axes + index->axis_count);
    index->batch_ends = index->positions + index->rule_count;
    build_axes(context, set, index, directions);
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
    memory_free(context, index, rule_index_size(index));
}
