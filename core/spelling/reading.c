#include "core/spelling/reading.h"

#include "core/spelling/amount.h"
#include "core/spelling/currency.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/date_words.h"
#include "core/spelling/day_order.h"
#include "core/value/date.h"
#include "core/value/order.h"
#include "core/value/print.h"

enum {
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
            readings->is_scaled = amount.scale != 0;
            readings->currency = 0;
            memcpy(&readings->currency, amount.currency.bytes,
                   amount.currency.length < sizeof readings->currency ? amount.currency.length
                                                                      : sizeof readings->currency);
            readings->is_code_like |=
                (whole.length > 1 && whole.bytes[0] == '0') ||
                (whole.length > LONGEST_PLAIN_DIGITS && !amount.parts.is_real);
        }
    }
}

// A date has a time, or a year of four digits and another number.
static bool has_digits_of_date(Slice text) {
    size_t runs = 0;
    bool has_year = false;
    for (const char *at = text.bytes; at < slice_end(text);) {
        const char *stop = skip_digits(at, slice_end(text));
        if (*at == ':' && runs > 0) {
            return true;
        }
        runs += stop > at;
        has_year |= stop - at == 4;
        at = stop > at ? stop : at + 1;
    }
    return (has_year && runs > 1) || hour_with_half_of_day(text) != NULL;
}

bool is_product_code(Slice text) {
    const char *at = text.bytes;
    const char *end = slice_end(text);
    while (at < end && ascii_is_letter(*at)) {
        at++;
    }
    if (at == text.bytes || at == end) {
        return false;
    }
    const char *rest = skip_digits(at + (*at == '-'), end);
    const char *month = text.bytes;
    const bool has_more_parts =
        *at == '-' && end - rest > 1 && *rest == '-' && date_read_month_name(&month, at) < 0;
    return (rest == end || has_more_parts) && !is_major_currency(slice_between(text.bytes, at));
}

Readings readings_of(Context *context, Slice text, unsigned wanted) {
    Readings readings = {.count = 0};
    text = cell_trimmed(context, text);
    if (!may_have_reading(text) || text.length > LONGEST_READING ||
        !charge(context, 4 + text.length)) {
        return readings;
    }
    AsciiRoom room;
    text = trim_blanks(in_ascii_forms(text, &room));
    if (wanted & CELL_NUMERALS) {
        add_amounts(context, &readings, text);
    }
    if (readings.count == 0 && (wanted & CELL_DATES) && has_digits_of_date(text) &&
        charge(context, WRITTEN_DATE_STEPS)) {
        Value dates[2];
        date_read_both_ways(text, dates);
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

static bool refuse_with_both(Context *context, Slice text, const Readings *readings,
                             const char *quote) {
    const Excerpt first = excerpt_of_scalar(context, readings->values[0]);
    const Excerpt second = excerpt_of_scalar(context, readings->values[1]);
    return fail(context, "'%s' can be read in two ways; write %s%s%s or %s%s%s", excerpt(text).text,
                quote, first.text, quote, quote, second.text, quote);
}

bool refuse_two_readings(Context *context, Slice text, const Readings *readings) {
    return refuse_with_both(context, text, readings, "");
}

bool refuse_two_quoted_readings(Context *context, Slice text, const Readings *readings) {
    return refuse_with_both(context, text, readings, "\"");
}

bool refuse_two_readings_of_input(Context *context, Slice text, const Readings *readings) {
    AsciiRoom room;
    text = in_ascii_forms(cell_trimmed(context, text), &room);
    const Excerpt first = excerpt_of_scalar(context, readings->values[0]);
    const Excerpt second = excerpt_of_scalar(context, readings->values[1]);
    if (readings->values[0].type == TYPE_DATE) {
        const DayPictures pictures = day_pictures_for(text);
        return pictures.day_first[0] == '\0'
                   ? refuse_two_readings(context, text, readings)
                   : fail(context,
                          "'%s' can be read in two ways; write date(..., \"%s\") for %s, or "
                          "date(..., \"%s\") for %s",
                          excerpt(text).text, pictures.day_first, first.text, pictures.month_first,
                          second.text);
    }
    const char *reader = readings->is_scaled ? "smart numeral" : "clean numeral";
    return fail(
        context,
        "'%s' can be read in two ways; write %s(..., \".\") for %s, or %s(..., \",\") for %s",
        excerpt(text).text, reader, first.text, reader, second.text);
}
