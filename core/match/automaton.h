// Matches any alternatives at once, a bit for each state, in one pass and without backtracking.
#ifndef FORMULA_MATCH_AUTOMATON_H
#define FORMULA_MATCH_AUTOMATON_H

#include "core/base/context.h"

typedef struct Automaton Automaton;

// `atoms` holds one or more whole alternatives.
Automaton *automaton_build(Context *context, const uint32_t *atoms, size_t count);
void automaton_free(Context *context, Automaton *automaton);
bool automaton_matches(Context *context, const Automaton *automaton, Slice text);

#endif
