// The least or greatest of values among which there is text, read as it would be in a comparison.
#ifndef FORMULA_MATCH_EXTREME_H
#define FORMULA_MATCH_EXTREME_H

#include "core/value/cell.h"

typedef struct Extreme {
    int64_t index; // of the first such value, or -1 if there is none
    Value value;   // plain and borrowed; missing if it depends on how a text is read
} Extreme;

// An empty cell is a CSV file's NULL, and is skipped as void is.
static inline bool is_absent_value(Context *context, Value value) {
    return value.type == TYPE_VOID ||
           (value.type == TYPE_TEXT && (value.flags & VALUE_CELL) && is_empty_text(context, value));
}

// Meaningless once the context has failed.
Extreme extreme_among(Context *context, const Value *values, size_t count, bool is_greatest);

#endif
