// What the operands of a criterion mean, which depends on where they stand and on the column.
#include "core/base/message.h"
#include "core/match/criterion_syntax.h"
#include "core/spelling/reading.h"
#include "core/value/date.h"
#include "core/value/text.h"

Value operand_as_text(Context *context, const WrittenOperand *operand) {
    if (!operand_is_quoted(operand)) {
        return text_quoted(text_borrow(operand->text), QUOTING_SOFT);
    }
    const char quote = operand->text.bytes[0];
    const Slice inner = {operand->text.bytes + 1, operand->text.length - 2};
    const Value text = memchr(inner.bytes, quote, inner.length) == NULL
                           ? text_borrow(inner)
                           : text_replace(context, inner, (Slice){(const char[]){quote, quote}, 2},
                                          (Slice){&quote, 1}, SIZE_MAX);
    return text_quoted(text, quote == '"' ? QUOTING_DOUBLE : QUOTING_SOFT);
}

WrittenRange written_range(const WrittenItem *item) {
    const WrittenOperand open = {{item->text.bytes, 0}, value_missing()};
    const Relation relation = item->relation;
    if (relation == RELATION_LESS || relation == RELATION_AT_MOST) {
        return (WrittenRange){open, item->low, false, relation == RELATION_LESS};
    }
    if (relation == RELATION_GREATER || relation == RELATION_AT_LEAST) {
        return (WrittenRange){item->low, open, relation == RELATION_GREATER, false};
    }
    return (WrittenRange){item->low, item->is_range ? item->high : item->low, item->excludes_low,
                          item->excludes_high};
}

static bool is_time_of_day(Value value) {
    return value.type == TYPE_DATE && value.variant == DATE_TIME;
}

bool item_spans_midnight(const WrittenItem *item) {
    return is_time_of_day(item->low.meaning) && is_time_of_day(item->high.meaning) &&
           item->low.meaning.as.integer > item->high.meaning.as.integer;
}

static void interpret_in_column(Context *context, const CriterionSyntax *syntax,
                                const WrittenItem *item, WrittenOperand *operand) {
    Slice text = operand->text;
    if (!item->is_range && !relation_is_ordering(item->relation) &&
        slice_is_in_any_case(text, "null")) {
        operand->meaning = value_void();
    } else if (syntax->type != COLUMN_TEXT && text.length > 0) {
        text = operand_is_quoted(operand) ? (Slice){text.bytes + 1, text.length - 2} : text;
        operand->meaning = column_meaning(context, syntax->type, text);
        if (!context_ok(context)) {
            error_locate(context, criterion_offset(syntax, operand->text.bytes));
        }
    }
}

// Text that is the bound of an ordering or range stands for its reading, unless the other end
// shows that text is meant, as in "1e3..1z9".
static void interpret_bounds(Context *context, CriterionSyntax *syntax, WrittenItem *item) {
    WrittenOperand *ends[] = {&item->low, &item->high};
    Readings readings[] = {{.count = 0}, {.count = 0}};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (ends[i]->text.length == 0 || ends[i]->meaning.type != TYPE_MISSING) {
            continue;
        }
        readings[i] = readings_of(context, ends[i]->text, CELL_NUMERALS | CELL_DATES);
        // A serial number would lose digits.
        const bool is_serial =
            skip_digits(ends[i]->text.bytes, slice_end(ends[i]->text)) == slice_end(ends[i]->text);
        if (readings[i].count == 0 || is_serial || operand_is_quoted(ends[i])) {
            return;
        }
    }
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (readings[i].count == 2) {
            refuse_two_readings(context, ends[i]->text, &readings[i]);
            error_locate(context, criterion_offset(syntax, ends[i]->text.bytes));
        } else if (readings[i].count == 1) {
            ends[i]->meaning = readings[i].values[0];
            syntax->reads_spellings = true;
        }
    }
}

static void interpret_item(Context *context, CriterionSyntax *syntax, WrittenItem *item) {
    if (syntax->type != COLUMN_UNTYPED) {
        interpret_in_column(context, syntax, item, &item->low);
        interpret_in_column(context, syntax, item, &item->high);
        return;
    }
    item->low.meaning = cell_meaning(context, item->low.text, CELL_ANYTHING);
    if (item->is_range) {
        item->high.meaning = cell_meaning(context, item->high.text, CELL_ANYTHING);
    }
    if (item->is_range || relation_is_ordering(item->relation)) {
        interpret_bounds(context, syntax, item);
    }
}

