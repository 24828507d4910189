// The digits of other scripts, and the full-width characters that an East Asian keyboard types,
// stand for ASCII ones in a number or date.
#ifndef FORMULA_SPELLING_ASCII_FORMS_H
#define FORMULA_SPELLING_ASCII_FORMS_H

#include "core/base/slice.h"

enum {
    LONGEST_READING = 120 // in bytes; anything longer is prose
};

typedef struct AsciiRoom {
    char bytes[LONGEST_READING];
} AsciiRoom;

// Any other character stays as it is.
uint32_t ascii_form(uint32_t character);

// The text with each character in its ASCII form, which is shorter if any has one. Prose stays as
// it is.
Slice in_ascii_forms(Slice text, AsciiRoom *room);

// A digit of any script, or a fraction such as ½.
bool is_numeric_character(uint32_t character);

#endif
