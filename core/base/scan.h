// Scanning text many bytes at a time. Each scan has an SSE2 form and a portable twin, which
// FORMULA_PORTABLE selects on any machine. Neither reads past the end of the text.
#ifndef FORMULA_BASE_SCAN_H
#define FORMULA_BASE_SCAN_H

#include "core/base/slice.h"

#if defined(__SSE2__) && !defined(FORMULA_PORTABLE)
#define SCAN_WITH_SSE2
#include <emmintrin.h>

enum {
    SCAN_BLOCK = 16
};

static inline __m128i scan_load(const char *at) {
    return _mm_loadu_si128((const __m128i *)(const void *)at);
}

// A bit for each byte of the block that equals `byte`.
static inline uint32_t scan_equal(__m128i block, char byte) {
    return (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(block, _mm_set1_epi8(byte)));
}
#endif

// The number of ASCII bytes that `text` begins with.
size_t scan_ascii(Slice text);

// Writes the ASCII `text` to `out` in lower case.
void scan_lower_ascii(Slice text, char *out);

// The first occurrence of `needle`, or NULL. Linear time for any input.
const char *scan_find(Slice text, Slice needle);

// The first byte that cannot stand for itself in a JSON string, or `end`.
static inline const char *scan_json_string(const char *at, const char *end) {
#ifdef SCAN_WITH_SSE2
    for (; end - at >= SCAN_BLOCK; at += SCAN_BLOCK) {
        const __m128i block = scan_load(at);
        const uint32_t found = scan_equal(block, '"') | scan_equal(block, '\\') |
                               scan_equal(_mm_max_epu8(block, _mm_set1_epi8(0x1F)), 0x1F);
        if (found != 0) {
            return at + __builtin_ctz(found);
        }
    }
#endif
    while (at < end && *at != '"' && *at != '\\' && (uint8_t)*at >= 0x20) {
        at++;
    }
    return at;
}

#endif
