// Words and signs from other tools, which here are text or mean something else: "DE;FR", "!DE",
// "is null", "R&D", "AB%".
#include "core/base/message.h"
#include "core/match/criterion_slips.h"

// A number, or capitals such as "DE" and "AB-12*". Other words may be part of a sentence.
static bool is_code_or_quantity(Context *context, Slice text) {
    size_t capitals = 0;
    size_t others = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        capitals += byte >= 'A' && byte <= 'Z';
        others += ascii_is_digit(byte) || byte == '-' || byte == '*' || byte == '#' || byte == '.';
    }
    return (text.length > 0 && capitals + others == text.length && (capitals <= 3 || others > 0)) ||
           spells_quantity(context, text);
}

// The length of the sign or word at `at` that is meant to part two items, or 0.
static size_t separator_length(Context *context, Slice text, size_t at) {
    const Slice rest = slice_from(text, at);
    const char byte = rest.bytes[0];
    if (byte == ';' || byte == '|' || byte == '\t' || is_line_break(byte)) {
        return 1;
    }
    if (byte != ' ') {
        return 0;
    }
    if (text_after_words(rest, " or").length > 0) {
        return strlen(" or");
    }
    const Slice after_and = text_after_words(rest, " and");
    const char *blank = memchr(after_and.bytes, ' ', after_and.length);
    return after_and.length > 0 && charge(context, text.length / 8) &&
                   is_code_or_quantity(context, trim_blanks((Slice){text.bytes, at})) &&
                   is_code_or_quantity(context, blank == NULL ? after_and
                                                              : slice_between(after_and.bytes, blank))
               ? strlen(" and")
               : 0;
}

static bool find_separator_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    SlipFix fix = {.length = 0};
    size_t start = 0;
    for (size_t at = 0; at <= text.length; at++) {
        const size_t length = at < text.length ? separator_length(search->context, text, at) : 0;
        if (length == 0 && (at < text.length || start == 0)) {
            continue;
        }
        const Slice part = trim_blanks(slice_between(text.bytes + start, text.bytes + at));
        if (part.length > 0 && fix.length > 0) {
            // The blank keeps "1;500" from becoming "1,500".
            const bool is_after_digit = ascii_is_digit(fix.bytes[fix.length - 1]);
            fix_append(&fix, is_after_digit ? SLICE(", ") : SLICE(","));
        }
        fix_append(&fix, part);
        start = at + length;
        at = length > 0 ? start - 1 : at;
    }
    // After an ordering, only a number or date may begin a list.
    const bool takes_list = relation_takes_list(item->relation) ||
                            (relation_is_ordering(item->relation) && ascii_is_digit(text.bytes[0]));
    return fix.length > 0 && takes_list &&
           report_text_slip(search, text, "is one text, not a list", &fix);
}

static bool find_negation_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    static const char *const words[] = {"all except", "all but",  "anything but",  "except",
                                        "other than", "is not",   "not equal to", "not"};
    Slice rest = text.bytes[0] == '!' ? trim_blanks(slice_from(text, 1)) : slice_from(text, text.length);
    if (rest.length > 0 && !ascii_is_letter(rest.bytes[0]) && !ascii_is_digit(rest.bytes[0]) &&
        rest.bytes[0] != '=') {
        return false;
    }
    rest = slice_starts_with(rest, SLICE("=")) ? trim_blanks(slice_from(rest, 1)) : rest;
    for (size_t i = 0; i < COUNT_OF(words) && rest.length == 0; i++) {
        rest = text_after_words(text, words[i]);
        // "not applicable" is a value like any other.
        if (i == COUNT_OF(words) - 1 && !is_code_or_quantity(search->context, rest)) {
            return false;
        }
    }
    if (rest.length == 0 || item->relation != RELATION_EQUAL || item->symbol.length > 0 ||
        text.bytes != item->text.bytes) {
        return false;
    }
    SlipFix fix = {.length = 0};
    fix_append(&fix, SLICE("<>"));
    fix_append(&fix, rest);
    return report_text_slip(search, text, "is text, not a negation", &fix);
}

static bool find_emptiness_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    const Slice after_is = text_after_words(text, "is");
    const Slice claim = after_is.length > 0 ? after_is : text;
    const Slice after_not = text_after_words(claim, "not");
    const Slice word = after_not.length > 0 ? after_not : claim;
    const bool is_null = slice_is_in_any_case(word, "null");
    const bool is_empty = slice_is_in_any_case(word, "(blanks)") ||
                          (word.length < text.length && (slice_is_in_any_case(word, "blank") ||
                                                         slice_is_in_any_case(word, "empty")));
    const ColumnType type = search->syntax->type;
    if ((!is_null && !is_empty) || item->symbol.length > 0 || item->is_range) {
        return false;
    }
    if (is_null && type == COLUMN_UNTYPED) {
        return report_null_as_text(search, text);
    }
    SlipFix fix = {.length = 0};
    fix_append(&fix, after_not.length > 0 ? SLICE("<>") : SLICE(""));
    fix_append(&fix, is_empty && (type == COLUMN_UNTYPED || type == COLUMN_TEXT) ? SLICE("\"\"")
                                                                                  : SLICE("NULL"));
    return report_text_slip(search, text, "is just text", &fix);
}

