#include "core/match/atoms.h"

#include "core/base/folding.h"
#include "core/value/text.h"

static uint32_t atom_of(uint32_t character) {
    switch (character) {
    case '?':
        return ATOM_ANY;
    case '#':
        return ATOM_DIGIT;
    case '^':
        return ATOM_ALPHANUMERIC;
    case '*':
        return ATOM_ANY_RUN;
    case '&':
        return ATOM_DIGIT_RUN;
    case '~':
        return ATOM_LETTER_RUN;
    case ',':
        return ATOM_END;
    default:
        return character;
    }
}

static bool is_wildcard_byte(char byte) {
    return atom_of((uint8_t)byte) >= ATOM_ANY;
}

bool has_wildcards(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        if (is_wildcard_byte(text.bytes[i])) {
            return true;
        }
    }
    return false;
}

static bool add_atom(Context *context, Vector *atoms, uint32_t atom) {
    uint32_t *last = atoms->count == 0 ? NULL : vector_at(atoms, atoms->count - 1);
    // A star takes in any run beside it.
    if (last != NULL && atom_is_run(*last) && atom_is_run(atom) &&
        (*last == ATOM_ANY_RUN || atom == ATOM_ANY_RUN)) {
        *last = ATOM_ANY_RUN;
        return true;
    }
    uint32_t *added = vector_push(context, atoms);
    if (added != NULL) {
        *added = atom;
    }
    return added != NULL;
}

// Wildcards are no marks, so a cluster never takes one in.
NOINLINE static bool add_folded_atoms(Context *context, Vector *atoms, const char **at,
                                      const char *end) {
    Cluster cluster;
    bool ok = charge(context, fold_cluster(at, end, &cluster));
    for (size_t i = 0; ok && i < cluster.count; i++) {
        ok = add_atom(context, atoms, (uint32_t)cluster.characters[i]);
    }
    return ok;
}

bool atoms_read(Context *context, Slice pattern, unsigned options, Vector *atoms) {
    bool ok = check_length(context, pattern) && charge(context, pattern.length);
    const char *end = slice_end(pattern);
    for (const char *at = pattern.bytes; ok && at < end;) {
        const char *start = at;
        uint32_t atom = atom_of(utf8_next(&at, end));
        if (atom == '\\' && (options & OPTION_ESCAPES)) {
            if (at == end) {
                return fail_at(
                    context, pattern.length - 1,
                    "the pattern ends in a lone backslash; write \\\\ for the character itself");
            }
            start = at;
            atom = utf8_next(&at, end);
        }
        if ((options & OPTION_TOLERANT) && is_blank(atom)) {
            continue;
        }
        if (atom >= ATOM_ANY || !(options & OPTION_IGNORE_CASE)) {
            ok = add_atom(context, atoms, atom);
        } else if (atom < 0x80 && !may_be_mark_at(at, end)) {
            ok = add_atom(context, atoms, (uint32_t)ascii_lower((char)atom));
        } else {
            ok = add_folded_atoms(context, atoms, &start, end);
            at = start;
        }
    }
    return ok && add_atom(context, atoms, ATOM_END);
}

Value pattern_quote(Context *context, Slice text) {
    Value quoted = text_empty();
    bool ok = charge(context, text.length / 4);
    for (size_t i = 0; ok && i < text.length; i++) {
        if (text.bytes[i] == '\\' || is_wildcard_byte(text.bytes[i])) {
            text_append_byte(context, &quoted, '\\');
        }
        ok = text_append_byte(context, &quoted, text.bytes[i]);
    }
    return value_checked(context, quoted);
}
