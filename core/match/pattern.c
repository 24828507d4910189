// Most alternatives are a head, a tail and some words between stars, such as AB-##*blue*-?.
// Those are matched on bytes, with no decoding. The automaton takes all others.
#include "core/match/pattern.h"

#include "core/base/memory.h"
#include "core/base/scan.h"
#include "core/base/utf8.h"
#include "core/match/atoms.h"
#include "core/match/automaton.h"
#include "core/value/text.h"

// An alternative that is matched on bytes. Its head, words and tail follow each other in
// Pattern.lows, where each word comes after its length.
typedef struct Shape {
    uint32_t start;
    uint32_t head_length;
    uint32_t tail_start;
    uint32_t tail_length;
    uint32_t least_length;
    uint32_t most_length;
} Shape;

struct Pattern {
    unsigned options;
    Vector shapes;
    // A byte fits position i if it is at most spans[i] above lows[i].
    Vector lows;
    Vector spans;
    Automaton *rest;   // the alternatives that have no shape
    Automaton *widely; // those whose shape has a "?", which it takes for one ASCII byte
};

typedef struct Alternative {
    const uint32_t *atoms;
    size_t count; // without the end
    size_t first_star;
    size_t last_star; // both are `count` if there is none
} Alternative;

static Alternative alternative_at(const uint32_t *atoms) {
    Alternative alternative = {atoms, 0, 0, 0};
    while (atoms[alternative.count] != ATOM_END) {
        alternative.count++;
    }
    alternative.first_star = alternative.last_star = alternative.count;
    for (size_t i = 0; i < alternative.count; i++) {
        if (atoms[i] != ATOM_ANY_RUN) {
            continue;
        }
        if (alternative.first_star == alternative.count) {
            alternative.first_star = i;
        }
        alternative.last_star = i;
    }
    return alternative;
}

// A stray byte has no shape, since on bytes it would match part of a character.
static bool has_shape(Alternative alternative, bool *has_any) {
    for (size_t i = 0; i < alternative.count; i++) {
        const uint32_t atom = alternative.atoms[i];
        const bool is_anchored = i < alternative.first_star || i > alternative.last_star;
        if (atom >= STRAY_BYTE && atom != ATOM_ANY_RUN &&
            !(is_anchored && (atom == ATOM_ANY || atom == ATOM_DIGIT))) {
            return false;
        }
        *has_any |= atom == ATOM_ANY;
    }
    return true;
}

static bool add_positions(Context *context, Pattern *pattern, Slice lows, uint8_t span) {
    const size_t count = pattern->lows.count;
    if (!vector_reserve(context, &pattern->lows, count + lows.length) ||
        !vector_reserve(context, &pattern->spans, count + lows.length)) {
        return false;
    }
    memcpy(vector_at(&pattern->lows, count), lows.bytes, lows.length);
    memset(vector_at(&pattern->spans, count), span, lows.length);
    pattern->lows.count = pattern->spans.count = (uint32_t)(count + lows.length);
    return true;
}

// Returns the number of bytes that the atoms take.
static uint32_t add_fixed_atoms(Context *context, Pattern *pattern, const uint32_t *atoms,
                                size_t count) {
    const uint32_t start = pattern->lows.count;
    for (size_t i = 0; i < count && context_ok(context); i++) {
        char bytes[UTF8_LONGEST];
        if (atoms[i] == ATOM_ANY) {
            add_positions(context, pattern, SLICE("\0"), 0x7F);
        } else if (atoms[i] == ATOM_DIGIT) {
            add_positions(context, pattern, SLICE("0"), 9);
        } else {
            add_positions(context, pattern, (Slice){bytes, utf8_encode(atoms[i], bytes)}, 0);
        }
    }
    return pattern->lows.count - start;
}

static uint32_t add_word(Context *context, Pattern *pattern, const uint32_t *atoms, size_t count) {
    const size_t length_at = pattern->lows.count;
    uint32_t length = 0;
    if (add_positions(context, pattern, (Slice){(const char *)&length, sizeof length}, 0)) {
        length = add_fixed_atoms(context, pattern, atoms, count);
        memcpy(vector_at(&pattern->lows, length_at), &length, sizeof length);
    }
    return length;
}

static bool add_shape(Context *context, Pattern *pattern, Alternative alternative) {
    const uint32_t *atoms = alternative.atoms;
    Shape shape = {.start = pattern->lows.count};
    shape.least_length = shape.head_length =
        add_fixed_atoms(context, pattern, atoms, alternative.first_star);
    for (size_t star = alternative.first_star, i = star + 1; i <= alternative.last_star; i++) {
        if (atoms[i] == ATOM_ANY_RUN) {
            shape.least_length += add_word(context, pattern, atoms + star + 1, i - star - 1);
            star = i;
        }
    }
    shape.tail_start = pattern->lows.count;
    shape.most_length = shape.least_length;
    if (alternative.last_star < alternative.count) {
        shape.tail_length = add_fixed_atoms(context, pattern, atoms + alternative.last_star + 1,
                                            alternative.count - alternative.last_star - 1);
        shape.least_length += shape.tail_length;
        shape.most_length = UINT32_MAX;
    }
    Shape *added = context_ok(context) ? vector_push(context, &pattern->shapes) : NULL;
    if (added != NULL) {
        *added = shape;
    }
    return added != NULL;
}

static bool copy_alternative(Context *context, Vector *atoms, Alternative alternative) {
    const size_t count = alternative.count + 1;
    if (!vector_reserve(context, atoms, atoms->count + count)) {
        return false;
    }
    memcpy(vector_at(atoms, atoms->count), alternative.atoms, count * sizeof(uint32_t));
    atoms->count += (uint32_t)count;
    return true;
}

