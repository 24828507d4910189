// A pattern taken apart: a character, or one of these, for each position.
#ifndef FORMULA_MATCH_ATOMS_H
#define FORMULA_MATCH_ATOMS_H

#include "core/base/vector.h"
#include "core/value/value.h"

enum {
    ATOM_ANY = 0x120000, // ?  (beyond every character and stray byte)
    ATOM_DIGIT,          // #
    ATOM_ALPHANUMERIC,   // ^
    ATOM_ANY_RUN,        // *
    ATOM_DIGIT_RUN,      // &
    ATOM_LETTER_RUN,     // ~
    ATOM_END             // closes each alternative
};

static inline bool atom_is_run(uint32_t atom) {
    return atom >= ATOM_ANY_RUN && atom < ATOM_END;
}

// Appends the atoms of `pattern` to a vector of uint32_t, folded as the options ask.
bool atoms_read(Context *context, Slice pattern, unsigned options, Vector *atoms);

bool has_wildcards(Slice text);

// A pattern that, under OPTION_ESCAPES, matches just `text`.
Value pattern_quote(Context *context, Slice text);

#endif
