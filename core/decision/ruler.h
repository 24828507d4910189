// A ruler cuts the values of one input into ticks, so that each cell takes or leaves a tick whole.
// Its marks are the operands of the column's cells. For the cells `<5` and `5..9`:
//
//     tick    0      1     2   3        4   5
//             NULL   < 5   5   (5..9)   9   > 9
//
// A prefix is the interval from itself to a mark just past all that begins with it. A suffix is the
// same on a ruler that reads text backwards.
#ifndef FORMULA_DECISION_RULER_H
#define FORMULA_DECISION_RULER_H

#include "core/decision/rules.h"

enum {
    NULL_TICK = 0,
    FIRST_TICK = 1,
    MARK_PAST_PREFIX = 0x100 // as the `variant` of a mark's text
};

typedef struct Ruler {
    ColumnType type;
    bool is_backward;
    uint32_t mark_count;
    uint32_t shared_length; // of the text that all marks begin with, which keys leave out
    uint64_t *keys;         // one block with the marks and their text
    Value *marks;
    size_t size;
} Ruler;

static inline uint32_t ruler_last_tick(const Ruler *ruler) {
    return 2 * ruler->mark_count + 1;
}

// For the cells of an input, a vector of DecisionCell *. The ruler does not refer to them. It needs
// ruler_free on failure too.
bool ruler_build(Context *context, Ruler *ruler, ColumnType type, bool is_backward,
                 const Vector *cells);
void ruler_free(Context *context, Ruler *ruler);

// For an input or a mark.
uint32_t ruler_tick(Context *context, const Ruler *ruler, Value value);

// What a test, apart from its negation, is along a ruler.
typedef struct Stretch {
    Value low; // a missing end is unbounded
    Value high;
    bool excludes_low;
    bool excludes_high;
    bool is_exact; // else the test passes only some of it
} Stretch;

Stretch test_stretch(const TypedTest *test, bool is_backward);

#endif
