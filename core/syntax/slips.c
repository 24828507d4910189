#include "core/syntax/slips.h"

#include <stdio.h>

#include "core/base/message.h"
#include "core/base/utf8.h"
#include "core/spelling/quotes.h"
#include "core/spelling/reading.h"
#include "core/value/date.h"
#include "core/value/numeral.h"

bool refuse_open_quote(Context *context, Slice source, Slice quoted) {
    const size_t start = (size_t)(quoted.bytes - source.bytes);
    for (size_t i = 1; i < quoted.length; i++) {
        if (!check_typography(context, source, start + i)) {
            return false;
        }
    }
    return fail_at(context, start, "the text has no closing %c on its line", quoted.bytes[0]);
}

// The end of a date that was written as arithmetic, or NULL.
static const char *end_of_bare_date(const char *at, const char *end) {
    const char separator = *skip_digits(at, end);
    int fields[3];
    int widths[3];
    for (int i = 0; i < 3; i++) {
        if (i > 0 && (at == end || *at++ != separator)) {
            return NULL;
        }
        const char *start = at;
        fields[i] = date_read_number(&at, end, 1, 5);
        widths[i] = (int)(at - start);
    }
    const int year = widths[0] == 4 ? 0 : 2;
    const int first = year == 0 ? 1 : 0;
    const int low = fields[first] < fields[first + 1] ? fields[first] : fields[first + 1];
    const int high = fields[first] + fields[first + 1] - low;
    const bool is_iso =
        year == 0 && separator == '-' && widths[1] == 2 && widths[2] == 2 && fields[1] <= 12;
    const bool is_recent = fields[year] >= 1900 && fields[year] <= 2100;
    const bool has_decimals = end - at > 1 && *at == '.' && ascii_is_digit(at[1]);
    return (separator == '-' || separator == '/') && widths[year] == 4 && (is_iso || is_recent) &&
                   low >= 1 && low <= 12 && high <= 31 && !has_decimals
               ? at
               : NULL;
}

// The end of a number with an exponent at the start of `text`, or NULL.
static const char *end_of_exponent(Slice text) {
    NumeralParts parts;
    const char *mantissa_end = numeral_scan(text, &parts);
    const char *end = numeral_scan_exponent(mantissa_end, slice_end(text), &parts);
    return end > mantissa_end && parts.whole.length + parts.decimals.length > 0 ? end : NULL;
}

bool looks_like_exponent(Slice text) {
    return end_of_exponent(text) == slice_end(text);
}

bool check_spelling_with_signs(Context *context, Slice source, Slice word) {
    const size_t position = (size_t)(word.bytes - source.bytes);
    const char *end = end_of_exponent(slice_between(word.bytes, slice_end(source)));
    if (end != NULL && end > slice_end(word)) {
        return fail_at(context, position, "a number has no exponent here; write numeral(\"%s\")",
                       excerpt(slice_between(word.bytes, end)).text);
    }
    end = end_of_bare_date(word.bytes, slice_end(source));
    if (end == NULL) {
        return true;
    }
    const Excerpt date = excerpt(slice_between(word.bytes, end));
    return fail_at(context, position,
                   "%s is a %s; write date(\"%s\"), or put blanks around the signs", date.text,
                   *slice_end(word) == '-' ? "subtraction" : "division", date.text);
}

typedef struct WordAdvice {
    const char *word;
    const char *advice;
} WordAdvice;

// Gives the word at `*at`, and moves that on to the next one.
static Slice take_word(const char **at, const char *end) {
    const char *start = *at;
    while (*at < end && blank_length(*at, end) == 0) {
        (*at)++;
    }
    const Slice word = slice_between(start, *at);
    *at = skip_blanks(*at, end);
    return word;
}

static const char *advice_for_word(Slice word, const WordAdvice *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (slice_is_in_any_case(word, rows[i].word)) {
            return rows[i].advice;
        }
    }
    return NULL;
}

const char *logic_advice(Slice words, unsigned places) {
    static const WordAdvice rows[] = {
        {"and", "write && for and"},
        {"or", "write || for or"},
        {"not", "write ! for not"},
        {"else", "else must follow the ';' or '}' that ends the statement of an if"}};
    const char *end = slice_end(words);
    const char *advice = NULL;
    for (const char *at = words.bytes; at < end && advice == NULL;) {
        const Slice word = take_word(&at, end);
        const unsigned place = (word.bytes == words.bytes ? FIRST_WORD : 0U) |
                               (slice_end(word) == end ? LAST_WORD : 0U);
        if ((place == 0 ? INNER_WORD : place) & places) {
            advice = advice_for_word(word, rows, COUNT_OF(rows));
        }
    }
    return advice;
}

