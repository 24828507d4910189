// Text in another case, and as the + and ~ options compare it.
#include "core/base/folding.h"
#include "core/value/text.h"

// What is added when a text outgrows its room, which is at first its own length.
static size_t further_room(const char *at, const char *end) {
    return sizeof(Cluster) + (size_t)(end - at) / 2;
}

Value text_in_case(Context *context, Slice text, Casing casing) {
    Value cased = text_empty();
    if (!charge(context, text.length / DECODED_BYTES_PER_STEP) ||
        text_extend(context, &cased, text.length) == NULL) {
        return value_failure();
    }
    const char first = casing == CASING_LOWER ? 'A' : 'a';
    const char *end = slice_end(text);
    size_t length = 0;
    for (const char *at = text.bytes; at < end;) {
        for (char *out = cased.as.own_bytes; at < end && (uint8_t)*at < 0x80; at++) {
            out[length++] = (char)((uint8_t)(*at - first) < 26 ? *at ^ ('a' - 'A') : *at);
        }
        if (at == end) {
            break;
        }
        char bytes[LONGEST_CASED_CHARACTER];
        const size_t size = write_in_case(text, &at, casing, bytes);
        if (!charge(context, 1) || (size + (size_t)(end - at) > cased.length - length &&
                                    text_extend(context, &cased, further_room(at, end)) == NULL)) {
            return value_checked(context, cased);
        }
        memcpy(cased.as.own_bytes + length, bytes, size);
        length += size;
    }
    storage_shorten(&cased, length);
    return cased;
}

Value text_fold_noting(Context *context, Slice text, unsigned options, bool *has_expanded) {
    *has_expanded = false;
    if (!(options & (OPTION_IGNORE_CASE | OPTION_TOLERANT))) {
        return text_copy(context, text);
    }
    Value folded = text_empty();
    Folding folding = {text.bytes, slice_end(text), text.length / DECODED_BYTES_PER_STEP, false};
    size_t length = 0;
    size_t more = text.length;
    do {
        if (text_extend(context, &folded, more) == NULL) {
            return value_failure();
        }
        length += fold_into(&folding, options & OPTION_IGNORE_CASE, options & OPTION_TOLERANT,
                            folded.as.own_bytes + length, folded.length - length);
        more = further_room(folding.at, folding.end);
    } while (folding.at < folding.end);
    storage_shorten(&folded, length);
    *has_expanded = folding.has_expanded;
    charge(context, folding.steps);
    return value_checked(context, folded);
}

Value text_fold(Context *context, Slice text, unsigned options) {
    bool has_expanded = false;
    return text_fold_noting(context, text, options, &has_expanded);
}

typedef struct FoldedReader {
    const char *at;
    const char *end;
    size_t next; // within the cluster
    Cluster cluster;
} FoldedReader;

// The next character that counts under `options`, or -1 at the end and on failure.
static int32_t next_folded(Context *context, FoldedReader *reader, unsigned options) {
    if (reader->next < reader->cluster.count) {
        return reader->cluster.characters[reader->next++];
    }
    const char *start = reader->at;
    if (options & OPTION_TOLERANT) {
        reader->at = skip_blanks(reader->at, reader->end);
    }
    if (!charge(context, (size_t)(reader->at - start) / DECODED_BYTES_PER_STEP + 1) ||
        reader->at == reader->end) {
        return -1;
    }
    if (!(options & OPTION_IGNORE_CASE)) {
        return (int32_t)utf8_next(&reader->at, reader->end);
    }
    charge(context, fold_cluster(&reader->at, reader->end, &reader->cluster));
    reader->next = 1;
    return reader->cluster.characters[0];
}

NOINLINE static int order_of_folded(Context *context, Slice a, Slice b, unsigned options) {
    FoldedReader readers[2];
    for (size_t i = 0; i < 2; i++) {
        readers[i].at = (i == 0 ? a : b).bytes;
        readers[i].end = slice_end(i == 0 ? a : b);
        readers[i].next = readers[i].cluster.count = 0;
    }
    int32_t from_a = 0;
    int32_t from_b = 0;
    while (from_a == from_b && from_a >= 0) {
        from_a = next_folded(context, &readers[0], options);
        from_b = next_folded(context, &readers[1], options);
    }
    return (from_a > from_b) - (from_a < from_b);
}

enum {
    BEYOND_ASCII = 0x80
};

// As next_folded, but it stays before anything that is not plain ASCII, and gives BEYOND_ASCII.
static ALWAYS_INLINE int peek_ascii(const char **at, const char *end, unsigned options) {
    while ((options & OPTION_TOLERANT) && *at < end && (**at == ' ' || **at == '\t')) {
        ++*at;
    }
    if (*at == end) {
        return -1;
    }
    if ((uint8_t) * *at >= 0x80 || may_be_mark_at(*at + 1, end)) {
        return BEYOND_ASCII;
    }
    return options & OPTION_IGNORE_CASE ? ascii_lower(**at) : **at;
}

int text_order(Context *context, Slice a, Slice b, unsigned options) {
    if (options == 0) {
        return charge(context, (a.length < b.length ? a.length : b.length) / BYTES_PER_STEP)
                   ? slices_order(a, b)
                   : 0;
    }
    const char *in_a = a.bytes;
    const char *in_b = b.bytes;
    int from_a = 0;
    int from_b = 0;
    for (;; in_a++, in_b++) {
        from_a = peek_ascii(&in_a, slice_end(a), options);
        from_b = peek_ascii(&in_b, slice_end(b), options);
        if (from_a != from_b || from_a < 0 || from_a == BEYOND_ASCII) {
            break;
        }
    }
    charge(context, (size_t)((in_a - a.bytes) + (in_b - b.bytes)) / DECODED_BYTES_PER_STEP);
    if (from_a == BEYOND_ASCII || from_b == BEYOND_ASCII) {
        return order_of_folded(context, slice_between(in_a, slice_end(a)),
                               slice_between(in_b, slice_end(b)), options);
    }
    return (from_a > from_b) - (from_a < from_b);
}
