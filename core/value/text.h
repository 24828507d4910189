// Text values. To build one, start with text_empty() and append.
#ifndef FORMULA_VALUE_TEXT_H
#define FORMULA_VALUE_TEXT_H

#include "core/base/casing.h"
#include "core/value/storage.h"

// Only softquoted text acts as a pattern.
typedef enum Quoting {
    QUOTING_DOUBLE,
    QUOTING_SOFT,
    QUOTING_NONE
} Quoting;

// The options of comparisons and patterns.
enum {
    OPTION_IGNORE_CASE = 1, // +
    OPTION_TOLERANT = 2,    // ~ ignores blanks in text, and differences up to epsilon in numerals
    OPTION_ESCAPES = 4      // a backslash escapes the next character of a pattern
};

// For work that decodes and looks up every character.
enum {
    DECODED_BYTES_PER_STEP = 4
};

// The bytes must outlive the value and everything made from it.
static inline Value text_borrow(Slice slice) {
    return (Value){.type = TYPE_TEXT, .length = (uint32_t)slice.length, .as.bytes = slice.bytes};
}

static inline Value text_empty(void) {
    return text_borrow(SLICE(""));
}

static inline Slice text_slice(Value text) {
    return (Slice){text.as.bytes, text.length};
}

// The same text, or the same failure, with other quotes and no longer a cell.
static inline Value text_quoted(Value text, Quoting quoting) {
    text.variant = (uint16_t)quoting;
    text.flags &= VALUE_COUNTED;
    return text;
}

// Lengthens `text` by `count` bytes and returns them for the caller to fill in, or NULL.
static ALWAYS_INLINE char *text_extend(Context *context, Value *text, uint64_t count) {
    if (UNLIKELY(!storage_has_room(*text, count)) && !storage_own(context, text, count)) {
        return NULL;
    }
    if (UNLIKELY(!charge(context, count / BYTES_PER_STEP))) {
        storage_abandon(context, text);
        return NULL;
    }
    char *added = text->as.own_bytes + text->length;
    text->length += (uint32_t)count;
    value_header(*text)->used = text->length;
    return added;
}

// `more` must not lie in storage that only `text` holds.
bool text_append(Context *context, Value *text, Slice more);
bool text_append_character(Context *context, Value *text, uint32_t character);
bool text_append_repeated(Context *context, Value *text, Slice part, uint64_t times);

static inline bool text_append_byte(Context *context, Value *text, char byte) {
    char *added = text_extend(context, text, 1);
    if (added != NULL) {
        *added = byte;
    }
    return added != NULL;
}

Value text_copy(Context *context, Slice slice);

// `part` lies within `text`. It is borrowed if that is, and copied if not.
Value text_part(Context *context, Value text, Slice part);

// utf8_count and utf8_offset, charged to the budget.
size_t text_count(Context *context, Slice text);
size_t text_offset(Context *context, Slice text, uint64_t count);

// scan_find, charged to the budget. NULL also on failure.
const char *text_find(Context *context, Slice text, Slice needle);

// Every occurrence of `needle`, which is not empty, up to `most` of them, replaced.
Value text_replace(Context *context, Slice text, Slice needle, Slice replacement, size_t most);

// In lower or upper case.
Value text_in_case(Context *context, Slice text, Casing casing);

// The form in which text is compared under the `+` and `~` options.
Value text_fold(Context *context, Slice text, unsigned options);

// The same, and it tells whether a character has become several.
Value text_fold_noting(Context *context, Slice text, unsigned options, bool *has_expanded);

int text_order(Context *context, Slice a, Slice b, unsigned options);

#endif