const char *keyword_advice(Slice words) {
    static const WordAdvice rows[] = {
        {"is", "to test for NULL write is void(x) or !is void(x)"},
        {"in", "compare with a list, as in x = 1, 2 or x <> 1, 2"},
        {"between", "compare with a range, as in x = 1..9 or x <> 1..9"},
        {"like", "compare with a pattern, as in x = 'A*' or x <> 'A*'"},
        {"when", "write case(x, key, value, ...) or condition ? a : b"},
        {"mod", "write % or mod(x, y)"}};
    const char *at = words.bytes;
    Slice word = take_word(&at, slice_end(words));
    if (slice_is_in_any_case(word, "not")) {
        word = take_word(&at, slice_end(words));
    }
    return advice_for_word(word, rows, COUNT_OF(rows));
}

static char *write_plainly(Slice digits, char decimal_symbol, char *out) {
    for (size_t i = 0; i < digits.length; i++) {
        if (ascii_is_digit(digits.bytes[i]) || digits.bytes[i] == decimal_symbol) {
            *out++ = (char)(digits.bytes[i] == decimal_symbol ? '.' : digits.bytes[i]);
        }
    }
    return out;
}

bool write_without_commas(Context *context, Slice digits, char fix[COMMA_FIX_SIZE]) {
    const unsigned conventions = digits.length <= LONGEST_COMMA_NUMBER
                                     ? readings_of(context, digits, CELL_NUMERALS).conventions
                                     : 0;
    char *out = conventions & CONVENTION_POINT ? write_plainly(digits, '.', fix) : fix;
    const bool is_thousands =
        out > fix && digits.length > 4 && slice_is(slice_from(digits, digits.length - 4), ",000");
    if ((conventions & CONVENTION_COMMA) && !is_thousands) {
        const Slice joint = out > fix ? SLICE(" or ") : SLICE("");
        memcpy(out, joint.bytes, joint.length);
        out = write_plainly(digits, ',', out + joint.length);
    }
    *out = '\0';
    return out > fix;
}

bool refuse_bare_input(Context *context, size_t position, Slice name) {
    const Excerpt word = excerpt(name);
    return fail_at(context, position, "%s is text here, not the input; write [%s], or quote it",
                   word.text, word.text);
}

static bool starts_key(const char *at, const char *end) {
    return at < end && (*at == '_' || ascii_is_digit(*at) || is_letter(utf8_next(&at, end)));
}

Slice path_head(Slice word) {
    const char *point = memchr(word.bytes, '.', word.length);
    return point != NULL && !ascii_is_digit(word.bytes[0]) && starts_key(point + 1, slice_end(word))
               ? slice_between(word.bytes, point)
               : SLICE("");
}

static bool is_reserved_word(Slice word) {
    static const char *const words[] = {"true", "false", "else", "tab", "new line", "escape"};
    bool is_reserved = false;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        is_reserved |= slice_is(word, words[i]);
    }
    return is_reserved;
}

bool refuse_bare_path(Context *context, size_t position, Slice word) {
    const Slice head = path_head(word);
    char keys[MESSAGE_SIZE] = "";
    size_t length = 0;
    for (const char *at = slice_end(head); at < slice_end(word) && length < sizeof keys;) {
        const char *point = memchr(at + 1, '.', (size_t)(slice_end(word) - at - 1));
        const Slice key = slice_between(at + 1, point == NULL ? slice_end(word) : point);
        const char *quote = key.length == 0 || is_reserved_word(key) ? "\"" : "";
        length += (size_t)snprintf(keys + length, sizeof keys - length, "%s%s%s%s",
                                   length == 0 ? "" : ", ", quote, excerpt(key).text, quote);
        at = slice_end(key);
    }
    return fail_at(
        context, position, "%s is text here, not a member of %s; write %s[%s], or quote it",
        excerpt(word).text, excerpt(head).text, excerpt(head).text, excerpt(slice_of(keys)).text);
}

bool refuse_unknown_input(Context *context, Slice name, bool is_variable, Slice best) {
    const char *what = is_variable ? "variable or input " : "input [";
    const char *closing = is_variable ? "[]" : "]";
    if (best.length > 0) {
        return fail(context, "unknown %s%s%s; did you mean %s%s%s?", what, excerpt(name).text,
                    closing, is_variable ? "" : "[", excerpt(best).text, closing);
    }
    const char *advice = logic_advice(name, FIRST_WORD | INNER_WORD);
    if (is_variable && slice_is_in_any_case(name, "if")) {
        advice = "for a choice write condition ? a : b";
    }
    if (advice == NULL) {
        advice = is_variable ? "assign or supply it, or give a default with ??"
                             : "supply it, or give a default with ??";
    }
    return fail(context, "unknown %s%s%s; %s", what, excerpt(name).text, closing, advice);
}
