// The inside of decision_check. It goes through the rules in order, and then looks for gaps.
//
// Boxes prove what they can. Where a pattern or a condition makes a box too large, a fault is
// reported only with an example that has been tried, and the doubt is reported otherwise.
#ifndef FORMULA_DECISION_CHECK_H
#define FORMULA_DECISION_CHECK_H

#include "core/decision/analysis.h"
#include "core/decision/cover.h"
#include "core/decision/example.h"
#include "core/decision/rivals.h"

typedef enum CheckStage {
    CHECKING_RULES,
    CHECKING_GAPS,        // where not even a pattern or a condition could fit
    CHECKING_SWEPT_GAPS,  // the rest of those, which have been found all at once
    CHECKING_HIDDEN_GAPS, // where only they could
    CHECKING_DONE
} CheckStage;

struct DecisionCheck {
    Space space;
    Cover cover;
    Example example;
    CheckStage stage;
    size_t next_rule;
    unsigned impatience; // how often a rule has used up its steps
    bool is_aimed;       // the cover is that of this stage
    Rivals rivals;       // of the rule in hand
    Vector gaps;         // BoxId
    size_t reported_gaps;
    Vector findings; // DecisionFinding: those of the latest piece of work
    size_t next_finding;
};

// Each rule may be NULL. Takes over `message`.
void check_report(DecisionCheck *check, const char *kind, const BoxedRule *rule,
                  const BoxedRule *other, Value example, Value message);

Value check_message(const DecisionCheck *check, const char *format, ...) PRINTF_LIKE(2);

// An `unchecked` row, unless the rule has one already. `question` follows "cannot tell whether".
void check_doubt(DecisionCheck *check, BoxedRule *rule, const BoxedRule *other,
                 const char *question);

// ---- check_rules.c

void check_one_rule(DecisionCheck *check, BoxedRule *rule);

// ---- check_gaps.c

// Looks for the next gap of the stage, and moves on to the next stage if there is none.
void check_next_gap(DecisionCheck *check);

#endif
