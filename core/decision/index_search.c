// Searching the index. Its time goes into waiting for memory, so each step is done for many words
// before the next, and their loads overlap.
#include "core/decision/rule_index.h"
#include "core/decision/sort_keys.h"

enum {
    WORDS_AT_ONCE = 2 * BLOCK_WORDS
};

typedef struct HullTest {
    const TickSpan *hulls;
    const TickSpan *word_hulls;
    uint32_t tick;
} HullTest;

// What the inputs pick out of the index, and how far the search has come.
typedef struct IndexProbe {
    const RuleIndex *index;
    size_t axis_count;
    size_t hull_count;
    const uint64_t *summaries[MOST_AXES];
    const uint64_t *bitmaps[MOST_AXES];
    HullTest hulls[MOST_AXES];
    uint32_t next_block;
    uint64_t open_words; // in the block before that
    Vector candidates;   // Keyed: the positions that have been found in the present batch
} IndexProbe;

static void aim_probe(Context *context, IndexProbe *probe, const Value *inputs) {
    const RuleIndex *index = probe->index;
    probe->hull_count = 0;
    size_t i = 0;
    do {
        const IndexAxis *axis = &index->axes[i];
        const uint32_t tick = ruler_tick(context, &axis->ruler, inputs[axis->input]);
        const size_t bucket = axis->buckets[tick];
        probe->summaries[i] = axis->summaries + bucket * index->block_count;
        probe->bitmaps[i] = axis->bitmaps + bucket * index->word_count;
        __builtin_prefetch(probe->summaries[i]);
        if (axis->hulls != NULL) {
            probe->hulls[probe->hull_count++] = (HullTest){axis->hulls, axis->word_hulls, tick};
        }
    } while (++i < index->axis_count);
    probe->axis_count = i;
}

// The AND of one word of each axis.
static ALWAYS_INLINE uint64_t shared_bits(const uint64_t *const *rows, size_t count, size_t word) {
    uint64_t bits = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        bits &= rows[i][word];
    }
    return bits;
}

static ALWAYS_INLINE bool is_outside_hull(TickSpan hull, uint32_t tick) {
    return tick - hull.low > hull.high - hull.low;
}

// Drops the rules that share a bucket with the input, but do not reach it.
static uint64_t bits_within_hulls(const IndexProbe *probe, size_t word, uint64_t bits) {
    for (size_t i = 0; i < probe->hull_count && bits != 0; i++) {
        const TickSpan *hulls = probe->hulls[i].hulls + 64 * word;
        const uint32_t tick = probe->hulls[i].tick;
        for (uint64_t left = bits; left != 0; left &= left - 1) {
            const int bit = __builtin_ctzll(left);
            bits ^= (uint64_t)(is_outside_hull(hulls[bit], tick)) << bit;
        }
    }
    return bits;
}

static ALWAYS_INLINE bool word_is_out_of_reach(const IndexProbe *probe, uint32_t word) {
    bool is_outside = false;
    for (size_t i = 0; i < probe->hull_count; i++) {
        is_outside |= is_outside_hull(probe->hulls[i].word_hulls[word], probe->hulls[i].tick);
    }
    return is_outside;
}

// The next word that neither the summaries nor its hulls rule out, or the number of words.
static ALWAYS_INLINE uint32_t next_open_word(IndexProbe *probe) {
    const RuleIndex *index = probe->index;
    uint32_t word = 0;
    do {
        while (probe->open_words == 0) {
            if (probe->next_block == index->block_count) {
                return index->word_count;
            }
            probe->open_words =
                shared_bits(probe->summaries, probe->axis_count, probe->next_block++);
        }
        word = (probe->next_block - 1) * BLOCK_WORDS + (uint32_t)__builtin_ctzll(probe->open_words);
        probe->open_words &= probe->open_words - 1;
    } while (word_is_out_of_reach(probe, word));
    return word;
}

// Leaves the words in which all axes share a bit, with those bits. Returns how many.
static size_t sift_words(const IndexProbe *probe, uint32_t *words, uint64_t *bits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bits[i] = UINT64_MAX;
    }
    for (size_t axis = 0; axis < probe->axis_count && count > 0; axis++) {
        const uint64_t *bitmap = probe->bitmaps[axis];
        const uint64_t *later = probe->bitmaps[axis + 1 < probe->axis_count ? axis + 1 : axis];
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(&later[words[i]]);
            bits[i] &= bitmap[words[i]];
        }
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const uint64_t left = bits[i];
            words[kept] = words[i];
            bits[kept] = left;
            kept += left != 0;
        }
        count = kept;
    }
    return count;
}

static void note_candidates(Context *context, IndexProbe *probe, uint32_t *words, size_t count) {
    uint64_t bits[WORDS_AT_ONCE];
    charge(context, 1 + count / 4);
    count = sift_words(probe, words, bits, count);
    for (size_t i = 0; i < count; i++) {
        const size_t first = 64 * (size_t)words[i] + (size_t)__builtin_ctzll(bits[i]);
        __builtin_prefetch(&probe->index->positions[first]);
        for (size_t j = 0; j < probe->hull_count; j++) {
            __builtin_prefetch(&probe->hulls[j].hulls[first]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t *positions = probe->index->positions + 64 * (size_t)words[i];
        for (uint64_t left = bits_within_hulls(probe, words[i], bits[i]); left != 0;
             left &= left - 1) {
            Keyed *added = vector_push(context, &probe->candidates);
            if (added != NULL) {
                added->key = positions[__builtin_ctzll(left)];
            }
        }
    }
}

// Finds the candidates in the batch of `word`, in order. Returns the next open word after it.
static uint32_t search_batch(Context *context, IndexProbe *probe, uint32_t word) {
    const uint32_t end = probe->index->batch_ends[word];
    probe->candidates.count = 0;
    while (word < end) {
        uint32_t words[WORDS_AT_ONCE];
        size_t count = 0;
        for (; word < end && count < WORDS_AT_ONCE; word = next_open_word(probe)) {
            words[count++] = word;
            __builtin_prefetch(&probe->bitmaps[0][word]);
        }
        note_candidates(context, probe, words, count);
    }
    if (probe->candidates.count > 1) {
        keyed_sort(context, probe->candidates.items, probe->candidates.count, &(KeyOrder){0});
    }
    return word;
}

void rule_index_search(Context *context, const RuleIndex *index, const Value *inputs,
                       CandidateVisitor visit, void *state) {
    Keyed room[32];
    IndexProbe probe;
    probe.index = index;
    probe.next_block = 0;
    probe.open_words = 0;
    probe.candidates = VECTOR_IN(room);
    aim_probe(context, &probe, inputs);
    bool goes_on = true;
    for (uint32_t word = next_open_word(&probe); word < index->word_count && goes_on;) {
        word = search_batch(context, &probe, word);
        goes_on = context_ok(context);
        for (size_t i = 0; i < probe.candidates.count && goes_on; i++) {
            goes_on =
                visit(context, state, (uint32_t)((const Keyed *)probe.candidates.items)[i].key);
        }
    }
    if (probe.candidates.is_allocated) {
        vector_free(context, &probe.candidates);
    }
}
