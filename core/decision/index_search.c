// Searching the index.
#include "core/decision/rule_index.h"
#include "core/decision/sort_keys.h"

typedef struct HullTest {
    const TickSpan *hulls;
    uint32_t tick;
} HullTest;

// What the inputs pick out of the index.
typedef struct IndexProbe {
    const RuleIndex *index;
    size_t hull_count;
    const uint64_t *summaries[MOST_AXES];
    const uint64_t *bitmaps[MOST_AXES];
    HullTest hulls[MOST_AXES];
    Vector candidates;  // Keyed: the positions that have been found in the present batch
    uint32_t batch_end; // of that batch
} IndexProbe;

static void aim_probe(Context *context, IndexProbe *probe, const Value *inputs) {
    const RuleIndex *index = probe->index;
    probe->hull_count = 0;
    for (size_t i = 0; i < index->axis_count; i++) {
        const IndexAxis *axis = &index->axes[i];
        const uint32_t tick = ruler_tick(context, &axis->ruler, inputs[axis->input]);
        const size_t bucket = axis->buckets[tick];
        probe->summaries[i] = axis->summaries + bucket * index->block_count;
        probe->bitmaps[i] = axis->bitmaps + bucket * index->word_count;
        __builtin_prefetch(probe->summaries[i]);
        if (axis->hulls != NULL) {
            probe->hulls[probe->hull_count++] = (HullTest){axis->hulls, tick};
        }
    }
}

// The AND of one word of each axis.
static ALWAYS_INLINE uint64_t shared_bits(const uint64_t *const *rows, size_t count, size_t word) {
    uint64_t bits = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        bits &= rows[i][word];
    }
    return bits;
}

// Drops the rules that share a bucket with the input, but do not reach it.
static uint64_t bits_within_hulls(const IndexProbe *probe, size_t word, uint64_t bits) {
    for (size_t i = 0; i < probe->hull_count && bits != 0; i++) {
        const TickSpan *hulls = probe->hulls[i].hulls + 64 * word;
        const uint32_t tick = probe->hulls[i].tick;
        for (uint64_t left = bits; left != 0; left &= left - 1) {
            const int bit = __builtin_ctzll(left);
            bits ^= (uint64_t)(tick - hulls[bit].low > hulls[bit].high - hulls[bit].low) << bit;
        }
    }
    return bits;
}

static void note_candidates(Context *context, IndexProbe *probe, size_t word, uint64_t bits) {
    for (bits = bits_within_hulls(probe, word, bits); bits != 0; bits &= bits - 1) {
        Keyed *added = vector_push(context, &probe->candidates);
        if (added != NULL) {
            added->key = probe->index->positions[64 * word + (size_t)__builtin_ctzll(bits)];
        }
        probe->batch_end = probe->index->batch_ends[word];
    }
}

// Says whether the search is to go on.
static bool visit_batch(Context *context, IndexProbe *probe, CandidateVisitor visit, void *state) {
    Keyed *candidates = probe->candidates.items;
    const size_t count = probe->candidates.count;
    bool goes_on =
        count < 2 ? context_ok(context) : keyed_sort(context, candidates, count, &(KeyOrder){0});
    for (size_t i = 0; i < count && goes_on; i++) {
        goes_on = visit(context, state, (uint32_t)candidates[i].key);
    }
    probe->candidates.count = 0;
    probe->batch_end = UINT32_MAX;
    return goes_on;
}

static void search_blocks(Context *context, IndexProbe *probe, CandidateVisitor visit,
                          void *state) {
    const size_t axis_count = probe->index->axis_count;
    for (size_t block = 0; block < probe->index->block_count && charge(context, axis_count);
         block++) {
        for (uint64_t words = shared_bits(probe->summaries, axis_count, block); words != 0;
             words &= words - 1) {
            const size_t word = block * BLOCK_WORDS + (size_t)__builtin_ctzll(words);
            if (word >= probe->batch_end && !visit_batch(context, probe, visit, state)) {
                return;
            }
            const uint64_t bits = shared_bits(probe->bitmaps, axis_count, word);
            if (bits != 0) {
                note_candidates(context, probe, word, bits);
            }
        }
    }
    visit_batch(context, probe, visit, state);
}

void rule_index_search(Context *context, const RuleIndex *index, const Value *inputs,
                       CandidateVisitor visit, void *state) {
    Keyed room[32];
    IndexProbe probe;
    probe.index = index;
    probe.candidates = VECTOR_IN(room);
    probe.batch_end = UINT32_MAX;
    aim_probe(context, &probe, inputs);
    search_blocks(context, &probe, visit, state);
    if (probe.candidates.is_allocated) {
        vector_free(context, &probe.candidates);
    }
}
