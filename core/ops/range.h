// The ranges and repetitions within a set's braces. Each appends to the set under construction.
#ifndef FORMULA_OPS_RANGE_H
#define FORMULA_OPS_RANGE_H

#include "core/value/value.h"

// first..last, or first..second..last.
typedef struct RangeEnds {
    Value values[3];
    size_t count;
} RangeEnds;

bool range_append(Context *context, Value *set, RangeEnds ends);

// count:element
bool repetition_append(Context *context, Value *set, Value count, Value element);

// For range.c: the ends are all text.
bool text_range_append(Context *context, Value *set, RangeEnds ends);

// Whole numbers from `first` toward `last`.
typedef struct Progression {
    int64_t first;
    int64_t step;
    uint64_t count;
} Progression;

// From the numbers that two or three ends stand for. Makes room in the set for the elements.
bool progression_begin(Context *context, Value *set, const int64_t *ends, size_t count,
                       int64_t usual_step, Progression *progression);

static inline int64_t progression_at(Progression progression, uint64_t position) {
    return (int64_t)((uint64_t)progression.first + position * (uint64_t)progression.step);
}

#endif
