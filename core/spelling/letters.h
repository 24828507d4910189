// Words within dates and amounts.
#ifndef FORMULA_SPELLING_LETTERS_H
#define FORMULA_SPELLING_LETTERS_H

#include "core/base/utf8.h"

// The first character from `at` on that is no letter.
static inline const char *skip_letters(const char *at, const char *end) {
    for (const char *next = at; at < end && is_letter(utf8_next(&next, end));) {
        at = next;
    }
    return at;
}

#endif
