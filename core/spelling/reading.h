// Readings: the numeral or date that a text means in another spelling than a plain cell's, such as
// "$1,234.50", "12,5 %" or "31.01.2031". Some texts, like "1,200" and "03/04/2031", have two.
#ifndef FORMULA_SPELLING_READING_H
#define FORMULA_SPELLING_READING_H

#include "core/spelling/ascii_forms.h"
#include "core/value/cell.h"

// What must be known about a writer's habits to tell two readings apart.
enum {
    CONVENTION_POINT = 1, // the decimal symbol
    CONVENTION_COMMA = 2,
    CONVENTION_DMY = 4, // the order of day and month before a year
    CONVENTION_MDY = 8,
    CONVENTIONS_OF_NUMERALS = CONVENTION_POINT | CONVENTION_COMMA,
    CONVENTIONS_OF_DATES = CONVENTION_DMY | CONVENTION_MDY
};

// The values are plain and need no release. Two are of one kind, and differ.
typedef struct Readings {
    Value values[2];      // of two, the first is that with a decimal point, or with the day first
    unsigned count;       // 0, 1 or 2
    unsigned conventions; // under which the text has a reading: both of a kind for "5"
    bool is_code_like;    // a numeral with leading zeros, or a whole one of more than 18 digits
    bool is_scaled;       // by % or a word such as million
    uint64_t currency;    // its first bytes as written, or 0
} Readings;

// `wanted` is CELL_NUMERALS, CELL_DATES or both. Plain spellings are read too, and without favour:
// "1.200" has two readings, so ask cell_meaning first wherever a plain cell counts as such.
// It allocates nothing, and fails only by running out of steps.
Readings readings_of(Context *context, Slice text, unsigned wanted);

// Such as "AB-1047" or "AB-10-X", the commonest text with digits that has no reading.
bool is_product_code(Slice text);

// A quick test that most words and codes fail.
static inline bool may_have_reading(Slice text) {
    if (text.length == 0 || !ascii_is_letter(text.bytes[0])) {
        return text.length > 0;
    }
    if (!ascii_is_letter(slice_end(text)[-1])) {
        return text.length > LONGEST_READING || !is_product_code(text);
    }
    const size_t examined = text.length <= LONGEST_READING ? text.length : 0;
    for (size_t i = 2; i + 1 < examined; i++) {
        if (ascii_is_digit(text.bytes[i])) {
            return !is_product_code(text);
        }
    }
    return false;
}

// The first reading for way 0, and the last for way 1.
static inline Value reading_by_way(const Readings *readings, unsigned way) {
    return readings->values[way < readings->count ? way : 0];
}

// The one reading that `conventions` allow. Missing if they allow none, or two.
Value reading_under(const Readings *readings, unsigned conventions);

// The error for a text that people can retype: "'1,200' can be read in two ways; write 1200 or
// 1.2". Returns false.
COLD bool refuse_two_readings(Context *context, Slice text, const Readings *readings);

// The same for text in quotes.
COLD bool refuse_two_quoted_readings(Context *context, Slice text, const Readings *readings);

// The same for data in a formula, where the fix is a call that says how to read it.
COLD bool refuse_two_readings_of_input(Context *context, Slice text, const Readings *readings);

#endif
