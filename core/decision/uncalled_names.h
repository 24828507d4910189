// Without its parentheses the name of a definition is text, and "[kg] > tax.limit" is never true.
#ifndef FORMULA_DECISION_UNCALLED_NAMES_H
#define FORMULA_DECISION_UNCALLED_NAMES_H

#include "core/syntax/tree.h"

// Fails for a bare word that is one of `names`, unless it may be passed as a function.
bool refuse_uncalled_names(Context *context, const Node *node, const OwnNames *names);

// The same for any word that has the form of tax.limit.
bool refuse_uncalled_qualified_names(Context *context, const Node *node);

#endif
