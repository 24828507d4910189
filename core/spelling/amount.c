#include "core/spelling/amount.h"

#include <math.h>

#include "core/spelling/currency.h"
#include "core/spelling/letters.h"
#include "core/value/exact.h"

enum {
    TYPOGRAPHIC_APOSTROPHE = 0x2019,
    FULLWIDTH_PERCENT = 0xFF05,
    SHORTEST_PHONE_NUMBER = 10 // with its country
};

bool is_minus_character(uint32_t character) {
    static const uint16_t others[] = {0x2D7,  0x2043, 0x207B, 0x208B, 0x2212,
                                      0x2796, 0xFE58, 0xFE63, 0xFF0D};
    if (character < 0x80) {
        return character == '-';
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (character == others[i]) {
            return true;
        }
    }
    return character >= 0x2010 && character <= 0x2015;
}

// Reads a thousands separator that has a digit after it, or gives 0 and stays. Blanks are all
// alike.
static uint32_t read_separator(const char **at, const char *end, char decimal_symbol) {
    const char *next = *at;
    uint32_t character = next < end ? utf8_next(&next, end) : 0;
    if (next == end || !ascii_is_digit(*next)) {
        return 0;
    }
    if (is_any_blank(character)) {
        character = ' ';
    } else if (character != '\'' && character != TYPOGRAPHIC_APOSTROPHE &&
               character != (decimal_symbol == '.' ? ',' : '.')) {
        return 0;
    }
    *at = next;
    return character;
}

// Finds the digits before the decimal symbol, and returns their end. NULL if they are not grouped
// in threes, or in twos before a last three as in India.
static const char *collect_groups(Slice text, char decimal_symbol, Amount *amount) {
    const char *end = slice_end(text);
    size_t count = 0;
    for (const char *at = text.bytes;;) {
        const Slice group = slice_between(at, skip_digits(at, end));
        at = slice_end(group);
        const uint32_t separator = read_separator(&at, end, decimal_symbol);
        if (count == 0 && separator == 0) {
            amount->parts.whole = group;
            return at;
        }
        const bool is_regular = count == 0
                                    ? group.length >= 1 && group.length <= 3 && *group.bytes != '0'
                                    : group.length == 3 || (group.length == 2 && separator != 0);
        if (!is_regular || count + group.length > MOST_GROUPED_DIGITS) {
            return NULL;
        }
        memcpy(amount->digits + count, group.bytes, group.length);
        amount->parts.whole = (Slice){amount->digits, count + group.length};
        if (separator == 0) {
            return at;
        }
        amount->is_oddly_parted |= count > 0 && (separator != amount->separator ||
                                                 (group.length == 2 && separator != ','));
        amount->separator = separator;
        count += group.length;
    }
}

// The dashes of "12.-" and "12.--" stand for no cents, and are no minus.
static const char *skip_dashes(const char *at, const char *end) {
    while (is_minus_character(peek_character(at, end))) {
        utf8_next(&at, end);
    }
    return at;
}

const char *amount_scan(Slice text, char decimal_symbol, Amount *amount) {
    const char *end = slice_end(text);
    NumeralParts *parts = &amount->parts;
    *parts = (NumeralParts){.decimals = SLICE("")};
    amount->scale = 0;
    amount->separator = 0;
    amount->is_oddly_parted = false;
    const char *at = collect_groups(text, decimal_symbol, amount);
    if (at != NULL && at < end && *at == decimal_symbol) {
        parts->decimals = slice_between(at + 1, skip_digits(at + 1, end));
        parts->is_real = parts->decimals.length > 0;
        at = parts->is_real ? slice_end(parts->decimals) : skip_dashes(at + 1, end);
    }
    if (at == NULL || parts->whole.length + parts->decimals.length == 0 ||
        (end - at > 1 && (*at == '.' || *at == ',') && ascii_is_digit(at[1]))) {
        return NULL;
    }
    return at;
}

