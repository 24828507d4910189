// Ranges and bounds in words or other signs: "5-10", "between 1 and 5", "10+", "under 18", "1<x<5".
#include "core/base/utf8.h"
#include "core/match/criterion_slips.h"
#include "core/value/order.h"

enum {
    LONGEST_PHRASE = 100 // bytes
};

typedef struct BoundPhrase {
    const char *words;
    Relation relation;
} BoundPhrase;

// A phrase comes before any that it begins with.
static const BoundPhrase LEADING_PHRASES[] = {{"greater than or equal to", RELATION_AT_LEAST},
                                              {"less than or equal to", RELATION_AT_MOST},
                                              {"on or after", RELATION_AT_LEAST},
                                              {"on or before", RELATION_AT_MOST},
                                              {"greater than", RELATION_GREATER},
                                              {"more than", RELATION_GREATER},
                                              {"later than", RELATION_GREATER},
                                              {"over", RELATION_GREATER},
                                              {"above", RELATION_GREATER},
                                              {"after", RELATION_GREATER},
                                              {"less than", RELATION_LESS},
                                              {"fewer than", RELATION_LESS},
                                              {"earlier than", RELATION_LESS},
                                              {"under", RELATION_LESS},
                                              {"below", RELATION_LESS},
                                              {"before", RELATION_LESS},
                                              {"at least", RELATION_AT_LEAST},
                                              {"no less than", RELATION_AT_LEAST},
                                              {"not less than", RELATION_AT_LEAST},
                                              {"from", RELATION_AT_LEAST},
                                              {"since", RELATION_AT_LEAST},
                                              {"min", RELATION_AT_LEAST},
                                              {"min.", RELATION_AT_LEAST},
                                              {"minimum", RELATION_AT_LEAST},
                                              {"at most", RELATION_AT_MOST},
                                              {"no more than", RELATION_AT_MOST},
                                              {"not more than", RELATION_AT_MOST},
                                              {"up to", RELATION_AT_MOST},
                                              {"until", RELATION_AT_MOST},
                                              {"till", RELATION_AT_MOST},
                                              {"max", RELATION_AT_MOST},
                                              {"max.", RELATION_AT_MOST},
                                              {"maximum", RELATION_AT_MOST}};

static const BoundPhrase TRAILING_PHRASES[] = {
    {"+", RELATION_AT_LEAST},          {" plus", RELATION_AT_LEAST},
    {" or more", RELATION_AT_LEAST},   {" or over", RELATION_AT_LEAST},
    {" or above", RELATION_AT_LEAST},  {" or higher", RELATION_AT_LEAST},
    {" or later", RELATION_AT_LEAST},  {" or older", RELATION_AT_LEAST},
    {" and over", RELATION_AT_LEAST},  {" and above", RELATION_AT_LEAST},
    {" and up", RELATION_AT_LEAST},    {" onwards", RELATION_AT_LEAST},
    {"…", RELATION_AT_LEAST},          {" or less", RELATION_AT_MOST},
    {" or fewer", RELATION_AT_MOST},   {" or under", RELATION_AT_MOST},
    {" or below", RELATION_AT_MOST},   {" or lower", RELATION_AT_MOST},
    {" or earlier", RELATION_AT_MOST}, {" or younger", RELATION_AT_MOST},
    {" and under", RELATION_AT_MOST},  {" and below", RELATION_AT_MOST},
    {"<=", RELATION_AT_LEAST},         {">=", RELATION_AT_MOST},
    {"<", RELATION_GREATER},           {">", RELATION_LESS}};

static bool begins_in_any_case(Slice text, const char *words) {
    return text.length >= strlen(words) &&
           slice_is_in_any_case((Slice){text.bytes, strlen(words)}, words);
}

Slice text_after_words(Slice text, const char *words) {
    const size_t length = strlen(words);
    return begins_in_any_case(text, words) && blank_length(text.bytes + length, slice_end(text)) > 0
               ? trim_blanks(slice_from(text, length))
               : slice_from(text, text.length);
}

static bool report_bound(const SlipSearch *search, const WrittenItem *item, Slice text, Slice bound,
                         Relation relation) {
    const bool is_lower = relation == RELATION_GREATER || relation == RELATION_AT_LEAST;
    const bool is_excluded = relation == RELATION_GREATER || relation == RELATION_LESS;
    // After another operator, only a range can say it.
    const bool as_range = item->symbol.length > 0 || item->relation != RELATION_EQUAL;
    SlipFix fix = {.length = 0};
    fix_append(&fix, slice_of(!as_range  ? relation_symbol(relation)
                              : is_lower ? (is_excluded ? "(" : "[")
                                         : "[.."));
    if (guess_quantity(search->context, bound, &fix).type == TYPE_MISSING) {
        return false;
    }
    fix_append(&fix, slice_of(!as_range ? "" : is_lower ? "..]" : is_excluded ? ")" : "]"));
    return report_text_slip(search, text, "is text, not a comparison", &fix);
}

static bool find_bound_phrase(const SlipSearch *search, const WrittenItem *item, Slice text) {
    for (size_t i = 0; i < COUNT_OF(LEADING_PHRASES); i++) {
        const Slice bound = text_after_words(text, LEADING_PHRASES[i].words);
        if (bound.length > 0) {
            return report_bound(search, item, text, bound, LEADING_PHRASES[i].relation);
        }
    }
    for (size_t i = 0; i < COUNT_OF(TRAILING_PHRASES); i++) {
        const size_t length = strlen(TRAILING_PHRASES[i].words);
        if (text.length > length && slice_is_in_any_case(slice_from(text, text.length - length),
                                                         TRAILING_PHRASES[i].words)) {
            return report_bound(search, item, text, (Slice){text.bytes, text.length - length},
                                TRAILING_PHRASES[i].relation);
        }
    }
    return false;
}

