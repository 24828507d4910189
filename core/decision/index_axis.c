#include "core/decision/index_axis.h"

#include "core/base/memory.h"

static size_t axis_tick_count(const IndexAxis *axis) {
    return (size_t)ruler_last_tick(&axis->ruler) + 1;
}

static const TickSpan *spans_of_axis_cell(const AxisDraft *draft, const AxisCell *cell) {
    return (const TickSpan *)draft->spans.items + cell->first_span;
}

static bool draft_cells(Context *context, AxisDraft *draft, const DecisionSet *set,
                        const Vector *column) {
    static const TypedCriterion anything = {.is_anything = true};
    const Ruler *ruler = &draft->axis.ruler;
    vector_reserve(context, &draft->cells, (uint64_t)column->count + 1);
    vector_reserve(context, &draft->cells_of_rules, set->rules.count);
    AxisCell *cells = draft->cells.items;
    for (size_t i = 0; i <= column->count && context_ok(context); i++) {
        const TypedCriterion *criterion =
            i < column->count ? &((DecisionCell *const *)column->items)[i]->as.criterion
                              : &anything;
        const uint32_t first = draft->spans.count;
        criterion_ticks(context, ruler, criterion, TICKS_POSSIBLE, &draft->spans);
        cells[draft->cells.count++] =
            (AxisCell){.first_span = first,
                       .span_count = draft->spans.count - first,
                       .is_exact = criterion_is_exact_along(ruler, criterion)};
    }
    for (size_t i = 0; i < set->rules.count && charge(context, 1); i++) {
        const DecisionCell *cell = rule_at(set, i)->cells[draft->axis.input];
        const uint32_t position = cell == NULL ? column->count : cell->position;
        ((uint32_t *)draft->cells_of_rules.items)[draft->cells_of_rules.count++] = position;
        cells[position].rule_count++;
    }
    return context_ok(context);
}

// Counts, for each tick, the rules that begin at it or end just before it.
static void count_edges(const AxisDraft *draft, uint64_t *edges) {
    for (size_t i = 0; i < draft->cells.count; i++) {
        const AxisCell *cell = vector_at(&draft->cells, i);
        for (size_t j = 0; j < cell->span_count; j++) {
            edges[spans_of_axis_cell(draft, cell)[j].low] += cell->rule_count;
            edges[spans_of_axis_cell(draft, cell)[j].high + 1] += cell->rule_count;
        }
    }
}

// Cuts the ticks into runs with about as many edges inside each: none, if there are few enough.
static bool choose_buckets(Context *context, AxisDraft *draft, uint32_t most_buckets) {
    IndexAxis *axis = &draft->axis;
    const size_t ticks = axis_tick_count(axis);
    axis->buckets = memory_allocate_zeroed(context, ticks);
    uint64_t *edges = memory_allocate_zeroed(context, array_bytes(ticks + 1, sizeof *edges));
    if (axis->buckets != NULL && edges != NULL) {
        count_edges(draft, edges);
        uint64_t total = 0;
        size_t cuts = 0;
        for (size_t tick = 1; tick < ticks; tick++) {
            total += edges[tick];
            cuts += edges[tick] > 0;
        }
        draft->is_blurred = cuts >= most_buckets;
        const uint64_t most_inside = draft->is_blurred ? total / most_buckets + 1 : 0;
        uint64_t inside = 0;
        axis->bucket_count = 1;
        for (size_t tick = 1; tick < ticks; tick++) {
            inside += edges[tick];
            if (inside > most_inside) {
                axis->bucket_count++;
                inside = 0;
            }
            axis->buckets[tick] = (uint8_t)(axis->bucket_count - 1);
        }
    }
    memory_free(context, edges, array_bytes(ticks + 1, sizeof *edges));
    return context_ok(context);
}

// The buckets of a cell, as runs that do not overlap.
typedef struct BucketRuns {
    const uint8_t *buckets;
    const TickSpan *next;
    const TickSpan *end;
    uint32_t low;
    uint32_t past; // the bucket after the run
} BucketRuns;

