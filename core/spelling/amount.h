// Amounts as people write them: "1.234,50", "($5)", "12.- CHF", "7 %".
#ifndef FORMULA_SPELLING_AMOUNT_H
#define FORMULA_SPELLING_AMOUNT_H

#include "core/value/numeral.h"

enum {
    MOST_GROUPED_DIGITS = 312 // more than the largest double has
};

// It may point into itself, so it is never copied.
typedef struct Amount {
    NumeralParts parts;
    Slice currency;       // set by amount_read; empty if there is none
    int scale;            // the power of ten that a sign such as % or a word stands for
    uint32_t separator;   // the last one between thousands, or 0
    bool is_oddly_parted; // by several kinds of separator, or in twos by another than the comma
    char digits[MOST_GROUPED_DIGITS];
} Amount;

// The hyphen, the minus signs, and the dashes that word processors put for them.
bool is_minus_character(uint32_t character);

// Takes apart the digits that `text` begins with, their separators and decimals, and returns their
// end. NULL if there are none, or if their grouping contradicts the decimal symbol.
const char *amount_scan(Slice text, char decimal_symbol, Amount *amount);

// Whether all of `text` is one amount, with nothing around it but a sign, parentheses, a word
// such as million, and a currency or %.
bool amount_read(Slice text, char decimal_symbol, Amount *amount);

// Missing if it is too large.
Value amount_value(Context *context, const Amount *amount);

// The power of ten that a word after an amount stands for, or 0.
int scale_of_word(Slice word, bool is_money);

bool holds_percent_sign(Slice text);

// Whether all that follows an amount with cents is a minus, as in the "1.234,56 -" of a ledger.
bool is_ledger_minus(const Amount *amount, Slice after);

#endif
