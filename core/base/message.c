#include "core/base/message.h"

// Longer names are compared by their beginnings.
enum {
    LONGEST_SUGGESTION = 48
};

void write_excerpt(char *out, Slice text, int most) {
    const char *at = text.bytes;
    const char *end = slice_end(text);
    for (int count = 0; count < most && at < end; count++) {
        uint32_t character = utf8_next(&at, end);
        if (character == '\n' || character == '\r' || character == '\t') {
            character = ' ';
        } else if (character < 0x20 || character == 0x7F || character >= STRAY_BYTE) {
            character = 0xFFFD;
        }
        out += utf8_encode(character, out);
    }
    const Slice ending = at < end ? SLICE("...") : SLICE("");
    memcpy(out, ending.bytes, ending.length + 1);
}

Excerpt excerpt(Slice text) {
    Excerpt result;
    write_excerpt(result.text, text, EXCERPT_CHARACTERS);
    return result;
}

Location locate(Slice source, Location from, size_t offset) {
    const char *end = slice_end(source);
    const char *at =
        source.bytes + (from.offset == 0 ? byte_order_mark_length(source) : from.offset);
    while (at < source.bytes + offset) {
        const uint32_t character = utf8_next(&at, end);
        if (character == '\n' || (character == '\r' && (at == end || *at != '\n'))) {
            from.line++;
            from.column = 1;
        } else if (character != '\r') {
            from.column++;
        }
    }
    from.offset = (uint32_t)(at - source.bytes);
    return from;
}

bool error_within(Context *context, const char *what, Slice source) {
    if (context->position != NO_POSITION) {
        const Location location = locate(source, SOURCE_START, context->position);
        error_prefix(context, "in the %s '%s' at %u:%u: ", what, excerpt(source).text,
                     location.line, location.column);
        context->position = NO_POSITION;
    }
    return false;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static char plain_letter(char byte) {
    return (char)(byte == '_' ? ' ' : ascii_lower(byte));
}

static bool look_alike(char a, char b) {
    return plain_letter(a) == plain_letter(b);
}

// Insertions, deletions, replacements and swaps of neighbours. Case costs nothing.
static size_t edit_distance(Slice a, Slice b) {
    uint8_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = smaller(best, (size_t)cost[i - 1][j - 1] +
                                         !look_alike(a.bytes[i - 1], b.bytes[j - 1]));
            }
            if (i > 1 && j > 1 && look_alike(a.bytes[i - 1], b.bytes[j - 2]) &&
                look_alike(a.bytes[i - 2], b.bytes[j - 1])) {
                best = smaller(best, (size_t)cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a.length][b.length];
}

static Slice comparable_part(Slice name) {
    return (Slice){name.bytes, smaller(name.length, LONGEST_SUGGESTION)};
}

Suggestion suggestion_for(Slice wanted) {
    wanted = comparable_part(wanted);
    return (Suggestion){wanted, SLICE(""), 2 + wanted.length / 4};
}

void suggestion_consider(Context *context, Suggestion *suggestion, Slice name) {
    const Slice part = comparable_part(name);
    if (!charge(context, 1 + part.length * suggestion->wanted.length / 8)) {
        return;
    }
    const size_t distance = edit_distance(suggestion->wanted, part);
    // Names that have nothing in common are no near miss, however short they are.
    if (distance < suggestion->distance &&
        (distance < part.length || distance < suggestion->wanted.length)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
