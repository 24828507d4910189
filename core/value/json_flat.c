// The quick reader of flat arrays. It only ever accepts; json_read.c has the last word on the rest.
#include "core/base/scan.h"
#include "core/value/json.h"
#include "core/value/text.h"

enum {
    MOST_FLAT_DIGITS = 18,
    WINDOW_SIZE = 64
};

// The quotes, backslashes and control characters of a text, one after the other.
typedef struct Specials {
    size_t window;
    uint64_t bits; // those in the window that are still to come
} Specials;

// A window holds the whole of most sets, so the branch that moves it on is easy to predict.
static ALWAYS_INLINE Specials specials_from(Slice text, size_t window) {
    uint64_t bits = 0;
    for (size_t i = 0; i < WINDOW_SIZE && window + i < text.length; i += SCAN_BLOCK) {
        bits |= (uint64_t)scan_json_block(text, window + i) << i;
    }
    return (Specials){window, bits};
}

// Gives the offset of the closing bracket after the last.
static ALWAYS_INLINE size_t next_special(Specials *specials, Slice text) {
    while (UNLIKELY(specials->bits == 0)) {
        if (specials->window + WINDOW_SIZE >= text.length) {
            return text.length - 1;
        }
        *specials = specials_from(text, specials->window + WINDOW_SIZE);
    }
    const size_t offset = specials->window + (unsigned)__builtin_ctzll(specials->bits);
    specials->bits &= specials->bits - 1;
    return offset;
}

// Gives the offset after it, or 0. The text ends in a bracket, which stops the digits.
static ALWAYS_INLINE size_t read_flat_integer(Slice text, size_t at, Value *element) {
    const bool is_negative = text.bytes[at] == '-';
    const size_t first = at + is_negative;
    uint64_t magnitude = 0;
    for (at = first; ascii_is_digit(text.bytes[at]); at++) {
        magnitude = magnitude * 10 + (uint64_t)(text.bytes[at] - '0');
    }
    *element = value_integer((int64_t)(is_negative ? 0 - magnitude : magnitude));
    return at - first == 1 ||
                   (at > first && at - first <= MOST_FLAT_DIGITS && text.bytes[first] != '0')
               ? at
               : 0;
}

Value json_read_flat(Slice text, FlatRoom *room) {
    if (text.length < 2 || text.bytes[0] != '[' || slice_end(text)[-1] != ']') {
        return value_missing();
    }
    Specials specials = specials_from(text, 0);
    size_t at = 1;
    for (Value *element = room->elements; element < room->elements + COUNT_OF(room->elements);
         element++) {
        if (LIKELY(text.bytes[at] == '"') || (text.bytes[at] == ' ' && text.bytes[++at] == '"')) {
            next_special(&specials,
                         text); // this quote, since nothing before it has been passed over
            const size_t closing = next_special(&specials, text);
            if (UNLIKELY(text.bytes[closing] != '"')) {
                break;
            }
            *element = text_borrow((Slice){text.bytes + at + 1, closing - at - 1});
            at = closing + 1;
        } else {
            at = read_flat_integer(text, at, element);
        }
        if (text.bytes[at++] != ',') {
            const Value set = {.type = TYPE_SET,
                               .length = (uint32_t)(element - room->elements + 1),
                               .as.items = room->elements};
            return at == text.length ? set : value_missing();
        }
    }
    return value_missing();
}
