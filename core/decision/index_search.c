// Searching the index.
#include "core/decision/rule_index.h"

typedef struct HullTest {
    const TickSpan *hulls;
    uint32_t tick;
} HullTest;

// What the inputs pick out of the index. Combs are rare, so beyond this many they go unused.
typedef struct IndexProbe {
    size_t layer_count;
    size_t hull_count;
    const uint64_t *summaries[MOST_AXES];
    const uint64_t *bitmaps[MOST_AXES];
    HullTest hulls[MOST_AXES];
} IndexProbe;

static ALWAYS_INLINE void probe_layer(IndexProbe *probe, const RuleIndex *index,
                                      const BitmapLayer *layer, uint32_t tick) {
    const size_t bucket = layer->buckets[tick];
    probe->summaries[probe->layer_count] = layer->summaries + bucket * index->block_count;
    probe->bitmaps[probe->layer_count++] = layer->bitmaps + bucket * index->word_count;
}

static void aim_probe(Context *context, IndexProbe *probe, const RuleIndex *index,
                      const Value *inputs) {
    probe->layer_count = probe->hull_count = 0;
    for (size_t i = 0; i < index->axis_count; i++) {
        const IndexAxis *axis = &index->axes[i];
        const uint32_t tick = ruler_tick(context, &axis->ruler, inputs[axis->input]);
        probe_layer(probe, index, &axis->ranges, tick);
        if (axis->combs.bucket_count > 0 &&
            probe->layer_count + index->axis_count - i <= MOST_AXES) {
            probe_layer(probe, index, &axis->combs, tick);
        }
        if (axis->hulls != NULL) {
            probe->hulls[probe->hull_count++] = (HullTest){axis->hulls, tick};
        }
    }
}

static ALWAYS_INLINE bool is_within_hulls(const IndexProbe *probe, size_t position) {
    for (size_t i = 0; i < probe->hull_count; i++) {
        const TickSpan hull = probe->hulls[i].hulls[position];
        if (probe->hulls[i].tick - hull.low > hull.high - hull.low) {
            return false;
        }
    }
    return true;
}

void rule_index_search(Context *context, const RuleIndex *index, const Value *inputs,
                       CandidateVisitor visit, void *state) {
    IndexProbe probe;
    aim_probe(context, &probe, index, inputs);
    for (size_t block = 0; block < index->block_count && charge(context, probe.layer_count);
         block++) {
        uint64_t words = UINT64_MAX;
        for (size_t i = 0; i < probe.layer_count; i++) {
            words &= probe.summaries[i][block];
        }
        for (; words != 0; words &= words - 1) {
            const size_t word = block * BLOCK_WORDS + (size_t)__builtin_ctzll(words);
            uint64_t rules = UINT64_MAX;
            for (size_t i = 0; i < probe.layer_count; i++) {
                rules &= probe.bitmaps[i][word];
            }
            for (; rules != 0; rules &= rules - 1) {
                const size_t position = word * 64 + (size_t)__builtin_ctzll(rules);
                if (is_within_hulls(&probe, position) &&
                    !visit(context, state, (uint32_t)position)) {
                    return;
                }
            }
        }
    }
}
