#include "core/decision/index_axis.h"

#include "core/base/memory.h"

static uint64_t axis_bitmaps_size(const RuleIndex *index, const IndexAxis *axis) {
    return array_bytes((uint64_t)axis->bucket_count * (index->block_count + index->word_count),
                       sizeof(uint64_t));
}

static uint64_t axis_hulls_size(const RuleIndex *index) {
    return array_bytes((uint64_t)index->rule_count + index->word_count, sizeof(TickSpan));
}

static void note_hull(IndexAxis *axis, size_t bit, TickSpan hull) {
    TickSpan *of_word = &axis->word_hulls[bit / 64];
    axis->hulls[bit] = hull;
    of_word->low = bit % 64 == 0 || hull.low < of_word->low ? hull.low : of_word->low;
    of_word->high = bit % 64 == 0 || hull.high > of_word->high ? hull.high : of_word->high;
}

// Each bitmap at first holds only how it differs from the one before, so that a wide cell costs no
// more than a narrow one.
static void mark_rule(AxisDraft *draft, const RuleIndex *index, size_t bit) {
    IndexAxis *axis = &draft->axis;
    const AxisCell *cell = axis_cell_of_rule(draft, index->positions[bit]);
    BucketRuns runs = bucket_runs(draft, cell);
    if (axis->hulls != NULL) {
        note_hull(axis, bit, axis_cell_hull(draft, cell));
    }
    uint64_t *words = axis->bitmaps + bit / 64;
    while (next_bucket_run(&runs)) {
        words[(size_t)runs.low * index->word_count] ^= UINT64_C(1) << bit % 64;
        if (runs.past < axis->bucket_count) {
            words[(size_t)runs.past * index->word_count] ^= UINT64_C(1) << bit % 64;
        }
    }
}

void axis_fill(Context *context, AxisDraft *draft, const RuleIndex *index) {
    IndexAxis *axis = &draft->axis;
    axis->summaries = memory_allocate_zeroed(context, axis_bitmaps_size(index, axis));
    if (draft->is_blurred) {
        axis->hulls = memory_allocate(context, axis_hulls_size(index));
    }
    if (!context_ok(context)) {
        return;
    }
    axis->bitmaps = axis->summaries + (size_t)axis->bucket_count * index->block_count;
    axis->word_hulls = axis->hulls == NULL ? NULL : axis->hulls + index->rule_count;
    for (size_t bit = 0; bit < index->rule_count && charge(context, 2); bit++) {
        mark_rule(draft, index, bit);
    }
    for (size_t bucket = 0; bucket < axis->bucket_count && charge(context, index->word_count / 4);
         bucket++) {
        uint64_t *words = axis->bitmaps + bucket * index->word_count;
        uint64_t *summary = axis->summaries + bucket * index->block_count;
        for (size_t i = 0; i < index->word_count; i++) {
            words[i] ^= bucket == 0 ? 0 : (words - index->word_count)[i];
            summary[i / BLOCK_WORDS] |= (uint64_t)(words[i] != 0) << i % BLOCK_WORDS;
        }
    }
}

void axis_free(Context *context, const RuleIndex *index, IndexAxis *axis) {
    memory_free(context, axis->hulls, axis_hulls_size(index));
    memory_free(context, axis->summaries, axis_bitmaps_size(index, axis));
    memory_free(context, axis->buckets, axis_tick_count(axis));
    ruler_free(context, &axis->ruler);
}