static BucketRuns bucket_runs(const AxisDraft *draft, const AxisCell *cell) {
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

// Inputs are taken to fall where the rules are: each cell that is not empty spreads its rules
// evenly over its buckets. Fills in the weight of all buckets before each.
static void weigh_buckets(const AxisDraft *draft, double *before) {
    const uint32_t count = draft->axis.bucket_count;
    double steps[MOST_BUCKETS + 1] = {0};
    for (size_t i = 0; i < draft->cells.count; i++) {
        const AxisCell *cell = vector_at(&draft->cells, i);
        for (BucketRuns runs = bucket_runs(draft, cell); next_bucket_run(&runs);) {
            const uint32_t width = runs.past - runs.low;
            const double weight = width == count ? 0 : (double)cell->rule_count / width;
            steps[runs.low] += weight;
            steps[runs.past] -= weight;
        }
    }
    double weight = 1.0 / count;
    before[0] = 0;
    for (size_t bucket = 0; bucket < count; bucket++) {
        weight += steps[bucket];
        before[bucket + 1] = before[bucket] + weight;
    }
}

static void place_axis_cells(AxisDraft *draft) {
    double before[MOST_BUCKETS + 1] = {0};
    weigh_buckets(draft, before);
    for (size_t i = 0; i < draft->cells.count; i++) {
        AxisCell *cell = vector_at(&draft->cells, i);
        BucketRuns runs = bucket_runs(draft, cell);
        if (cell->span_count > 0) {
            cell->low_bucket = draft->axis.buckets[runs.next->low];
            cell->high_bucket = draft->axis.buckets[runs.end[-1].high];
        }
        double weight = 0;
        while (next_bucket_run(&runs)) {
            weight += before[runs.past] - before[runs.low];
        }
        cell->share = (float)(weight / before[draft->axis.bucket_count]);
        draft->share += (double)cell->share * cell->rule_count / draft->cells_of_rules.count;
    }
}

void axis_draft(Context *context, AxisDraft *draft, const DecisionSet *set, uint32_t input,
                bool is_backward, uint32_t most_buckets) {
    const Vector *column = &set->stores[set->cell_columns[input]].cells;
    *draft = (AxisDraft){.axis.input = input,
                         .cells = VECTOR_OF(AxisCell),
                         .spans = VECTOR_OF(TickSpan),
                         .cells_of_rules = VECTOR_OF(uint32_t)};
    if (context_ok(context) &&
        ruler_build(context, &draft->axis.ruler, column_of_cell(set, input)->type, is_backward,
                    column) &&
        draft_cells(context, draft, set, column) && choose_buckets(context, draft, most_buckets)) {
        place_axis_cells(draft);
    }
}

void axis_draft_free(Context *context, AxisDraft *draft) {
    vector_free(context, &draft->cells_of_rules);
    vector_free(context, &draft->spans);
    vector_free(context, &draft->cells);
}

static uint64_t axis_bitmaps_size(const RuleIndex *index, const IndexAxis *axis) {
    return array_bytes((uint64_t)axis->bucket_count * (index->block_count + index->word_count),
                       sizeof(uint64_t));
}

// Each bitmap at first holds only how it differs from the one before, so that a wide cell costs no
// more than a narrow one.
static void mark_rule(AxisDraft *draft, const RuleIndex *index, size_t bit) {
    IndexAxis *axis = &draft->axis;
    const AxisCell *cell = axis_cell_of_rule(draft, index->positions[bit]);
    BucketRuns runs = bucket_runs(draft, cell);
    if (axis->hulls != NULL && cell->span_count > 0) {
        axis->hulls[bit] = (TickSpan){runs.next->low, runs.end[-1].high};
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
        axis->hulls = memory_allocate(context, array_bytes(index->rule_count, sizeof(TickSpan)));
    }
    if (!context_ok(context)) {
        return;
    }
    axis->bitmaps = axis->summaries + (size_t)axis->bucket_count * index->block_count;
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
    memory_free(context, axis->hulls, array_bytes(index->rule_count, sizeof(TickSpan)));
    memory_free(context, axis->summaries, axis_bitmaps_size(index, axis));
    memory_free(context, axis->buckets, axis_tick_count(axis));
    ruler_free(context, &axis->ruler);
}
