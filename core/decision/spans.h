// Sets of ticks, as runs in ascending order that neither overlap nor touch.
#ifndef FORMULA_DECISION_SPANS_H
#define FORMULA_DECISION_SPANS_H

#include "core/decision/ruler.h"

// Both ends belong to it.
typedef struct TickSpan {
    uint32_t low;
    uint32_t high;
} TickSpan;

// Adds nothing if `low` is above `high`.
static inline void tick_span_add(Context *context, Vector *spans, uint32_t low, uint32_t high) {
    TickSpan *added = low > high ? NULL : vector_push(context, spans);
    if (added != NULL) {
        *added = (TickSpan){low, high};
    }
}

// Adds what is left of `span` without the holes, which are a set.
void tick_span_add_without(Context *context, Vector *spans, TickSpan span, const Vector *holes);

// Makes a set of the spans from `start` on, which are in any order and may overlap.
void tick_spans_tidy(Context *context, Vector *spans, size_t start);

// A pattern takes only some values of a tick. Such a tick is possible, but not certain.
typedef enum Certainty {
    TICKS_POSSIBLE,
    TICKS_CERTAIN
} Certainty;

// Appends the set of ticks that a criterion of the ruler's column takes.
bool criterion_ticks(Context *context, const Ruler *ruler, const TypedCriterion *criterion,
                     Certainty certainty, Vector *spans);

// Whether all its possible ticks are certain.
bool criterion_is_exact_along(const Ruler *ruler, const TypedCriterion *criterion);

#endif