int operands_order(Context *context, const WrittenOperand *a, const WrittenOperand *b,
                   unsigned options) {
    if (a->meaning.type == TYPE_DATE && b->meaning.type == TYPE_DATE) {
        return date_order_of_shared_parts(a->meaning, b->meaning);
    }
    if (a->meaning.type != TYPE_MISSING) {
        return value_order(context, a->meaning, b->meaning, EXACTLY);
    }
    const Value first = operand_as_text(context, a);
    const Value second = operand_as_text(context, b);
    const int order = value_order(context, first, second, (Leeway){options, 0});
    value_release(context, second);
    value_release(context, first);
    return order;
}

bool operands_are_alike(const WrittenOperand *a, const WrittenOperand *b) {
    if (a->meaning.type == TYPE_MISSING || b->meaning.type == TYPE_MISSING) {
        return a->meaning.type == b->meaning.type;
    }
    return value_kind(a->meaning) == value_kind(b->meaning) &&
           is_time_of_day(a->meaning) == is_time_of_day(b->meaning);
}

// Whether the item is an alternative by itself, and no negation.
static bool is_plain_alternative(const CriterionSyntax *syntax, size_t index) {
    const WrittenItem *items = syntax->items.items;
    return items[index].join != JOINED_AS_BOTH && !relation_is_negation(items[index].relation) &&
           (items[index].is_range || items[index].low.text.length > 0) &&
           (index + 1 == syntax->items.count || items[index + 1].join != JOINED_AS_BOTH);
}

// Extends `covered`, which is open below, if `range` joins on to it.
static bool extend_cover(Context *context, WrittenRange *covered, WrittenRange range) {
    const WrittenOperand *reach = &covered->high;
    const bool has_low = range.low.text.length > 0;
    const bool has_high = range.high.text.length > 0;
    if ((has_low && !operands_are_alike(&range.low, reach)) ||
        (has_high && !operands_are_alike(&range.high, reach))) {
        return false;
    }
    const int start = has_low ? operands_order(context, &range.low, reach, 0) : -1;
    const int stop = has_high ? operands_order(context, &range.high, reach, 0) : 1;
    if (start > 0 || (start == 0 && range.excludes_low && covered->excludes_high) || stop < 0 ||
        (stop == 0 && (range.excludes_high || !covered->excludes_high))) {
        return false;
    }
    covered->high = range.high;
    covered->excludes_high = range.excludes_high;
    return true;
}

static void refuse_full_cover(Context *context, const CriterionSyntax *syntax,
                              const WrittenItem *above, const WrittenItem *below) {
    const size_t position = criterion_offset(syntax, (above < below ? below : above)->symbol.bytes);
    const WrittenRange from = written_range(above);
    const WrittenRange to = written_range(below);
    if (!operands_are_alike(&from.low, &to.high) ||
        operands_order(context, &from.low, &to.high, 0) >= 0) {
        fail_at(
            context, position,
            "every value passes one of these alternatives; make a gap between them, or remove one");
    }
    fail_at(
        context, position,
        "every value passes one of these alternatives; write %s%s and %s%s for what lies between",
        from.excludes_low ? ">" : ">=", excerpt(from.low.text).text,
        to.excludes_high ? "<" : "<=", excerpt(to.high.text).text);
}

// ">5,<9" is meant as a range, but as alternatives it would let everything pass. Lists of ranges
// alone, such as "..0,0..", are taken at their word.
static void check_something_is_left_out(Context *context, const CriterionSyntax *syntax) {
    const WrittenItem *items = syntax->items.items;
    const WrittenItem *above = NULL;
    const WrittenItem *below = NULL;
    for (size_t i = 0; i < syntax->items.count; i++) {
        const WrittenRange range = written_range(&items[i]);
        if (is_plain_alternative(syntax, i)) {
            above = range.high.text.length == 0 ? &items[i] : above;
            below = range.low.text.length == 0 ? &items[i] : below;
        }
    }
    if (above == NULL || below == NULL || (above->is_range && below->is_range)) {
        return;
    }
    WrittenRange covered = written_range(below);
    for (bool has_grown = true; has_grown && charge(context, syntax->items.count);) {
        has_grown = false;
        for (size_t i = 0; i < syntax->items.count && covered.high.text.length > 0; i++) {
            has_grown |= is_plain_alternative(syntax, i) &&
                         extend_cover(context, &covered, written_range(&items[i]));
        }
    }
    if (covered.high.text.length == 0) {
        refuse_full_cover(context, syntax, above, below);
    }
}

bool criterion_interpret(Context *context, CriterionSyntax *syntax) {
    WrittenItem *items = syntax->items.items;
    bool has_ordering = false;
    for (size_t i = 0; i < syntax->items.count && context_ok(context); i++) {
        interpret_item(context, syntax, &items[i]);
        has_ordering |= relation_is_ordering(items[i].relation);
    }
    if (has_ordering && syntax->items.count > 1 && context_ok(context)) {
        check_something_is_left_out(context, syntax);
    }
    return context_ok(context);
}
