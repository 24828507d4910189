// The quotes that a word processor puts in place of straight ones.
#ifndef FORMULA_SPELLING_QUOTES_H
#define FORMULA_SPELLING_QUOTES_H

#include "core/base/context.h"

// Refuses a typographic quote at `offset`.
bool check_typography(Context *context, Slice source, size_t offset);

#endif
