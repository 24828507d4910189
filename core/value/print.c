#include "core/value/print.h"

#include <stdio.h>

#include "core/value/date.h"
#include "core/value/function.h"
#include "core/value/text.h"

_Static_assert(sizeof(TextRoom) >= DATE_TEXT_SIZE, "a date fits where a numeral does");

Slice scalar_text(Context *context, Value value, TextRoom *room) {
    switch (value.type) {
    case TYPE_TEXT:
        return text_slice(value);
    case TYPE_SPELLED:
        return text_slice(value.as.items[1]);
    case TYPE_BOOLEAN:
        return value.as.integer ? SLICE("true") : SLICE("false");
    case TYPE_DATE:
        return date_text(value, room->bytes);
    default:
        return is_numeral(value) ? numeral_text(context, value, room->bytes)
                                 : SLICE("# Invalid Value #");
    }
}

NOINLINE static bool append_scalar(Context *context, Value *text, Value value) {
    TextRoom room;
    return text_append(context, text, scalar_text(context, value, &room));
}

static bool append_element(Context *context, Value *text, Value element) {
    const Kind kind = value_kind(element);
    if (kind != KIND_LITERAL && kind != KIND_DATE) {
        return text_append_value(context, text, element);
    }
    return text_append_byte(context, text, '\'') && append_scalar(context, text, element) &&
           text_append_byte(context, text, '\'');
}

static bool append_container(Context *context, Value *text, Value container) {
    bool ok = text_append_byte(context, text, '{');
    for (size_t i = 0; ok && i < container.length; i++) {
        if (i > 0) {
            text_append_byte(context, text,
                             container.type == TYPE_STRUCTURE && i % 2 == 1 ? ':' : ',');
        }
        ok = charge(context, 1) ? append_element(context, text, container.as.items[i])
                                : storage_abandon(context, text);
    }
    return text_append_byte(context, text, '}');
}

static bool append_signature(Context *context, Value *text, const Signature *signature) {
    text_append(context, text, SLICE("function("));
    for (size_t i = 0; i < signature->count && charge(context, 1); i++) {
        text_append(context, text, i > 0 ? SLICE(", ") : SLICE(""));
        text_append(context, text, signature->names[i]);
        text_append(context, text, SLICE("[]"));
    }
    return text_append(context, text, signature->has_rest ? SLICE("...)") : SLICE(")"));
}

bool text_append_value(Context *context, Value *text, Value value) {
    switch (value.type) {
    case TYPE_SET:
    case TYPE_STRUCTURE:
        return append_container(context, text, value);
    case TYPE_FUNCTION:
        return append_signature(context, text, function_signature(value));
    default:
        return append_scalar(context, text, value);
    }
}

Value value_to_text(Context *context, Value value) {
    if (value.type == TYPE_SPELLED) {
        value = value.as.items[1];
    }
    if (value.type == TYPE_TEXT) {
        return text_quoted(value_retain(value), (Quoting)value.variant);
    }
    Value text = text_empty();
    text_append_value(context, &text, value);
    return text;
}

Excerpt describe(Context *context, Value value) {
    const Kind kind = value_kind(value);
    const char *quote = kind == KIND_LITERAL || kind == KIND_DATE ? "'" : "";
    TextRoom room;
    Excerpt description;
    if (!is_scalar(value)) {
        (void)snprintf(description.text, sizeof description.text, "%s", kind_name(kind));
    } else {
        (void)snprintf(description.text, sizeof description.text, "%s %s%.*s%s", kind_name(kind),
                       quote, EXCERPT_CHARACTERS * UTF8_LONGEST + 3,
                       excerpt(scalar_text(context, value, &room)).text, quote);
    }
    return description;
}

Excerpt excerpt_of_scalar(Context *context, Value scalar) {
    TextRoom room;
    return excerpt(scalar_text(context, scalar, &room));
}
