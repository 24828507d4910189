#include "core/value/text.h"

#include "core/base/scan.h"
#include "core/base/utf8.h"

// For work that decodes and looks up every character.
enum {
    DECODED_BYTES_PER_STEP = 4
};

bool text_append(Context *context, Value *text, Slice more) {
    if (more.length == 0) {
        return !value_failed(*text);
    }
    char *added = text_extend(context, text, more.length);
    if (added != NULL) {
        memcpy(added, more.bytes, more.length);
    }
    return added != NULL;
}

bool text_append_character(Context *context, Value *text, uint32_t character) {
    char bytes[UTF8_LONGEST];
    return text_append(context, text, (Slice){bytes, utf8_encode(character, bytes)});
}

bool text_append_repeated(Context *context, Value *text, Slice part, uint64_t times) {
    uint64_t wanted = 0;
    if (__builtin_mul_overflow(part.length, times, &wanted)) {
        wanted = UINT64_MAX;
    }
    if (wanted == 0) {
        return !value_failed(*text);
    }
    char *added = text_extend(context, text, wanted);
    if (added == NULL) {
        return false;
    }
    const size_t total = (size_t)wanted;
    memcpy(added, part.bytes, part.length);
    for (size_t filled = part.length; filled < total; filled *= 2) {
        memcpy(added + filled, added, filled < total - filled ? filled : total - filled);
    }
    return true;
}

Value text_copy(Context *context, Slice slice) {
    Value copy = text_empty();
    text_append(context, &copy, slice);
    return copy;
}

Value text_part(Context *context, Value text, Slice part) {
    return text.flags & VALUE_COUNTED ? text_copy(context, part) : text_borrow(part);
}

// Passing over ASCII takes no decoding, and is charged as the quick scan that it is.
static void charge_characters(Context *context, size_t bytes, size_t characters) {
    charge(context, bytes == characters ? bytes / (4 * (size_t)BYTES_PER_STEP)
                                        : bytes / DECODED_BYTES_PER_STEP);
}

size_t text_count(Context *context, Slice text) {
    const size_t count = utf8_count(text);
    charge_characters(context, text.length, count);
    return count;
}

size_t text_offset(Context *context, Slice text, uint64_t count) {
    const size_t offset = utf8_offset(text, size_at_most(count, text.length));
    charge_characters(context, offset, size_at_most(count, SIZE_MAX));
    return offset;
}

const char *text_find(Context *context, Slice text, Slice needle) {
    const char *found = scan_find(text, needle);
    const size_t passed =
        found == NULL ? text.length : (size_t)(found - text.bytes) + needle.length;
    return charge(context, 1 + passed / (BYTES_PER_STEP / 2)) ? found : NULL;
}

Value text_replace(Context *context, Slice text, Slice needle, Slice replacement, size_t most) {
    Value result = text_empty();
    for (; most > 0; most--) {
        const char *found = text_find(context, text, needle);
        if (found == NULL) {
            break;
        }
        text_append(context, &result, slice_between(text.bytes, found));
        text_append(context, &result, replacement);
        text = slice_between(found + needle.length, slice_end(text));
    }
    text_append(context, &result, text);
    return value_checked(context, result);
}

// Room in `out` for `text` with any of its characters in another case. NULL on failure.
static char *room_for_case_change(Context *context, Value *out, Slice text) {
    return charge(context, text.length / DECODED_BYTES_PER_STEP)
               ? text_extend(context, out, FOLDED_SIZE(text.length))
               : NULL;
}

Value text_map(Context *context, Slice text, uint32_t (*map)(uint32_t)) {
    Value mapped = text_empty();
    char *out = room_for_case_change(context, &mapped, text);
    if (out == NULL) {
        return value_failure();
    }
    size_t length = 0;
    for (const char *at = text.bytes; at < slice_end(text);) {
        length += utf8_encode(map(utf8_next(&at, slice_end(text))), out + length);
    }
    storage_shorten(&mapped, length);
    return mapped;
}

size_t fold_characters(Slice text, unsigned options, char *out) {
    size_t length = 0;
    const char *end = slice_end(text);
    for (const char *at = text.bytes; at < end;) {
        // Runs of ASCII go many bytes at a time.
        const size_t ascii = options == OPTION_IGNORE_CASE && (uint8_t)*at < 0x80
                                 ? scan_lower_ascii(slice_between(at, end), out + length)
                                 : 0;
        at += ascii;
        length += ascii;
        if (at == end) {
            break;
        }
        const uint32_t character = utf8_next(&at, end);
        if (!(options & OPTION_TOLERANT) || !is_blank(character)) {
            length += utf8_encode(options & OPTION_IGNORE_CASE ? folded_case(character) : character,
                                  out + length);
        }
    }
    return length;
}

Value text_fold(Context *context, Slice text, unsigned options) {
    Value folded = text_empty();
    char *out = room_for_case_change(context, &folded, text);
    if (out == NULL) {
        return value_failure();
    }
    storage_shorten(&folded, fold_characters(text, options, out));
    return folded;
}

// The next character that counts under `options`, or -1 at the end.
static int64_t next_folded(const char **at, const char *end, unsigned options) {
    if (options & OPTION_TOLERANT) {
        *at = skip_blanks(*at, end);
    }
    if (*at == end) {
        return -1;
    }
    const uint32_t character = utf8_next(at, end);
    return options & OPTION_IGNORE_CASE ? folded_case(character) : character;
}

int text_order(Context *context, Slice a, Slice b, unsigned options) {
    if (options == 0) {
        return charge(context, (a.length < b.length ? a.length : b.length) / BYTES_PER_STEP)
                   ? slices_order(a, b)
                   : 0;
    }
    const char *in_a = a.bytes;
    const char *in_b = b.bytes;
    int64_t from_a = 0;
    int64_t from_b = 0;
    while (from_a == from_b && from_a >= 0) {
        from_a = next_folded(&in_a, slice_end(a), options);
        from_b = next_folded(&in_b, slice_end(b), options);
    }
    charge(context, (size_t)((in_a - a.bytes) + (in_b - b.bytes)) / DECODED_BYTES_PER_STEP);
    return (from_a > from_b) - (from_a < from_b);
}
