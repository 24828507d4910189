// The search for slips, and those that lie in how items are put together.
#include "core/match/criterion_slips.h"

#include "core/base/message.h"
#include "core/value/cell.h"
#include "core/value/numeral.h"

bool cell_accepts_anything(Context *context, Slice source) {
    const Slice text = cell_trimmed(context, source);
    // A spreadsheet may have made the dash a longer one.
    return text.length == 0 || slice_is(text, "-") || slice_is(text, "–") || slice_is(text, "—");
}

static bool holds_byte(Slice text, char byte) {
    return memchr(text.bytes, byte, text.length) != NULL;
}

// "{DE,FR}", "(DE,FR)", "in (DE,FR)" and "[1,5)".
static bool find_bracket_slip(const SlipSearch *search) {
    const WrittenItem *first = search->syntax->items.items;
    const WrittenItem *last = first + search->syntax->items.count - 1;
    const Slice whole = slice_between(first->text.bytes, slice_end(last->text));
    if (whole.length < 3 || first->low.text.bytes != whole.bytes ||
        (last->is_range && slice_end(last->high.text) != slice_end(whole))) {
        return false;
    }
    const char closing = whole.bytes[whole.length - 1];
    if (closing != '}' && closing != ')' && closing != ']' && closing != '[') {
        return false;
    }
    const Slice after_not = text_after_words(whole, "not");
    Slice list = after_not.length > 0 ? after_not : whole;
    const bool has_in = list.length > 2 && slice_is_in_any_case((Slice){list.bytes, 2}, "in");
    list = has_in ? trim_blanks(slice_from(list, 2)) : whole;
    const char opening = list.bytes[0];
    const Slice head = slice_between(list.bytes + 1, slice_end(first->text));
    if (list.length < 3 || list.bytes >= slice_end(first->text) ||
        (opening != '{' && opening != '(' && opening != '[' && opening != ']') ||
        (first == last ? opening != '{' && !has_in
                       : holds_byte(head, ')') || holds_byte(head, ']') || holds_byte(head, '}'))) {
        return false;
    }
    SlipFix fix = {.length = 0};
    const Slice tail = {last->text.bytes, last->text.length - 1};
    const bool is_interval =
        last == first + 1 && !has_in && opening != '{' && (opening != '(' || closing != ')') &&
        spells_quantity(search->context, head) && spells_quantity(search->context, tail);
    if (is_interval) {
        fix_append(&fix, first->text);
        fix_append(&fix, SLICE(".."));
        fix_append(&fix, last->text);
        return report_slip(search, whole, "is a list of two texts, not an interval", &fix);
    }
    fix_append(&fix, has_in && after_not.length > 0 ? SLICE("<>") : SLICE(""));
    fix_append(&fix, trim_blanks((Slice){list.bytes + 1, list.length - 2}));
    return report_slip(search, whole, "takes its brackets for text", &fix);
}

static bool find_empty_item(const SlipSearch *search, const WrittenItem *item) {
    const WrittenItem *first = search->syntax->items.items;
    const bool is_last = item == first + search->syntax->items.count - 1;
    const bool is_listed = item->join == JOINED_AS_LIST || (!is_last && item[1].symbol.length == 0);
    const ColumnType type = search->syntax->type;
    const bool may_be_text = type == COLUMN_UNTYPED || type == COLUMN_TEXT;
    if (is_listed) {
        fail(search->context, "the list has an empty item; remove a comma%s",
             may_be_text ? ", or write \"\" for empty text" : "");
    } else if (relation_is_ordering(item->relation) || (search->syntax->is_inverted && is_last)) {
        fail(search->context, "a value is missing after '%s'",
             item->symbol.length > 0 ? excerpt(item->symbol).text : "not(");
    } else if (!may_be_text) {
        fail(search->context, "a value is missing here; for %s write %sNULL",
             relation_is_negation(item->relation) ? "any value" : "no value",
             relation_is_negation(item->relation) ? "<>" : "");
    } else {
        return false;
    }
    return hand_over_slip(search, item->text);
}

static bool report_misfit(const SlipSearch *search, Slice text) {
    static const char *const examples[] = {[COLUMN_NUMBER] = "one like 12.5",
                                           [COLUMN_INTEGER] = "one like 12",
                                           [COLUMN_DATE] = "one like 2031-01-31",
                                           [COLUMN_TIME] = "one like 17:30",
                                           [COLUMN_BOOLEAN] = "one of these"};
    const ColumnType type = search->syntax->type;
    fail(search->context, "'%s' is not %s; write %s, or leave the cell empty for any value",
         excerpt(text).text, column_type_noun(type), examples[type]);
    return hand_over_slip(search, text);
}

