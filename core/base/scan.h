// Scanning text many bytes at a time. Each scan has an SSE2 form and a portable twin, which
// FORMULA_PORTABLE selects on any machine. Neither reads past the end of the text.
#ifndef FORMULA_BASE_SCAN_H
#define FORMULA_BASE_SCAN_H

#include "core/base/attributes.h"
#include "core/base/slice.h"

enum {
    SCAN_BLOCK = 16,
    SCAN_HALF = SCAN_BLOCK / 2
};

#if defined(__SSE2__) && !defined(FORMULA_PORTABLE)
#define SCAN_WITH_SSE2
#include <emmintrin.h>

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

// Writes the ASCII bytes that `text` begins with in lower case, and gives their number. `out` has
// room for the whole text, and more than those may be overwritten.
size_t scan_lower_ascii(Slice text, char *out);

// The first eight bytes of a text and its last eight, which overlap in a short one. Where there
// are fewer, the middle is zero. Many shapes can be tried against it at little cost each.
#ifdef SCAN_WITH_SSE2
typedef __m128i TextEnds;

static inline TextEnds scan_ends(Slice text) {
    uint64_t first = 0;
    uint64_t last = 0;
    if (LIKELY(text.length >= SCAN_HALF)) {
        memcpy(&first, text.bytes, sizeof first);
        memcpy(&last, slice_end(text) - sizeof last, sizeof last);
    } else if (text.length > 0) {
        for (size_t i = text.length; i > 0; i--) {
            first = first << 8 | (uint8_t)text.bytes[i - 1];
        }
        last = first << 8 * (SCAN_HALF - text.length);
    }
    return _mm_set_epi64x((int64_t)last, (int64_t)first);
}

// A bit for each byte that is at most its span above its low.
static inline uint32_t scan_fitting_ends(TextEnds ends, const char *lows, const char *spans) {
    return scan_equal(_mm_subs_epu8(_mm_sub_epi8(ends, scan_load(lows)), scan_load(spans)), 0);
}

static inline bool scan_ends_are_ascii(TextEnds ends) {
    return _mm_movemask_epi8(ends) == 0;
}
#else
typedef struct TextEnds {
    char bytes[SCAN_BLOCK];
} TextEnds;

static inline TextEnds scan_ends(Slice text) {
    TextEnds ends = {{0}};
    const size_t count = text.length < SCAN_HALF ? text.length : SCAN_HALF;
    memcpy(ends.bytes, text.bytes, count);
    memcpy(ends.bytes + SCAN_BLOCK - count, slice_end(text) - count, count);
    return ends;
}

static inline uint32_t scan_fitting_ends(TextEnds ends, const char *lows, const char *spans) {
    uint32_t bits = 0;
    for (size_t i = 0; i < SCAN_BLOCK; i++)
        bits |= (uint32_t)((uint8_t)(ends.bytes[i] - lows[i]) <= (uint8_t)spans[i]) << i;
    return bits;
}

static inline bool scan_ends_are_ascii(TextEnds ends) {
    return scan_ascii((Slice){ends.bytes, SCAN_BLOCK}) == SCAN_BLOCK;
}
#endif

// scan_find for any lengths, and out of line.
const char *scan_find_anywhere(Slice text, Slice needle);

#ifdef SCAN_WITH_SSE2
// The first of the `starts`, a bit for each place from `at` on, where the needle really is.
static ALWAYS_INLINE const char *scan_confirm(const char *at, uint32_t starts, Slice needle) {
    for (; starts != 0; starts &= starts - 1) {
        const char *start = at + __builtin_ctz(starts);
        if (bytes_equal(start, needle.bytes, needle.length)) {
            return start;
        }
    }
    return NULL;
}

// A bit for each place in a text of 8 to 32 bytes where the needle's first and last bytes fit.
static ALWAYS_INLINE uint32_t scan_short_starts(Slice text, Slice needle) {
    const size_t last = needle.length - 1;
    const char wanted[] = {needle.bytes[0], needle.bytes[last]};
    uint32_t places[2];
    if (LIKELY(text.length >= SCAN_BLOCK)) {
        const __m128i front = scan_load(text.bytes);
        const __m128i back = scan_load(slice_end(text) - SCAN_BLOCK);
        places[0] = scan_equal(front, wanted[0]) | scan_equal(back, wanted[0])
                                                       << (text.length - SCAN_BLOCK);
        places[1] = scan_equal(front, wanted[1]) | scan_equal(back, wanted[1])
                                                       << (text.length - SCAN_BLOCK);
    } else {
        for (size_t i = 0; i < 2; i++) {
            const uint32_t halves = scan_equal(scan_ends(text), wanted[i]);
            places[i] = (halves & UINT8_MAX) | halves >> SCAN_HALF << (text.length - SCAN_HALF);
        }
    }
    return places[0] & places[1] >> last;
}

