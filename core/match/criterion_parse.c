// From a criterion's syntax to the form that runs.
#include "core/match/criterion.h"
#include "core/match/criterion_slips.h"
#include "core/value/text.h"

// A number or date keeps its spelling, for where it meets text.
static Value operand_value(Context *context, const WrittenOperand *operand) {
    if (operand->meaning.type != TYPE_MISSING) {
        return value_spelled(context, operand->meaning, text_borrow(operand->text));
    }
    return operand->text.length > 0 ? operand_as_text(context, operand) : value_missing();
}

static void add_as_operands(Context *context, Criterion *criterion, CriterionItem item) {
    item.low.flags |= VALUE_OPERAND;
    item.high.flags |= VALUE_OPERAND;
    criterion_add(context, criterion, item);
}

static void add_written_item(Context *context, Criterion *criterion, const WrittenItem *written) {
    const Value low = operand_value(context, &written->low);
    const Value high = operand_value(context, &written->high);
    CriterionItem item = {.low = written->is_range || low.type != TYPE_MISSING ? low : text_empty(),
                          .high = high,
                          .is_range = written->is_range,
                          .excludes_low = written->excludes_low,
                          .excludes_high = written->excludes_high};
    if (item_spans_midnight(written)) {
        CriterionItem evening = item;
        evening.high = value_date(DATE_TIME, SECONDS_PER_DAY - 1);
        evening.excludes_high = false;
        add_as_operands(context, criterion, evening);
        item.low = value_date(DATE_TIME, 0);
        item.excludes_low = false;
    }
    add_as_operands(context, criterion, item);
    value_release(context, high);
    value_release(context, low);
}

// The items from `*next` on that share an operator. Moves on past them.
static Criterion *criterion_of_list(Context *context, const WrittenItem **next,
                                    const WrittenItem *end) {
    const WrittenItem *first = *next;
    do {
        ++*next;
    } while (*next < end && (*next)->join == JOINED_AS_LIST);
    Criterion *criterion = criterion_new(context, first->relation, first->options);
    if (criterion == NULL) {
        return NULL;
    }
    criterion->narrows = first->join == JOINED_AS_BOTH;
    for (const WrittenItem *item = first; item < *next && context_ok(context); item++) {
        add_written_item(context, criterion, item);
    }
    criterion_finish(context, criterion);
    return criterion;
}

// Takes over `part`.
static void add_criterion_part(Context *context, Criterion *whole, Criterion *part) {
    Criterion **added = context_ok(context) ? vector_push(context, &whole->parts) : NULL;
    if (added == NULL) {
        criterion_free(context, part);
        return;
    }
    *added = part;
    whole->kinds |= part->kinds;
}

// On failure it may be incomplete.
static Criterion *criterion_of_syntax(Context *context, const CriterionSyntax *syntax) {
    const WrittenItem *next = syntax->items.items;
    const WrittenItem *end = next + syntax->items.count;
    Criterion *first = criterion_of_list(context, &next, end);
    Criterion *whole =
        next == end && !syntax->is_inverted ? NULL : criterion_new(context, RELATION_EQUAL, 0);
    if (whole == NULL) {
        return first;
    }
    whole->is_numeric = whole->is_of_days = whole->is_of_texts = false;
    whole->is_inverted = syntax->is_inverted;
    add_criterion_part(context, whole, first);
    while (next < end && context_ok(context)) {
        add_criterion_part(context, whole, criterion_of_list(context, &next, end));
    }
    return whole;
}

static Criterion *parse_criterion_source(Context *context, Slice source, bool is_strict) {
    CriterionSyntax syntax;
    Criterion *criterion = NULL;
    if (criterion_syntax_read(context, source, COLUMN_UNTYPED, &syntax) &&
        (!is_strict || criterion_refuse_slips(context, &syntax))) {
        criterion = criterion_of_syntax(context, &syntax);
    }
    criterion_syntax_free(context, &syntax);
    if (criterion == NULL || !context_ok(context)) {
        criterion_free(context, criterion);
        return NULL;
    }
    criterion->reads_spellings = syntax.reads_spellings;
    return criterion;
}

Criterion *criterion_parse(Context *context, Slice source) {
    return parse_criterion_source(context, source, false);
}

Criterion *criterion_parse_strictly(Context *context, Slice source) {
    return parse_criterion_source(context, source, true);
}
