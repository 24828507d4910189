// Wildcards that were not meant, as in "R&D", and those of other tools, as in "AB%".
#include "core/match/criterion_slips.h"

// "starts with AB", and "AB%" as in LIKE.
static bool find_pattern_in_other_words(const SlipSearch *search, Slice text) {
    static const struct {
        const char *words;
        const char *before;
        const char *after;
    } phrases[] = {{"starts with", "", "*"},
                   {"begins with", "", "*"},
                   {"ends with", "*", ""},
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
    const bool is_open_before =
        text.length > 1 && text.bytes[0] == '%' && ascii_is_letter(text.bytes[1]);
    const bool is_open_after =
        text.length > 1 && text.bytes[text.length - 1] == '%' &&
        (ascii_is_letter(text.bytes[text.length - 2]) || text.bytes[text.length - 2] == '-');
    if (!is_open_before && !is_open_after) {
        return false;
    }
    for (size_t i = 0; i < text.length; i++) {
        fix_append(&fix, text.bytes[i] == '%' ? SLICE("*") : (Slice){text.bytes + i, 1});
    }
    return report_text_slip(search, text, "has %, which is no wildcard here", &fix);
}

static bool names_spreadsheet_error(Slice text) {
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
    if (names_spreadsheet_error(text)) {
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

bool find_wildcard_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    SlipFix fix = {.length = 0};
    if (!search_allows_text(search)) {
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
            fix_append(&fix, slice_of(is_last                              ? ","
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