// "A-M", and in a column of text "10000-10999".
static bool are_ends_of_text_range(ColumnType type, Slice low, Slice high) {
    const bool are_letters = low.length == 1 && ascii_is_letter(low.bytes[0]) &&
                             ascii_is_letter(high.bytes[0]) &&
                             (low.bytes[0] < 'a') == (high.bytes[0] < 'a');
    return low.length == high.length && slices_order(low, high) < 0 &&
           (type == COLUMN_TEXT ? are_letters || (is_all_digits(low) && is_all_digits(high))
                                : are_letters && type == COLUMN_UNTYPED);
}

// A hyphen also stands in codes, as in "12-3", "31-050" and "10-12A".
static bool fix_as_range(const SlipSearch *search, Slice low, Slice high, bool has_hyphen,
                         SlipFix *fix) {
    const ColumnType type = search->syntax->type;
    if (are_ends_of_text_range(type, low, high)) {
        fix_append(fix, low);
        fix_append(fix, SLICE(".."));
        fix_append(fix, high);
        return true;
    }
    // In "10-20%" the sign is meant for both.
    SlipFix start = {.length = 0};
    fix_append(&start, low);
    fix_append(&start,
               ends_with_byte(high, '%') && !ends_with_byte(low, '%') ? SLICE("%") : SLICE(""));
    const Value first = guess_quantity(search->context, (Slice){start.bytes, start.length}, fix);
    fix_append(fix, SLICE(".."));
    const Value last = guess_quantity(search->context, high, fix);
    if (type == COLUMN_TEXT || first.type == TYPE_MISSING || last.type == TYPE_MISSING ||
        value_kind(first) != value_kind(last)) {
        return false;
    }
    const bool is_padded = is_all_digits(low) && is_all_digits(high) && low.length != high.length &&
                           (high.bytes[0] == '0' || (low.length > 1 && low.bytes[0] == '0'));
    return first.type == TYPE_DATE ||
           (value_order(search->context, first, last, EXACTLY) < 0 && !(has_hyphen && is_padded));
}

static bool find_range_phrase(const SlipSearch *search, Slice text) {
    static const char *const links[] = {" to ",  " through ", " thru ", " until ", " till ",
                                        " bis ", "…",         "–",      "—",       "-",
                                        "~",     "－",        " and "};
    const Slice after_between = text_after_words(text, "between");
    const Slice after_from = text_after_words(text, "from");
    const Slice ends = after_between.length > 0 ? after_between
                       : after_from.length > 0  ? after_from
                                                : text;
    for (size_t at = 1; at < ends.length; at++) {
        for (size_t i = 0; i < COUNT_OF(links) - (after_between.length == 0); i++) {
            if (ends.bytes[at] != links[i][0] ||
                !begins_in_any_case(slice_from(ends, at), links[i])) {
                continue;
            }
            SlipFix fix = {.length = 0};
            const Slice low = trim_blanks((Slice){ends.bytes, at});
            const Slice high = trim_blanks(slice_from(ends, at + strlen(links[i])));
            if (high.length > 0 && fix_as_range(search, low, high, links[i][0] == '-', &fix)) {
                return report_text_slip(search, text, "is text, not a range", &fix);
            }
        }
    }
    return false;
}

static Slice text_before_operator(Slice text) {
    size_t length = 0;
    while (length < text.length && operator_at_start(slice_from(text, length)).symbol.length == 0) {
        length++;
    }
    return (Slice){text.bytes, length};
}

// "1 < x <= 5" and "x > 5", as in mathematics. A longer name may be part of a label: "Age >65".
static bool find_inequality(const SlipSearch *search, const WrittenItem *item, Slice text) {
    const Slice left = text_before_operator(text);
    const WrittenOperator first = operator_at_start(slice_from(text, left.length));
    const Slice rest = slice_between(slice_end(first.symbol), slice_end(text));
    if (!relation_is_ordering(first.relation)) {
        return false;
    }
    if (trim_blanks(left).length == 1 && ascii_is_letter(left.bytes[0])) {
        return report_bound(search, item, text, rest, first.relation);
    }
    const Slice name = text_before_operator(rest);
    const WrittenOperator second = operator_at_start(slice_from(rest, name.length));
    if ((first.relation != RELATION_LESS && first.relation != RELATION_AT_MOST) ||
        (second.relation != RELATION_LESS && second.relation != RELATION_AT_MOST)) {
        return false;
    }
    SlipFix fix = {.length = 0};
    fix_append(&fix, first.relation == RELATION_LESS ? SLICE("(") : SLICE("["));
    const Value low = guess_quantity(search->context, left, &fix);
    fix_append(&fix, SLICE(".."));
    const Value high = guess_quantity(
        search->context, slice_between(slice_end(second.symbol), slice_end(text)), &fix);
    fix_append(&fix, second.relation == RELATION_LESS ? SLICE(")") : SLICE("]"));
    return low.type != TYPE_MISSING && high.type != TYPE_MISSING &&
           report_text_slip(search, text, "is text, not a range", &fix);
}

bool find_phrase_slip(const SlipSearch *search, const WrittenItem *item, Slice text) {
    if (item->is_range || !relation_takes_list(item->relation) || text.length > LONGEST_PHRASE) {
        return false;
    }
    return find_range_phrase(search, text) ||
           (search->syntax->type != COLUMN_TEXT &&
            (find_bound_phrase(search, item, text) || find_inequality(search, item, text)));
}
