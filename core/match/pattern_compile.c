// Sorting a pattern's alternatives into shapes and automata.
#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/match/atoms.h"
#include "core/match/shape.h"
#include "core/value/text.h"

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

// Without a star the head is the whole text, and so its tail as well.
static void cover_ends(Pattern *pattern, Shape *shape) {
    const bool has_star = shape->lengths > 1;
    const size_t tail_length = has_star ? shape->tail_length : shape->head_length;
    const size_t head = shape->head_length < SCAN_HALF ? shape->head_length : SCAN_HALF;
    const size_t tail = tail_length < SCAN_HALF ? tail_length : SCAN_HALF;
    const size_t tail_at = (size_t)shape->tail_start + shape->tail_length - tail;
    memset(shape->end_spans, UINT8_MAX, SCAN_BLOCK);
    memcpy(shape->end_lows, vector_at(&pattern->lows, shape->start), head);
    memcpy(shape->end_spans, vector_at(&pattern->spans, shape->start), head);
    memcpy(shape->end_lows + SCAN_BLOCK - tail, vector_at(&pattern->lows, tail_at), tail);
    memcpy(shape->end_spans + SCAN_BLOCK - tail, vector_at(&pattern->spans, tail_at), tail);
    shape->is_long = has_star ? head + tail < (size_t)shape->head_length + tail_length
                              : shape->head_length > SCAN_BLOCK;
    pattern->has_long_shape |= shape->is_long;
}

static bool add_shape(Context *context, Pattern *pattern, Alternative alternative, bool has_any) {
    const uint32_t *atoms = alternative.atoms;
    Shape shape = {.lengths = 1, .has_any = has_any, .start = pattern->lows.count};
    shape.least_length = shape.head_length =
        add_fixed_atoms(context, pattern, atoms, alternative.first_star);
    for (size_t star = alternative.first_star, i = star + 1; i <= alternative.last_star; i++) {
        if (atoms[i] == ATOM_ANY_RUN) {
            shape.least_length += add_word(context, pattern, atoms + star + 1, i - star - 1);
            star = i;
        }
    }
    shape.tail_start = pattern->lows.count;
    if (alternative.last_star < alternative.count) {
        shape.tail_length = add_fixed_atoms(context, pattern, atoms + alternative.last_star + 1,
                                            alternative.count - alternative.last_star - 1);
        shape.least_length += shape.tail_length;
        shape.lengths = INT32_MAX;
    }
    Shape *added = context_ok(context) ? vector_push(context, &pattern->shapes) : NULL;
    if (added != NULL) {
        cover_ends(pattern, &shape);
        const bool is_plain = !shape.is_long && shape.start + shape.head_length == shape.tail_start;
        Shape *place = is_plain ? vector_at(&pattern->shapes, pattern->plain_count++) : added;
        if (place != added) {
            *added = *place;
        }
        *place = shape;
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
            ok = add_shape(context, pattern, alternative, has_any) &&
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
    *pattern = (Pattern){.options = options & (OPTION_IGNORE_CASE | OPTION_TOLERANT),
                         .shapes = VECTOR_OF(Shape),
                         .lows = VECTOR_OF(uint8_t),
                         .spans = VECTOR_OF(uint8_t)};
    uint32_t room[128];
    Vector atoms = VECTOR_IN(room);
    if (atoms_read(context, source, options, &atoms) &&
        vector_reserve(context, &pattern->lows, atoms.count + 8) &&
        vector_reserve(context, &pattern->spans, atoms.count + 8)) {
        add_alternatives(context, pattern, &atoms);
    }
    vector_free(context, &atoms);
    if (context_ok(context)) {
        pattern_classify(pattern);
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
