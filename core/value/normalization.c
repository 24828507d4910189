#include "core/value/normalization.h"

#include <utf8proc.h>

#include "core/base/memory.h"
#include "core/base/scan.h"
#include "core/base/utf8.h"
#include "core/value/text.h"

enum {
    HANGUL_VOWEL_O_YAE = 0x11A7
};

// utf8proc sorts each run of combining marks in quadratic time, so long runs are charged first.
static bool charge_for_marks(Context *context, Slice text) {
    size_t run = 0;
    for (const char *at = text.bytes; at < slice_end(text) && charge(context, 2 + run);) {
        const uint32_t character = utf8_next(&at, slice_end(text));
        const utf8proc_property_t *property = utf8proc_get_property((int32_t)character);
        const bool is_mark = property->category == UTF8PROC_CATEGORY_MN ||
                             property->category == UTF8PROC_CATEGORY_MC ||
                             property->category == UTF8PROC_CATEGORY_LM;
        run = is_mark ? run + 1 : 0;
    }
    return context_ok(context);
}

static void append_normalized(Context *context, Value *out, Slice valid,
                              utf8proc_option_t options) {
    const uint8_t *bytes = (const uint8_t *)valid.bytes;
    const utf8proc_ssize_t count =
        charge_for_marks(context, valid)
            ? utf8proc_decompose(bytes, (utf8proc_ssize_t)valid.length, NULL, 0, options)
            : 0;
    const uint64_t size = array_bytes((uint64_t)count + 1, sizeof(int32_t));
    int32_t *characters =
        count > 0 && charge(context, (size_t)count) ? memory_allocate(context, size) : NULL;
    if (characters == NULL) {
        return;
    }
    utf8proc_decompose(bytes, (utf8proc_ssize_t)valid.length, characters, count, options);
    // utf8proc 2.8 takes U+11A7 for a final consonant and drops it, so it begins a run of its own.
    for (utf8proc_ssize_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && characters[end] != HANGUL_VOWEL_O_YAE) {
            end++;
        }
        const utf8proc_ssize_t composed =
            utf8proc_normalize_utf32(characters + start, end - start, options);
        for (utf8proc_ssize_t i = 0; i < composed; i++) {
            text_append_character(context, out, (uint32_t)characters[start + i]);
        }
    }
    memory_free(context, characters, size);
}

Value text_normalize(Context *context, Slice text, bool composes, bool is_compatible) {
    const utf8proc_option_t options = UTF8PROC_STABLE |
                                      (composes ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE) |
                                      (is_compatible ? UTF8PROC_COMPAT : 0);
    if (charge_bytes(context, text.length) && scan_ascii(text) == text.length) {
        return text_copy(context, text);
    }

    // Stray bytes pass through, between the valid runs.
    Value normalized = text_empty();
    const char *run = text.bytes;
    for (const char *at = run; at < slice_end(text) && charge(context, 1);) {
        if (utf8_next(&at, slice_end(text)) >= STRAY_BYTE) {
            append_normalized(context, &normalized, slice_between(run, at - 1), options);
            text_append_byte(context, &normalized, at[-1]);
            run = at;
        }
    }
    append_normalized(context, &normalized, slice_between(run, slice_end(text)), options);
    return normalized;
}
