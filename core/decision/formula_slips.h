// Formulas that are stored must say what was meant, since nobody looks at them when they run.
#ifndef FORMULA_DECISION_FORMULA_SLIPS_H
#define FORMULA_DECISION_FORMULA_SLIPS_H

#include "core/value/value.h"

// For a formula that parses. Fails with its first error or else its first warning, and for a bare
// constant that is not what it looks like. `inputs` is a set of names; if it is void, the caller
// knows better which names there are, and errors are left to it.
bool refuse_formula_slips(Context *context, Slice source, Value inputs);

#endif
