// Matches any alternatives at once, a bit for each state, in one pass and without backtracking.
#ifndef FORMULA_MATCH_AUTOMATON_H
#define FORMULA_MATCH_AUTOMATON_H

#include "core/base/context.h"

typedef struct Automaton Automaton;

// `atoms` holds one or more whole alternatives.
Automaton *automaton_build(Context *context, const uint32_t *atoms, size_t count);
void automaton_free(Context *context, Automaton *automaton);
// Whether its states fit one word, and then it needs neither memory nor a budget for short text.
bool automaton_is_small(const Automaton *automaton);
// What a small one costs on a text at most. NULL costs nothing.
size_t small_automaton_steps(const Automaton *automaton, Slice text);
bool small_automaton_matches(const Automaton *automaton, Slice text);

bool automaton_matches(Context *context, const Automaton *automaton, Slice text);

// For a text that is not yet folded, since its folding would not show where characters end. A small
// automaton can do without a context.
bool automaton_matches_folding(Context *context, const Automaton *automaton, Slice text,
                               bool ignores_blanks);

#endif
