// The space of all inputs, in which a rule is a box: a set of spots along each input.
//
// A spot is a tick of the input's ruler that holds a value. The tick between 5 and 6 is a spot in a
// NUMBER column and none in an INTEGER one, and NULL is a spot only where a cell names it.
#ifndef FORMULA_DECISION_SPACE_H
#define FORMULA_DECISION_SPACE_H

#include "core/decision/spans.h"

#define NO_SPOT UINT32_MAX

typedef struct Dimension {
    Ruler ruler;
    uint32_t input;
    Vector ticks;       // uint32_t: that of each spot
    Vector spots;       // uint32_t: the number of spots before each tick, and before the end
    Vector prefix_ends; // uint32_t, in TEXT: the last spot that begins with each, or NO_SPOT
    Vector witnesses;   // Value: for each spot, missing until it is asked for
} Dimension;

// A set of spots.
typedef struct BoxSide {
    TickSpan hull;
    uint32_t first_span; // in Space.spans
    uint32_t span_count; // 0 if it is empty
    uint64_t sieve;      // a bit for each 64th of the dimension that it has a spot in
} BoxSide;

// Where a box begins in Space.sides, with a side for each dimension.
typedef uint32_t BoxId;

typedef struct BoxedRule {
    DecisionRule *rule;
    BoxId possible; // holds all that fits the rule
    BoxId certain;  // all that its cells surely accept; the same box unless it has a pattern
    bool has_condition;
    bool is_idle;    // it changes nothing: its condition is just `false`, or it has proved shadowed
    bool is_doubted; // an `unchecked` row has named it
} BoxedRule;

typedef struct Space {
    Context *context;
    DecisionSet *set;
    uint32_t dimension_count;
    Dimension dimensions[DECISION_MOST_INPUTS]; // those with the fewest spots first
    Vector rules;                               // BoxedRule, in order
    Vector sides;
    Vector spans;
    BoxId whole;
} Space;

// It needs space_free on failure too.
bool space_build(Context *context, Space *space, DecisionSet *set);
void space_free(Space *space);

static inline BoxedRule *boxed_rule(const Space *space, size_t position) {
    return (BoxedRule *)space->rules.items + position;
}

static inline bool boxed_rule_is_exact(const BoxedRule *rule) {
    return rule->possible == rule->certain && !rule->has_condition;
}

// It goes stale when a box is added.
static inline BoxSide *box_side(const Space *space, BoxId box, size_t dimension) {
    return (BoxSide *)space->sides.items + box + dimension;
}

static inline const TickSpan *side_spans(const Space *space, const BoxSide *side) {
    return (const TickSpan *)space->spans.items + side->first_span;
}

static inline uint32_t tick_of_spot(const Dimension *dimension, size_t spot) {
    return ((const uint32_t *)dimension->ticks.items)[spot];
}

// The first spot at or after a tick.
static inline uint32_t spot_from_tick(const Dimension *dimension, size_t tick) {
    return ((const uint32_t *)dimension->spots.items)[tick];
}

// The tick_witness of a spot.
Value spot_witness(const Space *space, const Dimension *dimension, uint32_t spot);

// ---- boxes.c

// A new box with the sides of another.
bool box_copy(Space *space, BoxId original, BoxId *copy);

// The side made of the last spans of the space, from `first_span` on, which are a set.
BoxSide side_of_last_spans(const Space *space, const Dimension *dimension, uint32_t first_span);

// Appends the side's spans to a vector.
void side_add_spans(const Space *space, const BoxSide *side, Vector *spans);

// Whether two runs of times are the two ends of the day.
bool runs_join_at_midnight(const Dimension *dimension, TickSpan early, TickSpan late);

// The first of the side's spans that ends at or after the spot, or NULL.
const TickSpan *side_span_from(const Space *space, const BoxSide *side, uint32_t spot);

// The first spot from `spot` on that both sides have, or NO_SPOT.
uint32_t sides_shared_spot(const Space *space, const BoxSide *a, const BoxSide *b, uint32_t spot);

static inline bool sides_meet(const Space *space, const BoxSide *a, const BoxSide *b) {
    return (a->sieve & b->sieve) != 0 && a->hull.low <= b->hull.high &&
           b->hull.low <= a->hull.high &&
           ((a->span_count == 1 && b->span_count == 1) ||
            sides_shared_spot(space, a, b, 0) != NO_SPOT);
}

bool side_contains(const Space *space, const BoxSide *outer, const BoxSide *inner);

// The last dimensions tell most boxes apart, so it begins with them.
static inline bool boxes_meet(const Space *space, BoxId a, BoxId b) {
    for (size_t i = space->dimension_count; i-- > 0;) {
        if (!sides_meet(space, box_side(space, a, i), box_side(space, b, i))) {
            return false;
        }
    }
    return true;
}

// The first dimension in which the box is empty, or the number of dimensions.
size_t box_empty_dimension(const Space *space, BoxId box);

#endif
