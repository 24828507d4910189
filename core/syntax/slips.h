// Mistakes that must not pass silently. Bare words are text and dates look like sums, so many a
// slip would otherwise be a valid formula that is always false.
#ifndef FORMULA_SYNTAX_SLIPS_H
#define FORMULA_SYNTAX_SLIPS_H

#include "core/base/context.h"

// For `quoted`, from its opening quote to the end of its line. Returns false.
COLD bool refuse_open_quote(Context *context, Slice source, Slice quoted);

// Refuses 2024-01-31, 31/01/2024 and 1.2E+3, given the word before the first sign.
bool check_spelling_with_signs(Context *context, Slice source, Slice word);

typedef enum WordPlace {
    FIRST_WORD = 1,
    INNER_WORD = 2,
    LAST_WORD = 4,
    ANY_WORD = 7
} WordPlace;

// "write && for and", if `words` holds and, or, not or else in one of the `places`. Else NULL.
const char *logic_advice(Slice words, unsigned places);

// What to write instead, if `words` begins with an operator of SQL such as LIKE or NOT IN. Else
// NULL.
const char *keyword_advice(Slice words);

// Whether the text would be a number with an exponent in another language.
bool looks_like_exponent(Slice text);

enum {
    LONGEST_COMMA_NUMBER = 40,
    COMMA_FIX_SIZE = 2 * LONGEST_COMMA_NUMBER + 8
};

// Writes "1.5" for 1,5, and "1500 or 1.500" for 1,500. False if `digits` is no number either way.
bool write_without_commas(Context *context, Slice digits, char fix[COMMA_FIX_SIZE]);

// The error for a bare word that is also the name of an input. Returns false.
COLD bool refuse_bare_input(Context *context, size_t position, Slice name);

// The `user` of a bare word such as user.country. Empty for a word that is no such path.
Slice path_head(Slice word);

// The error for such a word, where its head is an input or a variable. Returns false.
COLD bool refuse_bare_path(Context *context, size_t position, Slice word);

// `best` is the nearest name on offer, or empty. Returns false.
COLD bool refuse_unknown_input(Context *context, Slice name, bool is_variable, Slice best);

#endif
