// A run of bytes that someone else owns. It may hold NULs and need not end in one.
#ifndef FORMULA_BASE_SLICE_H
#define FORMULA_BASE_SLICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "core/base/attributes.h"

typedef struct Slice {
    const char *bytes; // never NULL
    size_t length;
} Slice;

#define SLICE(literal) ((Slice){(literal), sizeof(literal) - 1})

// The way from a number that a user gave to a size_t, which may have only 32 bits.
static inline size_t size_at_most(uint64_t number, size_t most) {
    return number < most ? (size_t)number : most;
}

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

static inline Slice slice_between(const char *start, const char *end) {
    return (Slice){start, (size_t)(end - start)};
}

static inline Slice slice_from(Slice slice, size_t offset) {
    return (Slice){slice.bytes + offset, slice.length - offset};
}

static inline const char *slice_end(Slice slice) {
    return slice.bytes + slice.length;
}

// One, four or eight bytes as a number.
static ALWAYS_INLINE uint64_t load_bytes(const char *at, size_t width) {
    uint32_t half = 0;
    uint64_t word = 0;
    if (width == 1) {
        return (uint8_t)*at;
    }
    memcpy(width == sizeof half ? (void *)&half : (void *)&word, at, width);
    return word | half;
}

// Whether the first and the last `width` bytes agree, which for a short run is all of them.
static ALWAYS_INLINE bool ends_equal(const char *a, const char *b, size_t length, size_t width) {
    return ((load_bytes(a, width) ^ load_bytes(b, width)) |
            (load_bytes(a + length - width, width) ^ load_bytes(b + length - width, width))) == 0;
}

// Names, tags and keys are short, and a call of memcmp costs more than comparing them.
static ALWAYS_INLINE bool bytes_equal(const char *a, const char *b, size_t length) {
    if (length < 4) {
        return length == 0 || (ends_equal(a, b, length, 1) & (a[length / 2] == b[length / 2]));
    }
    if (length <= 8) {
        return ends_equal(a, b, length, 4);
    }
    return length <= 16 ? ends_equal(a, b, length, 8) : memcmp(a, b, length) == 0;
}

static inline bool slices_equal(Slice a, Slice b) {
    return a.length == b.length && bytes_equal(a.bytes, b.bytes, a.length);
}

static inline bool slice_is(Slice slice, const char *string) {
    return slices_equal(slice, slice_of(string));
}

static inline bool slice_starts_with(Slice slice, Slice prefix) {
    return slice.length >= prefix.length && bytes_equal(slice.bytes, prefix.bytes, prefix.length);
}

// Byte order, which for UTF-8 is the order of code points.
static inline int slices_order(Slice a, Slice b) {
    const int order = memcmp(a.bytes, b.bytes, a.length < b.length ? a.length : b.length);
    return order != 0 ? order : (a.length > b.length) - (a.length < b.length);
}

// The ASCII classes are our own, because those of <ctype.h> follow the process's locale.
static inline bool ascii_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_line_break(char byte) {
    return byte == '\n' || byte == '\r';
}

static inline char ascii_lower(char byte) {
    return (char)(byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte);
}

static inline bool ascii_is_letter(char byte) {
    return ascii_lower(byte) >= 'a' && ascii_lower(byte) <= 'z';
}

// The value of a digit in any base up to 36, or 36 for a byte that is no digit.
static inline int ascii_digit_value(char byte) {
    if (ascii_is_digit(byte)) {
        return byte - '0';
    }
    return ascii_is_letter(byte) ? ascii_lower(byte) - 'a' + 10 : 36;
}

// The first byte from `at` on that is no decimal digit.
static inline const char *skip_digits(const char *at, const char *end) {
    while (at < end && ascii_is_digit(*at)) {
        at++;
    }
    return at;
}

static inline bool slice_is_in_any_case(Slice slice, const char *lower_case) {
    if (slice.length != strlen(lower_case)) {
        return false;
    }
    for (size_t i = 0; i < slice.length; i++) {
        if (ascii_lower(slice.bytes[i]) != lower_case[i]) {
            return false;
        }
    }
    return true;
}

#endif
