#include <float.h>
#include <math.h>

#include "core/base/digits.h"
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/value/json.h"
#include "core/value/numeral.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/text.h"

// An outermost array gets room for this many elements at once, or for fewer if its text is short.
enum {
    FIRST_ELEMENTS = 32
};

typedef struct JsonReader {
    Context *context;
    Value text;
    const char *at;
    const char *end;
    size_t depth;
} JsonReader;

COLD static Value json_expected(const JsonReader *reader, const char *expected) {
    const size_t offset = (size_t)(reader->at - reader->text.as.bytes);
    const Slice text = text_slice(reader->text);
    if (slice_starts_with(text, SLICE("\xFF\xFE")) || slice_starts_with(text, SLICE("\xFE\xFF"))) {
        return FAILURE(reader->context,
                       "malformed JSON at offset 0: the text is UTF-16; save it as UTF-8");
    }
    if (reader->at == reader->end) {
        return FAILURE(reader->context,
                       "malformed JSON at offset %zu: expected %s, but the text ends", offset,
                       expected);
    }
    return FAILURE(reader->context, "malformed JSON at offset %zu: expected %s, not '%s'", offset,
                   expected, excerpt(slice_between(reader->at, reader->end)).text);
}

// The next byte that is no white space, or NUL at the end.
static inline char json_peek(JsonReader *reader) {
    for (; reader->at < reader->end; reader->at++) {
        const char byte = *reader->at;
        if (LIKELY(byte > ' ') || (byte != ' ' && byte != '\n' && byte != '\r' && byte != '\t')) {
            return byte;
        }
    }
    return '\0';
}

static inline bool json_accept(JsonReader *reader, char byte) {
    const bool is_next = json_peek(reader) == byte;
    reader->at += is_next;
    return is_next;
}

// The code unit of the \uXXXX at `at`, or -1.
static int32_t json_code_unit(const char *at, const char *end) {
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u') {
        return -1;
    }
    int32_t unit = 0;
    for (int i = 2; i < 6; i++) {
        if (ascii_digit_value(at[i]) >= 16) {
            return -1;
        }
        unit = unit * 16 + ascii_digit_value(at[i]);
    }
    return unit;
}

// The character of the escape at the reader's position, or -1.
static int32_t json_escape(JsonReader *reader) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter =
        reader->end - reader->at < 2 ? NULL : memchr(letters, reader->at[1], sizeof letters - 1);
    if (letter != NULL) {
        reader->at += 2;
        return meanings[letter - letters];
    }
    const int32_t unit = json_code_unit(reader->at, reader->end);
    if (unit < 0) {
        return -1;
    }
    reader->at += 6;
    const int32_t low =
        unit >= 0xD800 && unit < 0xDC00 ? json_code_unit(reader->at, reader->end) : -1;
    if (low < 0xDC00 || low > 0xDFFF) {
        return unit;
    }
    reader->at += 6;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

NOINLINE static Value json_escaped_string(JsonReader *reader, bool builds) {
    Value string = text_empty();
    for (;;) {
        const char *start = reader->at;
        reader->at = scan_json_string(text_slice(reader->text), start);
        if (builds) {
            text_append(reader->context, &string, slice_between(start, reader->at));
        }
        if (reader->at == reader->end || *reader->at != '\\') {
            break;
        }
        const int32_t character = json_escape(reader);
        if (character < 0) {
            value_release(reader->context, string);
            return json_expected(reader, "a valid escape");
        }
        if (builds) {
            text_append_character(reader->context, &string, (uint32_t)character);
        }
    }
    if (reader->at == reader->end || *reader->at != '"') {
        value_release(reader->context, string);
        return json_expected(reader, "a closing '\"'");
    }
    reader->at++;
    return string;
}

static ALWAYS_INLINE Value json_string(JsonReader *reader, bool builds) {
    const char *start = ++reader->at;
    const char *stop = scan_json_string(text_slice(reader->text), start);
    if (UNLIKELY(stop == reader->end || *stop != '"')) {
        return json_escaped_string(reader, builds);
    }
    reader->at = stop + 1;
    const Slice string = slice_between(start, stop);
    return builds && (reader->text.flags & VALUE_COUNTED) ? text_copy(reader->context, string)
                                                          : text_borrow(string);
}

NOINLINE static Value json_number(JsonReader *reader, bool builds) {
    NumeralParts parts;
    const char *stop = numeral_scan(slice_between(reader->at, reader->end), &parts);
    if (parts.whole.length == 0 || (parts.whole.length > 1 && parts.whole.bytes[0] == '0') ||
        (parts.is_real && parts.decimals.length == 0)) {
        return json_expected(reader, "a value");
    }
    stop = numeral_scan_exponent(stop, reader->end, &parts);
    // Only the C library can read a long or far-off double, and it is slow about it.
    if (builds && parts.is_real && (parts.exponent != 0 || stop - reader->at > DBL_DIG)) {
        charge(reader->context, DECIMAL_STEPS / 8);
    }
    const Value number = builds ? numeral_from_parts(&parts) : value_void();
    if (number.type == TYPE_REAL && !isfinite(number.as.real)) {
        return json_expected(reader, "a number that a double can hold");
    }
    reader->at = stop;
    return number;
}

