#include "core/match/meeting.h"

#include <math.h>

#include "core/match/mismatch.h"
#include "core/spelling/advice.h"
#include "core/spelling/date_reader.h"
#include "core/value/date.h"
#include "core/value/print.h"
#include "core/value/text.h"

static Readings one_reading(Value plain) {
    return (Readings){.values = {plain}, .count = plain.type != TYPE_MISSING};
}

Readings supplied_readings(Context *context, Value value, unsigned wanted) {
    if (!is_supplied_text(value)) {
        return one_reading(value_missing());
    }
    const Value plain = value.flags & VALUE_CELL ? value_missing()
                                                 : cell_meaning(context, text_slice(value), wanted);
    return plain.type != TYPE_MISSING ? one_reading(plain)
                                      : readings_of(context, text_slice(value), wanted);
}

// It begins with a digit or ends with a year.
static bool is_meant_as_date(Slice text) {
    const char *end = slice_end(text);
    return (text.length > 0 && ascii_is_digit(text.bytes[0])) ||
           (text.length > 5 && end[-5] == ' ' && skip_digits(end - 4, end) == end);
}

Value quoted_date(Context *context, Value text) {
    const Slice written = text_slice(text);
    const Value iso = cell_meaning(context, written, CELL_DATES);
    if (iso.type == TYPE_DATE) {
        return iso;
    }
    const Readings readings = readings_of(context, written, CELL_DATES);
    if (readings.count == 1) {
        return readings.values[0];
    }
    if (readings.count == 2) {
        refuse_two_quoted_readings(context, written, &readings);
        return value_failure();
    }
    if (slice_is_in_any_case(written, "today") || slice_is_in_any_case(written, "now")) {
        return FAILURE(context, "'%s' is text here; write date(\"%s\")", excerpt(written).text,
                       excerpt(written).text);
    }
    return is_meant_as_date(written) ? FAILURE(context,
                                               "'%s' is compared with a date, but is none; write a "
                                               "day that exists, like \"2024-01-31\"",
                                               excerpt(written).text)
                                     : value_missing();
}

static bool begins_in_shape(Slice text, const char *shape) {
    bool fits = text.length <= strlen(shape);
    for (size_t i = 0; fits && i < text.length; i++) {
        const char byte = text.bytes[i];
        fits = shape[i] == '0' ? ascii_is_digit(byte)
                               : byte == shape[i] || (shape[i] == ' ' && byte == 'T');
    }
    return fits;
}

// Such as "2031-04" for a day and "24:00" for a time, by which an ISO spelling is rightly ordered.
static bool is_bound_of_spelling(Slice text, Slice spelling) {
    return begins_in_shape(text, "0000-00-00 00:00:00") ||
           (begins_in_shape(text, "00:00:00") && begins_in_shape(spelling, "00:00:00"));
}

// `date` is a date, or supplied text that reads as one.
static Readings quoted_readings(Context *context, Value text, Value date, Occasion occasion) {
    if (occasion == FOR_EQUALITY) {
        const Value iso = cell_meaning(context, text_slice(text), CELL_DATES);
        return iso.type == TYPE_DATE ? one_reading(iso)
                                     : readings_of(context, text_slice(text), CELL_DATES);
    }
    const Value spelling = cell_as_text(date);
    const bool is_ordered_as_text =
        spelling.type == TYPE_TEXT &&
        is_bound_of_spelling(text_slice(text), text_slice(spelling)) &&
        cell_meaning(context, text_slice(text), CELL_DATES).type == TYPE_MISSING &&
        cell_meaning(context, text_slice(spelling), CELL_DATES).type == TYPE_DATE;
    const Value quoted = is_ordered_as_text ? value_missing() : quoted_date(context, text);
    return one_reading(value_failed(quoted) ? value_missing() : quoted);
}

// A day with a year of two digits has no reading, but to answer "false" for it would mislead.
static bool lacks_century(Context *context, Value text) {
    const Slice day = cell_trimmed(context, text_slice(text));
    return day.length >= sizeof "1.1.31" - 1 && day.length <= LONGEST_READING &&
           may_have_reading(day) && charge(context, WRITTEN_DATE_STEPS) && date_lacks_century(day);
}

static bool refuse_short_year(Context *context, Value text) {
    return fail(context, "%s has a year of two digits%s", describe(context, text).text,
                conversion_advice(text));
}

