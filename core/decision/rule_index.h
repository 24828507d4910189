// The index: for some inputs, the few rules that may fit them, in order of precedence.
//
// Each input has an axis, or two if its cells have both prefixes and suffixes. An axis cuts the
// ticks of its ruler into at most 256 buckets, and keeps for each a bitmap of the rules that take
// any of its ticks. A search ANDs one bitmap of each axis. A summary, with a bit for each word of a
// bitmap, lets it pass over the words that are empty.
//
// Most words are empty only if rules that are alike have their bits side by side. But in order of
// precedence the search could stop at the first hit. So the rules are cut, in order, into batches
// of which an input is likely to fit only a few, and only within a batch are they regrouped.
#ifndef FORMULA_DECISION_RULE_INDEX_H
#define FORMULA_DECISION_RULE_INDEX_H

#include "core/decision/spans.h"

enum {
    MOST_BUCKETS = 256,
    BLOCK_WORDS = 64, // the words that one word of a summary stands for
    MOST_AXES = 2 * DECISION_MOST_INPUTS
};

typedef struct IndexAxis {
    Ruler ruler;
    uint32_t input;
    uint32_t bucket_count;
    uint8_t *buckets;     // for each tick
    uint64_t *summaries;  // `block_count` words for each bucket; one block of memory with the next
    uint64_t *bitmaps;    // `word_count` words for each bucket
    TickSpan *hulls;      // each bit's first and last tick; NULL if the buckets say as much
    TickSpan *word_hulls; // the same for all the bits of each word; one block with those
} IndexAxis;

typedef struct RuleIndex {
    uint32_t rule_count;
    uint32_t word_count;
    uint32_t block_count;
    uint32_t axis_count;
    uint32_t *positions;  // of each bit's rule in the set
    uint32_t *batch_ends; // for each word, the first word of the next batch
    IndexAxis axes[];     // the most selective first
} RuleIndex;

// For a set that has inputs and rules, all in order. Sets their `unsettled`. NULL on failure.
RuleIndex *rule_index_build(Context *context, const DecisionSet *set);
void rule_index_free(Context *context, RuleIndex *index);

// Is shown a rule's position, and says whether the search is to go on.
typedef bool (*CandidateVisitor)(Context *context, void *state, uint32_t position);

void rule_index_search(Context *context, const RuleIndex *index, const Value *inputs,
                       CandidateVisitor visit, void *state);

#endif
