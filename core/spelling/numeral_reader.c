#include "core/spelling/numeral_reader.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/spelling/amount.h"
#include "core/spelling/ascii_forms.h"
#include "core/spelling/currency.h"
#include "core/spelling/letters.h"
#include "core/spelling/near_reading.h"
#include "core/value/cell.h"
#include "core/value/exact.h"

enum {
    SUPERSCRIPT_TWO = 0xB2,
    SUPERSCRIPT_THREE = 0xB3,
    EM_DASH = 0x2014,
    PER_MILLE = 0x2030
};

static Value refuse_large_numeral(Context *context, Slice text) {
    return FAILURE(context, "'%s' is too large for a numeral", excerpt(text).text);
}

// All 64 bits may be given, so 0xFFFFFFFFFFFFFFFF is -1, as in SQL.
static Value read_in_base(Context *context, Slice digits, int base, bool is_negative) {
    uint64_t bits = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const int digit = ascii_digit_value(digits.bytes[i]);
        if (digit >= base) {
            return value_missing();
        }
        if (__builtin_mul_overflow(bits, (uint64_t)base, &bits)) {
            return FAILURE(context, "'%s' needs more than 64 bits", excerpt(digits).text);
        }
        bits += (uint64_t)digit;
    }
    return value_integer((int64_t)(is_negative ? 0 - bits : bits));
}

Value read_technical_numeral(Context *context, Slice text) {
    charge(context, text.length / 4);
    AsciiRoom room;
    text = trim_blanks(in_ascii_forms(cell_trimmed(context, text), &room));
    const bool is_negative = slice_starts_with(text, SLICE("-"));
    text = slice_from(text, is_negative || slice_starts_with(text, SLICE("+")));
    if (text.length > 2 && text.bytes[0] == '0') {
        const char letter = ascii_lower(text.bytes[1]);
        const int base = (letter == 'x') * 16 + (letter == 'o') * 8 + (letter == 'b') * 2;
        if (base != 0) {
            return read_in_base(context, slice_from(text, 2), base, is_negative);
        }
    }
    NumeralParts parts;
    const char *stop = numeral_scan_exponent(numeral_scan(text, &parts), slice_end(text), &parts);
    if (stop != slice_end(text) || parts.is_negative ||
        parts.whole.length + parts.decimals.length == 0) {
        return value_missing();
    }
    parts.is_negative = is_negative;
    const Value numeral = numeral_as_written(context, &parts);
    return isfinite(numeral_real(numeral)) ? numeral : refuse_large_numeral(context, text);
}

static bool holds_text(Slice text, Slice part) {
    return scan_find(text, part) != NULL;
}

// A dash between letters, as in "list-price 5", only joins words, and a long one, as in
// "Total — 5", only parts them.
static bool has_leading_minus(Slice before) {
    const char *end = slice_end(before);
    uint32_t previous = 0;
    for (const char *at = before.bytes; at < end;) {
        const uint32_t character = utf8_next(&at, end);
        const bool parts_words =
            character == EM_DASH && is_any_blank(previous) && is_any_blank(peek_character(at, end));
        if (is_minus_character(character) && !parts_words &&
            !(is_letter(previous) && is_letter(peek_character(at, end)))) {
            return true;
        }
        previous = character;
    }
    return false;
}

// Next to the amount or after its unit, but not as in "6-pack" or "12.50 - incl. VAT".
static bool has_trailing_minus(Slice after) {
    const char *end = slice_end(after);
    const char *first = skip_any_blanks(after.bytes, end);
    uint32_t previous = '0';
    for (const char *at = after.bytes; at < end;) {
        const bool is_first = at == first;
        const uint32_t character = utf8_next(&at, end);
        const bool is_last = is_minus_character(character) && skip_any_blanks(at, end) == end;
        const uint32_t next = peek_character(at, end);
        const bool stands_alone = is_any_blank(previous) && (is_last || is_any_blank(next));
        if (is_minus_character(character) && !stands_alone &&
            (is_last || (is_first && !is_letter(next)))) {
            return true;
        }
        previous = character;
    }
    return false;
}

