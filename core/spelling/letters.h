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

// The character at `at`, or NUL at the end.
static inline uint32_t peek_character(const char *at, const char *end) {
    return at < end ? utf8_next(&at, end) : 0;
}

// Also the thin and narrow blanks and the marks of direction that programs put into amounts.
static inline bool is_any_blank(uint32_t character) {
    return is_blank(character) || (character >= 0x2000 && character <= 0x200F) ||
           character == 0x202F || character == 0x3000;
}

static inline const char *skip_any_blanks(const char *at, const char *end) {
    while (is_any_blank(peek_character(at, end))) {
        utf8_next(&at, end);
    }
    return at;
}

#endif
