// A spreadsheet's functions of text.
#include "core/lib/spreadsheet.h"
#include "core/value/cell.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/print.h"
#include "core/value/supplied.h"
#include "core/value/text.h"

// All of its 15 digits, where our own text stops at 10 decimals.
static Value number_as_sheet_text(const Call *call, Value numeral) {
    Context *context = call->context;
    const double magnitude = fabs(numeral_real(numeral));
    const Value digits = numeral.type == TYPE_INTEGER
                             ? numeral
                             : numeral_exact(context, value_real(numeral_real(numeral)));
    if (digits.type == TYPE_REAL || (digits.type == TYPE_DECIMAL &&
                                     (magnitude >= 1e15 || (magnitude > 0 && magnitude < 1e-9)))) {
        return CALL_FAILURE(call, "spreadsheets differ on the text of %s; use TEXT with a picture",
                            describe(context, numeral).text);
    }
    const uint64_t unit = power_of_ten(digits.variant);
    char room[2 * INTEGER_TEXT_SIZE] = "-";
    char *out =
        write_digits(room + (digits.as.integer < 0), magnitude_of(digits.as.integer) / unit, 1);
    if (magnitude_of(digits.as.integer) % unit != 0) {
        *out++ = '.';
        out = write_digits(out, magnitude_of(digits.as.integer) % unit, digits.variant);
        while (out[-1] == '0') {
            out--;
        }
    }
    return text_copy(context, slice_between(room, out));
}

// A blank is empty text.
static Value as_sheet_text(const Call *call, Value value) {
    value = value_plain(cell_as_text(value));
    if (value.type == TYPE_TEXT || value.type == TYPE_VOID) {
        return value.type == TYPE_TEXT ? text_quoted(value_retain(value), QUOTING_DOUBLE)
                                       : text_empty();
    }
    if (value.type == TYPE_BOOLEAN) {
        return text_borrow(value.as.integer ? SLICE("TRUE") : SLICE("FALSE"));
    }
    return is_numeral(value)
               ? number_as_sheet_text(call, value)
               : CALL_FAILURE(
                     call, "%s is no text%s", describe(call->context, value).text,
                     value.type == TYPE_DATE
                         ? ", and a spreadsheet would take its day number; use TEXT with a picture"
                         : "");
}

// Runs `work` once the first `count` arguments have become text in their places.
static Value on_sheet_texts(const Call *call, size_t count, Value (*work)(const Call *call)) {
    const Value source = call->arguments[0];
    for (size_t i = 0; i < count; i++) {
        if (!value_replace(call->context, &call->arguments[i],
                           as_sheet_text(call, call->arguments[i]))) {
            return value_failure();
        }
    }
    // A number from SQL is an input too, though it has no text to be marked.
    const Value text =
        text_marked(value_checked(call->context, work(call)), VALUE_MADE | VALUE_OF_SHEET);
    return source.flags & (VALUE_SUPPLIED | VALUE_CELL) ? value_from_input(text, 0) : text;
}

static bool require_at_least(const Call *call, size_t position, int64_t least) {
    if (integer_argument(call, position, least) < least) {
        refuse_argument(call, position, call->arguments[position],
                        least == 0 ? "0 or more" : "1 or more");
    }
    return context_ok(call->context);
}

static Value characters_of(const Call *call, uint64_t start, uint64_t count) {
    const Slice text = text_argument(call, 0);
    const Slice rest = slice_from(text, text_offset(call->context, text, start));
    return text_part(call->context, call->arguments[0],
                     (Slice){rest.bytes, text_offset(call->context, rest, count)});
}

static Value length_of_text(const Call *call) {
    return value_integer((int64_t)text_count(call->context, text_argument(call, 0)));
}

static Value end_of_text(const Call *call) {
    const uint64_t count = (uint64_t)integer_argument(call, 1, 1);
    const uint64_t length =
        call->builtin->variant ? text_count(call->context, text_argument(call, 0)) : 0;
    return characters_of(call, length > count ? length - count : 0, count);
}

static Value middle_of_text(const Call *call) {
    return characters_of(call, (uint64_t)integer_argument(call, 1, 1) - 1,
                         (uint64_t)integer_argument(call, 2, 0));
}

static Value text_with_case(const Call *call) {
    return text_in_case(call->context, text_argument(call, 0), (Casing)call->builtin->variant);
}

static Value text_with_single_spaces(const Call *call) {
    const Slice given = text_argument(call, 0);
    Value text = text_empty();
    for (size_t i = 0; i < given.length && charge(call->context, 1); i++) {
        if (given.bytes[i] == ' ') {
            continue;
        }
        if (text.length > 0 && given.bytes[i - 1] == ' ') {
            text_append_byte(call->context, &text, ' ');
        }
        text_append_byte(call->context, &text, given.bytes[i]);
    }
    return text;
}

static Value text_with_substitutes(const Call *call) {
    Context *context = call->context;
    const Slice given = text_argument(call, 0);
    const Slice old = text_argument(call, 1);
    Slice rest = given;
    for (int64_t passed = 1;
         passed < integer_argument(call, 3, 1) && old.length > 0 && rest.length > 0; passed++) {
        const char *found = text_find(context, rest, old);
        rest = slice_between(found == NULL ? slice_end(rest) : found + old.length, slice_end(rest));
    }
    if (old.length == 0) {
        return value_retain(call->arguments[0]);
    }
    Value text = text_copy(context, slice_between(given.bytes, rest.bytes));
    const Value changed =
        text_replace(context, rest, old, text_argument(call, 2), call->count > 3 ? 1 : SIZE_MAX);
    if (!value_failed(changed)) {
        text_append(context, &text, text_slice(changed));
    }
    value_release(context, changed);
    return text;
}

Value sheet_length(const Call *call) {
    return on_sheet_texts(call, 1, length_of_text);
}

Value sheet_end(const Call *call) {
    return require_at_least(call, 1, 0) ? on_sheet_texts(call, 1, end_of_text) : value_failure();
}

Value sheet_middle(const Call *call) {
    return require_at_least(call, 1, 1) && require_at_least(call, 2, 0)
               ? on_sheet_texts(call, 1, middle_of_text)
               : value_failure();
}

Value sheet_case(const Call *call) {
    return on_sheet_texts(call, 1, text_with_case);
}

Value sheet_trim(const Call *call) {
    return on_sheet_texts(call, 1, text_with_single_spaces);
}

Value sheet_substitute(const Call *call) {
    return require_at_least(call, 3, 1) ? on_sheet_texts(call, 3, text_with_substitutes)
                                        : value_failure();
}

Value sheet_concat(const Call *call) {
    Context *context = call->context;
    const Value leaves = flat_arguments(call, 0);
    Value text = text_empty();
    for (size_t i = 0; i < leaves.length && context_ok(context); i++) {
        const Value part = as_sheet_text(call, leaves.as.items[i]);
        if (!value_failed(part)) {
            text_append(context, &text, text_slice(part));
        }
        value_release(context, part);
    }
    value_release(context, leaves);
    return value_checked(context, text_marked(text, VALUE_MADE));
}
