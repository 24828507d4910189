// The signs, codes and short names of currencies, as they stand beside an amount.
#ifndef FORMULA_SPELLING_CURRENCY_H
#define FORMULA_SPELLING_CURRENCY_H

#include "core/base/slice.h"

// The end of the currency that `text` begins with, or its start if there is none. Before the
// digits, what could as well begin a product's code, as in "PEN12", counts only before a blank.
const char *skip_currency(Slice text, bool is_before_digits);

// These count in any case, and right before the digits. The word is not empty.
bool is_major_currency(Slice word);

#endif
