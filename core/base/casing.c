#include "core/base/casing.h"

#include <utf8proc.h>

enum {
    SMALL_SHARP_S = 0xDF,
    CAPITAL_DOTTED_I = 0x130,
    DOT_ABOVE = 0x307,
    IOTA_BELOW = 0x345,
    CAPITAL_SIGMA = 0x3A3,
    SMALL_IOTA = 0x3B9,
    FINAL_SIGMA = 0x3C2,
    CAPITAL_SHARP_S = 0x1E9E
};

static bool is_cased(uint32_t character) {
    const utf8proc_category_t category = utf8proc_category((int32_t)character);
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT) ||
           upper_case(character) != lower_case(character);
}

// Marks, and signs that stand within words.
static bool is_case_ignorable(uint32_t character) {
    const utf8proc_category_t category = utf8proc_category((int32_t)character);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
           category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_LM ||
           category == UTF8PROC_CATEGORY_SK || character == '\'' || character == '.' ||
           character == ':' || character == 0xB7 || character == 0x387 || character == 0x2018 ||
           character == 0x2019;
}

// Reads the character that ends at `*at`, which is after `start`, and moves before it.
static uint32_t character_before(const char *start, const char **at) {
    const char *end = *at;
    do {
        --*at;
    } while (*at > start && end - *at < UTF8_LONGEST && ((uint8_t) * *at & 0xC0) == 0x80);
    const char *next = *at;
    const uint32_t character = utf8_next(&next, end);
    return next == end ? character : STRAY_BYTE;
}

// Each run of ignorable characters is passed by two letters at most, so the work stays linear.
static bool ends_cased_word(Slice text, const char *before, const char *after) {
    uint32_t neighbour = '.';
    while (before > text.bytes && is_case_ignorable(neighbour)) {
        neighbour = character_before(text.bytes, &before);
    }
    if (is_case_ignorable(neighbour) || !is_cased(neighbour)) {
        return false;
    }
    for (neighbour = '.'; after < slice_end(text) && is_case_ignorable(neighbour);) {
        neighbour = utf8_next(&after, slice_end(text));
    }
    return is_case_ignorable(neighbour) || !is_cased(neighbour);
}

// utf8proc has the full foldings but not the full mappings. Where a character folds to several,
// its upper case is theirs.
static size_t write_in_upper_case(uint32_t character, bool is_initial, char *out) {
    int32_t pieces[3];
    int boundary = 0;
    const utf8proc_ssize_t count =
        character >= STRAY_BYTE || character == CAPITAL_DOTTED_I || character == CAPITAL_SHARP_S
            ? 1
            : utf8proc_decompose_char((int32_t)character, pieces, COUNT_OF(pieces),
                                      UTF8PROC_CASEFOLD, &boundary);
    const bool has_one_initial =
        is_initial && character != SMALL_SHARP_S && upper_case(character) != lower_case(character);
    if (count < 2 || count > (utf8proc_ssize_t)COUNT_OF(pieces) || has_one_initial) {
        return utf8_encode(upper_case(character), out);
    }
    size_t length = 0;
    bool is_past_initial = false;
    for (utf8proc_ssize_t i = 0; i < count; i++) {
        const uint32_t piece = (uint32_t)pieces[i];
        const uint32_t kept = piece == SMALL_IOTA ? IOTA_BELOW : piece;
        length += utf8_encode(is_past_initial ? kept : upper_case(piece), out + length);
        is_past_initial |= is_initial && is_cased(piece);
    }
    return length;
}

size_t write_in_case(Slice text, const char **at, Casing casing, char *out) {
    const char *start = *at;
    const uint32_t character = utf8_next(at, slice_end(text));
    if (casing != CASING_LOWER) {
        return write_in_upper_case(character, casing == CASING_INITIAL, out);
    }
    if (character == CAPITAL_DOTTED_I) {
        *out = 'i';
        return 1 + utf8_encode(DOT_ABOVE, out + 1);
    }
    const bool is_final = character == CAPITAL_SIGMA && ends_cased_word(text, start, *at);
    return utf8_encode(is_final ? FINAL_SIGMA : lower_case(character), out);
}
