#include "core/spelling/csv_rule_marks.h"

#include "core/base/scan.h"

enum {
    SHORTEST_ERROR_MARK = 5 // "#REF!"
};

bool is_error_in_place_of_rule(Slice text) {
    const char *end = slice_end(text);
    if (slice_starts_with(text, SLICE("Err:5"))) {
        return text.length == SLICE("Err:502").length && skip_digits(end - 2, end) == end;
    }
    if (slice_is(text, "#N/A") || slice_is(text, "#NV")) {
        return true;
    }
    if (text.length < SHORTEST_ERROR_MARK || text.bytes[0] != '#' ||
        (end[-1] != '!' && end[-1] != '?')) {
        return false;
    }
    for (const char *at = text.bytes + 1; at < end - 1; at++) {
        if ((*at < 'A' || *at > 'Z') && (uint8_t)*at < 0x80 && *at != '/' && *at != '0') {
            return false;
        }
    }
    return true;
}

bool is_shortened_code(Slice text) {
    const char *end = slice_end(text);
    const char *at = skip_digits(text.bytes, end);
    if (at != text.bytes + 1) {
        return false;
    }
    if (at < end && (*at == '.' || *at == ',')) {
        at = skip_digits(at + 1, end);
    }
    return slice_starts_with(slice_between(at, end), SLICE("E+")) && end - at >= 4 &&
           skip_digits(at + 2, end) == end;
}

Slice plain_truth_word(Slice text) {
    static const char *const words[][2] = {
        {"WAHR", "FALSCH"},        {"VRAI", "FAUX"},       {"VERDADERO", "FALSO"},
        {"VERDADEIRO", "FALSO"},   {"VERO", "FALSO"},      {"WAAR", "ONWAAR"},
        {"SANT", "FALSKT"},        {"SAND", "FALSK"},      {"SANN", "USANN"},
        {"IGAZ", "HAMIS"},         {"PRAVDA", "NEPRAVDA"}, {"PRAWDA", "FA\xC5\x81SZ"},
        {"TOSI", "EP\xC3\x84TOSI"}};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (slice_is(text, words[i][0]) || slice_is(text, words[i][1])) {
            return slice_is(text, words[i][0]) ? SLICE("true") : SLICE("false");
        }
    }
    return text;
}
