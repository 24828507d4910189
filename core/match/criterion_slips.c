// The search for slips, and those that lie in how items are put together.
#include "core/match/criterion_slips.h"

#include "core/base/message.h"
#include "core/spelling/date_words.h"
#include "core/value/cell.h"
#include "core/value/numeral.h"

bool cell_accepts_anything(Context *context, Slice source) {
    const Slice text = cell_trimmed(context, source);
    // A spreadsheet may have made the dash a longer one.
    return text.length == 0 || slice_is(text, "-") || slice_is(text, "–") || slice_is(text, "—");
}

static bool find_empty_item(const SlipSearch *search, const WrittenItem *item) {
    const WrittenItem *first = search->syntax->items.items;
    const bool is_last = item == first + search->syntax->items.count - 1;
    const bool is_listed = item->join == JOINED_AS_LIST || (!is_last && item[1].symbol.length == 0);
    const bool may_be_text = search_allows_text(search);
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

// Most cells of a column of text hold a code or a name, and need no closer look.
static bool is_simple_text(const WrittenItem *item, Slice text) {
    bool is_simple = text.length % 2 == 0 || text.bytes[text.length / 2] != '-';
    for (size_t i = 0; is_simple && i < text.length; i++) {
        const char byte = text.bytes[i];
        is_simple = ascii_is_letter(byte) || ascii_is_digit(byte) || byte == '.' || byte == '-' ||
                    (byte == '*' && !item_has_bounds(item));
    }
    return is_simple;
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
    const bool is_settled =
        operand_is_quoted(operand) || (type == COLUMN_TEXT && is_simple_text(item, text));
    if (!is_settled && charge(search->context, 64 + 4 * text.length) &&
        (find_phrase_slip(search, item, text) || find_word_slip(search, item, text) ||
         find_wildcard_slip(search, item, text) || find_quantity_slip(search, item, text))) {
        return true;
    }
    return !search_allows_text(search) && report_misfit(search, text);
}

static bool find_extra_dots(const SlipSearch *search, const WrittenItem *item) {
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
    return false;
}

static bool is_month_name(Slice text) {
    const char *at = text.bytes;
    return date_read_month_name(&at, slice_end(text)) > 0 && at == slice_end(text);
}

static bool is_weekday_name(Slice text) {
    return skip_weekday(text.bytes, slice_end(text)) == slice_end(text);
}

// "Mon..Fri" and "Jan..Mar".
static bool find_range_of_names(const SlipSearch *search, const WrittenItem *item) {
    const Slice low = item->low.text;
    const Slice high = item->high.text;
    if (operand_is_quoted(&item->low) || operand_is_quoted(&item->high) ||
        !((is_weekday_name(low) && is_weekday_name(high)) ||
          (is_month_name(low) && is_month_name(high)))) {
        return false;
    }
    fail(search->context,
         "'%s' goes by the alphabet, not the calendar; list each name, with commas between them",
         excerpt(item->text).text);
    return hand_over_slip(search, item->text);
}

static bool find_slip_between_ends(const SlipSearch *search, const WrittenItem *item) {
    const WrittenOperand *low = &item->low;
    const WrittenOperand *high = &item->high;
    if (low->text.length == 0 || high->text.length == 0 || item_spans_midnight(item)) {
        return false;
    }
    if (low->meaning.type == TYPE_MISSING && charge(search->context, 64) &&
        find_range_of_names(search, item)) {
        return true;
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
    const bool is_short_of_zeros = low->meaning.type == TYPE_MISSING &&
                                   low->text.length < high->text.length && is_all_digits(low->text);
    const bool lacks_percent = is_numeral(low->meaning) && ends_with_byte(high->text, '%') &&
                               !ends_with_byte(low->text, '%') &&
                               numeral_real(low->meaning) <= 100 * numeral_real(high->meaning);
    const bool is_turned = !is_short_of_zeros && !lacks_percent;
    fix_append(&fix, slice_between(item->text.bytes, low->text.bytes));
    for (size_t i = low->text.length; is_short_of_zeros && i < high->text.length; i++) {
        fix_append(&fix, SLICE("0"));
    }
    fix_append(&fix, is_turned ? high->text : low->text);
    fix_append(&fix, lacks_percent ? SLICE("%..") : SLICE(".."));
    fix_append(&fix, is_turned ? low->text : high->text);
    fix_append(&fix, slice_between(slice_end(high->text), slice_end(item->text)));
    return report_slip(search, item->text,
                       is_short_of_zeros ? "is a range of text, in which it runs backwards"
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
    if (find_extra_dots(search, item) || find_text_interval(search, item)) {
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
        is_either
            ? relation_is_negation(last->relation) && relation_is_negation(item->relation) &&
                  last->join == JOINED_AS_EITHER && !last->is_range && !item->is_range
            : item->join == JOINED_AS_BOTH && search->syntax->type == COLUMN_UNTYPED &&
                  relation_is_ordering(last->relation) && relation_is_ordering(item->relation) &&
                  (exclude_each_other(search->context, written_range(last), written_range(item)) ||
                   exclude_each_other(search->context, written_range(item), written_range(last)));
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
