// Reading and writing numerals.
#include <math.h>

#include "core/base/digits.h"
#include "core/value/numeral.h"
#include "core/value/rounding.h"

enum {
    SHOWN_DECIMALS = 10,
    SHOWN_WHOLE_DIGITS = 15,
    JSON_LEADING_ZEROS = 3, // SQLite writes 0.0001, but 1.0e-05
    FAR_POWER = 2000000000  // beyond any double, however many digits stand before it
};

const char *numeral_scan(Slice text, NumeralParts *parts) {
    const char *end = slice_end(text);
    const bool is_negative = text.length > 0 && text.bytes[0] == '-';
    const char *at = skip_digits(text.bytes + is_negative, end);
    *parts =
        (NumeralParts){is_negative, false, slice_between(text.bytes + is_negative, at), {at, 0}, 0};
    if (at < end && *at == '.') {
        parts->is_real = true;
        parts->decimals = slice_between(at + 1, skip_digits(at + 1, end));
    }
    return slice_end(parts->decimals);
}

const char *numeral_scan_exponent(const char *at, const char *end, NumeralParts *parts) {
    if (end - at < 2 || ascii_lower(*at) != 'e') {
        return at;
    }
    const char *first = at + 1 + (at[1] == '+' || at[1] == '-');
    const Slice digits = slice_between(first, skip_digits(first, end));
    if (digits.length == 0) {
        return at;
    }
    int64_t power = 0;
    if (!digits_to_integer(digits, false, &power) || power > FAR_POWER) {
        power = FAR_POWER;
    }
    parts->is_real = true;
    parts->exponent = at[1] == '-' ? -power : power;
    return slice_end(digits);
}

Value numeral_from_parts(const NumeralParts *parts) {
    int64_t integer = 0;
    if (!parts->is_real && digits_to_integer(parts->whole, parts->is_negative, &integer)) {
        return value_integer(integer);
    }
    const double magnitude = digits_to_double(parts->whole, parts->decimals, parts->exponent);
    return value_real(parts->is_negative ? -magnitude : magnitude);
}

Value numeral_read(Slice text) {
    NumeralParts parts;
    if (numeral_scan(text, &parts) != slice_end(text) ||
        parts.whole.length + parts.decimals.length == 0) {
        return value_missing();
    }
    return numeral_from_parts(&parts);
}

bool numeral_is_plainly_spelled(Slice text) {
    NumeralParts parts;
    numeral_scan(text, &parts);
    if (parts.whole.length == 0 ||
        parts.whole.length + parts.decimals.length > SHOWN_WHOLE_DIGITS) {
        return false;
    }
    if (parts.whole.bytes[0] == '0' &&
        (parts.whole.length > 1 || (parts.is_negative && !parts.is_real))) {
        return false;
    }
    return !parts.is_real ||
           (parts.decimals.length > 0 && parts.decimals.length <= SHOWN_DECIMALS &&
            slice_end(text)[-1] != '0');
}

// A double's digits, and how many of them stand before the point. That may be none or negative.
typedef struct Digits {
    char text[INTEGER_TEXT_SIZE];
    int count;
    int point;
} Digits;

static Digits digits_of(Decimal decimal) {
    Digits digits;
    digits.count = (int)(write_digits(digits.text, decimal.digits, 1) - digits.text);
    digits.point = digits.count + decimal.exponent;
    while (digits.count > 1 && digits.text[digits.count - 1] == '0') {
        digits.count--;
    }
    return digits;
}

static char *write_fixed(char *out, const Digits *digits, int least_decimals) {
    const int end = digits->count > digits->point + least_decimals ? digits->count
                                                                   : digits->point + least_decimals;
    for (int i = digits->point > 0 ? 0 : digits->point - 1; i < end; i++) {
        if (i == digits->point) {
            *out++ = '.';
        }
        *out++ = (char)(i >= 0 && i < digits->count ? digits->text[i] : '0');
    }
    return out;
}

static char *write_scientific(char *out, Digits digits, int least_decimals) {
    const int power = digits.point - 1;
    digits.point = 1;
    out = write_fixed(out, &digits, least_decimals);
    *out++ = 'e';
    *out++ = power < 0 ? '-' : '+';
    return write_digits(out, magnitude_of(power), 2);
}

static Decimal charged_decimal(Context *context, double real) {
    const Decimal decimal = decimal_shortest(real);
    const bool was_quick = decimal.digits < power_of_ten(SHOWN_WHOLE_DIGITS) && fabs(real) < 1e15 &&
                           decimal.exponent > -20;
    charge(context, was_quick ? 2 : DECIMAL_STEPS);
    return decimal;
}

static char *write_shown_real(Context *context, char *out, double real) {
    const Decimal significant = numeral_significant_digits(context, real);
    const Decimal shown = decimal_round(significant, false, SHOWN_DECIMALS, ROUND_HALF_AWAY);
    if (real < 0) {
        *out++ = '-';
    }
    const Digits digits = digits_of(shown);
    if (digits.point > SHOWN_WHOLE_DIGITS || (shown.digits == 0 && real != 0)) {
        return write_scientific(out, digits_of(significant), 0);
    }
    return write_fixed(out, &digits, 0);
}

Slice numeral_text(Context *context, Value numeral, char *room) {
    if (numeral_is_real(numeral)) {
        return slice_between(room, write_shown_real(context, room, numeral_real(numeral)));
    }
    const Ratio ratio = numeral_ratio(numeral);
    char *out = write_integer(room, ratio.numerator);
    if (ratio.denominator != 1) {
        *out++ = '/';
        out = write_integer(out, ratio.denominator);
    }
    return slice_between(room, out);
}

Slice numeral_json(Context *context, Value numeral, char *room) {
    if (numeral.type == TYPE_INTEGER) {
        return slice_between(room, write_integer(room, numeral.as.integer));
    }
    const double real = numeral_real(numeral);
    const Digits digits = digits_of(charged_decimal(context, real));
    char *out = room;
    if (signbit(real)) {
        *out++ = '-';
    }
    const bool is_fixed = digits.point <= SHOWN_WHOLE_DIGITS && digits.point >= -JSON_LEADING_ZEROS;
    return slice_between(room, is_fixed ? write_fixed(out, &digits, 1)
                                        : write_scientific(out, digits, 1));
}
