// Text that was meant as a number, date or time: "$100", ">10 kg", "2031-02-30", "<today".
#include <math.h>

#include "core/base/message.h"
#include "core/match/criterion_slips.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/reading.h"
#include "core/value/print.h"

enum {
    LONGEST_UNIT = 12 // bytes
};

// The first reading, if there are two: the fix shows which it is.
static Value guess_reading(Context *context, Slice text) {
    const Value plain = cell_meaning(context, text, CELL_NUMERALS | CELL_DATES);
    if (plain.type != TYPE_MISSING) {
        return plain;
    }
    const Readings readings = readings_of(context, text, CELL_NUMERALS | CELL_DATES);
    return readings.count > 0 ? readings.values[0] : value_missing();
}

// Capitals directly after the digits are rather part of a code, as in "12A".
static Value guess_number_with_unit(Context *context, Slice text) {
    size_t length = text.length;
    while (length > 0 && !ascii_is_digit(text.bytes[length - 1])) {
        length--;
    }
    const Slice unit = trim_blanks(slice_from(text, length));
    if (unit.length == 0 || unit.length > LONGEST_UNIT) {
        return value_missing();
    }
    const Value number = guess_reading(context, (Slice){text.bytes, length});
    if (!is_numeral(number)) {
        return value_missing();
    }
    if (slice_is_in_any_case(unit, "k") || slice_is_in_any_case(unit, "mn")) {
        const double scaled = numeral_real(number) * (unit.length == 1 ? 1e3 : 1e6);
        return isfinite(scaled) ? value_real(scaled) : value_missing();
    }
    if (slice_is_in_any_case(unit, "m")) {
        return value_missing(); // metres, minutes or millions
    }
    const char first = text.bytes[length];
    const bool is_unit =
        (first >= 'a' && first <= 'z') || first == '"' || first == '\xC2' ||
        (first == ' ' && (ascii_is_letter(unit.bytes[0]) || unit.bytes[0] == '\xC2'));
    return is_unit ? number : value_missing();
}

Value guess_quantity(Context *context, Slice text, SlipFix *fix) {
    text = trim_blanks(text);
    Value quantity = cell_meaning(context, text, CELL_NUMERALS | CELL_DATES);
    if (quantity.type != TYPE_MISSING) {
        fix_append(fix, text);
        return quantity;
    }
    quantity = guess_reading(context, text);
    if (quantity.type == TYPE_MISSING) {
        quantity = guess_number_with_unit(context, text);
    }
    if (quantity.type != TYPE_MISSING) {
        TextRoom room;
        Slice plain = scalar_text(context, quantity, &room);
        const bool has_no_seconds = quantity.type == TYPE_DATE && date_has_time(quantity) &&
                                    quantity.as.integer % SECONDS_PER_MINUTE == 0;
        plain.length -= has_no_seconds ? strlen(":00") : 0;
        fix_append(fix, plain);
    }
    return quantity;
}

static bool find_clock_word(const SlipSearch *search, const WrittenItem *item, Slice text) {
    static const char *const words[] = {"today", "now", "yesterday", "tomorrow", "current_date"};
    size_t length = 0;
    while (length < text.length &&
           (ascii_is_letter(text.bytes[length]) || text.bytes[length] == '_')) {
        length++;
    }
    const Slice rest = trim_blanks(slice_from(text, length));
    const bool is_call = slice_starts_with(rest, SLICE("()"));
    const bool is_sum = rest.length > 1 && (rest.bytes[0] == '+' || rest.bytes[0] == '-') &&
                        (ascii_is_digit(rest.bytes[1]) || rest.bytes[1] == ' ');
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (slice_is_in_any_case((Slice){text.bytes, length}, words[i]) &&
            (is_call || is_sum || (rest.length == 0 && item_has_bounds(item)))) {
            fail(search->context,
                 "'%s' is text, since a criterion knows no clock; write the day, or join it on in "
                 "SQL, as in '<' || date('now')",
                 excerpt(text).text);
            return hand_over_slip(search, text);
        }
    }
    return false;
}

// Three numbers with one sign between them, of which the first or the last is a year of our time.
// Such a text has no reading only if there is no such day.
static bool find_impossible_day(const SlipSearch *search, Slice text) {
    int numbers[3];
    const char *at = text.bytes;
    const char *end = slice_end(text);
    char sign = '\0';
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (i > 0 &&
            (at == end || (*at != '-' && *at != '.' && *at != '/') || (i == 2 && *at != sign))) {
            return false;
        }
        if (i > 0) {
            sign = *at++;
        }
        numbers[i] = date_read_number(&at, end, 1, 4);
    }
    const bool is_year_first = numbers[0] > 99;
    const bool is_month_second = is_year_first || sign == '.' || numbers[1] <= 12;
    CalendarDay day = {numbers[is_year_first ? 0 : 2], numbers[is_month_second ? 1 : 0],
                       numbers[is_year_first ? 2 : !is_month_second]};
    if (day.year < 1900 || day.year > 2199 || day.month < 0 || day.month > 99 || day.day < 0 ||
        day.day > 99 || (at < end && *at != ' ' && *at != 'T') || calendar_day_exists(day)) {
        return false;
    }
    if (day.month > 12 && day.day <= 12) {
        day = (CalendarDay){day.year, day.day, day.month};
    }
    day.month = day.month < 1 ? 1 : day.month > 12 ? 12 : day.month;
    const int last = days_in_month(day.year, day.month);
    day.day = day.day < 1 ? 1 : day.day > last ? last : day.day;
    char room[DATE_TEXT_SIZE];
    SlipFix fix = {.length = 0};
    fix_append(&fix,
               date_text(value_date(DATE_DAY, calendar_day_number(day) * SECONDS_PER_DAY), room));
    return report_text_slip(search, slice_between(text.bytes, at), "is a day that does not exist",
                            &fix);
}