int scale_of_word(Slice word, bool is_money) {
    static const struct {
        const char *word;
        int power;
    } scales[] = {
        {"percent", -2},  {"prozent", -2},  {"k", 3},          {"tsd", 3},      {"tausend", 3},
        {"thousand", 3},  {"thousands", 3}, {"千", 3},         {"千円", 3},     {"万", 4},
        {"万円", 4},      {"万元", 4},      {"lakh", 5},       {"lakhs", 5},    {"m", 6},
        {"mio", 6},       {"mln", 6},       {"million", 6},    {"millions", 6}, {"millionen", 6},
        {"millones", 6},  {"milioni", 6},   {"百万", 6},       {"百万円", 6},   {"crore", 7},
        {"crores", 7},    {"億", 8},        {"億円", 8},       {"亿", 8},       {"亿元", 8},
        {"bn", 9},        {"mrd", 9},       {"billion", 9},    {"billions", 9}, {"milliard", 9},
        {"milliards", 9}, {"milliarde", 9}, {"milliarden", 9}, {"trillion", 12}};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        if (slice_is_in_any_case(word, scales[i].word)) {
            return scales[i].power;
        }
    }
    // Without a currency these may be millimetres, minutes and bytes.
    if (is_money && (slice_is_in_any_case(word, "mm") || slice_is_in_any_case(word, "mn"))) {
        return 6;
    }
    return is_money && slice_is_in_any_case(word, "b") ? 9 : 0;
}

// What stands around the digits. Each kind of mark may be there once.
typedef struct AmountMarks {
    char sign; // '+', '-', '(' or NUL
    bool is_closed;
    bool is_percent;
    bool has_two_units;
    Slice unit; // a currency or %
} AmountMarks;

static bool is_percent_sign(uint32_t character) {
    return character == '%' || character == FULLWIDTH_PERCENT;
}

// One unit, or a currency's sign and its code, as in "$5 USD". Returns its end, or else `at`.
static const char *read_unit(const char *at, const char *end, bool is_before, AmountMarks *marks) {
    const char *stop = at;
    const bool is_percent = is_percent_sign(utf8_next(&stop, end)) && !is_before;
    const Slice unit =
        slice_between(at, is_percent ? stop : skip_currency(slice_between(at, end), is_before));
    if (marks->unit.length == 0) {
        marks->unit = unit;
        marks->is_percent = is_percent;
        return slice_end(unit);
    }
    if (unit.length == 0 || is_percent || marks->is_percent || marks->has_two_units ||
        ascii_is_letter(*at) == ascii_is_letter(marks->unit.bytes[0])) {
        return at;
    }
    marks->has_two_units = true;
    marks->unit = ascii_is_letter(*at) ? unit : marks->unit;
    return slice_end(unit);
}

static const char *read_marks_before(const char *at, const char *end, AmountMarks *marks) {
    for (;;) {
        const char *next = at;
        const uint32_t character = at < end ? utf8_next(&next, end) : '0';
        if (character >= '0' && character <= '9') {
            return at;
        }
        if (marks->sign == '\0' && is_minus_character(character)) {
            marks->sign = '-';
        } else if (marks->sign == '\0' && (character == '+' || character == '(')) {
            marks->sign = (char)character;
        } else if (!is_any_blank(character)) {
            next = read_unit(at, end, true, marks);
            if (next == at) {
                return at;
            }
        }
        at = next;
    }
}

bool is_ledger_minus(const Amount *amount, Slice after) {
    const char *at = skip_any_blanks(after.bytes, slice_end(after));
    return amount->parts.decimals.length == 2 && slice_is(slice_between(at, slice_end(after)), "-");
}

// It stands last or next to the digits, and the dash of "100-EUR" only joins words.
static bool may_be_trailing_minus(bool follows_digits, const char *next, const char *end) {
    return skip_any_blanks(next, end) == end ||
           (follows_digits && !is_letter(peek_character(next, end)));
}

static bool read_marks_after(const char *digits_end, const char *at, const char *end,
                             AmountMarks *marks) {
    for (bool is_after_blank = false; at < end;) {
        const char *next = at;
        const uint32_t character = utf8_next(&next, end);
        if (marks->sign == '\0' && is_minus_character(character) && !is_after_blank &&
            may_be_trailing_minus(at == digits_end, next, end)) {
            marks->sign = '-';
        } else if (marks->sign == '(' && character == ')' && !marks->is_closed) {
            marks->is_closed = true;
        } else if (!is_any_blank(character)) {
            next = read_unit(at, end, false, marks);
            if (next == at) {
                return false;
            }
        }
        is_after_blank = is_any_blank(character);
        at = next;
    }
    return marks->sign != '(' || marks->is_closed;
}

