// Unicode normal forms.
#ifndef FORMULA_VALUE_NORMALIZATION_H
#define FORMULA_VALUE_NORMALIZATION_H

#include "core/value/value.h"

// NFC or NFD; with `is_compatible`, NFKC or NFKD.
Value text_normalize(Context *context, Slice text, bool composes, bool is_compatible);

#endif
