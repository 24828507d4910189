// Words and signs from other tools, which here are text or mean something else: "DE;FR", "!DE",
// "is null".
#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/match/criterion_slips.h"
#include "core/spelling/ascii_forms.h"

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

// Such as "DE" and "12", of which several in a row are hardly one name.
static bool is_short_code(Slice text) {
    return (text.length == 2 && text.bytes[0] >= 'A' && text.bytes[0] <= 'Z' &&
            text.bytes[1] >= 'A' && text.bytes[1] <= 'Z') ||
           (text.length <= 2 && is_all_digits(text) && text.bytes[0] != '0');
}

static Slice text_before_blank(Slice text) {
    const char *blank = memchr(text.bytes, ' ', text.length);
    return blank == NULL ? text : slice_between(text.bytes, blank);
}

static bool is_row_of_short_codes(Slice text) {
    const bool is_of_digits = ascii_is_digit(text.bytes[0]);
    while (text.length > 0 && is_short_code(text_before_blank(text)) &&
           ascii_is_digit(text.bytes[0]) == is_of_digits) {
        text = trim_blanks(slice_from(text, text_before_blank(text).length));
    }
    return text.length == 0;
}

// The length of the sign or word at the start of `rest` that is meant to part two items, or 0.
// Some do so only between codes, and not after an ordering.
static size_t separator_length(Context *context, const WrittenItem *item, Slice before,
                               Slice rest) {
    static const char *const between_codes[] = {" and", " /", " +"};
    const char byte = rest.bytes[0];
    if (byte == ';' || byte == '|' || byte == '\t' || is_line_break(byte)) {
        return 1;
    }
    if (slice_starts_with(rest, SLICE("、")) || slice_starts_with(rest, SLICE("，"))) {
        return strlen("、");
    }
    if (text_after_words(rest, " or").length > 0) {
        return strlen(" or");
    }
    for (size_t i = 0; i < COUNT_OF(between_codes) && relation_takes_list(item->relation); i++) {
        const Slice after = text_after_words(rest, between_codes[i]);
        if (after.length > 0 && charge(context, before.length) &&
            is_code_or_quantity(context, trim_blanks(before)) &&
            is_code_or_quantity(context, text_before_blank(after))) {
            return strlen(between_codes[i]);
        }
    }
    return 0;
}

// The last item of "DE, FR, or IT".
static bool find_leading_conjunction(const SlipSearch *search, const WrittenItem *item,
                                     Slice text) {
    const Slice after_or = text_after_words(text, "or");
    const Slice rest = after_or.length > 0 ? after_or : text_after_words(text, "and");
    SlipFix fix = {.length = 0};
    fix_append(&fix, rest);
    return rest.length > 0 && text.bytes[0] >= 'a' && item->join == JOINED_AS_LIST &&
           report_text_slip(search, text, "is one text, with its first word", &fix);
}

static bool find_separator_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    SlipFix fix = {.length = 0};
    const bool is_row = !item_has_bounds(item) && is_row_of_short_codes(text);
    size_t start = 0;
    for (size_t at = 0; at <= text.length; at++) {
        const Slice before = slice_between(text.bytes + start, text.bytes + at);
        const size_t length =
            at == text.length ? 0
            : is_row          ? text.bytes[at] == ' '
                     : separator_length(search->context, item, before, slice_from(text, at));
        if (length == 0 && (at < text.length || start == 0)) {
            continue;
        }
        const Slice part = trim_blanks(before);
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

// What follows a sign or words that are meant to negate it. Empty if there are none.
static Slice text_after_negation(Context *context, Slice text) {
    static const char *const signs[] = {"! =", "!", "/="};
    static const char *const words[] = {"all except", "all but", "anything but", "except",
                                        "other than", "is not",  "not equal to"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (slice_starts_with(text, slice_of(signs[i]))) {
            const Slice rest = trim_blanks(slice_from(text, strlen(signs[i])));
            return rest.length > 0 && ascii_digit_value(rest.bytes[0]) < 36 ? rest : SLICE("");
        }
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_after_words(text, words[i]).length > 0) {
            return text_after_words(text, words[i]);
        }
    }
    // "not applicable" is a value like any other.
    const Slice rest = text_after_words(text, "not");
    return is_code_or_quantity(context, rest) ? rest : SLICE("");
}

static bool find_negation_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    if (text.length > 4 && slice_is_in_any_case((Slice){text.bytes, 4}, "not(")) {
        fail(search->context,
             "'%s' is text, since not(...) goes around the whole criterion; write it like "
             "not(DE,FR), or like A* and <>AB*",
             excerpt(text).text);
        return hand_over_slip(search, text);
    }
    const Slice rest = text_after_negation(search->context, text);
    if (rest.length == 0 || item->relation != RELATION_EQUAL || text.bytes != item->text.bytes) {
        return false;
    }
    SlipFix fix = {.length = 0};
    fix_append(&fix, SLICE("<>"));
    fix_append(&fix, rest);
    const Slice written = slice_between(item->symbol.bytes, slice_end(text));
    return item->symbol.length > 0
               ? report_slip(search, written, "is text, not a negation", &fix)
               : report_text_slip(search, text, "is text, not a negation", &fix);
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
    fix_append(&fix, is_empty && search_allows_text(search) ? SLICE("\"\"") : SLICE("NULL"));
    return report_text_slip(search, text, "is just text", &fix);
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

// "１．．５" and "AB＊". Among words of an East Asian script such signs belong to a name.
static bool find_wide_sign(const SlipSearch *search, Slice text) {
    AsciiRoom room;
    const Slice narrow = in_ascii_forms(text, &room);
    if (narrow.length == text.length || scan_ascii(narrow) < narrow.length) {
        return false;
    }
    bool has_sign = scan_find(narrow, SLICE("..")) != NULL;
    SlipFix fix = {.length = 0};
    for (size_t i = 0; i < narrow.length; i++) {
        const char byte = narrow.bytes[i];
        const bool is_range = byte == '~' && i > 0;
        has_sign |= is_range || (byte != '\0' && strchr(",*?=<>\"", byte) != NULL &&
                                 !slip_text_holds(text, byte));
        fix_append(&fix, is_range ? SLICE("..") : (Slice){narrow.bytes + i, 1});
    }
    return has_sign &&
           report_text_slip(search, text, "is text, since its signs are full-width", &fix);
}

bool find_word_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    if (search->syntax->type != COLUMN_TEXT && scan_ascii(text) < text.length &&
        spells_quantity(search->context, text)) {
        return false; // its commas part no list
    }
    return find_wide_sign(search, text) || find_emptiness_slip(search, item, text) ||
           find_leading_conjunction(search, item, text) ||
           find_separator_slip(search, item, text) || find_negation_slip(search, item, text) ||
           find_stray_operator(search, item, text);
}
