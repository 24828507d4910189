#include "core/value/cell.h"

#include <math.h>

#include "core/base/utf8.h"
#include "core/value/date.h"
#include "core/value/numeral.h"
#include "core/value/text.h"

Slice cell_trimmed(Context *context, Slice text) {
    Slice trimmed = text;
    for (size_t length = SIZE_MAX; trimmed.length < length;) {
        length = trimmed.length;
        trimmed = trim_blanks(slice_from(trimmed, byte_order_mark_length(trimmed)));
        trimmed = slice_from(trimmed, trimmed.length > 0 && is_line_break(trimmed.bytes[0]));
        if (trimmed.length > 0 && is_line_break(slice_end(trimmed)[-1])) {
            trimmed.length--;
        } else if (trimmed.length >= 3 &&
                   byte_order_mark_length(slice_from(trimmed, trimmed.length - 3)) > 0) {
            trimmed.length -= 3;
        }
    }
    charge(context, (text.length - trimmed.length) / 2);
    return trimmed;
}

// Stricter than a numeral in a formula, since text such as "1." or a long serial number is
// more probably not meant as one.
static Value read_cell_numeral(Slice text) {
    NumeralParts parts;
    if (numeral_scan(text, &parts) != slice_end(text) || parts.whole.length == 0 ||
        (parts.is_real && parts.decimals.length == 0)) {
        return value_missing();
    }
    const Value numeral = numeral_from_parts(&parts);
    return numeral.type == TYPE_INTEGER || (parts.is_real && isfinite(numeral.as.real))
               ? numeral
               : value_missing();
}

Value cell_meaning(Context *context, Slice text, unsigned wanted) {
    const Slice trimmed = trim_blanks(text);
    Value meaning = value_missing();
    size_t examined = text.length - trimmed.length;
    if (trimmed.length > 0 && (ascii_is_digit(trimmed.bytes[0]) || trimmed.bytes[0] == '-')) {
        examined = text.length;
        if (wanted & CELL_NUMERALS) {
            meaning = read_cell_numeral(trimmed);
        }
        if (meaning.type == TYPE_MISSING && (wanted & CELL_DATES)) {
            meaning = date_read_iso(trimmed);
        }
    } else if ((wanted & CELL_BOOLEANS) &&
               (slice_is_in_any_case(trimmed, "true") || slice_is_in_any_case(trimmed, "false"))) {
        meaning = value_boolean(ascii_lower(trimmed.bytes[0]) == 't');
    }
    charge(context, examined / 8);
    return meaning;
}

Value cell_read(Context *context, Value value, unsigned wanted) {
    if (value.type != TYPE_TEXT) {
        return value;
    }
    Value cell = value;
    const Value meaning = cell_meaning(context, text_slice(value), wanted);
    if (meaning.type != TYPE_MISSING) {
        cell = value_spelled(context, meaning, value);
        value_release(context, value);
    }
    cell.flags |= VALUE_CELL;
    return cell;
}

bool is_empty_text(Context *context, Value value) {
    if (value.type != TYPE_TEXT || !(value.flags & VALUE_CELL)) {
        return value.type == TYPE_TEXT && value.length == 0;
    }
    const char *end = slice_end(text_slice(value));
    const char *first = skip_blanks(value.as.bytes, end);
    charge(context, (size_t)(first - value.as.bytes) / 8);
    return first == end;
}
