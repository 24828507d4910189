#include "core/value/text.h"

#include "core/base/scan.h"
#include "core/base/utf8.h"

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
