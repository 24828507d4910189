#include "core/value/cell.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/base/utf8.h"
#include "core/value/date.h"
#include "core/value/exact.h"
#include "core/value/text.h"

enum {
    EXACT_CELL_DIGITS = 15 // so many fit a double
};

// No blank, line break or byte-order mark has such a byte.
static bool is_visible_ascii(char byte) {
    return (uint8_t)byte > ' ' && (uint8_t)byte < 0x80;
}

Slice trim_cell(Slice text) {
    if (text.length == 0 ||
        (is_visible_ascii(text.bytes[0]) && is_visible_ascii(slice_end(text)[-1]))) {
        return text;
    }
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
    return trimmed;
}

Slice cell_trimmed(Context *context, Slice text) {
    const Slice trimmed = trim_cell(text);
    charge(context, (text.length - trimmed.length) / 4);
    return trimmed;
}

// Stricter than a numeral in a formula, since text such as "1.", "12E4" or a long serial number is
// more probably not meant as one.
static Value read_cell_numeral(Context *context, Slice text) {
    const char *end = slice_end(text);
    NumeralParts parts;
    const char *at = numeral_scan(text, &parts);
    if ((parts.is_real ? parts.decimals : parts.whole).length == 0) {
        return value_missing();
    }
    if (end - at > 1 && (at[1] == '+' || at[1] == '-')) {
        at = numeral_scan_exponent(at, end, &parts);
        charge(context, DECIMAL_STEPS / 8);
    }
    const Value numeral = at == end ? numeral_as_written(context, &parts) : value_missing();
    return numeral.type != TYPE_REAL || (parts.is_real && isfinite(numeral.as.real))
               ? numeral
               : value_missing();
}

NOINLINE static Value read_any_cell(Context *context, Slice text, unsigned wanted) {
    text = cell_trimmed(context, text);
    if (text.length > 0 &&
        (ascii_is_digit(text.bytes[0]) || text.bytes[0] == '-' || text.bytes[0] == '.')) {
        charge(context, text.length / 8);
        const Value numeral =
            wanted & CELL_NUMERALS ? read_cell_numeral(context, text) : value_missing();
        return numeral.type == TYPE_MISSING && (wanted & CELL_DATES) ? date_read_iso(text)
                                                                     : numeral;
    }
    const bool is_true = slice_is_in_any_case(text, "true");
    return (wanted & CELL_BOOLEANS) && (is_true || slice_is_in_any_case(text, "false"))
               ? value_boolean(is_true)
               : value_missing();
}

// Adds the digits at `at` to `number`, and returns their end.
static ALWAYS_INLINE const char *gather_digits(const char *at, const char *end, uint64_t *number) {
    for (; at < end && ascii_is_digit(*at); at++) {
        *number = *number * 10 + (uint64_t)(*at - '0');
    }
    return at;
}

// The digits and the power are both exact as doubles, so the one rounding is the right one.
static ALWAYS_INLINE Value short_decimal(bool is_exact, bool is_negative, uint64_t digits,
                                         int scale) {
    if (is_exact) {
        return value_decimal(is_negative ? -(int64_t)digits : (int64_t)digits, scale);
    }
    const double magnitude = (double)(int64_t)digits / (double)(int64_t)power_of_ten(scale);
    return value_real(is_negative ? -magnitude : magnitude);
}

// `at` is behind the year, at "-MM-DD" if this is a day.
static ALWAYS_INLINE Value read_rest_of_day(int year, const char *at) {
    const CalendarDay day = {year, (at[1] - '0') * 10 + (at[2] - '0'),
                             (at[4] - '0') * 10 + (at[5] - '0')};
    return at[0] == '-' && at[3] == '-' && ascii_is_digit(at[1]) && ascii_is_digit(at[2]) &&
                   ascii_is_digit(at[4]) && ascii_is_digit(at[5]) && calendar_day_exists(day)
               ? value_date(DATE_DAY, calendar_day_number(day) * SECONDS_PER_DAY)
               : value_missing();
}

// A day and a time as SQLite writes them, or with a T.
NOINLINE static Value read_timestamp(Slice text) {
    const char *at = text.bytes;
    if (text.length != sizeof "YYYY-MM-DD hh:mm:ss" - 1 || (at[10] != ' ' && at[10] != 'T') ||
        at[13] != ':' || at[16] != ':') {
        return value_missing();
    }
    uint64_t year = 0;
    uint64_t hour = 0;
    uint64_t minute = 0;
    uint64_t second = 0;
    if (gather_digits(at, at + 4, &year) != at + 4 ||
        gather_digits(at + 11, at + 13, &hour) != at + 13 ||
        gather_digits(at + 14, at + 16, &minute) != at + 16 ||
        gather_digits(at + 17, at + 19, &second) != at + 19 || hour > 23 || minute > 59 ||
        second > 59) {
        return value_missing();
    }
    const Value day = read_rest_of_day((int)year, at + 4);
    const int64_t time = (int64_t)(hour * SECONDS_PER_HOUR + minute * SECONDS_PER_MINUTE + second);
    return day.type == TYPE_DATE ? value_date(DATE_DAY_AND_TIME, day.as.integer + time) : day;
}

Value short_cell_meaning(Slice text, bool is_exact) {
    if (text.length == 0) {
        return value_void();
    }
    if (ascii_is_letter(text.bytes[0])) {
        const char first = ascii_lower(text.bytes[0]);
        const bool may_be_boolean = (first == 't' || first == 'f') && text.length >= 4 &&
                                    ascii_lower(text.bytes[3]) == (first == 't' ? 'e' : 's');
        return may_be_boolean ? value_missing() : value_void();
    }
    if (text.length > EXACT_CELL_DIGITS) {
        return read_timestamp(text);
    }
    const char *end = slice_end(text);
    const bool is_negative = text.bytes[0] == '-';
    const char *start = text.bytes + is_negative;
    uint64_t digits = 0;
    const char *at = gather_digits(start, end, &digits);
    if (at == end) {
        return at > start ? value_integer(is_negative ? -(int64_t)digits : (int64_t)digits)
                          : value_void();
    }
    if (*at == '.') {
        return at + 1 < end && gather_digits(at + 1, end, &digits) == end
                   ? short_decimal(is_exact, is_negative, digits, (int)(end - at - 1))
                   : value_missing();
    }
    return at - start == 4 && end - at == sizeof "-MM-DD" - 1 && !is_negative
               ? read_rest_of_day((int)digits, at)
               : value_missing();
}

Value cell_meaning(Context *context, Slice text, unsigned wanted) {
    const Value meaning = short_cell_meaning(text, context->is_exact);
    if (meaning.type == TYPE_MISSING) {
        return read_any_cell(context, text, wanted);
    }
    const unsigned kind = meaning.type == TYPE_DATE ? CELL_DATES : CELL_NUMERALS;
    return meaning.type != TYPE_VOID && (wanted & kind) ? meaning : value_missing();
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
    cell.flags =
        (uint8_t)((cell.flags & VALUE_COUNTED) | (value.flags & VALUE_SUPPLIED) | VALUE_CELL);
    return cell;
}

bool is_empty_text(Context *context, Value value) {
    if (value.type != TYPE_TEXT || !(value.flags & VALUE_CELL)) {
        return value.type == TYPE_TEXT && value.length == 0;
    }
    return cell_trimmed(context, text_slice(value)).length == 0;
}
