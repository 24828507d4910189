// Building one axis of the index.
#include "core/base/memory.h"
#include "core/decision/rule_index.h"

enum {
    BUCKET_WORDS = MOST_BUCKETS / 64
};

// What one of the column's cells is along the axis.
typedef struct AxisCell {
    uint32_t first_span;
    uint32_t span_count;
    bool is_exact;
    uint64_t flips[BUCKET_WORDS]; // the buckets in which it differs from the bucket before
} AxisCell;

typedef struct AxisDraft {
    const DecisionSet *set;
    IndexAxis *axis;
    const Vector *column; // DecisionCell *
    Vector cells;         // an AxisCell for each of those, and then one for NULL
    Vector spans;
} AxisDraft;

static bool draft_axis(Context *context, AxisDraft *draft, const DecisionSet *set,
                       IndexAxis *axis) {
    static const TypedCriterion anything = {.is_anything = true};
    const Vector *column = &set->stores[set->cell_columns[axis->input]].cells;
    *draft = (AxisDraft){set, axis, column, VECTOR_OF(AxisCell), VECTOR_OF(TickSpan)};
    vector_reserve(context, &draft->cells, (size_t)column->count + 1);
    for (size_t i = 0; i <= column->count && context_ok(context); i++) {
        const TypedCriterion *criterion =
            i < column->count ? &((DecisionCell *const *)column->items)[i]->as.criterion
                              : &anything;
        const uint32_t first = draft->spans.count;
        criterion_ticks(context, &axis->ruler, criterion, TICKS_POSSIBLE, &draft->spans);
        ((AxisCell *)draft->cells.items)[draft->cells.count++] = (AxisCell){
            first, draft->spans.count - first, criterion_is_exact_along(&axis->ruler, criterion), {0}};
    }
    return context_ok(context);
}

static bool end_draft(Context *context, AxisDraft *draft) {
    vector_free(context, &draft->spans);
    vector_free(context, &draft->cells);
    return context_ok(context);
}

static const TickSpan *spans_of_axis_cell(const AxisDraft *draft, const AxisCell *cell) {
    return vector_at(&draft->spans, cell->first_span);
}

static const AxisCell *axis_cell_of_rule(const AxisDraft *draft, size_t position) {
    const DecisionCell *cell = rule_at(draft->set, position)->cells[draft->axis->input];
    return (const AxisCell *)draft->cells.items +
           (cell == NULL ? draft->column->count : cell->position);
}

static size_t tick_count(const IndexAxis *axis) {
    return (size_t)ruler_last_tick(&axis->ruler) + 1;
}

// Counts, for each tick, the rules that begin at it or end just before it.
static void count_edges(const AxisDraft *draft, uint64_t *edges) {
    for (size_t i = 0; i < draft->column->count; i++) {
        const AxisCell *cell = vector_at(&draft->cells, i);
        const uint32_t rules = ((DecisionCell *const *)draft->column->items)[i]->references;
        for (size_t j = 0; j < cell->span_count; j++) {
            edges[spans_of_axis_cell(draft, cell)[j].low] += rules;
            edges[spans_of_axis_cell(draft, cell)[j].high + 1] += rules;
        }
    }
}

// Cuts the ticks into runs with about as many edges inside each: none, if there are few enough.
static bool choose_ranges(Context *context, const AxisDraft *draft, uint32_t most_buckets) {
    IndexAxis *axis = draft->axis;
    const size_t ticks = tick_count(axis);
    axis->ranges.buckets = memory_allocate_zeroed(context, ticks);
    uint64_t *edges = memory_allocate_zeroed(context, (ticks + 1) * sizeof *edges);
    if (axis->ranges.buckets != NULL && edges != NULL) {
        count_edges(draft, edges);
        uint64_t total = 0;
        size_t cuts = 0;
        for (size_t tick = 1; tick < ticks; tick++) {
            total += edges[tick];
            cuts += edges[tick] > 0;
        }
        const uint64_t most_inside = cuts < most_buckets ? 0 : total / most_buckets + 1;
        uint64_t inside = 0;
        uint32_t bucket = 0;
        for (size_t tick = 1; tick < ticks; tick++) {
            inside += edges[tick];
            if (inside > most_inside) {
                bucket++;
                inside = 0;
            }
            axis->ranges.buckets[tick] = (uint8_t)bucket;
        }
        axis->ranges.bucket_count = bucket + 1;
        axis->blur = (double)most_inside;
    }
    memory_free(context, edges, (ticks + 1) * sizeof *edges);
    return context_ok(context);
}

static void set_bucket_bits(uint64_t *bits, uint32_t low, uint32_t high) {
    for (uint32_t word = low / 64; word <= high / 64; word++) {
        const uint64_t from_low = word == low / 64 ? UINT64_MAX << low % 64 : UINT64_MAX;
        const uint64_t to_high = word == high / 64 ? UINT64_MAX >> (63 - high % 64) : UINT64_MAX;
        bits[word] |= from_low & to_high;
    }
}

// Returns the number of buckets that the cell is in.
static uint32_t find_flips(const AxisDraft *draft, const BitmapLayer *layer, AxisCell *cell) {
    const bool is_comb = layer == &draft->axis->combs;
    const uint32_t last = layer->bucket_count - 1;
    uint64_t bits[BUCKET_WORDS] = {0};
    for (size_t i = 0; i < cell->span_count; i++) {
        const TickSpan span = spans_of_axis_cell(draft, cell)[i];
        const uint32_t low = layer->buckets[span.low];
        const uint32_t high = layer->buckets[span.high];
        if (is_comb && span.high / 2 - span.low / 2 >= last) {
            set_bucket_bits(bits, 0, last);
        } else if (low > high) {
            set_bucket_bits(bits, low, last);
            set_bucket_bits(bits, 0, high);
        } else {
            set_bucket_bits(bits, low, high);
        }
    }
    uint32_t count = 0;
    for (size_t i = 0; i < BUCKET_WORDS; i++) {
        cell->flips[i] = bits[i] ^ (bits[i] << 1 | (i == 0 ? 0 : bits[i - 1] >> 63));
        count += (uint32_t)__builtin_popcountll(bits[i]);
    }
    return count;
}