// A quoted number stays text. What concat or format has made is read, and a bare word such as 10%
// or a quoted date is a mistake.
static bool meet_number_in_order(Context *context, Value text, Value number, Readings sides[2]) {
    const Value plain = cell_meaning(context, text_slice(text), CELL_NUMERALS | CELL_DATES);
    sides[0] = plain.type != TYPE_MISSING
                   ? one_reading(plain)
                   : readings_of(context, text_slice(text), CELL_NUMERALS | CELL_DATES);
    sides[1] = one_reading(value_plain(number));
    if (sides[0].count == 0) {
        return false;
    }
    if (sides[0].values[0].type == TYPE_DATE) {
        check_date_beside_number(context, sides[0].values[0], true, number);
        return false;
    }
    if (text.flags & VALUE_MADE) {
        return sides[0].count == 1 ||
               refuse_two_readings_of_input(context, text_slice(text), &sides[0]);
    }
    return text.variant == QUOTING_NONE && !(text.flags & VALUE_VERBATIM) &&
           plain.type == TYPE_MISSING &&
           fail(context, "%s is text, and has no order against a number; write %s",
                excerpt(text_slice(text)).text,
                excerpt_of_scalar(context, sides[0].values[0]).text);
}

// Text that begins as an ISO day or time does is rightly ordered by its spelling.
static bool begins_like_iso_date(Value text, Value date) {
    const char *shape = date_has_day(date) ? "0000-00" : "00:00";
    return text.length >= strlen(shape) &&
           begins_in_shape((Slice){text.as.bytes, strlen(shape)}, shape);
}

static bool check_against_quoted_date(Context *context, Value cell, Value quoted) {
    const Value iso = cell_meaning(context, text_slice(quoted), CELL_DATES);
    if (iso.type == TYPE_DATE && lacks_century(context, cell)) {
        return refuse_short_year(context, cell);
    }
    if (!may_be_mismatch(cell, quoted) || !may_quote_date(quoted) ||
        (iso.type == TYPE_DATE && begins_like_iso_date(cell, iso))) {
        return true;
    }
    const Readings dates = iso.type == TYPE_DATE
                               ? one_reading(iso)
                               : readings_of(context, text_slice(quoted), CELL_DATES);
    return dates.count == 0 || check_unread_text(context, cell, dates.values[0]);
}

static bool meet_quoted(Context *context, Value text, Value other, Occasion occasion,
                        Readings sides[2]) {
    if (occasion == FOR_EQUALITY && !((other.flags & VALUE_SUPPLIED) && may_quote_date(text))) {
        return false;
    }
    if (occasion == FOR_ORDER && value_kind(other) == KIND_NUMERAL) {
        return may_be_mismatch(text, other) && meet_number_in_order(context, text, other, sides);
    }
    const bool is_from_criterion = (other.flags & (VALUE_CELL | VALUE_SUPPLIED)) == VALUE_CELL;
    sides[1] = value_plain(other).type == TYPE_DATE && !is_from_criterion
                   ? one_reading(value_plain(other))
                   : supplied_readings(context, other, CELL_DATES);
    if (sides[1].count == 0) {
        if (occasion == FOR_ORDER && is_loose_text(other)) {
            check_against_quoted_date(context, other, text);
        }
        return false;
    }
    sides[0] = quoted_readings(context, text, other, occasion);
    return sides[0].count > 0;
}

// The digits of a long serial number are more than a double holds, so others would equal it.
static bool is_serial_number(const Readings *readings) {
    return readings->is_code_like && fabs(numeral_real(readings->values[0])) >= 1e18;
}

// A cell that spells an amount or a date has no order against an empty one or "n/a", just as if it
// were spelled plainly. `side` is the place of the unread one among `sides`.
static bool meet_unread_cell(Context *context, Value unread, Value read, size_t side,
                             Readings sides[2]) {
    sides[side] = one_reading(unread);
    if (!(unread.flags & read.flags & VALUE_CELL)) {
        return false;
    }
    if (sides[!side].count == 0) {
        check_unread_texts(context, unread, read);
        return false;
    }
    return !sides[!side].is_code_like && check_unread_text(context, unread, sides[!side].values[0]);
}