// Frees the vector.
static Automaton *automaton_of(Context *context, Vector *atoms) {
    Automaton *automaton =
        atoms->count > 0 ? automaton_build(context, atoms->items, atoms->count) : NULL;
    vector_free(context, atoms);
    return automaton;
}

static void add_alternatives(Context *context, Pattern *pattern, const Vector *atoms) {
    Vector rest = VECTOR_OF(uint32_t);
    Vector widely = VECTOR_OF(uint32_t);
    bool ok = true;
    for (size_t start = 0; ok && start < atoms->count;) {
        const Alternative alternative = alternative_at(vector_at(atoms, start));
        bool has_any = false;
        if (has_shape(alternative, &has_any)) {
            ok = add_shape(context, pattern, alternative) &&
                 (!has_any || copy_alternative(context, &widely, alternative));
        } else {
            ok = copy_alternative(context, &rest, alternative);
        }
        start += alternative.count + 1;
    }
    pattern->rest = automaton_of(context, &rest);
    pattern->widely = automaton_of(context, &widely);
}

Pattern *pattern_compile(Context *context, Slice source, unsigned options) {
    Pattern *pattern = memory_allocate(context, sizeof *pattern);
    if (pattern == NULL) {
        return NULL;
    }
    *pattern = (Pattern){options & (OPTION_IGNORE_CASE | OPTION_TOLERANT),
                         VECTOR_OF(Shape),
                         VECTOR_OF(uint8_t),
                         VECTOR_OF(uint8_t),
                         NULL,
                         NULL};
    uint32_t room[128];
    Vector atoms = VECTOR_IN(room);
    if (atoms_read(context, source, options, &atoms) &&
        vector_reserve(context, &pattern->lows, atoms.count + 8) &&
        vector_reserve(context, &pattern->spans, atoms.count + 8)) {
        add_alternatives(context, pattern, &atoms);
    }
    vector_free(context, &atoms);
    if (context_ok(context)) {
        return pattern;
    }
    pattern_free(context, pattern);
    return NULL;
}

void pattern_free(Context *context, Pattern *pattern) {
    if (pattern == NULL) {
        return;
    }
    automaton_free(context, pattern->widely);
    automaton_free(context, pattern->rest);
    vector_free(context, &pattern->shapes);
    vector_free(context, &pattern->spans);
    vector_free(context, &pattern->lows);
    memory_free(context, pattern, sizeof *pattern);
}

// The first byte turns most texts away. After it there is no branch to mispredict.
static inline bool positions_fit(const Pattern *pattern, size_t start, size_t count,
                                 const char *text) {
    if (count == 0) {
        return true;
    }
    const uint8_t *lows = (const uint8_t *)pattern->lows.items + start;
    const uint8_t *spans = (const uint8_t *)pattern->spans.items + start;
    if ((uint8_t)((uint8_t)text[0] - lows[0]) > spans[0]) {
        return false;
    }
    int slack = 0;
    for (size_t i = 1; i < count; i++) {
        slack |= spans[i] - (uint8_t)((uint8_t)text[i] - lows[i]);
    }
    return slack >= 0;
}

// The first place for each word leaves the most room for the next, so there is no going back.
static bool words_occur(Context *context, Slice words, Slice text) {
    while (words.length > 0) {
        uint32_t length = 0;
        memcpy(&length, words.bytes, sizeof length);
        const char *found = text_find(context, text, (Slice){words.bytes + sizeof length, length});
        words = slice_from(words, sizeof length + length);
        if (words.length == 0 || found == NULL) {
            return found != NULL;
        }
        text = slice_between(found + length, slice_end(text));
    }
    return true;
}

static inline bool shape_matches(Context *context, const Pattern *pattern, const Shape *shape,
                                 Slice text) {
    if (text.length < shape->least_length || text.length > shape->most_length) {
        return false;
    }
    const char *tail = slice_end(text) - shape->tail_length;
    if (!positions_fit(pattern, shape->start, shape->head_length, text.bytes) ||
        !positions_fit(pattern, shape->tail_start, shape->tail_length, tail)) {
        return false;
    }
    const char *lows = pattern->lows.items;
    const Slice words =
        slice_between(lows + shape->start + shape->head_length, lows + shape->tail_start);
    return words.length == 0 ||
           words_occur(context, words, slice_between(text.bytes + shape->head_length, tail));
}

static bool folded_text_matches(Context *context, const Pattern *pattern, Slice text) {
    if (!charge(context, pattern->shapes.count / 4 + pattern->lows.count / BYTES_PER_STEP)) {
        return false;
    }
    const Shape *shapes = pattern->shapes.items;
    for (size_t i = 0; i < pattern->shapes.count && context_ok(context); i++) {
        if (shape_matches(context, pattern, &shapes[i], text)) {
            return true;
        }
    }
    if (pattern->rest != NULL && automaton_matches(context, pattern->rest, text)) {
        return true;
    }
    return pattern->widely != NULL && charge_bytes(context, text.length / 4) &&
           scan_ascii(text) < text.length && automaton_matches(context, pattern->widely, text);
}

bool pattern_matches(Context *context, const Pattern *pattern, Slice text) {
    if (pattern->options == 0) {
        return folded_text_matches(context, pattern, text);
    }
    const Value folded = text_fold(context, text, pattern->options);
    const bool matches =
        !value_failed(folded) && folded_text_matches(context, pattern, text_slice(folded));
    value_release(context, folded);
    return matches;
}
