// Each alternative has a start state and then a state for each atom, which is active when the
// text so far matches up to that atom. A character moves every state one bit up, and keeps those
// of runs where they are; the character's mask then strikes out the atoms that do not take it.
#include "core/match/automaton.h"

#include <stdlib.h>

#include "core/base/folding.h"
#include "core/base/memory.h"
#include "core/base/scan.h"
#include "core/match/atoms.h"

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

static uint64_t automaton_bytes(uint64_t words, uint64_t literal_count) {
    return sizeof(Automaton) + (ROW_COUNT * words + literal_count) * sizeof(uint64_t);
}

static const uint64_t *automaton_row(const Automaton *automaton, size_t row) {
    return &automaton->bits[row * automaton->words];
}

static void mark_rows(Automaton *automaton, size_t first, size_t last, size_t state) {
    for (size_t row = first; row <= last; row++) {
        automaton->bits[row * automaton->words + state / WORD_BITS] |= UINT64_C(1)
                                                                       << state % WORD_BITS;
    }
}

static void mark_row(Automaton *automaton, size_t row, size_t state) {
    mark_rows(automaton, row, row, state);
}

static bool is_wide_literal(uint32_t atom) {
    return atom >= 0x80 && atom < ATOM_ANY;
}

static void add_state(Automaton *automaton, uint32_t atom, size_t state) {
    if (atom < 0x80) {
        mark_row(automaton, atom, state);
    }
    if (is_wide_literal(atom)) {
        automaton->literals[automaton->literal_count++] = (uint64_t)atom << 32 | state;
    }
    if (atom == ATOM_ANY || atom == ATOM_ANY_RUN) {
        mark_rows(automaton, 0, ROW_OTHER, state);
    }
    if (atom == ATOM_DIGIT || atom == ATOM_DIGIT_RUN || atom == ATOM_ALPHANUMERIC) {
        mark_rows(automaton, '0', '9', state);
    }
    if (atom == ATOM_LETTER_RUN || atom == ATOM_ALPHANUMERIC) {
        mark_rows(automaton, 'A', 'Z', state);
        mark_rows(automaton, 'a', 'z', state);
        mark_row(automaton, ROW_OTHER_LETTER, state);
    }
    if (atom_is_run(atom)) {
        mark_row(automaton, ROW_RUN, state);
        mark_row(automaton, ROW_BEFORE_RUN, state - 1);
    }
}