// A text as short as a name or a code takes no loop.
static ALWAYS_INLINE bool scan_is_short(Slice text, Slice needle) {
    return text.length >= SCAN_HALF && text.length <= 2 * (size_t)SCAN_BLOCK &&
           needle.length - 1 < text.length;
}
#endif

// The first occurrence of `needle`, or NULL. Linear time for any input.
static ALWAYS_INLINE const char *scan_find(Slice text, Slice needle) {
#ifdef SCAN_WITH_SSE2
    if (scan_is_short(text, needle)) {
        return scan_confirm(text.bytes, scan_short_starts(text, needle), needle);
    }
#endif
    return scan_find_anywhere(text, needle);
}

// A needle that is looked for in many texts.
typedef struct ScanWord {
    Slice text;
    char firsts[SCAN_BLOCK]; // its first byte, over and over
    char lasts[SCAN_BLOCK];
} ScanWord;

// `text` is not empty, and must outlive the word.
static inline void scan_word_prepare(ScanWord *word, Slice text) {
    word->text = text;
    memset(word->firsts, text.bytes[0], SCAN_BLOCK);
    memset(word->lasts, slice_end(text)[-1], SCAN_BLOCK);
}

#ifdef SCAN_WITH_SSE2
// A bit for each of the 16 places from `at` on where the word's first and last bytes fit.
static ALWAYS_INLINE uint32_t scan_likely_starts(const char *at, const ScanWord *word) {
    return (uint32_t)_mm_movemask_epi8(_mm_and_si128(
        _mm_cmpeq_epi8(scan_load(at), scan_load(word->firsts)),
        _mm_cmpeq_epi8(scan_load(at + word->text.length - 1), scan_load(word->lasts))));
}
#endif

// Whether the text holds the word, if that can be told at once: it has room for 16 to 32 starts,
// and one at most is likely. Rows hold it or not at random, so this takes no branch on the answer.
static ALWAYS_INLINE bool scan_holds_at_once(Slice text, const ScanWord *word, bool *holds) {
#ifdef SCAN_WITH_SSE2
    const size_t last_block = text.length - word->text.length + 1 - SCAN_BLOCK;
    if (UNLIKELY(last_block > SCAN_BLOCK || word->text.length > SCAN_BLOCK)) {
        return false;
    }
    const uint32_t starts = scan_likely_starts(text.bytes, word) |
                            scan_likely_starts(text.bytes + last_block, word) << last_block;
    if (UNLIKELY((starts & (starts - 1)) != 0)) {
        return false;
    }
    // Without a likely start, any place will do to compare at.
    *holds = bytes_equal(text.bytes + (unsigned)__builtin_ctzll(starts | UINT64_C(1) << 32) % 32,
                         word->text.bytes, word->text.length);
#else
    *holds = scan_find_anywhere(text, word->text) != NULL;
#endif
    return true;
}

static inline bool is_json_special(char byte) {
    return byte == '"' || byte == '\\' || (uint8_t)byte < 0x20;
}

// A bit for each of up to 16 bytes from `offset` on that cannot stand for itself in a JSON string.
static ALWAYS_INLINE uint32_t scan_json_block(Slice text, size_t offset) {
#ifdef SCAN_WITH_SSE2
    if (LIKELY(text.length >= SCAN_BLOCK)) {
        const size_t start = offset < text.length - SCAN_BLOCK ? offset : text.length - SCAN_BLOCK;
        const __m128i block = scan_load(text.bytes + start);
        const __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(block, _mm_set1_epi8('"')),
                                           _mm_cmpeq_epi8(block, _mm_set1_epi8('\\')));
        const __m128i controls = _mm_cmpeq_epi8(_mm_min_epu8(block, _mm_set1_epi8(0x1F)), block);
        return (uint32_t)_mm_movemask_epi8(_mm_or_si128(marks, controls)) >> (offset - start);
    }
#endif
    uint32_t bits = 0;
    for (size_t i = 0; i < SCAN_BLOCK && offset + i < text.length; i++) {
        bits |= (uint32_t)is_json_special(text.bytes[offset + i]) << i;
    }
    return bits;
}

// The first such byte from `at` on, or the text's end.
static ALWAYS_INLINE const char *scan_json_string(Slice text, const char *at) {
#ifdef SCAN_WITH_SSE2
    for (size_t offset = (size_t)(at - text.bytes);
         text.length >= SCAN_BLOCK && offset < text.length; offset += SCAN_BLOCK) {
        const uint32_t bits = scan_json_block(text, offset);
        if (LIKELY(bits != 0)) {
            return text.bytes + offset + __builtin_ctz(bits);
        }
        at = slice_end(text);
    }
#endif
    while (at < slice_end(text) && !is_json_special(*at)) {
        at++;
    }
    return at;
}

#endif