static bool is_marked_negative(Slice before, Slice after) {
    return has_leading_minus(before) || has_trailing_minus(after) ||
           (holds_text(before, SLICE("(")) && holds_text(after, SLICE(")")) &&
            !holds_text(before, SLICE(")")));
}

// Any digit or fraction but that of a unit such as m2.
static bool holds_another_number(Slice after) {
    for (size_t i = 0; i < after.length; i++) {
        const bool is_unit_power = i > 0 && ascii_is_letter(after.bytes[i - 1]) &&
                                   (i > 1 || after.bytes[0] == 'm') &&
                                   (after.bytes[i] == '2' || after.bytes[i] == '3');
        if (is_numeric_character(peek_character(after.bytes + i, slice_end(after))) &&
            !is_unit_power) {
            return true;
        }
    }
    return false;
}

static bool holds_currency(Slice before) {
    const char *end = slice_end(before);
    for (const char *at = before.bytes; at < end;) {
        if (skip_currency(slice_between(at, end), false) > at) {
            return true;
        }
        const char *stop = skip_letters(at, end);
        at = stop > at ? stop : at + 1;
    }
    return false;
}

// In "Item - $15" the dash may as well part the words from the amount. In "USD - 15" it does not.
static bool has_unclear_dash(Context *context, Slice before) {
    const char *dash = scan_find(before, SLICE(" - "));
    const Slice words = slice_between(before.bytes, dash == NULL ? before.bytes : dash);
    return words.length > 0 && charge(context, 8 * words.length) && !holds_currency(words);
}

static int scale_after_amount(Slice after, bool is_money) {
    const char *start = skip_any_blanks(after.bytes, slice_end(after));
    const char *stop = skip_letters(start, slice_end(after));
    const uint32_t next = peek_character(stop, slice_end(after));
    if (peek_character(start, slice_end(after)) == PER_MILLE) {
        return -3;
    }
    const bool is_unit =
        next == '2' || next == '3' || next == SUPERSCRIPT_TWO || next == SUPERSCRIPT_THREE;
    const int scale = is_unit ? 0 : scale_of_word(slice_between(start, stop), is_money);
    return scale == 0 && holds_percent_sign(after) ? -2 : scale;
}

// The first digit, or a decimal symbol before it that does not end a word such as "Fr.".
static const char *find_amount(Slice text, bool *has_digits) {
    const char *at = text.bytes;
    uint32_t last = 0;
    uint32_t last_but_one = 0;
    while (at < slice_end(text) && !ascii_is_digit(*at)) {
        last_but_one = last;
        last = utf8_next(&at, slice_end(text));
    }
    *has_digits = at < slice_end(text);
    return at - ((last == '.' || last == ',') && !is_letter(last_but_one));
}

// "#DIV/0!" and "Err:502" hold digits, and would pass for amounts.
static bool is_spreadsheet_error(Slice text) {
    return (slice_starts_with(text, SLICE("#")) && slice_end(text)[-1] == '!') ||
           slice_starts_with(text, SLICE("Err:"));
}

