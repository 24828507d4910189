// Finding the operators of a criterion. Bare text may hold the same signs and words, as in
// "Age >65" and "salt and pepper", so within a criterion it takes more to be an operator.
#include "core/base/utf8.h"
#include "core/match/criterion_syntax.h"
#include "core/spelling/reading.h"

static bool may_begin_operator(char byte) {
    return byte == '<' || byte == '>' || byte == '=' || byte == '!' || byte == '\xE2' ||
           byte == '\xEF';
}

// A word in angle brackets, such as "<none>".
static bool begins_with_tag(Slice text) {
    size_t length = 1;
    while (length < text.length && (ascii_is_letter(text.bytes[length]) ||
                                    text.bytes[length] == ' ' || text.bytes[length] == '/')) {
        length++;
    }
    return length > 1 && length < text.length && text.bytes[0] == '<' &&
           text.bytes[length] == '>' && text.bytes[length - 1] != ' ';
}

static bool operand_follows(const char *at, const char *end) {
    at = skip_blanks(at, end);
    return at < end && *at != ',' && *at != '<' && *at != '>' && *at != '=';
}

static WrittenOperator operator_until(Slice text, const char *end, Relation relation) {
    return (WrittenOperator){slice_between(text.bytes, end), relation, JOINED_AS_LIST};
}

static WrittenOperator mathematical_operator(Slice text) {
    static const struct {
        char sign[8];
        Relation relation;
    } signs[] = {
        {"≥", RELATION_AT_LEAST},   {"≧", RELATION_AT_LEAST},    {"⩾", RELATION_AT_LEAST},
        {"≤", RELATION_AT_MOST},    {"≦", RELATION_AT_MOST},     {"⩽", RELATION_AT_MOST},
        {"≠", RELATION_UNEQUAL},    {"＞＝", RELATION_AT_LEAST}, {"＜＝", RELATION_AT_MOST},
        {"＞=", RELATION_AT_LEAST}, {"＜=", RELATION_AT_MOST},   {"＜＞", RELATION_UNEQUAL},
        {"＞", RELATION_GREATER},   {"＜", RELATION_LESS}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const Slice sign = slice_of(signs[i].sign);
        if (slice_starts_with(text, sign)) {
            return operator_until(text, text.bytes + sign.length, signs[i].relation);
        }
    }
    return operator_until(text, text.bytes, RELATION_EQUAL);
}

// "=>", "=<", "> =", "< =" and "< >". RELATION_COUNT for anything else.
static Relation slipped_relation(char first, char second, bool has_gap) {
    if (first == '=') {
        return has_gap || (second != '>' && second != '<') ? RELATION_COUNT
               : second == '>'                             ? RELATION_AT_LEAST
                                                           : RELATION_AT_MOST;
    }
    return has_gap && first != '!' ? relation_read((Slice){(const char[]){first, second}, 2})
                                   : RELATION_COUNT;
}

WrittenOperator operator_at_start(Slice text) {
    if (text.length == 0 || !may_begin_operator(text.bytes[0])) {
        return operator_until(text, text.bytes, RELATION_EQUAL);
    }
    const Relation relation = relation_read(text);
    if (relation == RELATION_COUNT) {
        return mathematical_operator(text);
    }
    const char *end = slice_end(text);
    const char *second = skip_blanks(text.bytes + 1, end);
    if (second < end && operand_follows(second + 1, end) &&
        !begins_with_tag(slice_between(second, end))) {
        const Relation meant = slipped_relation(text.bytes[0], *second, second > text.bytes + 1);
        if (meant != RELATION_COUNT && meant != relation) {
            return operator_until(text, second + 1, meant);
        }
    }
    return operator_until(text, text.bytes + strlen(relation_symbol(relation)), relation);
}

// Only "<>" means something without an operand: that the value is not empty.
static WrittenOperator inner_operator(Slice text) {
    const WrittenOperator found = operator_at_start(text);
    const bool counts = found.symbol.length > 0 && !begins_with_tag(text) &&
                        (found.relation == RELATION_UNEQUAL ||
                         operand_follows(slice_end(found.symbol), slice_end(text)));
    return counts ? found : operator_until(text, text.bytes, RELATION_EQUAL);
}

