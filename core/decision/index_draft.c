// Drafting an axis: choosing its buckets, and judging how much each cell rules out.
#include "core/base/memory.h"
#include "core/decision/index_axis.h"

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
    if (axis->buckets == NULL) {
        axis->buckets = memory_allocate_zeroed(context, ticks);
    }
    uint64_t *edges = memory_allocate_zeroed(context, array_bytes(ticks + 1, sizeof *edges));
    if (axis->buckets != NULL && edges != NULL) {
        count_edges(draft, edges);
        uint64_t total = 0;
        size_t cuts = 0;
        for (size_t tick = 1; tick < ticks; tick++) {
            total += edges[tick];
            cuts += edges[tick] > 0;
        }
        draft->is_blurred = cuts > 0 && cuts >= most_buckets;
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
    return axis->buckets != NULL && context_ok(context);
}

typedef struct BucketWeights {
    double before[MOST_BUCKETS + 1]; // the weight of all the buckets before each
    uint32_t first_ticks[MOST_BUCKETS + 1];
} BucketWeights;

// Inputs are taken to fall where the rules are: each cell that is not empty spreads its rules
// evenly over its buckets.
static void weigh_buckets(const AxisDraft *draft, BucketWeights *weights) {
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
    for (size_t bucket = 0; bucket < count; bucket++) {
        weight += steps[bucket];
        weights->before[bucket + 1] = weights->before[bucket] + weight;
    }
    for (uint32_t tick = 0; tick < axis_tick_count(&draft->axis); tick++) {
        weights->first_ticks[draft->axis.buckets[tick] + 1] = tick + 1;
    }
}

// The weight of the ticks before one, if a bucket's is spread evenly over its ticks.
static double weight_before_tick(const IndexAxis *axis, const BucketWeights *weights, size_t tick) {
    if (tick == axis_tick_count(axis)) {
        return weights->before[axis->bucket_count];
    }
    const size_t bucket = axis->buckets[tick];
    const size_t first = weights->first_ticks[bucket];
    return weights->before[bucket] + (weights->before[bucket + 1] - weights->before[bucket]) *
                                         (double)(tick - first) /
                                         (double)(weights->first_ticks[bucket + 1] - first);
}

static void place_axis_cells(AxisDraft *draft) {
    const IndexAxis *axis = &draft->axis;
    BucketWeights weights = {{0}, {0}};
    weigh_buckets(draft, &weights);
    draft->share = 0;
    for (size_t i = 0; i < draft->cells.count; i++) {
        AxisCell *cell = vector_at(&draft->cells, i);
        cell->low_bucket = axis->buckets[axis_cell_hull(draft, cell).low];
        cell->high_bucket = axis->buckets[axis_cell_hull(draft, cell).high];
        double weight = 0;
        for (size_t j = 0; j < cell->span_count; j++) {
            const TickSpan span = spans_of_axis_cell(draft, cell)[j];
            weight += weight_before_tick(axis, &weights, (size_t)span.high + 1) -
                      weight_before_tick(axis, &weights, span.low);
        }
        cell->share = (float)(weight / weights.before[axis->bucket_count]);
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
    // Fine buckets rule out little more where the cells are wide, and they crowd the cache.
    if (draft->is_blurred && draft->share > 0.25 &&
        choose_buckets(context, draft, most_buckets / 4 + 1)) {
        place_axis_cells(draft);
    }
}

void axis_draft_free(Context *context, AxisDraft *draft) {
    vector_free(context, &draft->cells_of_rules);
    vector_free(context, &draft->spans);
    vector_free(context, &draft->cells);
}
