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
    uint32_t spare_length; // how much longer the text may be
    bool is_long;          // its ends do not cover its head and tail
    bool has_more;         // it is long, or has words

    // Head, words and tail follow each other in Pattern.lows. Each word comes after its length.
    uint32_t start;
    uint32_t head_length;
    uint32_t tail_start;
    uint32_t tail_length;
} Shape;

struct Pattern {
    unsigned options;
    bool has_long_shape;
    Vector shapes;
    Vector lows;
    Vector spans;
    Automaton *rest;   // the alternatives that have no shape
    Automaton *widely; // those whose shape has a "?", which it takes for one ASCII byte
};

#endif
