// Whether bytes are plausible as Windows-1252. Nearly any bytes are valid in it, so only the words
// that they make can tell it from the code pages of other countries.
#ifndef FORMULA_SPELLING_WESTERN_TEXT_H
#define FORMULA_SPELLING_WESTERN_TEXT_H

#include "core/base/context.h"

// A byte that speaks against it, or NULL. A few odd words among many ordinary ones do not count.
const char *find_implausible_western(Context *context, Slice bytes);

// Whether an accented letter or a sign in UTF-8 begins at `at`, and not by chance.
bool holds_western_utf8(Slice bytes, const char *at);

#endif
