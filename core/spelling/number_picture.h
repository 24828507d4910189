// Spreadsheet pictures for numbers: #,##0.00  0.0%  0.00E+00  000-0000  0;(0);"none"
#ifndef FORMULA_SPELLING_NUMBER_PICTURE_H
#define FORMULA_SPELLING_NUMBER_PICTURE_H

#include "core/value/value.h"

Value format_numeral(Context *context, Value numeral, Slice picture);

#endif
