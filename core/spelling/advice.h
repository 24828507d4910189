// What a text in the wrong place was probably meant to be.
#ifndef FORMULA_SPELLING_ADVICE_H
#define FORMULA_SPELLING_ADVICE_H

#include "core/value/value.h"

// Advice to end a type error with, where `value` is text that was probably meant as JSON or as a
// numeral or date. Empty if there is none.
const char *conversion_advice(Value value);

#endif
