// Spreadsheet pictures for numbers: #,##0.00  0.0%  0.00E+00  000-0000  0;(0);"none"  # ?/?
#ifndef FORMULA_SPELLING_NUMBER_PICTURE_H
#define FORMULA_SPELLING_NUMBER_PICTURE_H

#include "core/value/value.h"

// The numeral may still have its spelling, which a lone @ shows.
Value format_numeral(Context *context, Value numeral, Slice picture);

// By the picture's section for text. Missing if it has none.
Value format_text(Context *context, Slice text, Slice picture);

#endif
