#include "core/spelling/advice.h"

#include "core/spelling/amount.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/letters.h"
#include "core/spelling/near_reading.h"
#include "core/spelling/reading.h"

static size_t count_of_byte(Slice text, char byte) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += text.bytes[i] == byte;
    }
    return count;
}

// For a day with two readings, or with a short year.
static const char *picture_advice(Slice text, bool has_century) {
#define BY_EITHER(first, second)                                                                   \
    "; read it with date(..., \"" first "\") or date(..., \"" second "\")"
    const bool has_name =
        count_of_byte(text, '-') == 2 && text.length >= 8 && ascii_is_letter(slice_end(text)[-4]);
    if (count_of_byte(text, ':') + count_of_byte(text, ' ') > 0) {
        return has_century ? "; read it with date(...) and a picture, such as \"DD/MM/YYYY hh:mm\""
                           : "; read it with date(...) and a picture, such as \"DD/MM/YY hh:mm\"";
    }
    if (count_of_byte(text, '/') == 2) {
        return has_century ? BY_EITHER("DD/MM/YYYY", "MM/DD/YYYY")
                           : BY_EITHER("DD/MM/YY", "MM/DD/YY");
    }
    if (has_name) {
        return "; read it with date(..., \"DD-MMM-YY\")";
    }
    if (count_of_byte(text, '-') == 2) {
        return has_century ? BY_EITHER("DD-MM-YYYY", "MM-DD-YYYY")
                           : BY_EITHER("DD-MM-YY", "MM-DD-YY");
    }
    return "; read it with date(..., \"DD.MM.YY\")";
#undef BY_EITHER
}

// NULL for text that is no date.
static const char *date_advice(Slice text) {
    Value dates[2];
    date_read_both_ways(text, dates);
    if (dates[0].type == TYPE_MISSING && dates[1].type == TYPE_MISSING) {
        return date_lacks_century(text) ? picture_advice(text, false) : NULL;
    }
    return dates[0].type == dates[1].type && dates[0].as.integer != dates[1].as.integer
               ? picture_advice(text, true)
               : "; read it with date(...)";
}

// NULL for text that is no amount.
static const char *amount_advice(Slice text) {
    Amount amount;
    const bool fits_point = amount_read(text, '.', &amount);
    const bool is_scaled = fits_point && amount.scale != 0;
    const bool fits_comma =
        count_of_byte(text, ',') + count_of_byte(text, '.') > 0 && amount_read(text, ',', &amount);
    if (!fits_point && !fits_comma) {
        return NULL;
    }
    if (is_scaled && fits_comma) {
        return "; read it with smart numeral(..., \",\") if the comma is its decimal symbol, or "
               "with smart numeral(...)";
    }
    if (holds_percent_sign(text)) {
        return fits_point ? "; write 0.1 for 10%, or read it with smart numeral(...)"
                          : "; write 0.1 for 10%, or read it with smart numeral(..., \",\")";
    }
    if (is_scaled || (!fits_point && amount.scale != 0)) {
        return fits_point ? "; read it with smart numeral(...)"
                          : "; read it with smart numeral(..., \",\")";
    }
    NumeralParts parts;
    const char *end = slice_end(text);
    if (numeral_scan_exponent(numeral_scan(slice_from(text, text.bytes[0] == '+'), &parts), end,
                              &parts) == end) {
        return "; read it with numeral(...)";
    }
    if (fits_comma && (fits_point || count_of_byte(text, '.') == 0)) {
        return "; read it with clean numeral(..., \",\") if the comma is its decimal symbol, or "
               "with "
               "clean numeral(...)";
    }
    return fits_point ? "; read it with clean numeral(...)"
                      : "; read it with clean numeral(..., \",\")";
}

static bool looks_like_period(Slice text) {
    static const char *const units[] = {" day", " week", " month", " year"};
    const Slice unit = slice_between(skip_digits(text.bytes, slice_end(text)), slice_end(text));
    bool is_period = false;
    for (size_t i = 0; i < COUNT_OF(units) && unit.length < text.length; i++) {
        is_period |= slice_starts_with(unit, slice_of(units[i]));
    }
    return is_period;
}

// Such as "12 kg" or "5k", which have no reading, but are what clean numeral and its kin are for.
static const char *quantity_advice(Slice text) {
    if (ledger_mark(text).length > 0) {
        return "; read it with clean numeral(...)";
    }
    Amount amount;
    const char *end = slice_end(text);
    const char *start = text.bytes + (text.length > 0 && text.bytes[0] == '$');
    const char *unit = amount_scan(slice_between(start, end), '.', &amount);
    if (unit == NULL || unit == end || skip_letters(skip_blanks(unit, end), end) != end) {
        return "";
    }
    if (scale_of_word(slice_between(skip_blanks(unit, end), end), false) != 0) {
        return "; read it with smart numeral(...)";
    }
    const bool is_mostly_number =
        3 * (size_t)(unit - start) >= text.length || (*unit == ' ' && end - unit <= 4);
    return is_mostly_number ? "; read it with clean numeral(...)" : "";
}

const char *conversion_advice(Value value) {
    if (value.type != TYPE_TEXT || value.length == 0) {
        return "";
    }
    const size_t length = value.length < LONGEST_READING ? value.length : LONGEST_READING;
    AsciiRoom room;
    const Slice text = trim_cell(in_ascii_forms((Slice){value.as.bytes, length}, &room));
    if (slice_starts_with(text, SLICE("[")) || slice_starts_with(text, SLICE("{"))) {
        return "; read JSON text with json(...)";
    }

    if (looks_like_period(text)) {
        return "; add a number of days to a date, or use reschedule(date, count, unit)";
    }

    const char *advice = text.length > 0 ? amount_advice(text) : "";
    advice = advice == NULL ? date_advice(text) : advice;
    return advice == NULL ? quantity_advice(text) : advice;
}
