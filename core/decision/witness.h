// The values that lie in the ticks of a ruler that reads forwards.
#ifndef FORMULA_DECISION_WITNESS_H
#define FORMULA_DECISION_WITNESS_H

#include "core/decision/ruler.h"

static inline bool tick_is_mark(uint32_t tick) {
    return tick % 2 == 0;
}

// The mark at a tick, or else the one before it. Missing if there is none.
static inline Value mark_at_or_before(const Ruler *ruler, uint32_t tick) {
    return tick < 2 ? value_missing() : ruler->marks[tick / 2 - 1];
}

static inline Value mark_at_or_after(const Ruler *ruler, uint32_t tick) {
    return tick == ruler_last_tick(ruler) ? value_missing() : ruler->marks[(tick - 1) / 2];
}

// The first and last value of a discrete type, or of one of its ticks.
typedef struct DiscreteRange {
    int64_t low;
    int64_t high;
} DiscreteRange;

DiscreteRange discrete_type_range(ColumnType type);
DiscreteRange discrete_tick_range(const Ruler *ruler, uint32_t tick);
Value discrete_value(ColumnType type, int64_t integer);

// The least text above all that begin with `prefix`. Missing if there is none.
Value text_past_prefix(Context *context, Slice prefix);

// Every digit of a numeral, as a criterion or an input would spell it.
Value numeral_in_full(Context *context, Value numeral);

// For any tick but that of NULL.
bool tick_holds_value(Context *context, const Ruler *ruler, uint32_t tick);

// A value that lies in the tick when it has been through JSON, and is as plain as can be found.
// Missing if the tick is too narrow for the numerals that we can hold.
Value tick_witness(Context *context, const Ruler *ruler, uint32_t tick);

#endif
