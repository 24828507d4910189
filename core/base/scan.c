#include "core/base/scan.h"

// Up to this length a needle is checked in one go, so false starts cannot add up.
enum {
    SHORT_NEEDLE = 32
};

size_t scan_ascii(Slice text) {
    size_t count = 0;
#ifdef SCAN_WITH_SSE2
    while (text.length - count >= SCAN_BLOCK &&
           _mm_movemask_epi8(scan_load(text.bytes + count)) == 0) {
        count += SCAN_BLOCK;
    }
#endif
    for (uint64_t word = 0; text.length - count >= sizeof word; count += sizeof word) {
        memcpy(&word, text.bytes + count, sizeof word);
        if ((word & UINT64_C(0x8080808080808080)) != 0) {
            break;
        }
    }
    while (count < text.length && (uint8_t)text.bytes[count] < 0x80) {
        count++;
    }
    return count;
}

size_t scan_lower_ascii(Slice text, char *out) {
    size_t done = 0;
#ifdef SCAN_WITH_SSE2
    while (done < text.length && text.length >= SCAN_BLOCK) {
        const size_t at = text.length - done < SCAN_BLOCK ? text.length - SCAN_BLOCK : done;
        const __m128i block = scan_load(text.bytes + at);
        const __m128i is_upper = _mm_and_si128(_mm_cmpgt_epi8(block, _mm_set1_epi8('A' - 1)),
                                               _mm_cmplt_epi8(block, _mm_set1_epi8('Z' + 1)));
        _mm_storeu_si128((__m128i *)(void *)(out + at),
                         _mm_or_si128(block, _mm_and_si128(is_upper, _mm_set1_epi8('a' - 'A'))));
        const uint32_t others = (uint32_t)_mm_movemask_epi8(block);
        if (others != 0) {
            return at + (size_t)__builtin_ctz(others);
        }
        done = at + SCAN_BLOCK;
    }
#endif
    for (; done < text.length && (uint8_t)text.bytes[done] < 0x80; done++) {
        out[done] = ascii_lower(text.bytes[done]);
    }
    return done;
}

typedef struct Factorization {
    size_t split;
    size_t period;
} Factorization;

static Factorization maximal_suffix(Slice needle, bool in_reverse_order) {
    Factorization best = {0, 1};
    size_t candidate = 1;
    size_t matched = 0;
    while (candidate + matched < needle.length) {
        const char next = needle.bytes[candidate + matched];
        const char expected = needle.bytes[best.split + matched];
        if (next == expected && matched + 1 < best.period) {
            matched++;
            continue;
        }
        if (next == expected) {
            candidate += best.period;
        } else if ((next < expected) != in_reverse_order) {
            candidate += matched + 1;
            best.period = candidate - best.split;
        } else {
            best = (Factorization){candidate++, 1};
        }
        matched = 0;
    }
    return best;
}

// The two-way search of Crochemore and Perrin: linear time in constant space.
NOINLINE static const char *find_two_way(Slice text, Slice needle) {
    const Factorization forward = maximal_suffix(needle, false);
    const Factorization reverse = maximal_suffix(needle, true);
    const size_t split = forward.split > reverse.split ? forward.split : reverse.split;
    size_t shift = forward.split > reverse.split ? forward.period : reverse.period;
    const bool is_periodic = memcmp(needle.bytes, needle.bytes + shift, split) == 0;
    if (!is_periodic) {
        shift = (split > needle.length - split ? split : needle.length - split) + 1;
    }

    size_t known = 0; // leading bytes that are known to match after a shift by the period
    for (size_t start = 0; start + needle.length <= text.length;) {
        const char *window = text.bytes + start;
        size_t right = split > known ? split : known;
        while (right < needle.length && needle.bytes[right] == window[right]) {
            right++;
        }
        if (right < needle.length) {
            start += right - split + 1;
            known = 0;
            continue;
        }
        if (known >= split || bytes_equal(needle.bytes + known, window + known, split - known)) {
            return window;
        }
        start += shift;
        known = is_periodic ? needle.length - shift : 0;
    }
    return NULL;
}

NOINLINE static const char *find_by_first_byte(Slice text, Slice needle) {
    const char *last = slice_end(text) - needle.length;
    for (const char *at = text.bytes; at <= last; at++) {
        at = memchr(at, needle.bytes[0], (size_t)(last - at) + 1);
        if (at == NULL || bytes_equal(at, needle.bytes, needle.length)) {
            return at;
        }
    }
    return NULL;
}

#ifdef SCAN_WITH_SSE2
// The text has room for at least 16 starts. The last two blocks of them overlap.
static inline const char *find_by_blocks(Slice text, Slice needle) {
    ScanWord word;
    scan_word_prepare(&word, needle);
    const char *last_block = slice_end(text) - needle.length + 1 - SCAN_BLOCK;
    const char *at = text.bytes;
    for (; last_block - at > SCAN_BLOCK; at += SCAN_BLOCK) {
        const char *found = scan_confirm(at, scan_likely_starts(at, &word), needle);
        if (found != NULL) {
            return found;
        }
    }
    return scan_confirm(at,
                        scan_likely_starts(at, &word) | scan_likely_starts(last_block, &word)
                                                            << (last_block - at),
                        needle);
}
#endif

const char *scan_find_anywhere(Slice text, Slice needle) {
    if (needle.length > text.length) {
        return NULL;
    }
    if (needle.length == 0) {
        return text.bytes;
    }
    if (needle.length > SHORT_NEEDLE) {
        return find_two_way(text, needle);
    }
#ifdef SCAN_WITH_SSE2
    if (text.length - needle.length + 1 >= SCAN_BLOCK) {
        return find_by_blocks(text, needle);
    }
#endif
    return find_by_first_byte(text, needle);
}
