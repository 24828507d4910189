// Unquoted text that was probably meant as something else: an input, a number, an operator.
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/check/warnings.h"
#include "core/spelling/reading.h"
#include "core/syntax/defined_names.h"
#include "core/syntax/slips.h"
#include "core/value/numeral.h"
#include "core/value/structure.h"
#include "core/value/text.h"

// What a word processor puts in place of *, /, -, <>, <= and >=.
static bool is_lookalike_operator(uint32_t character) {
    return character == 0xD7 || character == 0xF7 || character == 0x2013 || character == 0x2212 ||
           character == 0x2260 || character == 0x2264 || character == 0x2265;
}

// Controls, and the spaces that are no blanks. The joiners are left out, since scripts need them.
static bool is_invisible(uint32_t character) {
    return character < ' ' || (character >= 0x2000 && character <= 0x200B) || character == 0x2028 ||
           character == 0x2029 || character == 0x202F || character == 0x2060 ||
           character == 0x3000 || character == 0xFEFF;
}

// The first such character, or STRAY_BYTE.
static uint32_t find_character(Slice text, bool (*is_wanted)(uint32_t)) {
    for (const char *at = text.bytes; at < slice_end(text);) {
        const uint32_t character = utf8_next(&at, slice_end(text));
        if (is_wanted(character)) {
            return character;
        }
    }
    return STRAY_BYTE;
}

// 7%2
static bool looks_like_remainder(Slice text) {
    const char *end = slice_end(text);
    const char *sign = skip_digits(text.bytes, end);
    return sign > text.bytes && end - sign > 1 && *sign == '%' && skip_digits(sign + 1, end) == end;
}

static Slice before_percent_sign(Slice text) {
    return trim_blanks((Slice){text.bytes, text.length - 1});
}

static bool is_percentage(Slice text) {
    return slice_end(text)[-1] == '%' &&
           numeral_read(before_percent_sign(text)).type != TYPE_MISSING;
}

// １００ and DE，FR. Among words of an East Asian script such characters belong to a name.
static bool is_typed_wide(Slice text) {
    AsciiRoom room;
    const Slice narrow = in_ascii_forms(text, &room);
    if (narrow.length == text.length || scan_ascii(narrow) < narrow.length) {
        return false;
    }
    bool is_name = ascii_is_letter(narrow.bytes[0]);
    for (size_t i = 1; i < narrow.length; i++) {
        is_name &= ascii_is_letter(narrow.bytes[i]) || ascii_is_digit(narrow.bytes[i]) ||
                   narrow.bytes[i] == ' ' || narrow.bytes[i] == '-';
    }
    return !is_name;
}

static const char *spelling_advice(Slice text) {
    if (is_typed_wide(text)) {
        return "write digits and signs with the ASCII characters";
    }
    if (find_character(text, is_lookalike_operator) != STRAY_BYTE) {
        return "write operators with the ASCII symbols";
    }
    return looks_like_remainder(text) ? "give % a blank on both sides"
                                      : logic_advice(text, INNER_WORD);
}

// $100, €5
static bool is_amount_with_sign(Slice text) {
    const char *at = text.bytes;
    const bool is_sign = !ascii_is_digit(*at) && !is_letter(utf8_next(&at, slice_end(text)));
    return is_sign && at < slice_end(text) && ascii_is_digit(*at);
}

// 1 to 5
static bool looks_like_range_in_words(Slice text) {
    NumeralParts parts;
    const Slice rest = slice_between(numeral_scan(text, &parts), slice_end(text));
    return rest.length < text.length && rest.length > 4 &&
           slice_is_in_any_case((Slice){rest.bytes, 4}, " to ") &&
           numeral_scan(slice_from(rest, 4), &parts) == slice_end(text);
}

// 100 000
static bool looks_like_grouped_number(Slice text) {
    const char *end = slice_end(text);
    const char *at = skip_digits(text.bytes, end);
    const bool has_head = at > text.bytes && at - text.bytes <= 3 && text.bytes[0] != '0';
    while (end - at >= 4 && *at == ' ' && skip_digits(at + 1, end) == at + 4) {
        at += 4;
    }
    return has_head && at == end;
}

// B2, AB12 and $B$2
static bool looks_like_cell_reference(Slice text) {
    const char *end = slice_end(text);
    const char *column = text.bytes + slice_starts_with(text, SLICE("$"));
    const char *at = column;
    while (at < end && *at >= 'A' && *at <= 'Z') {
        at++;
    }
    const char *row = at + (at < end && *at == '$');
    return at > column && at - column <= 2 && row < end && *row != '0' &&
           skip_digits(row, end) == end;
}

// tax.rate
static bool looks_like_defined_name(Slice text) {
    QualifiedName qualified;
    return qualified_name_read(text, &qualified) && ascii_is_letter(text.bytes[0]) &&
           ascii_is_letter(qualified.name.bytes[0]);
}