// Most operands are a word or a code, perhaps with a star, and need no closer look.
static bool is_simple_word(Slice text) {
    bool is_simple = text.length > 0 && !ascii_is_digit(text.bytes[0]);
    for (size_t i = 0; is_simple && i < text.length; i++) {
        is_simple = ascii_is_letter(text.bytes[i]) || text.bytes[i] == '*' ||
                    (ascii_is_digit(text.bytes[i]) && i < 3);
    }
    const char *digits_end = skip_digits(text.bytes, slice_end(text));
    return is_simple || digits_end == slice_end(text) ||
           (digits_end + 1 == slice_end(text) && *digits_end == '*');
}

static bool find_operand_slip(const SlipSearch *search, const WrittenItem *item,
                              const WrittenOperand *operand) {
    const ColumnType type = search->syntax->type;
    const Slice text = operand->text;
    int64_t whole = 0;
    if (operand->meaning.type != TYPE_MISSING || text.length == 0) {
        return type == COLUMN_INTEGER && is_numeral(operand->meaning) && !item_has_bounds(item) &&
               !numeral_as_integer(operand->meaning, &whole) && report_misfit(search, text);
    }
    if (type == COLUMN_UNTYPED && slice_is_in_any_case(text, "null")) {
        return report_null_as_text(search, text);
    }
    const bool is_settled = operand_is_quoted(operand) ||
                            (is_simple_word(text) && (!item_has_bounds(item) || type == COLUMN_TEXT) &&
                             !(item_has_bounds(item) && holds_byte(text, '*')));
    if (!is_settled && charge(search->context, 8 + text.length) &&
        (find_phrase_slip(search, item, text) || find_word_slip(search, item, text) ||
         find_quantity_slip(search, item, text))) {
        return true;
    }
    return type != COLUMN_UNTYPED && type != COLUMN_TEXT && report_misfit(search, text);
}

static bool find_range_slip(const SlipSearch *search, const WrittenItem *item) {
    const Slice low = item->low.text;
    const Slice high = item->high.text;
    SlipFix fix = {.length = 0};
    if (high.length > 0 && high.bytes[0] == '.' && high.bytes[-1] == '.') {
        const char *rest = high.bytes;
        while (rest < slice_end(high) && *rest == '.') {
            rest++;
        }
        fix_append(&fix, slice_between(item->text.bytes, high.bytes));
        fix_append(&fix, slice_between(rest, slice_end(item->text)));
        return report_slip(search, item->text, "has more than two dots", &fix);
    }
    if (low.length == 0 || high.length == 0) {
        return false;
    }
    if (holds_byte(SLICE("[(]"), low.bytes[0]) && holds_byte(SLICE("])["), high.bytes[high.length - 1]) &&
        item->low.meaning.type == TYPE_MISSING &&
        !holds_byte(slice_from(low, 1), ']') && !holds_byte(low, ')')) {
        const bool is_closed = low.bytes[0] == '[' && high.bytes[high.length - 1] == ']';
        fix_append(&fix, is_closed ? SLICE("") : low.bytes[0] == '[' ? SLICE(">=") : SLICE(">"));
        fix_append(&fix, slice_from(low, 1));
        fix_append(&fix, is_closed                            ? SLICE("..")
                         : high.bytes[high.length - 1] == ']' ? SLICE(" and <=")
                                                              : SLICE(" and <"));
        fix_append(&fix, (Slice){high.bytes, high.length - 1});
        return report_slip(search, item->text,
                           "is no interval, which takes numbers, dates or times", &fix);
    }
    return false;
}

