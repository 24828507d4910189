// The index: for some inputs, the few rules that may fit them, in order of precedence.
//
// Each input has an axis, or two if its cells have both prefixes and suffixes. An axis sorts the
// ticks of its ruler into at most 256 buckets, and keeps for each a bitmap of the rules that take
// any of its ticks. A search ANDs one bitmap of each axis, so the first bit left is the first rule.
// A summary, with a bit for each word of a bitmap, lets it pass over the words that are empty.
#ifndef FORMULA_DECISION_RULE_INDEX_H
#define FORMULA_DECISION_RULE_INDEX_H

#include "core/decision/spans.h"

enum {
    MOST_BUCKETS = 256,
    BLOCK_WORDS = 64, // the words that one word of a summary stands for
    MOST_AXES = 2 * DECISION_MOST_INPUTS
};

typedef struct BitmapLayer {
    uint32_t bucket_count; // 0 if there is no such layer
    uint8_t *buckets;      // for each tick
    uint64_t *summaries;   // `block_count` words for each bucket
    uint64_t *bitmaps;     // `word_count` words for each bucket
} BitmapLayer;

typedef struct IndexAxis {
    Ruler ruler;
    uint32_t input;
    double density;     // the share of the rules in an average bucket
    double blur;        // how many rules begin or end inside an average bucket
    BitmapLayer ranges; // its buckets are runs of ticks
    BitmapLayer combs;  // its buckets take ticks in turn, to tell neighbours apart where many blur
    TickSpan *hulls;    // each rule's first and last tick; NULL if the buckets say as much
} IndexAxis;

typedef struct RuleIndex {
    uint32_t rule_count;
    uint32_t word_count;
    uint32_t block_count;
    uint32_t axis_count;
    uint32_t axis_capacity;
    IndexAxis axes[]; // the most selective first
} RuleIndex;

// For all of the set's rules, which are in order. Sets their `unsettled`. NULL on failure.
RuleIndex *rule_index_build(Context *context, const DecisionSet *set);
void rule_index_free(Context *context, RuleIndex *index);

// Is shown a rule's position, and says whether the search is to go on.
typedef bool (*CandidateVisitor)(Context *context, void *state, uint32_t position);

void rule_index_search(Context *context, const RuleIndex *index, const Value *inputs,
                       CandidateVisitor visit, void *state);

// ---- index_axis.c

// Builds the hulls and the ranges, in at most `most_buckets` buckets.
bool axis_build(Context *context, const DecisionSet *set, const RuleIndex *index, IndexAxis *axis,
                uint32_t most_buckets);
bool axis_add_combs(Context *context, const DecisionSet *set, const RuleIndex *index,
                    IndexAxis *axis, uint32_t bucket_count);
void axis_free(Context *context, const RuleIndex *index, IndexAxis *axis);

#endif
