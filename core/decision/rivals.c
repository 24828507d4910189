#include "core/decision/rivals.h"

enum {
    WIDEST_USEFUL_SIEVE = 24,
    RIVAL_WORDS_PER_STEP = 16
};

static size_t words_for_rules(const Space *space) {
    return (size_t)space->rules.count / 64 + 1;
}

static uint64_t *sieve_bitmap(const Rivals *rivals, const Space *space, size_t dimension,
                              uint64_t sieve) {
    const size_t bitmap = 64 * dimension + (size_t)__builtin_ctzll(sieve);
    return (uint64_t *)rivals->bitmaps.items + bitmap * words_for_rules(space);
}

bool rivals_start(Rivals *rivals, const Space *space) {
    *rivals = (Rivals){VECTOR_OF(const BoxedRule *), VECTOR_OF(uint64_t), VECTOR_OF(uint64_t)};
    const uint64_t words = (uint64_t)64 * space->dimension_count * words_for_rules(space) + 1;
    if (!vector_reserve(space->context, &rivals->bitmaps, words) ||
        !vector_reserve(space->context, &rivals->room, (uint64_t)2 * words_for_rules(space))) {
        return false;
    }
    memset(rivals->bitmaps.items, 0, (size_t)words * sizeof(uint64_t));
    for (size_t i = 0; i < space->rules.count && charge(space->context, 16); i++) {
        for (size_t j = 0; j < space->dimension_count; j++) {
            uint64_t sieve = box_side(space, boxed_rule(space, i)->possible, j)->sieve;
            for (; sieve != 0; sieve &= sieve - 1) {
                sieve_bitmap(rivals, space, j, sieve)[i / 64] |= UINT64_C(1) << i % 64;
            }
        }
    }
    return context_ok(space->context);
}

void rivals_free(Context *context, Rivals *rivals) {
    vector_free(context, &rivals->room);
    vector_free(context, &rivals->bitmaps);
    vector_free(context, &rivals->rules);
}

// A bitmap, good for the words from `first` up to `end`, of the rules whose sieves meet the box's.
static const uint64_t *sift_rivals(Rivals *rivals, const Space *space, BoxId box, size_t first,
                                   size_t end) {
    uint64_t *in_all = rivals->room.items;
    uint64_t *in_one = in_all + words_for_rules(space);
    memset(in_all + first, 0xFF, (end - first) * sizeof *in_all);
    for (size_t i = 0; i < space->dimension_count; i++) {
        uint64_t sieve = box_side(space, box, i)->sieve;
        if (__builtin_popcountll(sieve) > WIDEST_USEFUL_SIEVE) {
            continue;
        }
        memset(in_one + first, 0, (end - first) * sizeof *in_one);
        for (; sieve != 0; sieve &= sieve - 1) {
            const uint64_t *bitmap = sieve_bitmap(rivals, space, i, sieve);
            charge(space->context, (end - first) / RIVAL_WORDS_PER_STEP);
            for (size_t word = first; word < end; word++) {
                in_one[word] |= bitmap[word];
            }
        }
        for (size_t word = first; word < end; word++) {
            in_all[word] &= in_one[word];
        }
    }
    return in_all;
}

void rivals_find(Rivals *rivals, const Space *space, const BoxedRule *rule, size_t first,
                 size_t end) {
    const uint64_t *sifted = sift_rivals(rivals, space, rule->possible, first / 64, end / 64 + 1);
    rivals->rules.count = 0;
    for (size_t word = first / 64; word <= end / 64; word++) {
        uint64_t bits = sifted[word];
        bits &= word == first / 64 ? UINT64_MAX << first % 64 : UINT64_MAX;
        bits &= word == end / 64 ? (UINT64_C(1) << end % 64) - 1 : UINT64_MAX;
        for (; bits != 0 && charge(space->context, 1); bits &= bits - 1) {
            const BoxedRule *other = boxed_rule(space, 64 * word + (size_t)__builtin_ctzll(bits));
            const BoxedRule **added =
                !other->is_idle && boxes_meet(space, other->possible, rule->possible)
                    ? vector_push(space->context, &rivals->rules)
                    : NULL;
            if (added != NULL) {
                *added = other;
            }
        }
    }
}