static int order_of_literals(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

Automaton *automaton_build(Context *context, const uint32_t *atoms, size_t count) {
    size_t literal_count = 0;
    for (size_t i = 0; i < count; i++) {
        literal_count += is_wide_literal(atoms[i]);
    }
    const size_t words = (count + WORD_BITS - 1) / WORD_BITS;
    Automaton *automaton =
        charge(context, 8 * (uint64_t)count)
            ? memory_allocate_zeroed(context, automaton_bytes(words, literal_count))
            : NULL;
    if (automaton == NULL) {
        return NULL;
    }
    automaton->words = words;
    automaton->literals = &automaton->bits[ROW_COUNT * words];

    // Atom i has state i + 1, which leaves the state of each end to the next alternative's start.
    for (size_t i = 0; i < count; i++) {
        const bool is_first = i == 0 || atoms[i - 1] == ATOM_END;
        if (is_first) {
            mark_row(automaton, ROW_START, i);
        }
        if (atoms[i] != ATOM_END) {
            add_state(automaton, atoms[i], i + 1);
            continue;
        }
        mark_row(automaton, ROW_FINAL, i);
        if (!is_first && atoms[i - 1] == ATOM_ANY_RUN) {
            mark_row(automaton, ROW_FINAL_STAR, i);
        }
    }
    qsort(automaton->literals, literal_count, sizeof *automaton->literals, order_of_literals);
    return automaton;
}

void automaton_free(Context *context, Automaton *automaton) {
    if (automaton != NULL) {
        memory_free(context, automaton,
                    automaton_bytes(automaton->words, automaton->literal_count));
    }
}

// Works out the mask of a character beyond ASCII. Gives the number of atoms that are just it.
static size_t wide_mask(const Automaton *automaton, uint32_t character, uint64_t *mask) {
    memcpy(mask, automaton_row(automaton, is_letter(character) ? ROW_OTHER_LETTER : ROW_OTHER),
           automaton->words * sizeof *mask);
    size_t first = 0;
    for (size_t high = automaton->literal_count; first < high;) {
        const size_t middle = (first + high) / 2;
        if (automaton->literals[middle] >> 32 < character) {
            first = middle + 1;
        } else {
            high = middle;
        }
    }
    size_t i = first;
    for (; i < automaton->literal_count && automaton->literals[i] >> 32 == character; i++) {
        const uint32_t state = (uint32_t)automaton->literals[i];
        mask[state / WORD_BITS] |= UINT64_C(1) << state % WORD_BITS;
    }
    return i - first;
}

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

static ALWAYS_INLINE bool run_step(const Automaton *automaton, Run *run, const char **at,
                                   const char *end) {
    const uint8_t byte = (uint8_t)(*at)[0];
    const uint64_t *takers = run->mask;
    if (LIKELY(byte < 0x80)) {
        takers = &automaton->bits[byte * run->words];
        ++*at;
    } else {
        const char *next = *at;
        run->work += run->words + wide_mask(automaton, utf8_next(&next, end), run->mask);
        *at = next;
    }
    return run_advance(automaton, run, takers);
}

static ALWAYS_INLINE bool run_accepts(const Automaton *automaton, const Run *run) {
    uint64_t accepted = 0;
    for (size_t w = 0; w < run->words; w++) {
        accepted |= run->active[w] & automaton->bits[ROW_FINAL * run->words + w];
    }
    return accepted != 0;
}

bool automaton_is_small(const Automaton *automaton) {
    return automaton == NULL || automaton->words == 1;
}

// Within a run most characters change nothing: those that all active runs take, and no atom that
// could come next. Passing over them does not have to wait for the state of the one before.
static ALWAYS_INLINE const char *skip_steady_bytes(const Automaton *automaton, uint64_t active,
                                                   const char *at, const char *end) {
    const uint64_t runs = automaton->bits[ROW_RUN];
    const uint64_t candidates = (active << 1 & ~runs) | (active & runs);
    while (at < end && (uint8_t)*at < 0x80 &&
           (automaton->bits[(uint8_t)*at] & candidates) == active) {
        at++;
    }
    return at;
}

bool small_automaton_matches(const Automaton *automaton, Slice text) {
    uint64_t active = 0;
    uint64_t mask = 0;
    Run run = {1, &active, &mask, 0};
    run_begin(automaton, &run);
    const char *end = slice_end(text);
    for (const char *at = text.bytes; at < end;) {
        const uint64_t before = active;
        if (!run_step(automaton, &run, &at, end)) {
            break;
        }
        if (active == before) {
            at = skip_steady_bytes(automaton, active, at, end);
        }
    }
    return run_accepts(automaton, &run);
}

size_t small_automaton_steps(const Automaton *automaton, Slice text) {
    if (automaton == NULL) {
        return 0;
    }
    const size_t ascii = scan_ascii(text);
    return ascii / 4 + (text.length - ascii) * (2 + automaton->literal_count / 8) / 2;
}

bool automaton_matches(Context *context, const Automaton *automaton, Slice text) {
    const size_t words = automaton->words;
    if (words == 1) {
        return charge(context, small_automaton_steps(automaton, text)) &&
               small_automaton_matches(automaton, text);
    }
    uint64_t *rows =
        charge(context, words / 4) ? memory_allocate(context, 2 * words * sizeof *rows) : NULL;
    if (rows == NULL) {
        return false;
    }
    Run run = {words, rows, rows + words, 0};
    run_begin(automaton, &run);
    const char *end = slice_end(text);
    for (const char *at = text.bytes; at < end && run_step(automaton, &run, &at, end) &&
                                      charge(context, run.work / WORDS_PER_STEP);) {
        run.work %= WORDS_PER_STEP;
    }
    const bool accepts = context_ok(context) && run_accepts(automaton, &run);
    memory_free(context, rows, 2 * words * sizeof *rows);
    return accepts;
}

// A letter that has become several is still one for ? and ^, and several for all else.
// `whole` is room for a row. False as for run_advance.
static bool run_cluster(const Automaton *automaton, Run *run, const Cluster *cluster,
                        uint64_t *whole) {
    const size_t words = run->words;
    const bool has_expanded = cluster->head_count > 1;
bool goes_on = true;
    if (has_expanded) {
        Run as_one = {words, memcpy(whole, run->active, words * sizeof *whole), NULL, 0};
        const bool is_a_letter = is_letter((uint32_t)cluster->characters[0]);
        run_advance(automaton, &as_one,
                    automaton_row(automaton, is_a_letter ? ROW_OTHER_LETTER : ROW_OTHER));
    }
    for (size_t i = 0; i < cluster->count; i++) {
        const uint32_t character = (uint32_t)cluster->characters[i];
        if (character < 0x80) {
            memcpy(run->mask, automaton_row(automaton, character), words * sizeof *whole);
        } else {
            run->work += wide_mask(automaton, character, run->mask);
        }
        for (size_t w = 0; has_expanded && i < cluster->head_count && w < words; w++) {
            run->mask[w] &= ~automaton_row(automaton, ROW_OTHER_LETTER)[w] |
                            automaton_row(automaton, ROW_RUN)[w];
        }
        goes_on = run_advance(automaton, run, run->mask); for (size_t w = 0; has_expanded && i + 1 == cluster->head_count && w < words; w++) {
            run->active[w] |= whole[w];
        }
        run->work += 2 * words; }
return goes_on || has_expanded;
}

bool automaton_matches_folding(Context *context, const Automaton *automaton, Slice text,
                               bool ignores_blanks) {
    const size_t words = automaton->words;
    uint64_t room[3];
    uint64_t *rows = words == 1 ? room : memory_allocate(context, 3 * words * sizeof *rows);
    if (rows == NULL) {
        return false;
    }
    Run run = {words, rows, rows + words, 0};
    run_begin(automaton, &run);
    const char *end = slice_end(text);
    for (const char *at = ignores_blanks ? skip_blanks(text.bytes, end) : text.bytes; at < end;
         at = ignores_blanks ? skip_blanks(at, end) : at) {
        Cluster cluster;
        const size_t steps = fold_cluster(&at, end, &cluster);
        run.work = 0;
        if (!run_cluster(automaton, &run, &cluster, rows + 2 * words) || (context != NULL && !charge(context, 2 + steps + run.work / WORDS_PER_STEP))) {
            break;
        }
    }
    const bool accepts = run_accepts(automaton, &run);
    if (rows != room) {
        memory_free(context, rows, 3 * words * sizeof *rows);
    }
    return accepts;
}