static size_t layer_size(const RuleIndex *index, const BitmapLayer *layer) {
    return (size_t)layer->bucket_count * (index->block_count + index->word_count) *
           sizeof(uint64_t);
}

static void flip_rule(const RuleIndex *index, const BitmapLayer *layer, const AxisCell *cell,
                      size_t position) {
    for (size_t i = 0; i < BUCKET_WORDS; i++) {
        for (uint64_t flips = cell->flips[i]; flips != 0; flips &= flips - 1) {
            const size_t bucket = 64 * i + (size_t)__builtin_ctzll(flips);
            if (bucket < layer->bucket_count) {
                layer->bitmaps[bucket * index->word_count + position / 64] ^= UINT64_C(1)
                                                                              << position % 64;
            }
        }
    }
}

// Each bitmap first holds only how it differs from the one before, so a wide cell costs no more
// than a narrow one. Returns the density.
static double fill_layer(Context *context, const AxisDraft *draft, const RuleIndex *index,
                         BitmapLayer *layer) {
    layer->summaries = memory_allocate_zeroed(context, layer_size(index, layer));
    if (layer->summaries == NULL) {
        return 1;
    }
    layer->bitmaps = layer->summaries + (size_t)layer->bucket_count * index->block_count;
    double missing = 0;
    for (size_t i = 0; i < draft->cells.count; i++) {
        const uint32_t buckets = find_flips(draft, layer, vector_at(&draft->cells, i));
        if (i < draft->column->count) {
            missing += (double)(layer->bucket_count - buckets) *
                       ((DecisionCell *const *)draft->column->items)[i]->references;
        }
    }
    for (size_t i = 0; i < index->rule_count && charge(context, 2); i++) {
        flip_rule(index, layer, axis_cell_of_rule(draft, i), i);
    }
    for (size_t bucket = 0; bucket < layer->bucket_count && charge(context, index->word_count / 4);
         bucket++) {
        uint64_t *words = layer->bitmaps + bucket * index->word_count;
        uint64_t *summary = layer->summaries + bucket * index->block_count;
        for (size_t i = 0; i < index->word_count; i++) {
            words[i] ^= bucket == 0 ? 0 : (words - index->word_count)[i];
            summary[i / BLOCK_WORDS] |= (uint64_t)(words[i] != 0) << i % BLOCK_WORDS;
        }
    }
    return 1 - missing / layer->bucket_count / index->rule_count;
}

// Notes the hulls where buckets blur, and for which rules that leaves nothing to ask their cell.
static void settle_rules(Context *context, const AxisDraft *draft, const RuleIndex *index) {
    IndexAxis *axis = draft->axis;
    if (axis->blur > 0) {
        axis->hulls = memory_allocate(context, index->rule_count * sizeof(TickSpan));
    }
    for (size_t i = 0; i < index->rule_count && charge(context, 1); i++) {
        const AxisCell *cell = axis_cell_of_rule(draft, i);
        if (axis->hulls != NULL && cell->span_count > 0) {
            const TickSpan *spans = spans_of_axis_cell(draft, cell);
            axis->hulls[i] = (TickSpan){spans[0].low, spans[cell->span_count - 1].high};
        }
        if (cell->is_exact && (axis->hulls == NULL || cell->span_count == 1)) {
            rule_at(draft->set, i)->unsettled &= ~(UINT64_C(1) << axis->input);
        }
    }
}

bool axis_build(Context *context, const DecisionSet *set, const RuleIndex *index, IndexAxis *axis,
                uint32_t most_buckets) {
    AxisDraft draft;
    if (draft_axis(context, &draft, set, axis) && choose_ranges(context, &draft, most_buckets)) {
        axis->density = fill_layer(context, &draft, index, &axis->ranges);
        settle_rules(context, &draft, index);
    }
    return end_draft(context, &draft);
}

bool axis_add_combs(Context *context, const DecisionSet *set, const RuleIndex *index,
                    IndexAxis *axis, uint32_t bucket_count) {
    AxisDraft draft;
    if (draft_axis(context, &draft, set, axis)) {
        axis->combs.buckets = memory_allocate(context, tick_count(axis));
    }
    if (axis->combs.buckets != NULL) {
        axis->combs.bucket_count = bucket_count;
        for (size_t tick = 0; tick < tick_count(axis); tick++) {
            axis->combs.buckets[tick] = (uint8_t)(tick / 2 % bucket_count);
        }
        fill_layer(context, &draft, index, &axis->combs);
    }
    return end_draft(context, &draft);
}

void axis_free(Context *context, const RuleIndex *index, IndexAxis *axis) {
    memory_free(context, axis->hulls, index->rule_count * sizeof(TickSpan));
    memory_free(context, axis->combs.summaries, layer_size(index, &axis->combs));
    memory_free(context, axis->combs.buckets, tick_count(axis));
    memory_free(context, axis->ranges.summaries, layer_size(index, &axis->ranges));
    memory_free(context, axis->ranges.buckets, tick_count(axis));
    ruler_free(context, &axis->ruler);
}
