// Finding a text among the keys of `case`, where those are a few words, by a byte for each of them.
#ifndef FORMULA_COMPILE_KEY_TAGS_H
#define FORMULA_COMPILE_KEY_TAGS_H

#include "core/match/criterion.h"
#include "core/value/text.h"

_Static_assert(LONGEST_SHORT_LIST <= sizeof(uint64_t), "the tags of a list fit in one word");

// Its high bit is set, so it differs from the zeros beyond the list.
static ALWAYS_INLINE uint64_t key_tag(Slice text) {
    const uint8_t *bytes = (const uint8_t *)text.bytes;
    const size_t length = text.length;
    const unsigned mixed =
        length == 0 ? 0 : bytes[0] + 9U * bytes[length / 2] + 18U * bytes[length - 1];
    return (uint8_t)((mixed + length) | 0x80);
}

static inline uint64_t key_tags(const Criterion *keys) {
    const CriterionItem *items = keys->items.items;
    uint64_t tags = 0;
    for (size_t i = 0; i < keys->items.count; i++) {
        tags |= key_tag(text_slice(items[i].low)) << 8 * i;
    }
    return tags;
}

// As criterion_find_word, but with branches: a jump waits for the result, and they let it be
// guessed.
static ALWAYS_INLINE size_t key_position(const Criterion *keys, uint64_t tags, Slice text) {
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    const CriterionItem *items = keys->items.items;
    const uint64_t differences = tags ^ ones * key_tag(text);
    // The high bit of each byte that is zero, and at worst of a few others.
    for (uint64_t candidates = (differences - ones) & ~differences & ones << 7; candidates != 0;
         candidates &= candidates - 1) {
        const size_t i = (unsigned)__builtin_ctzll(candidates) / 8;
        if (LIKELY(slices_equal(text, text_slice(items[i].low)))) {
            return i;
        }
    }
    return keys->items.count;
}

#endif