Value read_commercial_numeral(Context *context, Slice text, char decimal_symbol, bool scales) {
    AsciiRoom room;
    text = trim_blanks(in_ascii_forms(cell_trimmed(context, text), &room));
    const char *end = slice_end(text);
    bool has_digits = false;
    const char *start = find_amount(text, &has_digits);
    Amount amount;
    if (!charge(context, 4 + (scales ? 8 : 1) * text.length) || !has_digits) {
        return context_ok(context) && amount_read(text, decimal_symbol, &amount)
                   ? amount_value(context, &amount)
                   : FAILURE(context, "'%s' holds no digits", excerpt(text).text);
    }
    if (is_spreadsheet_error(text)) {
        return FAILURE(context, "'%s' is a spreadsheet's error, not an amount", excerpt(text).text);
    }
    const Slice mark = text.length <= LONGEST_READING ? ledger_mark(text) : SLICE("");
    if (mark.length > 0) {
        refuse_ledger_mark(context, text, mark);
        return value_failure();
    }

    const char *at = amount_scan(slice_between(start, end), decimal_symbol, &amount);
    if (at == NULL) {
        return FAILURE(context,
                       "the grouping of '%s' contradicts the decimal symbol '%c'; if that is '%c', "
                       "give it as the second argument",
                       excerpt(text).text, decimal_symbol, decimal_symbol == '.' ? ',' : '.');
    }
    const Slice after = slice_between(numeral_scan_exponent(at, end, &amount.parts), end);
    if (holds_another_number(after)) {
        return FAILURE(context, "'%s' holds more than one number", excerpt(text).text);
    }
    const Slice before = slice_between(text.bytes, start);
    if (has_unclear_dash(context, before)) {
        return FAILURE(context,
                       "the dash in '%s' may be a minus or not; cut off the words first, as with "
                       "split(..., \" - \"){-1}",
                       excerpt(text).text);
    }
    amount.parts.is_negative = is_marked_negative(before, after) || is_ledger_minus(&amount, after);
    amount.scale = scales ? scale_after_amount(after, holds_currency(before)) : 0;
    const Value numeral = amount_value(context, &amount);
    return numeral.type == TYPE_MISSING ? refuse_large_numeral(context, text) : numeral;
}

// The digits of `run` after those that `number` has, unless that overflows.
static bool extend_number(int64_t *number, Slice run) {
    int64_t low = 0;
    return run.length <= 18 && digits_to_integer(run, false, &low) &&
           !__builtin_mul_overflow(*number, (int64_t)power_of_ten((int)run.length), number) &&
           !__builtin_add_overflow(*number, low, number);
}

Value read_fraction(Context *context, Slice text) {
    charge(context, text.length / 4);
    text = trim_blanks(text);
    NumeralParts parts;
    const Slice rest = slice_between(numeral_scan(text, &parts), slice_end(text));
    const Slice digits =
        rest.length == 0
            ? rest
            : slice_between(rest.bytes + 1, skip_digits(rest.bytes + 1, slice_end(rest)));
    Ratio ratio = {0, 0};
    bool ok = parts.whole.length > 0 && digits_to_integer(parts.whole, false, &ratio.numerator) &&
              extend_number(&ratio.numerator, parts.decimals);
    if (ok) {
        ratio.denominator = (int64_t)power_of_ten((int)parts.decimals.length);
    }
    if (ok && rest.length > 0 && rest.bytes[0] == '/') {
        ok = !parts.is_real && digits.length == rest.length - 1 &&
             digits_to_integer(digits, false, &ratio.denominator);
    } else if (ok && rest.length > 0) {
        // Shifted by one period, the repeating parts cancel: x = (longer - shorter) / (99..900..0).
        int64_t longer = ratio.numerator;
        ok = parts.is_real && rest.bytes[0] == '(' && digits.length + 2 == rest.length &&
             *slice_end(digits) == ')' && extend_number(&longer, digits) &&
             !__builtin_mul_overflow(ratio.denominator,
                                     (int64_t)power_of_ten((int)digits.length) - 1,
                                     &ratio.denominator);
        ratio.numerator = longer - ratio.numerator;
    }
    if (!ok || ratio.denominator == 0) {
        return FAILURE(
            context,
            "cannot read '%s' as a fraction of 64-bit integers; write it like 7/6, 0.75 or 0.1(6)",
            excerpt(text).text);
    }
    return numeral_fraction(context, (Ratio){parts.is_negative ? -ratio.numerator : ratio.numerator,
                                             ratio.denominator});
}
