// Each alternative has a start state and then a state for each atom, which is active when the
// text so far matches up to that atom. A character moves every state one bit up, and keeps those
// of runs where they are; the character's mask then strikes out the atoms that do not take it.
#include "core/match/automaton.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "core/base/utf8.h"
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
    CHARACTERS_PER_CHARGE = 4096
};

struct Automaton {
    size_t words;         // in a row
    size_t literal_count; // atoms beyond ASCII
    uint64_t *literals;   // character << 32 | state, sorted
    uint64_t bits[];
};

static size_t automaton_bytes(size_t words, size_t literal_count) {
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
        charge(context, 8 * count)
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

// Works out the mask of a character beyond ASCII.
static void wide_mask(Context *context, const Automaton *automaton, uint32_t character,
                      uint64_t *mask) {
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
    charge(context, (i - first) / 8);
}

// Activates the states of the runs that follow active ones. The addition carries each active bit
// up through a whole chain of runs at once, and on into the next word.
static inline uint64_t enter_runs(uint64_t active, uint64_t before_run, uint64_t *carry) {
    uint64_t sum = 0;
    const bool overflows = __builtin_add_overflow(active & before_run, before_run, &sum);
    *carry = (uint64_t)(__builtin_add_overflow(sum, *carry, &sum) || overflows);
    return active | (sum ^ before_run);
}

// `active` and `mask` have room for a row. In line, so that a single word stays in a register.
static ALWAYS_INLINE bool run_automaton(Context *context, const Automaton *automaton, Slice text,
                                        size_t words, uint64_t *active, uint64_t *mask) {
    const uint64_t *bits = automaton->bits;
    uint64_t carry = 0;
    for (size_t w = 0; w < words; w++) {
        active[w] =
            enter_runs(bits[ROW_START * words + w], bits[ROW_BEFORE_RUN * words + w], &carry);
    }

    const char *end = slice_end(text);
    size_t count = 0;
    for (const char *at = text.bytes; at < end;) {
        if (++count % CHARACTERS_PER_CHARGE == 0 &&
            !charge(context, CHARACTERS_PER_CHARGE * words / 8)) {
            return false;
        }
        const uint32_t character = utf8_next(&at, end);
        if (character >= 0x80) {
            wide_mask(context, automaton, character, mask);
        }
        const uint64_t *takers = character < 0x80 ? &bits[character * words] : mask;
        uint64_t shifted_in = 0;
        uint64_t alive = 0;
        uint64_t settled = 0;
        carry = 0;
        for (size_t w = 0; w < words; w++) {
            const uint64_t runs = bits[ROW_RUN * words + w];
            const uint64_t moved = ((active[w] << 1 | shifted_in) & ~runs) | (active[w] & runs);
            shifted_in = active[w] >> (WORD_BITS - 1);
            active[w] = enter_runs(moved & takers[w], bits[ROW_BEFORE_RUN * words + w], &carry);
            alive |= active[w];
            settled |= active[w] & bits[ROW_FINAL_STAR * words + w];
        }
        if (alive == 0 || settled != 0) {
            break;
        }
    }
    uint64_t accepted = 0;
    for (size_t w = 0; w < words; w++) {
        accepted |= active[w] & bits[ROW_FINAL * words + w];
    }
    return charge(context, (count % CHARACTERS_PER_CHARGE + 1) * words / 8) && accepted != 0;
}

NOINLINE static bool run_wide_automaton(Context *context, const Automaton *automaton, Slice text) {
    const size_t size = 2 * automaton->words * sizeof(uint64_t);
    uint64_t *rows = memory_allocate(context, size);
    const bool matches = rows != NULL && run_automaton(context, automaton, text, automaton->words,
                                                       rows, rows + automaton->words);
    memory_free(context, rows, size);
    return matches;
}

bool automaton_matches(Context *context, const Automaton *automaton, Slice text) {
    if (automaton->words > 1) {
        return run_wide_automaton(context, automaton, text);
    }
    uint64_t active = 0;
    uint64_t mask = 0;
    return run_automaton(context, automaton, text, 1, &active, &mask);
}
