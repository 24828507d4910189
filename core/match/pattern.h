// Wildcard patterns: * ? # & ~ ^, and "," between alternatives. A pattern matches a whole text.
#ifndef FORMULA_MATCH_PATTERN_H
#define FORMULA_MATCH_PATTERN_H

#include "core/base/context.h"

typedef struct Pattern Pattern;

// NULL on failure. The pattern does not refer to `source`.
Pattern *pattern_compile(Context *context, Slice source, unsigned options);
void pattern_free(Context *context, Pattern *pattern);

bool pattern_matches(Context *context, const Pattern *pattern, Slice text);

#endif