static Value json_word(JsonReader *reader, Slice word, Value meaning) {
    if (!slice_starts_with(slice_between(reader->at, reader->end), word)) {
        return json_expected(reader, "a value");
    }
    reader->at += word.length;
    return meaning;
}

static Value json_value(JsonReader *reader, bool builds);

static bool json_open(JsonReader *reader) {
    reader->at++;
    return check_depth(reader->context, ++reader->depth);
}

// Takes over `container`.
static Value json_close(JsonReader *reader, Value container, char closer) {
    reader->depth--;
    if (context_ok(reader->context) && !json_accept(reader, closer)) {
        json_expected(reader, closer == ']' ? "',' or ']'" : "',' or '}'");
    }
    return value_checked(reader->context, container);
}

// array = "[" [ value { "," value } ] "]"
static Value json_array(JsonReader *reader, bool builds) {
    Context *context = reader->context;
    Value set = set_empty();
    bool has_more = json_open(reader) && json_peek(reader) != ']';
    if (has_more && builds && reader->depth == 1) {
        const size_t most = (size_t)(reader->end - reader->at) / 2;
        set = set_with_room(context, most < FIRST_ELEMENTS ? most : FIRST_ELEMENTS);
    }
    while (has_more) {
        const Value element =
            json_peek(reader) == '"' ? json_string(reader, builds) : json_value(reader, builds);
        has_more = (builds ? set_push(context, &set, element) : !value_failed(element)) &&
                   json_accept(reader, ',');
    }
    return json_close(reader, set, ']');
}

// key = string ":"
static inline Value json_key(JsonReader *reader, bool builds) {
    if (json_peek(reader) != '"') {
        return json_expected(reader, "a key in double quotes");
    }
    const Value key = json_string(reader, builds);
    if (value_failed(key) || json_accept(reader, ':')) {
        return key;
    }
    value_release(reader->context, key);
    return json_expected(reader, "':'");
}

// object = "{" [ key value { "," key value } ] "}"
static Value json_object(JsonReader *reader, bool builds) {
    Value structure = structure_empty();
    for (bool has_more = json_open(reader) && json_peek(reader) != '}'; has_more;) {
        const Value key = json_key(reader, builds);
        const Value member = value_failed(key) ? key : json_value(reader, builds);
        has_more = (builds ? structure_put(reader->context, &structure, key, member)
                           : !value_failed(member)) &&
                   json_accept(reader, ',');
        value_release(reader->context, key);
    }
    return json_close(reader, structure, '}');
}

// Unless it `builds`, it only validates, and what it returns needs no release.
static Value json_value(JsonReader *reader, bool builds) {
    switch (json_peek(reader)) {
    case '"':
        return json_string(reader, builds);
    case '[':
        return json_array(reader, builds);
    case '{':
        return json_object(reader, builds);
    case 't':
        return json_word(reader, SLICE("true"), value_boolean(true));
    case 'f':
        return json_word(reader, SLICE("false"), value_boolean(false));
    case 'n':
        return json_word(reader, SLICE("null"), value_void());
    default:
        return json_number(reader, builds);
    }
}

static ALWAYS_INLINE JsonReader json_reader(Context *context, Value text) {
    const Slice all = text_slice(text);
    charge(context, all.length / 8);
    return (JsonReader){context, text, all.bytes + byte_order_mark_length(all), slice_end(all), 0};
}

// Takes over `value`.
static ALWAYS_INLINE Value json_finish(JsonReader *reader, Value value) {
    json_peek(reader);
    if (reader->at != reader->end) {
        json_expected(reader, "the end of the text");
    }
    return value_checked(reader->context, value);
}

Value json_read(Context *context, Value text) {
    JsonReader reader = json_reader(context, text);
    return json_finish(&reader, json_value(&reader, true));
}

Value json_read_array(Context *context, Value text) {
    JsonReader reader = json_reader(context, text);
    if (json_peek(&reader) != '[') {
        return json_expected(&reader, "an array");
    }
    return json_finish(&reader, json_array(&reader, true));
}

Value json_read_at(Context *context, Slice text, size_t offset) {
    JsonReader reader = {context, text_borrow(text), text.bytes + offset, slice_end(text), 1};
    const Value value = json_value(&reader, true);
    charge(context, ((size_t)(reader.at - text.bytes) - offset) / 8);
    return value;
}

bool json_visit_object(Context *context, Slice text, JsonVisitor visit, void *state) {
    JsonReader reader = json_reader(context, text_borrow(text));
    if (json_peek(&reader) != '{') {
        return !value_failed(json_expected(&reader, "an object"));
    }
    for (bool has_more = json_open(&reader) && json_peek(&reader) != '}'; has_more;) {
        const Value key = json_key(&reader, true);
        has_more = !value_failed(key) &&
                   visit(context, state, key, (size_t)(reader.at - text.bytes)) &&
                   !value_failed(json_value(&reader, false)) && json_accept(&reader, ',');
        value_release(context, key);
    }
    return !value_failed(json_finish(&reader, json_close(&reader, value_void(), '}')));
}

bool is_json_array(Context *context, Value value) {
    if (value.type != TYPE_TEXT || !slice_starts_with(text_slice(value), SLICE("[")) ||
        !context_ok(context)) {
        return false;
    }
    const Value set = json_read_array(context, value);
    value_release(context, set);
    if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
    return !value_failed(set);
}
