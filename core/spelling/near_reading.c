#include "core/spelling/near_reading.h"

#include "core/base/message.h"
#include "core/spelling/amount.h"
#include "core/spelling/date_words.h"
#include "core/spelling/letters.h"

static bool is_amount_either_way(Slice text) {
    Amount amount;
    return amount_read(text, '.', &amount) || amount_read(text, ',', &amount);
}

static bool is_ledger_word(Slice word) {
    static const char *const words[] = {"cr", "dr", "cr.", "dr.", "credit", "debit"};
    bool is_among = false;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        is_among |= slice_is_in_any_case(word, words[i]);
    }
    return is_among;
}

static Slice leading_ledger_mark(Slice text) {
    const char *end = slice_end(text);
    if (slice_starts_with(text, SLICE("▲")) || slice_starts_with(text, SLICE("△"))) {
        return (Slice){text.bytes, strlen("▲")};
    }
    // "CR2032" is a code.
    const char *stop = skip_letters(text.bytes, end);
    return blank_length(stop, end) > 0 && is_ledger_word(slice_between(text.bytes, stop))
               ? slice_between(text.bytes, skip_blanks(stop, end))
               : SLICE("");
}

Slice ledger_mark(Slice text) {
    const Slice leading = leading_ledger_mark(text);
    if (leading.length > 0) {
        return is_amount_either_way(slice_from(text, leading.length)) ? leading : SLICE("");
    }
    size_t length = text.length - (text.length > 0 && slice_end(text)[-1] == '.');
    while (length > 0 && ascii_is_letter(text.bytes[length - 1])) {
        length--;
    }
    const Slice amount = trim_blanks((Slice){text.bytes, length});
    return is_ledger_word(slice_from(text, length)) && is_amount_either_way(amount)
               ? slice_between(slice_end(amount), slice_end(text))
               : SLICE("");
}

bool refuse_ledger_mark(Context *context, Slice text, Slice mark) {
    return fail(context,
                "the %s in '%s' may be a minus or not; give clean numeral the text as "
                "replace(..., \"%s\", \"-\") if it is one, or as replace(..., \"%s\", \"\")",
                excerpt(trim_blanks(mark)).text, excerpt(text).text, excerpt(mark).text,
                excerpt(mark).text);
}

static Slice unit_under_symbol(Slice text, char decimal_symbol) {
    const char *end = slice_end(text);
    const char *start = text.bytes + slice_starts_with(text, SLICE("-"));
    Amount amount;
    const char *stop = amount_scan(slice_between(start, end), decimal_symbol, &amount);
    const char *unit = stop == NULL ? end : skip_any_blanks(stop, end);
    if (unit == end || skip_letters(unit, end) != end - (end[-1] == '.') || *unit == '.') {
        return SLICE("");
    }
    const Slice word = slice_between(unit, end);
    const bool is_code = unit == stop && !amount.parts.is_real && ascii_is_letter(*unit) &&
                         (word.length == 1 || *unit < 'a') && scale_of_word(word, false) == 0;
    return is_code ? SLICE("") : word;
}

Slice unit_after_number(Slice text, char *decimal_symbol) {
    const Slice unit = unit_under_symbol(text, '.');
    *decimal_symbol = unit.length > 0 ? '.' : ',';
    return unit.length > 0 ? unit : unit_under_symbol(text, ',');
}

bool resembles_date(Slice text) {
    const char *end = slice_end(text);
    bool has_year = false;
    bool has_part = false;
    bool has_clock = false;
    for (const char *at = text.bytes; at < end;) {
        const char *stop = skip_digits(at, end);
        has_year |= stop - at == 4 && memcmp(at, "19", 2) >= 0 && memcmp(at, "21", 2) <= 0;
        has_part |= stop - at == 1 || stop - at == 2;
        has_clock |=
            stop > at && end - stop > 2 && *stop == ':' && skip_digits(stop + 1, end) == stop + 3;
        at = stop > at ? stop : at + 1;
    }
    const char *month = text.bytes;
    return has_clock || (has_year && (has_part || date_read_month_name(&month, end) > 0));
}
