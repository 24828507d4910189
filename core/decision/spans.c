#include "core/decision/spans.h"

#include "core/decision/sort_keys.h"

static bool sort_tick_spans(Context *context, TickSpan *spans, size_t count) {
    Keyed room[64];
    Vector keyed = VECTOR_IN(room);
    if (!vector_reserve(context, &keyed, count)) {
        return false;
    }
    Keyed *all = keyed.items;
    for (size_t i = 0; i < count; i++) {
        all[i] = (Keyed){spans[i].low, {.number = spans[i].high}};
    }
    keyed_sort(context, all, count, &(KeyOrder){0});
    for (size_t i = 0; i < count; i++) {
        spans[i] = (TickSpan){(uint32_t)all[i].key, all[i].as.number};
    }
    vector_free(context, &keyed);
    return context_ok(context);
}

void tick_spans_tidy(Context *context, Vector *spans, size_t start) {
    const size_t count = spans->count - start;
    if (count < 2 || !sort_tick_spans(context, vector_at(spans, start), count)) {
        return;
    }
    TickSpan *all = vector_at(spans, start);
    TickSpan *last = all;
    for (size_t i = 1; i < count; i++) {
        if (all[i].low > last->high + 1) {
            *++last = all[i];
        } else if (all[i].high > last->high) {
            last->high = all[i].high;
        }
    }
    spans->count = (uint32_t)(start + (size_t)(last - all) + 1);
}

static TickSpan stretch_ticks(Context *context, const Ruler *ruler, const Stretch *stretch) {
    TickSpan span = {FIRST_TICK, ruler_last_tick(ruler)};
    if (stretch->low.type != TYPE_MISSING) {
        span.low = ruler_tick(context, ruler, stretch->low) + stretch->excludes_low;
    }
    if (stretch->high.type != TYPE_MISSING) {
        span.high = ruler_tick(context, ruler, stretch->high) - stretch->excludes_high;
    }
    return span;
}

void tick_span_add_without(Context *context, Vector *spans, TickSpan span, const Vector *holes) {
    for (size_t i = 0; i < holes->count; i++) {
        const TickSpan *hole = vector_at(holes, i);
        if (hole->low > span.low) {
            tick_span_add(context, spans, span.low,
                          hole->low <= span.high ? hole->low - 1 : span.high);
        }
        span.low = hole->high < span.low ? span.low : hole->high + 1;
    }
    tick_span_add(context, spans, span.low, span.high);
}

// A term is one span, which its negated tests make holes in. Returns the test after it.
static const TypedTest *add_term_ticks(Context *context, const Ruler *ruler, const TypedTest *test,
                                       Certainty certainty, Vector *spans) {
    TickSpan room[8];
    Vector holes = VECTOR_IN(room);
    TickSpan common = {FIRST_TICK, ruler_last_tick(ruler)};
    do {
        const Stretch stretch = test_stretch(test, ruler->is_backward);
        const TickSpan span = stretch_ticks(context, ruler, &stretch);
        charge(context, 8);
        if (test->is_negated) {
            if (stretch.is_exact || certainty == TICKS_CERTAIN) {
                tick_span_add(context, &holes, span.low, span.high);
            }
        } else if (stretch.is_exact || certainty == TICKS_POSSIBLE) {
            common.low = span.low > common.low ? span.low : common.low;
            common.high = span.high < common.high ? span.high : common.high;
        } else {
            common.high = NULL_TICK;
        }
    } while (!test++->ends_term);
    tick_spans_tidy(context, &holes, 0);
    tick_span_add_without(context, spans, common, &holes);
    vector_free(context, &holes);
    return test;
}

bool criterion_ticks(Context *context, const Ruler *ruler, const TypedCriterion *criterion,
                     Certainty certainty, Vector *spans) {
    if (criterion->is_anything) {
        tick_span_add(context, spans, NULL_TICK, ruler_last_tick(ruler));
        return context_ok(context);
    }
    const size_t start = spans->count;
    if (criterion->accepts_null) {
        tick_span_add(context, spans, NULL_TICK, NULL_TICK);
    }
    for (size_t i = 0; i < criterion->count && context_ok(context);) {
        i = (size_t)(add_term_ticks(context, ruler, &criterion->tests[i], certainty, spans) -
                     criterion->tests);
    }
    tick_spans_tidy(context, spans, start);
    return context_ok(context);
}

bool criterion_is_exact_along(const Ruler *ruler, const TypedCriterion *criterion) {
    for (size_t i = 0; i < criterion->count; i++) {
        if (!test_stretch(&criterion->tests[i], ruler->is_backward).is_exact) {
            return false;
        }
    }
    return true;
}
