// Questions about a whole set of rules: why they do not fire for some inputs, and what is wrong
// with them. Each works on the rules as they were at its start, and gives its rows one at a time.
//
// Both keep the context that they were started with until they end, and renew its steps as they go.
#ifndef FORMULA_DECISION_ANALYSIS_H
#define FORMULA_DECISION_ANALYSIS_H

#include "core/decision/decision.h"

typedef struct ExplainedRule {
    int64_t rowid;
    bool has_fired;
    Value misses; // JSON text: an array of objects with column, cell and value
} ExplainedRule;

typedef struct DecisionExplanation DecisionExplanation;

// For the inputs in a JSON object, which it copies. NULL on failure.
DecisionExplanation *decision_explain_start(Context *context, DecisionSet *set, Slice object);

// Those with the fewest misses come first. The row lasts until the next call. NULL at the end, and
// on failure.
const ExplainedRule *decision_explain_next(DecisionExplanation *explanation);
void decision_explain_end(DecisionExplanation *explanation); // it may be NULL

typedef struct DecisionFinding {
    const char *kind; // "shadowed", "overlap", "gap", "never" or "unchecked"
    Value rule;       // a rowid, or void
    Value other;      // the same
    Value example;    // the text of a JSON object, or void
    Value message;
} DecisionFinding;

typedef struct DecisionCheck DecisionCheck;

// These work in the same way. Running out of steps is a finding, not a failure.
DecisionCheck *decision_check_start(Context *context, DecisionSet *set);
const DecisionFinding *decision_check_next(DecisionCheck *check);
void decision_check_end(DecisionCheck *check);

#endif
