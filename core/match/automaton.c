// Each alternative has a start state and then a state for each atom, which is active when the
// text so far matches up to that atom. A character moves every state one bit up, and keeps those
// of runs where they are; the character's mask then strikes out the atoms that do not take it.
#include "core/match/automaton.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "core/base/scan.h"
#include "core/base/utf8.h"
#include "core/match/atoms.h"
#include "core/match/automaton_run.h"

static uint64_t automaton_bytes(uint64_t words, uint64_t literal_count) {
    return sizeof(Automaton) + (ROW_COUNT * words + literal_count) * sizeof(uint64_t);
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

size_t automaton_wide_mask(const Automaton *automaton, uint32_t character, uint64_t *mask) {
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

static ALWAYS_INLINE bool run_step(const Automaton *automaton, Run *run, const char **at,
                                   const char *end) {
    const uint8_t byte = (uint8_t)(*at)[0];
    const uint64_t *takers = run->mask;
    if (LIKELY(byte < 0x80)) {
        takers = &automaton->bits[byte * run->words];
        ++*at;
    } else {
        const char *next = *at;
        run->work += run->words + automaton_wide_mask(automaton, utf8_next(&next, end), run->mask);
        *at = next;
    }
    return run_advance(automaton, run, takers);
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
