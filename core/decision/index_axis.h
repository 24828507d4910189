// Building one axis of the index. First it is drafted: its buckets are chosen, and each cell is
// placed in them. When the drafts of all axes have decided the order of the bits, it is filled.
#ifndef FORMULA_DECISION_INDEX_AXIS_H
#define FORMULA_DECISION_INDEX_AXIS_H

#include "core/decision/rule_index.h"

typedef struct AxisCell {
    uint32_t first_span;
    uint32_t span_count;
    uint32_t rule_count;
    float share; // the chance that an input falls in one of its ticks
    uint8_t low_bucket;
    uint8_t high_bucket;
    bool is_exact;
} AxisCell;

typedef struct AxisDraft {
    IndexAxis axis;
    Vector cells;          // an AxisCell for each cell of the column, and then one for NULL
    Vector spans;          // theirs
    Vector cells_of_rules; // uint32_t: which of them each rule has
    bool is_blurred;       // some rules begin or end inside a bucket
    double share;          // that of the average rule
} AxisDraft;

// It needs axis_draft_free, and its axis needs axis_free, on failure too.
void axis_draft(Context *context, AxisDraft *draft, const DecisionSet *set, uint32_t input,
                bool is_backward, uint32_t most_buckets);
void axis_draft_free(Context *context, AxisDraft *draft);

static inline const AxisCell *axis_cell_of_rule(const AxisDraft *draft, size_t position) {
    return (const AxisCell *)draft->cells.items +
           ((const uint32_t *)draft->cells_of_rules.items)[position];
}

static inline size_t axis_tick_count(const IndexAxis *axis) {
    return (size_t)ruler_last_tick(&axis->ruler) + 1;
}

static inline const TickSpan *spans_of_axis_cell(const AxisDraft *draft, const AxisCell *cell) {
    return (const TickSpan *)draft->spans.items + cell->first_span;
}

// Its first and last tick. One that has none is in no bucket, so any will do.
static inline TickSpan axis_cell_hull(const AxisDraft *draft, const AxisCell *cell) {
    const TickSpan *spans = spans_of_axis_cell(draft, cell);
    return cell->span_count == 0 ? (TickSpan){0, 0}
                                 : (TickSpan){spans[0].low, spans[cell->span_count - 1].high};
}

// The buckets of a cell, as runs that do not overlap.
typedef struct BucketRuns {
    const uint8_t *buckets;
    const TickSpan *next;
    const TickSpan *end;
    uint32_t low;
    uint32_t past; // the bucket after the run
} BucketRuns;

static inline BucketRuns bucket_runs(const AxisDraft *draft, const AxisCell *cell) {
    const TickSpan *spans = spans_of_axis_cell(draft, cell);
    return (BucketRuns){draft->axis.buckets, spans, spans + cell->span_count, 0, 0};
}

static ALWAYS_INLINE bool next_bucket_run(BucketRuns *runs) {
    if (runs->next == runs->end) {
        return false;
    }
    runs->low = runs->buckets[runs->next->low];
    do {
        runs->past = runs->buckets[runs->next++->high] + 1U;
    } while (runs->next < runs->end && runs->buckets[runs->next->low] <= runs->past);
    return true;
}

// Whether the axis alone decides the rule's cell.
static inline bool axis_settles_rule(const AxisDraft *draft, size_t position) {
    const AxisCell *cell = axis_cell_of_rule(draft, position);
    return cell->is_exact && (!draft->is_blurred || cell->span_count == 1);
}

void axis_fill(Context *context, AxisDraft *draft, const RuleIndex *index);
void axis_free(Context *context, const RuleIndex *index, IndexAxis *axis);

#endif