// Codes such as "10A" and "2031-02" are in order as text.
static bool looks_like_code(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        if (!ascii_is_digit(byte) && !ascii_is_letter(byte) && byte != '-') {
            return false;
        }
    }
    return true;
}

// "12E4" and "+4930123456" are more probably a code and a telephone number.
static bool is_meant_as_quantity(Context *context, Slice text) {
    const bool has_capital_exponent =
        ascii_is_digit(text.bytes[0]) && slip_text_holds(text, 'E') && looks_like_code(text);
    const Readings readings = readings_of(context, text, CELL_NUMERALS | CELL_DATES);
    return readings.count > 0 && !readings.is_code_like && !has_capital_exponent;
}

// "Jan 2031" and "March".
static bool names_month(Slice text) {
    const char *at = text.bytes;
    const bool has_month = date_read_month_name(&at, slice_end(text)) > 0;
    const Slice rest = trim_blanks(slice_between(at, slice_end(text)));
    return has_month && (rest.length == 0 ? text.length > 3 : is_all_digits(rest));
}

// As text, the days of a month lie above "2031-02".
static bool find_month_as_last_day(const SlipSearch *search, const WrittenItem *item, Slice text) {
    const bool is_end = item->relation == RELATION_AT_MOST || item->relation == RELATION_GREATER;
    SlipFix fix = {.length = 0};
    fix_append(&fix, text);
    fix_append(&fix, SLICE("-01"));
    const Value first = date_read_iso((Slice){fix.bytes, fix.length});
    if (!is_end || first.type != TYPE_DATE) {
        return false;
    }
    const CalendarDay day = date_calendar_day(first);
    write_digits(fix.bytes + fix.length - 2, (uint64_t)days_in_month(day.year, day.month), 2);
    return report_text_slip(search, text, "is text that lies before the days of that month", &fix);
}

static bool report_compared_as_text(const SlipSearch *search, Slice text) {
    fail(search->context,
         "'%s' is compared as text; write a plain number, a day like 2031-01-31 or a time like "
         "17:30, or put the text in double quotes",
         excerpt(text).text);
    return hand_over_slip(search, text);
}

static bool find_slip_in_bound(const SlipSearch *search, const WrittenItem *item, Slice text) {
    const bool begins_as_number =
        ascii_is_digit(text.bytes[0]) ||
        (text.length > 1 && ascii_is_digit(text.bytes[1]) && !ascii_is_letter(text.bytes[0]));
    const bool has_unit =
        ends_with_byte(text, 'm') || (ends_with_byte(text, 'M') && !item->is_range);
    const bool is_code = looks_like_code(text) && !has_unit;
    const bool is_input = text.bytes[0] == '[' && !item->is_range;
    return find_month_as_last_day(search, item, text) ||
           (((begins_as_number && !is_code) || is_input || names_month(text)) &&
            report_compared_as_text(search, text));
}

bool find_quantity_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    const ColumnType type = search->syntax->type;
    if (type == COLUMN_TEXT) {
        return false;
    }
    if (find_clock_word(search, item, text) || find_impossible_day(search, text)) {
        return true;
    }
    SlipFix fix = {.length = 0};
    if (slice_is(text, "24:00") || slice_is(text, "24:00:00")) {
        fix_append(&fix, SLICE("23:59:59"));
        return report_text_slip(search, text, "is a time that does not exist", &fix);
    }
    // A year of two digits, unless it is a code such as "10-20-30".
    if (type == COLUMN_UNTYPED && slip_text_holds(text, '/') && date_lacks_century(text)) {
        return report_compared_as_text(search, text);
    }
    const bool is_text_range = item->is_range && type == COLUMN_UNTYPED && looks_like_code(text) &&
                               spells_quantity(search->context, text);
    if (is_text_range || (type == COLUMN_UNTYPED && !item_has_bounds(item) &&
                          !is_meant_as_quantity(search->context, text))) {
        return false;
    }
    const Value guess = guess_quantity(search->context, text, &fix);
    const bool fits =
        type == COLUMN_UNTYPED ||
        column_meaning(search->context, type, (Slice){fix.bytes, fix.length}).type != TYPE_MISSING;
    if (guess.type != TYPE_MISSING && fits) {
        return report_text_slip(
            search, text,
            is_numeral(guess) ? "is text, not a number" : "is text, not a date or time", &fix);
    }
    return type == COLUMN_UNTYPED && find_slip_in_bound(search, item, text);
}
