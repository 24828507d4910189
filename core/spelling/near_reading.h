// Text that has no reading, though it plainly stands for an amount or a day. Unlike "n/a", it must
// not pass for a mere word.
#ifndef FORMULA_SPELLING_NEAR_READING_H
#define FORMULA_SPELLING_NEAR_READING_H

#include "core/base/context.h"

// These take text that is trimmed, in ASCII forms, and no longer than a reading.

// The " CR" of "5.00 CR" or the "▲" of "▲500", which is a minus in some books and not in others.
// Empty if the text is no such amount.
Slice ledger_mark(Slice text);

// The error for an amount with that mark. Returns false.
COLD bool refuse_ledger_mark(Context *context, Slice text, Slice mark);

// The "kg" of "12 kg" and of "12kg", but nothing of a code such as "12A". Empty if there is none.
// `decimal_symbol` is then one that the number fits.
Slice unit_after_number(Slice text, char *decimal_symbol);

// Whether it has hours and minutes, or a year of our time and another part of a date.
bool resembles_date(Slice text);

#endif
