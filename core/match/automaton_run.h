// The inside of an automaton, and the steps of running one.
#ifndef FORMULA_MATCH_AUTOMATON_RUN_H
#define FORMULA_MATCH_AUTOMATON_RUN_H

#include "core/match/automaton.h"

// Rows of state bits. The first 128 are the masks of the ASCII characters.
enum {
    ROW_OTHER_LETTER = 128, // the mask of wildcards that take a letter beyond ASCII
    ROW_OTHER,              // and of those that take anything else
    ROW_START,
    ROW_RUN,
    ROW_BEFORE_RUN, // the next state is active too, since a run may be empty
    ROW_FINAL,
    ROW_FINAL_STAR, // nothing that follows can spoil the match
    ROW_COUNT
};

enum {
    WORD_BITS = 64,
    WORDS_PER_STEP = 8
};

struct Automaton {
    size_t words;         // in a row
    size_t literal_count; // atoms beyond ASCII
    uint64_t *literals;   // character << 32 | state, sorted
    uint64_t bits[];
};

static inline const uint64_t *automaton_row(const Automaton *automaton, size_t row) {
    return &automaton->bits[row * automaton->words];
}

// Works out the mask of a character beyond ASCII. Gives the number of atoms that are just it.
size_t automaton_wide_mask(const Automaton *automaton, uint32_t character, uint64_t *mask);

// Activates the states of the runs that follow active ones. The addition carries each active bit
// up through a whole chain of runs at once, and on into the next word.
static inline uint64_t enter_runs(uint64_t active, uint64_t before_run, uint64_t *carry) {
    uint64_t sum = 0;
    const bool overflows = __builtin_add_overflow(active & before_run, before_run, &sum);
    *carry = (uint64_t)(__builtin_add_overflow(sum, *carry, &sum) || overflows);
    return active | (sum ^ before_run);
}

// The state of a run. Its functions are in line, so that a single word stays in a register.
typedef struct Run {
    size_t words;
    uint64_t *active;
    uint64_t *mask; // room for a row
    size_t work;    // in operations on a word
} Run;

static ALWAYS_INLINE void run_begin(const Automaton *automaton, const Run *run) {
    uint64_t carry = 0;
    for (size_t w = 0; w < run->words; w++) {
        run->active[w] = enter_runs(automaton->bits[ROW_START * run->words + w],
                                    automaton->bits[ROW_BEFORE_RUN * run->words + w], &carry);
    }
}

// Takes in a character by its mask. False once the rest of the text cannot change the outcome.
static ALWAYS_INLINE bool run_advance(const Automaton *automaton, Run *run,
                                      const uint64_t *takers) {
    const uint64_t *bits = automaton->bits;
    const size_t words = run->words;
    uint64_t shifted_in = 0;
    uint64_t carry = 0;
    uint64_t alive = 0;
    uint64_t settled = 0;
    for (size_t w = 0; w < words; w++) {
        const uint64_t active = run->active[w];
        const uint64_t runs = bits[ROW_RUN * words + w];
        const uint64_t moved = ((active << 1 | shifted_in) & ~runs) | (active & runs);
        shifted_in = active >> (WORD_BITS - 1);
        run->active[w] = enter_runs(moved & takers[w], bits[ROW_BEFORE_RUN * words + w], &carry);
        alive |= run->active[w];
        settled |= run->active[w] & bits[ROW_FINAL_STAR * words + w];
    }
    run->work += words;
    return alive != 0 && settled == 0;
}

static ALWAYS_INLINE bool run_accepts(const Automaton *automaton, const Run *run) {
    uint64_t accepted = 0;
    for (size_t w = 0; w < run->words; w++) {
        accepted |= run->active[w] & automaton->bits[ROW_FINAL * run->words + w];
    }
    return accepted != 0;
}

#endif
