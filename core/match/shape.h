// The inside of a pattern.
//
// Most alternatives are a head, a tail and some words between stars, such as AB-##*blue*-?.
// Those are shapes, and are matched on bytes, with no decoding. The automaton takes all others.
#ifndef FORMULA_MATCH_SHAPE_H
#define FORMULA_MATCH_SHAPE_H

#include "core/base/scan.h"
#include "core/base/vector.h"
#include "core/match/automaton.h"
#include "core/match/pattern.h"

// A byte fits a position if it is at most the position's span above its low.
typedef struct Shape {
    char end_lows[SCAN_BLOCK]; // for TextEnds
    char end_spans[SCAN_BLOCK];
    uint32_t least_length;
    uint32_t lengths; // how many will do, from that one up
    bool is_long;     // its ends do not cover its head and tail
    bool has_any;     // a "?"

    // Head, words and tail follow each other in Pattern.lows. Each word comes after its length.
    uint32_t start;
    uint32_t head_length;
    uint32_t tail_start;
    uint32_t tail_length;
} Shape;

struct Pattern {
    unsigned options;
    bool is_quick;  // so small that matching a short text needs no budget
    bool is_simple; // quick, and just plain shapes and at most one *word*
    bool has_long_shape;
    ScanWord lone_word; // a simple pattern's; empty if it has none
    Vector shapes;
    uint32_t plain_count; // the first shapes, which their ends and length decide
    Vector lows;
    Vector spans;
    Automaton *rest;   // the alternatives that have no shape
    Automaton *widely; // those whose shape has a "?", which it takes for one ASCII byte
};

void pattern_classify(Pattern *pattern);

enum {
    LONGEST_QUICK_TEXT = 256
};

// For a quick pattern and a text of that length at most.
bool pattern_matches_quickly(const Pattern *pattern, Slice text);

// Only if the length and all 16 bytes fit does the sum carry into this bit.
enum {
    ENDS_FIT = 1 << SCAN_BLOCK
};

static ALWAYS_INLINE uint32_t fit_of_ends(const Shape *shape, Slice text, TextEnds ends) {
    return scan_fitting_ends(ends, shape->end_lows, shape->end_spans) +
           ((uint32_t)text.length - shape->least_length < shape->lengths);
}

// Rows match or not at random, so this gathers its answer without a branch on it.
static ALWAYS_INLINE bool plain_shape_fits(const Pattern *pattern, Slice text, TextEnds ends) {
    const Shape *shapes = pattern->shapes.items;
    uint32_t fits = 0;
    for (size_t i = 0; i < pattern->plain_count; i++) {
        fits |= fit_of_ends(&shapes[i], text, ends);
    }
    return fits & ENDS_FIT;
}

// Matches a simple pattern against a text that its options have been applied to. False for a text
// that takes more care. `matches` starts out false.
static ALWAYS_INLINE bool simple_pattern_decides(const Pattern *pattern, Slice text,
                                                 bool *matches) {
    if (pattern->lone_word.text.length > 0 &&
        UNLIKELY(!scan_holds_at_once(text, &pattern->lone_word, matches))) {
        return false;
    }
    if (UNLIKELY(pattern->plain_count == 0)) {
        return true;
    }
    const TextEnds ends = scan_ends(text);
    *matches |= plain_shape_fits(pattern, text, ends);
    return scan_ends_are_ascii(ends);
}

#endif
