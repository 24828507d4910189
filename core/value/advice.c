// What a text in the wrong place was probably meant to be.
#include "core/value/print.h"

static size_t count_of_byte(Slice text, char byte) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += text.bytes[i] == byte;
    }
    return count;
}

static bool looks_like_date(Slice text, bool has_comma) {
    size_t numbers = 0;
    size_t letters = 0;
    bool has_year = false;
    for (const char *at = text.bytes; at < slice_end(text);) {
        const char *stop = skip_digits(at, slice_end(text));
        numbers += stop > at;
        letters += ascii_is_letter(*at);
        has_year |= stop - at == 4;
        at = stop > at ? stop : at + 1;
    }
    const bool has_month_name = numbers == 2 && has_year && letters >= 3 &&
                                count_of_byte(text, ' ') + count_of_byte(text, '-') >= 2;
    return has_month_name ||
           (!has_comma && (count_of_byte(text, '.') == 2 || count_of_byte(text, '/') == 2 ||
                           count_of_byte(text, '-') == 2 || count_of_byte(text, ':') > 0));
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

// AB-1047 is a name, where EUR 12 and $12 are amounts.
static bool looks_like_code(Slice text) {
    size_t letters = 0;
    while (letters < text.length && ascii_is_letter(text.bytes[letters])) {
        letters++;
    }
    return letters > 0 && letters < text.length &&
           (text.bytes[letters] == '-' || ascii_is_digit(text.bytes[letters]));
}

const char *conversion_advice(Value value) {
    if (value.type != TYPE_TEXT || value.length == 0) {
        return "";
    }
    const Slice text = trim_blanks((Slice){
        value.as.bytes, value.length < EXCERPT_CHARACTERS ? value.length : EXCERPT_CHARACTERS});
    if (slice_starts_with(text, SLICE("[")) || slice_starts_with(text, SLICE("{"))) {
        return "; read JSON text with json(...)";
    }

    if (looks_like_period(text)) {
        return "; add a number of days to a date, or use reschedule(date, count, unit)";
    }

    size_t digits = 0;
    for (size_t i = 0; i < text.length; i++) {
        digits += ascii_is_digit(text.bytes[i]);
    }
    if (digits == 0 || 3 * digits < text.length) {
        return "";
    }
    const size_t commas = count_of_byte(text, ',');
    if (looks_like_date(text, commas > 0)) {
        return "; read it with date(...)";
    }
    if (looks_like_code(text)) {
        return "";
    }
    if (count_of_byte(text, '%') == 1 && slice_end(text)[-1] == '%') {
        return "; write 0.1 for 10%, or read it with smart numeral(...)";
    }
    NumeralParts parts;
    const char *end = slice_end(text);
    if (numeral_scan_exponent(numeral_scan(slice_from(text, text.bytes[0] == '+'), &parts), end,
                              &parts) == end) {
        return "; read it with numeral(...)";
    }
    return commas > 0 ? "; read it with clean numeral(..., \",\") if the comma is its decimal "
                        "symbol, or with clean numeral(...)"
                      : "; read it with clean numeral(...)";
}