// For the right side of a comparison.
static const char *comparison_advice(Context *context, Slice text, const Node *link) {
    const Relation relation = (Relation)link->operation.relation;
    if (slice_is_in_any_case(text, "blank") || slice_is_in_any_case(text, "empty")) {
        return "write \"\" for empty text or null() for NULL";
    }
    if (slice_is_in_any_case(text, "null")) {
        return "write is void(x) or null()";
    }
    if (slice_is_in_any_case(text, "true") || slice_is_in_any_case(text, "false")) {
        return "write the boolean in lower case";
    }
    if (slice_is_in_any_case(text, "today") || slice_is_in_any_case(text, "now")) {
        return "write date(today) or date(now)";
    }
    if (looks_like_range_in_words(text)) {
        return "write a range as 1..5";
    }
    if (looks_like_grouped_number(text)) {
        return "write a number without blanks";
    }
    if (text.length > 4 && slice_is_in_any_case((Slice){text.bytes, 4}, "not ")) {
        return "write <> for what it must not be";
    }
    const bool is_ordering = relation_allows(relation, -1) != relation_allows(relation, 1);
    if (is_ordering && looks_like_defined_name(text)) {
        return "add () to call a package";
    }
    return (is_ordering && ascii_is_digit(text.bytes[0])) ||
                   (link->count == 1 && is_percentage(text)) ||
                   (is_amount_with_sign(text) &&
                    (is_ordering || readings_of(context, text, CELL_NUMERALS).count > 0)) ||
                   readings_of(context, text, CELL_DATES).count > 0
               ? "write a plain number or date(...)"
               : NULL;
}

// After =, "1 or 2" is the list 1, 2.
static bool warns_of_or_in_list(Review *review, const Node *word, const Node *link) {
    Context *context = review->context;
    if (link == NULL || link->operation.code != OPERATOR_COMPARE ||
        !relation_takes_list((Relation)link->operation.relation)) {
        return false;
    }
    const Slice text = word->as.text;
    const Slice joint =
        text_find(context, text, SLICE(" or ")) != NULL ? SLICE(" or ") : SLICE(" OR ");
    const Value list = text_replace(context, text, joint, SLICE(", "), SIZE_MAX);
    const bool has_or = !value_failed(list) && list.length != text.length;
    if (has_or) {
        WARN(review, word->position, "'%s' is all one text; write %s for a list, or quote it",
             excerpt(text).text, excerpt(text_slice(list)).text);
    }
    value_release(context, list);
    return has_or;
}

static bool is_offered(const Findings *findings, Slice name) {
    return findings->offered.type == TYPE_STRUCTURE &&
           structure_get(findings->context, findings->offered, name).type != TYPE_MISSING;
}

NOINLINE void warn_of_word(Review *review, const Node *word, const Node *link) {
    Findings *findings = review->findings;
    Context *context = findings->context;
    const Slice text = word->as.text;
    const Slice head = path_head(text);
    if (is_offered(findings, text) || (head.length > 0 && is_offered(findings, head))) {
        (is_offered(findings, text) ? refuse_bare_input : refuse_bare_path)(context, word->position,
                                                                            text);
        findings_take(findings, "error");
        return;
    }
    if (warns_of_or_in_list(review, word, link)) {
        return;
    }
    const uint32_t invisible = find_character(text, is_invisible);
    const char *spelling = spelling_advice(text);
    const char *comparison = link != NULL && link->operation.code == OPERATOR_COMPARE
                                 ? comparison_advice(context, text, link)
                                 : NULL;
    if (invisible != STRAY_BYTE) {
        fail_at(context, word->position,
                "this text holds the invisible character U+%04X; remove it, or quote it",
                (unsigned)invisible);
    } else if (spelling != NULL) {
        fail_at(context, word->position, "'%s' is all one text; %s, or quote it",
                excerpt(text).text, spelling);
    } else if (looks_like_exponent(text)) {
        fail_at(context, word->position,
                "%s is text; write numeral(\"%s\") for the number, or quote it", excerpt(text).text,
                excerpt(text).text);
    } else if (link != NULL && link->operation.code <= OPERATOR_DIVIDE && is_percentage(text)) {
        fail_at(context, word->position, "%s is text; write (%s / 100) for the number, or quote it",
                excerpt(text).text, excerpt(before_percent_sign(text)).text);
    } else if (link != NULL && link->operation.code <= OPERATOR_DIVIDE &&
               looks_like_cell_reference(text)) {
        fail_at(context, word->position,
                "%s is text, not a spreadsheet's cell; write an input like [price], or quote it",
                excerpt(text).text);
    } else if (comparison != NULL) {
        fail_at(context, word->position, "%s is text here; %s, or quote it", excerpt(text).text,
                comparison);
    }
    findings_take(findings, "warning");
}
