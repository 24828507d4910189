#include "core/base/scan.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/print.h"
#include "core/value/text.h"

// Most results are short, and then the text never has to grow.
enum {
    FIRST_JSON_BYTES = 104
};

static bool write_json_escape(Context *context, Value *out, char byte) {
    static const char meanings[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    static const char hex[] = "0123456789abcdef";
    const char *meaning = memchr(meanings, byte, sizeof meanings - 1);
    if (meaning != NULL) {
        return text_append(context, out,
                           (Slice){(const char[]){'\\', letters[meaning - meanings]}, 2});
    }
    return text_append(
        context, out,
        (Slice){(const char[]){'\\', 'u', '0', '0', hex[byte >> 4], hex[byte & 15]}, 6});
}

static bool write_json_string(Context *context, Value *out, Slice string) {
    const char *end = slice_end(string);
    if (scan_json_string(string, string.bytes) == end) {
        char *quoted = text_extend(context, out, string.length + 2);
        if (quoted == NULL) {
            return false;
        }
        quoted[0] = quoted[string.length + 1] = '"';
        memcpy(quoted + 1, string.bytes, string.length);
        return true;
    }
    bool ok = text_append_byte(context, out, '"');
    for (const char *at = string.bytes; ok && at < end;) {
        const char *stop = scan_json_string(string, at);
        ok = text_append(context, out, slice_between(at, stop));
        if (stop < end) {
            ok = charge(context, 1) ? write_json_escape(context, out, *stop++)
                                    : storage_abandon(context, out);
        }
        at = stop;
    }
    return text_append_byte(context, out, '"');
}

NOINLINE static bool write_json_scalar(Context *context, Value *out, Value value) {
    TextRoom room;
    switch (value.type) {
    case TYPE_VOID:
        return text_append(context, out, SLICE("null"));
    case TYPE_BOOLEAN:
        return text_append(context, out, scalar_text(context, value, &room));
    case TYPE_TEXT:
    case TYPE_DATE:
        return write_json_string(context, out, scalar_text(context, value, &room));
    case TYPE_FUNCTION:
        fail(context, "a function cannot be written as JSON; call it");
        return storage_abandon(context, out);
    default:
        return text_append(context, out, numeral_json(context, value, room.bytes));
    }
}

static bool write_json_value(Context *context, Value *out, Value value) {
    if (value.type != TYPE_SET && value.type != TYPE_STRUCTURE) {
        return write_json_scalar(context, out, value_plain(cell_as_text(value)));
    }
    const bool is_object = value.type == TYPE_STRUCTURE;
    bool ok = text_append_byte(context, out, is_object ? '{' : '[');
    for (size_t i = 0; ok && i < value.length; i++) {
        if (i > 0) {
            text_append_byte(context, out, is_object && i % 2 == 1 ? ':' : ',');
        }
        ok = charge(context, 1) ? write_json_value(context, out, value.as.items[i])
                                : storage_abandon(context, out);
    }
    return text_append_byte(context, out, is_object ? '}' : ']');
}

Value json_write(Context *context, Value value) {
    Value out = storage_new(context, TYPE_TEXT, FIRST_JSON_BYTES);
    write_json_value(context, &out, value);
    return out;
}
