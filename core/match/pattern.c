// Matching a compiled pattern.
#include "core/base/folding.h"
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
    return fit_of_ends(shape, text, ends) & ENDS_FIT;
}

// The word whose length stands at `at` in the lows.
static ALWAYS_INLINE Slice word_at(const char *at) {
    return (Slice){at + sizeof(uint32_t), (size_t)load_bytes(at, sizeof(uint32_t))};
}

static ALWAYS_INLINE Slice between_ends(const Shape *shape, Slice text) {
    return slice_between(text.bytes + shape->head_length, slice_end(text) - shape->tail_length);
}

static ALWAYS_INLINE const char *first_word(const Pattern *pattern, const Shape *shape) {
    return (const char *)pattern->lows.items + shape->start + shape->head_length;
}

static ALWAYS_INLINE const char *end_of_words(const Pattern *pattern, const Shape *shape) {
    return (const char *)pattern->lows.items + shape->tail_start;
}

// The first place for each word leaves the most room for the next, so there is no going back.
static bool middle_fits(const Pattern *pattern, const Shape *shape, Slice text) {
    if (UNLIKELY(shape->is_long) && !long_shape_fits(pattern, shape, text)) {
        return false;
    }
    text = between_ends(shape, text);
    for (const char *at = first_word(pattern, shape); at < end_of_words(pattern, shape);) {
        const Slice word = word_at(at);
        at = slice_end(word);
        const char *found = scan_find(text, word);
        if (found == NULL) {
            return false;
        }
        text = slice_between(found + word.length, slice_end(text));
    }
    return true;
}

// Whether a shape may have failed only because a "?" met a character of several bytes.
static ALWAYS_INLINE bool needs_decoding(const Pattern *pattern, Slice text, TextEnds ends) {
    return pattern->widely != NULL && (!scan_ends_are_ascii(ends) ||
                                       (pattern->has_long_shape && scan_ascii(text) < text.length));
}

static bool short_text_matches(const Pattern *pattern, Slice text) {
    const TextEnds ends = scan_ends(text);
    const Shape *shapes = pattern->shapes.items;
    bool matches = plain_shape_fits(pattern, text, ends);
    for (size_t i = pattern->plain_count; i < pattern->shapes.count; i++) {
        matches |= ends_fit(&shapes[i], text, ends) && middle_fits(pattern, &shapes[i], text);
    }
    if (needs_decoding(pattern, text, ends) && !matches) {
        matches = small_automaton_matches(pattern->widely, text);
    }
    return pattern->rest != NULL && !matches ? small_automaton_matches(pattern->rest, text)
                                             : matches;
}

// Where ß has become ss, the bytes no longer show what a "?" may take. `context` may be NULL for a
// quick pattern.
NOINLINE static bool expanded_text_matches(Context *context, const Pattern *pattern, Slice text,
                                           Slice folded) {
    const TextEnds ends = scan_ends(folded);
    const Shape *shapes = pattern->shapes.items;
    for (size_t i = 0; i < pattern->shapes.count; i++) {
        const bool may_fit = !shapes[i].has_any && ends_fit(&shapes[i], folded, ends);
        if (context != NULL && !charge(context, 1 + (may_fit ? folded.length / 8 : 0))) {
            return false;
        }
        if (may_fit && middle_fits(pattern, &shapes[i], folded)) {
            return true;
        }
    }
    const bool ignores_blanks = pattern->options & OPTION_TOLERANT;
    return (pattern->widely != NULL &&
            automaton_matches_folding(context, pattern->widely, text, ignores_blanks)) ||
           (pattern->rest != NULL &&
            automaton_matches_folding(context, pattern->rest, text, ignores_blanks));
}

// A `context` is charged for what folding beyond ASCII takes.
static bool quick_pattern_matches(const Pattern *pattern, Slice text, Context *context) {
    char room[FOLDED_SIZE(LONGEST_QUICK_TEXT)];
    if (pattern->options != 0) {
        const size_t ascii =
            pattern->options == OPTION_IGNORE_CASE ? scan_lower_ascii(text, room) : 0;
        if (ascii < text.length) {
            Folding folding = {text.bytes, slice_end(text), 0, false};
            const Slice folded = {room,
                                  fold_into(&folding, pattern->options & OPTION_IGNORE_CASE,
                                            pattern->options & OPTION_TOLERANT, room, sizeof room)};
            if (context != NULL && !charge(context, folding.steps)) {
                return false;
            }
            if (folding.has_expanded) {
                return expanded_text_matches(context, pattern, text, folded);
            }
            text.length = folded.length;
        }
        text.bytes = room;
    }
    bool matches = false;
    return pattern->is_simple && simple_pattern_decides(pattern, text, &matches)
               ? matches
               : short_text_matches(pattern, text);
}

bool pattern_matches_quickly(const Pattern *pattern, Slice text) {
    return quick_pattern_matches(pattern, text, NULL);
}

void pattern_classify(Pattern *pattern) {
    pattern->is_quick = pattern->shapes.count <= MOST_QUICK_SHAPES &&
                        pattern->lows.count <= MOST_QUICK_POSITIONS &&
                        automaton_is_small(pattern->rest) && automaton_is_small(pattern->widely);
    const size_t others = pattern->shapes.count - pattern->plain_count;
    bool is_simple = pattern->is_quick && pattern->rest == NULL && others <= 1;
    if (is_simple && others == 1) {
        const Shape *shape = vector_at(&pattern->shapes, pattern->plain_count);
        is_simple = shape->head_length + shape->tail_length == 0 &&
                    slice_end(word_at(first_word(pattern, shape))) == end_of_words(pattern, shape);
        if (is_simple) {
            scan_word_prepare(&pattern->lone_word, word_at(first_word(pattern, shape)));
        }
    }
    pattern->is_simple = is_simple;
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
        if (i < pattern->plain_count) {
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
    if (text.length <= LONGEST_QUICK_TEXT && pattern->is_quick) {
        const size_t passes = 1 + pattern->shapes.count + (pattern->options == 0 ? 0 : 4);
        return charge(context, 1 + passes * text.length / BYTES_PER_STEP +
                                   small_automaton_steps(pattern->rest, text) +
                                   small_automaton_steps(pattern->widely, text)) &&
               quick_pattern_matches(pattern, text, context);
    }
    bool has_expanded = false;
    const Value folded = pattern->options == 0
                             ? text_borrow(text)
                             : text_fold_noting(context, text, pattern->options, &has_expanded);
    const bool matches =
        !value_failed(folded) &&
        (has_expanded ? expanded_text_matches(context, pattern, text, text_slice(folded))
                      : any_text_matches(context, pattern, text_slice(folded)));
    value_release(context, folded);
    return matches;
}