static bool meet_texts(Context *context, Value text, Value other, Occasion occasion,
                       Readings sides[2]) {
    if (!is_supplied_text(other) || (text.flags & other.flags & VALUE_VERBATIM) ||
        (occasion == FOR_EQUALITY && ((text.flags | other.flags) & VALUE_VERBATIM))) {
        return false;
    }
    sides[0] = supplied_readings(context, text, CELL_NUMERALS | CELL_DATES);
    if (sides[0].count == 0) {
        if (occasion == FOR_EQUALITY) {
            return false;
        }
        sides[1] = supplied_readings(context, other, CELL_NUMERALS | CELL_DATES);
        const bool wants_date = sides[1].count > 0 && sides[1].values[0].type == TYPE_DATE;
        if (lacks_century(context, text) && (wants_date || lacks_century(context, other))) {
            return refuse_short_year(context, text);
        }
        return meet_unread_cell(context, text, other, 0, sides);
    }
    sides[1] = supplied_readings(context, other,
                                 sides[0].values[0].type == TYPE_DATE ? CELL_DATES : CELL_NUMERALS);
    if (sides[1].count == 0 && occasion == FOR_ORDER) {
        const bool is_date = sides[0].values[0].type == TYPE_DATE;
        if (is_date && lacks_century(context, other)) {
            return refuse_short_year(context, other);
        }
        // What may be a code is text beside a date, on whichever side it stands.
        return !(is_date && supplied_readings(context, other, CELL_NUMERALS).is_code_like) &&
               meet_unread_cell(context, other, text, 1, sides);
    }
    if (sides[1].count == 0 || is_serial_number(&sides[0]) || is_serial_number(&sides[1])) {
        return false;
    }
    return occasion == FOR_ORDER || sides[0].currency == 0 || sides[1].currency == 0 ||
           sides[0].currency == sides[1].currency;
}

static bool meet_supplied(Context *context, Value text, Value other, Occasion occasion,
                          Readings sides[2]) {
    const Value plain = value_plain(other);
    if ((!is_numeral(plain) && plain.type != TYPE_DATE) ||
        (occasion == FOR_EQUALITY && (text.flags & VALUE_VERBATIM) && is_spelled_cell(other))) {
        return false;
    }
    sides[0] = supplied_readings(context, text, is_numeral(plain) ? CELL_NUMERALS : CELL_DATES);
    sides[1] = one_reading(plain);
    if (sides[0].count > 0) {
        return occasion == FOR_ORDER || !is_serial_number(&sides[0]);
    }
    if (plain.type == TYPE_DATE && lacks_century(context, text)) {
        return refuse_short_year(context, text);
    }
    if (may_be_mismatch(text, other) &&
        !(occasion == FOR_ORDER ? check_unread_text(context, text, plain)
                                : plain.type == TYPE_DATE || check_ledger_mark(context, text))) {
        return false;
    }
    // It is not ordered against a cell's text either.
    sides[0] = one_reading(text);
    return occasion == FOR_ORDER && is_loose_text(text);
}

bool values_meet(Context *context, Value left, Value right, Occasion occasion, Meeting *meeting) {
    const bool is_turned = left.type != TYPE_TEXT || is_quoted_text(right);
    const Value text = is_turned ? right : left;
    const Value other = is_turned ? left : right;
    Readings sides[2];
    bool meets = false;
    if (is_quoted_text(text)) {
        meets = meet_quoted(context, text, other, occasion, sides);
    } else if (is_supplied_text(text)) {
        meets = other.type == TYPE_TEXT ? meet_texts(context, text, other, occasion, sides)
                                        : meet_supplied(context, text, other, occasion, sides);
    }
    if (meets && occasion == FOR_ORDER && may_be_mismatch(left, right)) {
        check_shared_parts(context, sides[0].values[0], sides[1].values[0]);
    }
    for (unsigned way = 0; meets && way < 2; way++) {
        meeting->left[way] = reading_by_way(&sides[is_turned], way);
        meeting->right[way] = reading_by_way(&sides[!is_turned], way);
    }
    return meets && context_ok(context);
}

bool refuse_open_answer(Context *context, const Value *values, size_t count) {
    for (size_t i = 0; i < count && context_ok(context); i++) {
        const Readings readings = supplied_readings(context, values[i], CELL_NUMERALS | CELL_DATES);
        if (readings.count == 2) {
            refuse_two_readings_of_input(context, text_slice(values[i]), &readings);
        }
    }
    for (size_t i = 0; i < count && context_ok(context); i++) {
        if (is_quoted_text(values[i]) && may_quote_date(values[i])) {
            quoted_date(context, values[i]);
        }
    }
    return false;
}

bool holds_under_readings(Context *context, Value value, ValueTest test, const void *state) {
    const Readings readings = supplied_readings(context, value, CELL_NUMERALS | CELL_DATES);
    if (readings.count < 2) {
        return test(context, state, value);
    }
    bool holds[2] = {false, false};
    for (size_t way = 0; way < 2; way++) {
        Value cell = value_spelled(context, readings.values[way], value);
        cell.flags |= VALUE_CELL | VALUE_SUPPLIED;
        holds[way] = !value_failed(cell) && test(context, state, cell);
        value_release(context, cell);
    }
    return holds[0] == holds[1] ? holds[0] : refuse_open_answer(context, &value, 1);
}