// "starts with AB", and "AB%" as in LIKE.
static bool find_pattern_in_other_words(const SlipSearch *search, Slice text) {
    static const struct {
        const char *words;
        const char *before;
        const char *after;
    } phrases[] = {{"starts with", "", "*"}, {"begins with", "", "*"}, {"ends with", "*", ""},
                   {"contains", "*", "*"}};
    SlipFix fix = {.length = 0};
    for (size_t i = 0; i < COUNT_OF(phrases); i++) {
        const Slice part = text_after_words(text, phrases[i].words);
        if (part.length > 0) {
            fix_append(&fix, slice_of(phrases[i].before));
            fix_append(&fix, part);
            fix_append(&fix, slice_of(phrases[i].after));
            return report_text_slip(search, text, "is text, not a pattern", &fix);
        }
    }
    const bool is_open_before = text.length > 1 && text.bytes[0] == '%' && ascii_is_letter(text.bytes[1]);
    const bool is_open_after = text.length > 1 && text.bytes[text.length - 1] == '%' &&
                               (ascii_is_letter(text.bytes[text.length - 2]) ||
                                text.bytes[text.length - 2] == '-');
    if (!is_open_before && !is_open_after) {
        return false;
    }
    for (size_t i = 0; i < text.length; i++) {
        fix_append(&fix, text.bytes[i] == '%' ? SLICE("*") : (Slice){text.bytes + i, 1});
    }
    return report_text_slip(search, text, "has %, which is no wildcard here", &fix);
}

static bool is_spreadsheet_error(Slice text) {
    static const char *const errors[] = {"#n/a",  "#ref!",  "#value!", "#div/0!", "#name?",
                                         "#num!", "#null!", "#nv",     "#spill!"};
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (slice_is_in_any_case(text, errors[i])) {
            return true;
        }
    }
    return false;
}

// As in "R&D", "Food & Drink" and "Room #12". NULL if there is none.
static const char *unmeant_wildcard(Slice text) {
    if (is_spreadsheet_error(text)) {
        return "is a pattern, in which # stands for a digit";
    }
    for (size_t i = 1; i + 1 < text.length; i++) {
        const char before = text.bytes[i - 1];
        const char after = text.bytes[i + 1];
        if (text.bytes[i] == '&' && ((ascii_is_letter(before) && ascii_is_letter(after)) ||
                                     (before == ' ' && after == ' '))) {
            return "is a pattern, in which & stands for digits";
        }
        if (text.bytes[i] == '#' && before == ' ' && ascii_is_digit(after)) {
            return "is a pattern, in which # stands for a digit";
        }
    }
    return NULL;
}

static bool find_wildcard_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    const ColumnType type = search->syntax->type;
    SlipFix fix = {.length = 0};
    if (type != COLUMN_UNTYPED && type != COLUMN_TEXT) {
        return false;
    }
    if (item_has_bounds(item)) {
        if (text.length < 2 || text.bytes[text.length - 1] != '*') {
            return false;
        }
        // What begins with the last prefix lies above it, and takes a pattern of its own.
        const Slice prefix = {text.bytes, text.length - 1};
        const bool is_last = text.bytes == item->high.text.bytes;
        fix_append(&fix, prefix);
        if (is_last || item->relation == RELATION_AT_MOST || item->relation == RELATION_GREATER) {
            fix_append(&fix, slice_of(is_last                               ? ","
                                      : item->relation == RELATION_AT_MOST ? " or ="
                                                                           : " and <>"));
            fix_append(&fix, text);
        }
        return report_text_slip(search, text, "is a bound, in which * is no wildcard", &fix);
    }
    if (!relation_takes_list(item->relation)) {
        return false;
    }
    const char *cause = unmeant_wildcard(text);
    if (cause == NULL) {
        return find_pattern_in_other_words(search, text);
    }
    fix_append_quoted(&fix, text);
    return report_slip(search, text, cause, &fix);
}

// An operator that has become part of the text: "= >5", "1..<5", ">5 but <9", "<none>".
static bool find_stray_operator(const SlipSearch *search, const WrittenItem *item, Slice text) {
    SlipFix fix = {.length = 0};
    if (item->relation == RELATION_LESS && text.bytes[text.length - 1] == '>') {
        fix_append_quoted(&fix, written_item_text(item));
        return report_slip(search, written_item_text(item), "begins with the operator <", &fix);
    }
    for (size_t at = 0; at < text.length && (at == 0 || item_has_bounds(item)); at++) {
        const Slice symbol = operator_at_start(slice_from(text, at)).symbol;
        const Slice rest = slice_between(slice_end(symbol), slice_end(text));
        if (symbol.length > 0 && spells_quantity(search->context, rest)) {
            fail(search->context,
                 "'%s' is text, with its '%s'; write one operator before each value, as in >=1 and "
                 "<5, or put the text in double quotes",
                 excerpt(text).text, excerpt(symbol).text);
            return hand_over_slip(search, text);
        }
    }
    return false;
}

bool find_word_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    return find_emptiness_slip(search, item, text) || find_separator_slip(search, item, text) ||
           find_negation_slip(search, item, text) || find_stray_operator(search, item, text) ||
           find_wildcard_slip(search, item, text);
}
