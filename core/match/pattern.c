// Matching a compiled pattern.
#include "core/base/utf8.h"
#include "core/match/shape.h"
#include "core/value/text.h"

enum {
    MOST_QUICK_SHAPES = 32,
    MOST_QUICK_POSITIONS = 1024
};

static bool positions_fit(const Pattern *pattern, size_t start, size_t count, const char *text) {
    const uint8_t *lows = (const uint8_t *)pattern->lows.items + start;
    const uint8_t *spans = (const uint8_t *)pattern->spans.items + start;
    size_t fitting = 0;
    while (fitting < count && (uint8_t)((uint8_t)text[fitting] - lows[fitting]) <= spans[fitting]) {
        fitting++;
    }
    return fitting == count;
}

NOINLINE static bool long_shape_fits(const Pattern *pattern, const Shape *shape, Slice text) {
    return positions_fit(pattern, shape->start, shape->head_length, text.bytes) &&
           positions_fit(pattern, shape->tail_start, shape->tail_length,
                         slice_end(text) - shape->tail_length);
}

static ALWAYS_INLINE bool ends_fit(const Shape *shape, Slice text, TextEnds ends) {
    return (unsigned)((uint64_t)text.length - shape->least_length <= shape->spare_length) &
           scan_ends_fit(ends, shape->end_lows, shape->end_spans);
}

// The first place for each word leaves the most room for the next, so there is no going back.
static ALWAYS_INLINE bool middle_fits(const Pattern *pattern, const Shape *shape, Slice text) {
    if (UNLIKELY(shape->is_long) && !long_shape_fits(pattern, shape, text)) {
        return false;
    }
    const char *word = (const char *)pattern->lows.items + shape->start + shape->head_length;
    const char *words_end = (const char *)pattern->lows.items + shape->tail_start;
    const char *end = slice_end(text) - shape->tail_length;
    for (const char *at = text.bytes + shape->head_length; word < words_end;) {
        const Slice needle = {word + sizeof(uint32_t), (size_t)load_bytes(word, sizeof(uint32_t))};
        at = scan_find(slice_between(at, end), needle);
        if (at == NULL) {
            return false;
        }
        at += needle.length;
        word = slice_end(needle);
    }
    return true;
}

// Whether a shape may have failed only because a "?" met a character of several bytes.
static ALWAYS_INLINE bool needs_decoding(const Pattern *pattern, Slice text, TextEnds ends) {
    return pattern->widely != NULL && (!scan_ends_are_ascii(ends) ||
                                       (pattern->has_long_shape && scan_ascii(text) < text.length));
}

bool pattern_is_quick(const Pattern *pattern) {
    return pattern->shapes.count <= MOST_QUICK_SHAPES &&
           pattern->lows.count <= MOST_QUICK_POSITIONS && automaton_is_small(pattern->rest) &&
           automaton_is_small(pattern->widely);
}

static ALWAYS_INLINE bool short_text_matches(const Pattern *pattern, Slice text) {
    const TextEnds ends = scan_ends(text);
    const Shape *shape = pattern->shapes.items;
    // Rows match or not at random, so the shapes that need no search take no branch either.
    bool matches = false;
    for (size_t count = pattern->shapes.count; count > 0; count--, shape++) {
        const bool fits = ends_fit(shape, text, ends);
        if (!shape->has_more) {
            matches |= fits;
        } else if (fits && middle_fits(pattern, shape, text)) {
            return true;
        }
    }
    if (UNLIKELY(needs_decoding(pattern, text, ends)) && !matches) {
        matches = small_automaton_matches(pattern->widely, text);
    }
    return UNLIKELY(pattern->rest != NULL) && !matches
               ? small_automaton_matches(pattern->rest, text)
               : matches;
}

NOINLINE static bool short_text_matches_folded(const Pattern *pattern, Slice text) {
    char folded[FOLDED_SIZE(LONGEST_QUICK_TEXT)];
    return short_text_matches(pattern,
                              (Slice){folded, fold_characters(text, pattern->options, folded)});
}

bool pattern_matches_quickly(const Pattern *pattern, Slice text) {
    return pattern->options == 0 ? short_text_matches(pattern, text)
                                 : short_text_matches_folded(pattern, text);
}

static bool any_text_matches(Context *context, const Pattern *pattern, Slice text) {
    if (!charge(context, pattern->shapes.count / 8)) {
        return false;
    }
    const TextEnds ends = scan_ends(text);
    const Shape *shapes = pattern->shapes.items;
    for (size_t i = 0; i < pattern->shapes.count; i++) {
        if (!ends_fit(&shapes[i], text, ends)) {
            continue;
        }
        if (!shapes[i].has_more) {
            return true;
        }
        const bool has_words = shapes[i].start + shapes[i].head_length < shapes[i].tail_start;
        if (!charge(context, 1 + (has_words ? text.length : shapes[i].least_length) / 8)) {
            return false;
        }
        if (middle_fits(pattern, &shapes[i], text)) {
            return true;
        }
    }
    if (pattern->rest != NULL && automaton_matches(context, pattern->rest, text)) {
        return true;
    }
    return charge_bytes(context, pattern->has_long_shape ? text.length / 4 : 0) &&
           needs_decoding(pattern, text, ends) && automaton_matches(context, pattern->widely, text);
}

bool pattern_matches(Context *context, const Pattern *pattern, Slice text) {
    if (text.length <= LONGEST_QUICK_TEXT && pattern_is_quick(pattern)) {
        return charge(context, 1 + (1 + pattern->shapes.count) * text.length / BYTES_PER_STEP) &&
               pattern_matches_quickly(pattern, text);
    }
    const Value folded =
        pattern->options == 0 ? text_borrow(text) : text_fold(context, text, pattern->options);
    const bool matches =
        !value_failed(folded) && any_text_matches(context, pattern, text_slice(folded));
    value_release(context, folded);
    return matches;
}
