// Numerals from text, beyond what a cell spells.
#ifndef FORMULA_SPELLING_NUMERAL_READER_H
#define FORMULA_SPELLING_NUMERAL_READER_H

#include "core/value/value.h"

// With a sign, an exponent, or one of the prefixes 0x, 0o and 0b. Missing for any other text.
Value read_technical_numeral(Context *context, Slice text);

// As on an invoice: "(EUR 1.234,50)". With `scales`, a following %, k or million counts.
Value read_commercial_numeral(Context *context, Slice text, char decimal_symbol, bool scales);

// "7/6", "0.75", or "0.1(6)" with a repeating part.
Value read_fraction(Context *context, Slice text);

#endif
