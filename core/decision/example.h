// Inputs that show a finding. What a pattern or a condition takes is only known by trying.
#ifndef FORMULA_DECISION_EXAMPLE_H
#define FORMULA_DECISION_EXAMPLE_H

#include "core/decision/space.h"

typedef struct Example {
    Value json;                         // void if there is none
    Value inputs[DECISION_MOST_INPUTS]; // as a lookup reads them from it
    bool is_read;                       // into those
} Example;

// These replace what the example holds, and say whether they found one.

// The point with a spot for each dimension.
bool example_at(const Space *space, Example *example, const uint32_t *spots);

// One in both of two boxes that meet, and which may be the same.
bool example_in_both(const Space *space, Example *example, BoxId a, BoxId b);

// One that fits both rules, which may be the same. Each `attempt` may give another.
bool example_for(const Space *space, Example *example, const BoxedRule *a, const BoxedRule *b,
                 uint32_t attempt);

// A condition that has an error for the example leaves it unknown.
Truth example_fits(const Space *space, Example *example, const BoxedRule *rule);

void example_clear(const Space *space, Example *example);

#endif