static bool find_slip_between_ends(const SlipSearch *search, const WrittenItem *item) {
    const WrittenOperand *low = &item->low;
    const WrittenOperand *high = &item->high;
    if (low->text.length == 0 || high->text.length == 0 || item_spans_midnight(item)) {
        return false;
    }
    SlipFix fix = {.length = 0};
    if (!operands_are_alike(low, high)) {
        if (operand_is_quoted(low) || operand_is_quoted(high)) {
            return false;
        }
        fail(search->context,
             "the ends of '%s' are of different kinds; make both numbers, days or times, or put "
             "both in double quotes for a range of text",
             excerpt(item->text).text);
        return hand_over_slip(search, item->text);
    }
    if ((operand_is_quoted(low) && operand_is_quoted(high)) ||
        operands_order(search->context, low, high, item->options) <= 0) {
        return false;
    }
    const bool is_digits =
        low->meaning.type == TYPE_MISSING && low->text.length < high->text.length &&
        skip_digits(low->text.bytes, slice_end(low->text)) == slice_end(low->text);
    for (size_t i = low->text.length; is_digits && i < high->text.length; i++) {
        fix_append(&fix, SLICE("0"));
    }
    fix_append(&fix, slice_between(item->text.bytes, low->text.bytes));
    fix_append(&fix, is_digits ? low->text : high->text);
    fix_append(&fix, SLICE(".."));
    fix_append(&fix, is_digits ? high->text : low->text);
    fix_append(&fix, slice_between(slice_end(high->text), slice_end(item->text)));
    return report_slip(search, item->text,
                       is_digits ? "is a range of text, in which it runs backwards"
                                 : "runs backwards, so nothing lies in it",
                       &fix);
}

static bool find_item_slip(const SlipSearch *search, const WrittenItem *item) {
    if (item->text.length == 0) {
        return find_empty_item(search, item);
    }
    if (search->syntax->type == COLUMN_BOOLEAN && item_has_bounds(item)) {
        return report_misfit(search, written_item_text(item));
    }
    if (!item->is_range) {
        return find_operand_slip(search, item, &item->low);
    }
    if (find_range_slip(search, item)) {
        return true;
    }
    const bool is_in_low = find_operand_slip(search, item, &item->low);
    return find_operand_slip(search, item, &item->high) || is_in_low ||
           find_slip_between_ends(search, item);
}

static bool exclude_each_other(Context *context, WrittenRange lower, WrittenRange upper) {
    if (lower.high.meaning.type == TYPE_MISSING || !operands_are_alike(&lower.high, &upper.low)) {
        return false;
    }
    const int order = operands_order(context, &lower.high, &upper.low, 0);
    return order < 0 || (order == 0 && (lower.excludes_high || upper.excludes_low));
}

// "<5 and >9" and "<>DE or <>FR". In a decision table, decision_check reports the first.
static bool find_join_slip(const SlipSearch *search, const WrittenItem *item) {
    const WrittenItem *last = item - 1;
    const bool is_either = item->join == JOINED_AS_EITHER;
    const bool is_futile =
        is_either ? relation_is_negation(last->relation) && relation_is_negation(item->relation) &&
                        last->join == JOINED_AS_EITHER && !last->is_range && !item->is_range
                  : item->join == JOINED_AS_BOTH && search->syntax->type == COLUMN_UNTYPED &&
                        relation_is_ordering(last->relation) &&
                        relation_is_ordering(item->relation) &&
                        (exclude_each_other(search->context, written_range(last),
                                            written_range(item)) ||
                         exclude_each_other(search->context, written_range(item),
                                            written_range(last)));
    if (!is_futile) {
        return false;
    }
    SlipFix fix = {.length = 0};
    fix_append(&fix, written_item_text(last));
    fix_append(&fix, is_either ? SLICE(" and ") : SLICE(" or "));
    fix_append(&fix, written_item_text(item));
    return report_slip(search, slice_between(last->symbol.bytes, slice_end(item->text)),
                       is_either ? "excludes only what is both" : "accepts nothing", &fix);
}

void criterion_find_slips(Context *context, const CriterionSyntax *syntax, SlipHandler handle,
                          void *state) {
    const SlipSearch search = {context, syntax, handle, state};
    const WrittenItem *first = syntax->items.items;
    const WrittenItem *end = first + syntax->items.count;
    if (find_bracket_slip(&search)) {
        return;
    }
    for (const WrittenItem *item = first; item < end && charge(context, 1);) {
        const WrittenItem *after = item + 1 < end ? find_comma_slip(&search, item) : item;
        if (after == item && !find_item_slip(&search, item) && item > first) {
            find_join_slip(&search, item);
        }
        item = after == item ? item + 1 : after;
    }
}

bool criterion_refuse_slips(Context *context, const CriterionSyntax *syntax) {
    criterion_find_slips(context, syntax, NULL, NULL);
    return context_ok(context);
}
