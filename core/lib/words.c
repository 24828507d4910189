// Functions of the ends and the words of a text.
#include "core/lib/builtin.h"
#include "core/spelling/letters.h"
#include "core/value/text.h"

enum {
    AT_START,
    AT_END
};

static Value call_has_end(const Call *call) {
    const Slice text = text_argument(call, 0);
    const Slice part = text_argument(call, 1);
    return value_boolean(
        part.length <= text.length && charge_bytes(call->context, part.length) &&
        slice_starts_with(
            slice_from(text, call->builtin->variant == AT_END ? text.length - part.length : 0),
            part));
}

// The whole word goes to lower case first, since a final sigma depends on what stands before it.
static void append_capitalized(Context *context, Value *text, Slice word) {
    const Value lower = text_in_case(context, word, CASING_LOWER);
    const char *after_first = word.bytes;
    utf8_next(&after_first, slice_end(word));
    const Value initial =
        text_in_case(context, slice_between(word.bytes, after_first), CASING_INITIAL);
    const Value lower_first =
        text_in_case(context, slice_between(word.bytes, after_first), CASING_LOWER);
    if (context_ok(context)) {
        text_append(context, text, text_slice(initial));
        text_append(context, text, slice_from(text_slice(lower), lower_first.length));
    }
    value_release(context, lower_first);
    value_release(context, initial);
    value_release(context, lower);
}

static Value call_proper(const Call *call) {
    const Slice given = text_argument(call, 0);
    const char *end = slice_end(given);
    Value text = text_empty();
    for (const char *at = given.bytes; at < end && charge(call->context, 2);) {
        const char *start = at;
        at = skip_letters(at, end);
        if (at > start) {
            append_capitalized(call->context, &text, slice_between(start, at));
        } else {
            text_append_character(call->context, &text, utf8_next(&at, end));
        }
    }
    return value_checked(call->context, text);
}

BuiltinGroup word_builtins(void) {
    static const Builtin rows[] = {
        {"starts with", "text, part", "tt", MAPS, call_has_end, AT_START,
         "Whether the text begins with exactly that part."},
        {"ends with", "text, part", "tt", MAPS, call_has_end, AT_END,
         "Whether the text ends in exactly that part."},
        {"proper", "text", "t", MAPS, call_proper, 0,
         "The text with each run of letters in lower case but for its first."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
