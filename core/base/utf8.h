// Characters in UTF-8. A byte that is not part of a valid sequence is a character of its own,
// and is written back as it came.
#ifndef FORMULA_BASE_UTF8_H
#define FORMULA_BASE_UTF8_H

#include "core/base/slice.h"

enum {
    UTF8_LONGEST = 4,
    NO_BREAK_SPACE = 0xA0,
    LAST_CODE_POINT = 0x10FFFF,
    STRAY_BYTE = 0x110000 // plus the byte
};

uint32_t utf8_decode_long(const char **at, const char *end);

// Reads the character at `*at`, which is before `end`, and moves past it.
static inline uint32_t utf8_next(const char **at, const char *end) {
    const uint8_t byte = (uint8_t)(*at)[0];
    if (byte >= 0x80) {
        return utf8_decode_long(at, end);
    }
    ++*at;
    return byte;
}

// Writes up to UTF8_LONGEST bytes and returns how many.
size_t utf8_encode(uint32_t character, char *bytes);

size_t utf8_count(Slice text);

// The byte offset after the first `count` characters, or the length if there are fewer.
size_t utf8_offset(Slice text, size_t count);

static inline bool is_surrogate(uint32_t character) {
    return character >= 0xD800 && character <= 0xDFFF;
}

static inline bool is_blank(uint32_t character) {
    return character == ' ' || character == '\t' || character == NO_BREAK_SPACE;
}

// The length in bytes of the blank at `at`; 0 for anything else, and at the end.
static inline size_t blank_length(const char *at, const char *end) {
    if (at == end) {
        return 0;
    }
    if (*at == ' ' || *at == '\t') {
        return 1;
    }
    return *at == '\xC2' && end - at >= 2 && at[1] == '\xA0' ? 2 : 0;
}

const char *skip_blanks(const char *at, const char *end);
Slice trim_blanks(Slice text);

// The length of the byte-order mark that `text` begins with, or 0.
static inline size_t byte_order_mark_length(Slice text) {
    return slice_starts_with(text, SLICE("\xEF\xBB\xBF")) ? 3 : 0;
}

// Unicode category L or M.
bool is_letter(uint32_t character);

uint32_t upper_case(uint32_t character);
uint32_t lower_case(uint32_t character);

// One character for all that differ only in case. For the full folding see folding.h.
uint32_t folded_case(uint32_t character);

#endif