// Science writes 1.2E5 and 12e4, where a stock list writes 12E4.
static bool is_exponent_in_code(const Amount *amount, const char *at, const char *end) {
    return end - at > 1 && *at == 'E' && ascii_is_digit(at[1]) && !amount->parts.is_real &&
           amount->parts.whole.length > 1;
}

// "192.168.100.200"
static bool is_network_address(const Amount *amount) {
    const Slice digits = amount->parts.whole;
    bool is_address = amount->separator == '.' && digits.length > 9 && digits.length <= 12;
    for (size_t stop = digits.length; is_address && stop >= 3; stop -= 3) {
        const char *group = digits.bytes + stop - 3;
        is_address = *group != '0' && memcmp(group, "255", 3) <= 0;
    }
    return is_address;
}

static bool is_phone_number(const Amount *amount, char sign) {
    return sign == '+' && amount->parts.whole.length >= SHORTEST_PHONE_NUMBER &&
           (amount->separator == 0 || amount->separator == ' ');
}

// A spreadsheet's accounting format writes 0 as a currency's sign and a dash.
static bool is_accounting_zero(const AmountMarks *marks) {
    return marks->sign == '-' && marks->unit.length > 0 &&
           !ascii_is_letter(slice_end(marks->unit)[-1]);
}

bool amount_read(Slice text, char decimal_symbol, Amount *amount) {
    const char *end = slice_end(text);
    AmountMarks marks = {.unit = SLICE("")};
    const char *at = read_marks_before(text.bytes, end, &marks);
    if (at == end && is_accounting_zero(&marks)) {
        *amount =
            (Amount){.parts = {.whole = SLICE("0"), .decimals = SLICE("")}, .currency = marks.unit};
        return true;
    }
    at = amount_scan(slice_between(at, end), decimal_symbol, amount);
    if (at == NULL || amount->is_oddly_parted || is_exponent_in_code(amount, at, end)) {
        return false;
    }
    at = numeral_scan_exponent(at, end, &amount->parts);
    const char *digits_end = at;
    const char *start = skip_any_blanks(at, end);
    at = is_ledger_minus(amount, slice_between(at, end)) ? start : at;
    const Slice word = slice_between(start, skip_letters(start, end));
    const int scale = word.length == 0 ? 0 : scale_of_word(word, marks.unit.length > 0);
    if (scale != 0) {
        at = slice_end(word) + (peek_character(slice_end(word), end) == '.');
    }
    // Without a currency, "5m" may be a length.
    if (!read_marks_after(digits_end, at, end, &marks) ||
        (scale != 0 && (marks.is_percent || (word.length == 1 && marks.unit.length == 0)))) {
        return false;
    }
    amount->parts.is_negative = marks.sign == '-' || marks.sign == '(';
    amount->scale = marks.is_percent ? -2 : scale;
    amount->currency = marks.is_percent ? SLICE("") : marks.unit;
    return marks.unit.length > 0 || amount->parts.is_real ||
           !(is_network_address(amount) || is_phone_number(amount, marks.sign));
}

Value amount_value(Context *context, const Amount *amount) {
    NumeralParts parts = amount->parts;
    parts.is_real |= amount->scale != 0;
    parts.exponent += amount->scale;
    const Value numeral = numeral_as_written(context, &parts);
    int64_t integer = 0;
    if (amount->scale > 0 && numeral_as_integer(numeral, &integer)) {
        return value_integer(integer);
    }
    if (numeral.type != TYPE_REAL) {
        return numeral;
    }
    // "(0.00)" is no negative zero.
    return isfinite(numeral.as.real) ? value_real(numeral.as.real + 0) : value_missing();
}

bool holds_percent_sign(Slice text) {
    for (const char *at = text.bytes; at < slice_end(text);) {
        if (is_percent_sign(utf8_next(&at, slice_end(text)))) {
            return true;
        }
    }
    return false;
}
