// The eight comparisons. They never fail on types, but may on how a text is to be read: see
// meeting.h. After any failure they mean nothing.
#ifndef FORMULA_MATCH_RELATION_H
#define FORMULA_MATCH_RELATION_H

#include "core/match/meeting.h"
#include "core/match/pattern.h"
#include "core/spelling/advice.h"
#include "core/value/order.h"

// A symbol comes before any that it begins with, so the first that fits is the longest.
typedef enum Relation {
    RELATION_SAME,      // ==
    RELATION_DIFFERENT, // !=
    RELATION_UNEQUAL,   // <>
    RELATION_AT_MOST,   // <=
    RELATION_AT_LEAST,  // >=
    RELATION_EQUAL,     // =
    RELATION_LESS,      // <
    RELATION_GREATER,   // >
    RELATION_COUNT
} Relation;

const char *relation_symbol(Relation relation);

// The relation whose symbol `text` begins with, or RELATION_COUNT.
Relation relation_read(Slice text);

// Only these take lists, ranges and wildcards.
static inline bool relation_takes_list(Relation relation) {
    return relation == RELATION_EQUAL || relation == RELATION_UNEQUAL;
}

static inline bool relation_is_negation(Relation relation) {
    return relation == RELATION_UNEQUAL || relation == RELATION_DIFFERENT;
}

// Whether the relation holds where the left side is below (-1), at (0) or above (1) the right.
static inline bool relation_allows(Relation relation, int order) {
    enum {
        BELOW = 1,
        AT = 2,
        ABOVE = 4
    };
    static const uint8_t allowed[RELATION_COUNT] = {[RELATION_SAME] = AT,
                                                    [RELATION_DIFFERENT] = BELOW | ABOVE,
                                                    [RELATION_UNEQUAL] = BELOW | ABOVE,
                                                    [RELATION_AT_MOST] = BELOW | AT,
                                                    [RELATION_AT_LEAST] = AT | ABOVE,
                                                    [RELATION_EQUAL] = AT,
                                                    [RELATION_LESS] = BELOW,
                                                    [RELATION_GREATER] = ABOVE};
    return allowed[relation] >> (order + 1) & 1;
}

bool relation_holds(Context *context, Relation relation, Value left, Value right, Leeway leeway);

// Whether `=` treats the value, on its right, as a pattern.
bool is_pattern_text(Value value);

// Matches the text of a literal, numeral, date or boolean. Nothing else matches.
bool value_matches(Context *context, Value value, const Pattern *pattern);

// Both ends count, and a missing one is open.
bool value_is_between(Context *context, Value value, Value low, Value high, Leeway leeway);

#endif
