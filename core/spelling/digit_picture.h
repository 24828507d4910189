// Writing a number's digits into the places of one section of a picture.
#ifndef FORMULA_SPELLING_DIGIT_PICTURE_H
#define FORMULA_SPELLING_DIGIT_PICTURE_H

#include "core/base/digits.h"
#include "core/spelling/picture.h"

// The section's parts are changed on the way. `shows_sign` asks for a minus before all else.
Value format_digits(const Picture *picture, PictureSpan section, Value numeral, bool shows_sign);

// The rest is shared with fractions.

static inline bool is_digit_place(char symbol) {
    return symbol == '0' || symbol == '#' || symbol == '?';
}

typedef struct DigitWriter {
    const Picture *picture;
    Value text;
    char separator; // of thousands, or NUL
    int scale;      // the power of ten that percent signs and scaling commas multiply by
} DigitWriter;

// Fills the places from the right, and the first takes all digits that are left.
void write_whole_places(DigitWriter *writer, PictureSpan span, Decimal magnitude);

// False, with nothing written, if the section is no fraction.
bool writes_fraction(DigitWriter *writer, PictureSpan section, Value numeral, bool shows_sign);

#endif
