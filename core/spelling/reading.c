#include "core/spelling/reading.h"

#include "core/spelling/amount.h"
#include "core/spelling/date_reader.h"
#include "core/value/date.h"
#include "core/value/order.h"
#include "core/value/print.h"

enum {
    LONGEST_READING = 120, // in bytes; anything longer is prose
    LONGEST_PLAIN_DIGITS = 18
};

static void add_reading(Context *context, Readings *readings, Value value, unsigned convention) {
    if (value.type == TYPE_MISSING) {
        return;
    }
    readings->conventions |= convention;
    if (readings->count == 0 || value_order(context, readings->values[0], value, EXACTLY) != 0) {
        readings->values[readings->count++] = value;
    }
}

static void add_amounts(Context *context, Readings *readings, Slice text) {
    const bool has_symbol = memchr(text.bytes, '.', text.length) != NULL ||
                            memchr(text.bytes, ',', text.length) != NULL;
    for (int i = 0; i <= has_symbol; i++) {
        Amount amount;
        if (amount_read(text, i == 0 ? '.' : ',', &amount)) {
            const Slice whole = amount.parts.whole;
            const unsigned convention = i == 0 ? CONVENTION_POINT : CONVENTION_COMMA;
            add_reading(context, readings, amount_value(context, &amount),
                        has_symbol ? convention : CONVENTIONS_OF_NUMERALS);
            readings->is_code_like |=
                (whole.length > 1 && whole.bytes[0] == '0') ||
                (whole.length > LONGEST_PLAIN_DIGITS && !amount.parts.is_real);
        }
    }
}

Readings readings_of(Context *context, Slice text, unsigned wanted) {
    Readings readings = {.count = 0};
    text = cell_trimmed(context, text);
    if (text.length > LONGEST_READING) {
        return readings;
    }
    size_t digits = 0;
    for (size_t i = 0; i < text.length; i++) {
        digits += ascii_is_digit(text.bytes[i]);
    }
    if (!charge(context, digits == 0 ? text.length / 8 : text.length) || digits == 0) {
        return readings;
    }
    if (wanted & CELL_NUMERALS) {
        add_amounts(context, &readings, text);
    }
    if (readings.count == 0 && (wanted & CELL_DATES)) {
        Value dates[2];
        date_read_both_ways(context, text, dates);
        add_reading(context, &readings, dates[0], CONVENTION_DMY);
        add_reading(context, &readings, dates[1], CONVENTION_MDY);
    }
    return readings;
}

Value reading_under(const Readings *readings, unsigned conventions) {
    const unsigned allowed = readings->conventions & conventions;
    if (allowed == 0 || (readings->count == 2 && allowed == readings->conventions)) {
        return value_missing();
    }
    return readings
        ->values[readings->count == 2 && (allowed & (CONVENTION_COMMA | CONVENTION_MDY))];
}

static Excerpt reading_excerpt(Context *context, Value reading) {
    TextRoom room;
    return excerpt(scalar_text(context, reading, &room));
}

bool refuse_two_readings(Context *context, Slice text, const Readings *readings) {
    const Excerpt first = reading_excerpt(context, readings->values[0]);
    const Excerpt second = reading_excerpt(context, readings->values[1]);
    return fail(context, "'%s' can be read in two ways; write %s or %s", excerpt(text).text,
                first.text, second.text);
}

bool refuse_two_readings_of_input(Context *context, Slice text, const Readings *readings) {
    const Excerpt first = reading_excerpt(context, readings->values[0]);
    const Excerpt second = reading_excerpt(context, readings->values[1]);
    if (readings->values[0].type == TYPE_DATE) {
        return fail(
            context,
            "'%s' can be read in two ways; write date(..., \"DD/MM/YYYY\") for %s, or date(..., "
            "\"MM/DD/YYYY\") for %s",
            excerpt(text).text, first.text, second.text);
    }
    const char *reader = holds_percent_sign(text) ? "smart numeral" : "clean numeral";
    return fail(
        context,
        "'%s' can be read in two ways; write %s(..., \".\") for %s, or %s(..., \",\") for %s",
        excerpt(text).text, reader, first.text, reader, second.text);
}