static const struct {
    char text[4];
    ItemJoin join;
} JOINING_WORDS[] = {{"and", JOINED_AS_BOTH},
                     {"or", JOINED_AS_EITHER},
                     {"&&", JOINED_AS_BOTH},
                     {"&", JOINED_AS_BOTH}};

WrittenOperator operator_that_joins(Slice text) {
    const char *end = slice_end(text);
    text = slice_between(skip_blanks(text.bytes, end), end);
    for (size_t i = 0; i < COUNT_OF(JOINING_WORDS) && text.length > 0; i++) {
        const char *word = JOINING_WORDS[i].text;
        if (ascii_lower(text.bytes[0]) == word[0] && text.length > strlen(word) &&
            slice_is_in_any_case((Slice){text.bytes, strlen(word)}, word)) {
            WrittenOperator found =
                inner_operator(slice_between(skip_blanks(text.bytes + strlen(word), end), end));
            found.join = JOINING_WORDS[i].join;
            return found;
        }
    }
    return inner_operator(text);
}

bool spells_quantity(Context *context, Slice text) {
    return cell_meaning(context, text, CELL_NUMERALS | CELL_DATES).type != TYPE_MISSING ||
           readings_of(context, text, CELL_NUMERALS | CELL_DATES).count > 0;
}

// Whether the operand is more than the first word of a criterion without an operator.
static bool is_criterion_begun(const WrittenItem *item) {
    return item->is_range || item->symbol.length > 0 || item->join == JOINED_AS_LIST;
}

// The length of the word or sign that joins at the end of `before`, or 0.
static size_t joining_word_at_end(const WrittenItem *item, Slice before) {
    for (size_t i = 0; i < COUNT_OF(JOINING_WORDS); i++) {
        const char *word = JOINING_WORDS[i].text;
        if (before.length < strlen(word) ||
            !slice_is_in_any_case(slice_from(before, before.length - strlen(word)), word)) {
            continue;
        }
        const Slice operand = {before.bytes, before.length - strlen(word)};
        const bool is_begun = is_criterion_begun(item);
        const bool stands_apart =
            operand.length == 0 ? item->is_range : trim_blanks(operand).length < operand.length;
        return stands_apart || (word[0] == '&' && is_begun && operand.length > 0) ? strlen(word)
                                                                                  : 0;
    }
    return 0;
}

// Whether an operator with no word before it begins a second test, as in ">5 <9".
static bool joins_unspoken(Context *context, const WrittenItem *item, Slice before, bool has_gap,
                           Relation next) {
    if (before.length == 0 || !is_criterion_begun(item)) {
        return false;
    }
    const char last = before.bytes[before.length - 1];
    const bool is_one_word = memchr(before.bytes, ' ', before.length) == NULL;
    const bool are_negations = relation_is_negation(item->relation) && relation_is_negation(next);
    const bool are_bounds = relation_is_ordering(item->relation) &&
                            (relation_is_ordering(next) || relation_is_negation(next));
    // In ">5 but <9" and "<5 | >9" something else was meant to join them.
    if (has_gap && last != ';' && last != '|' && (are_negations || (are_bounds && is_one_word))) {
        return true;
    }
    before.length -= item->is_range && (last == ']' || last == ')' || last == '[');
    return spells_quantity(context, before);
}

const char *bare_operand_end(Context *context, const WrittenItem *item, Slice text) {
    const char *end = slice_end(text);
    const char *at = text.bytes;
    for (; at < end && *at != ',' && !(*at == '.' && end - at > 1 && at[1] == '.'); at++) {
        if (!may_begin_operator(*at) || at == text.bytes) {
            continue;
        }
        const WrittenOperator next = inner_operator(slice_between(at, end));
        if (next.symbol.length == 0) {
            continue;
        }
        const Slice before = trim_blanks(slice_between(text.bytes, at));
        const size_t word_length = joining_word_at_end(item, before);
        if (word_length > 0) {
            return slice_end(before) - word_length;
        }
        if (joins_unspoken(context, item, before, slice_end(before) < at, next.relation) ||
            !charge(context, 1)) {
            break;
        }
    }
    return at;
}
