// criterion = either | "not(" either ")"
// either    = both { ( "," | "or" ) both }
// both      = test { [ "and" | "&" ] test }
// test      = [ operator [ options ] ] item { "," item }
// item      = operand [ ".." operand ] | ( "[" | "(" | "]" ) operand ".." operand ( "]" | ")" | "["
// ) operand   = "exact text" | 'pattern' | bare
//
// Every test but the first has an operator, which is how its start is found.
#include "core/match/criterion_syntax.h"

#include "core/base/message.h"
#include "core/spelling/quotes.h"
#include "core/spelling/reading.h"
#include "core/value/text.h"

enum {
    MOST_COMMAS_IN_QUANTITY = 6
};

typedef struct CriterionReader {
    Context *context;
    CriterionSyntax *syntax;
    const char *at;
    const char *end;
} CriterionReader;

static size_t reader_offset(const CriterionReader *reader) {
    return criterion_offset(reader->syntax, reader->at);
}

static Slice criterion_rest(const CriterionReader *reader) {
    return slice_between(reader->at, reader->end);
}

static bool criterion_sees(const CriterionReader *reader, Slice symbol) {
    return slice_starts_with(criterion_rest(reader), symbol);
}

// A quote within is written twice.
static Slice read_quoted_operand(CriterionReader *reader) {
    const char *opening = reader->at;
    while (reader->at < reader->end && *reader->at == *opening) {
        const char *closing = memchr(reader->at + 1, *opening, criterion_rest(reader).length - 1);
        if (closing == NULL) {
            fail_at(reader->context, criterion_offset(reader->syntax, opening),
                    "the quoted text has no closing %c", *opening);
            break;
        }
        reader->at = closing + 1;
    }
    const Slice quoted = slice_between(opening, reader->at);
    reader->at = skip_blanks(reader->at, reader->end);
    if (reader->at < reader->end && *reader->at != ',' && !criterion_sees(reader, SLICE("..")) &&
        operator_that_joins(criterion_rest(reader)).symbol.length == 0) {
        fail_at(reader->context, reader_offset(reader),
                "expected ',' or '..' after the quoted text, not '%s'",
                excerpt(criterion_rest(reader)).text);
    }
    return quoted;
}

static WrittenOperand read_criterion_operand(CriterionReader *reader, const WrittenItem *item) {
    const char *start = reader->at = skip_blanks(reader->at, reader->end);
    if (criterion_sees(reader, SLICE("\"")) || criterion_sees(reader, SLICE("'"))) {
        return (WrittenOperand){read_quoted_operand(reader), value_missing()};
    }
    if (start < reader->end && (uint8_t)*start >= 0x80) {
        check_typography(reader->context, reader->syntax->source, reader_offset(reader));
    }
    reader->at = bare_operand_end(reader->context, item, criterion_rest(reader));
    return (WrittenOperand){trim_blanks(slice_between(start, reader->at)), value_missing()};
}

// Brackets make an interval only around numbers, dates and times: "[A]..[C]" is a range of text.
static void read_interval_brackets(Context *context, WrittenItem *item) {
    const Slice low = item->low.text;
    const Slice high = item->high.text;
    if (low.length == 0 || high.length == 0) {
        return;
    }
    const char opening = low.bytes[0];
    const char closing = high.bytes[high.length - 1];
    if ((opening != '[' && opening != '(' && opening != ']') ||
        (closing != ']' && closing != ')' && closing != '[')) {
        return;
    }
    const Slice first = trim_blanks(slice_from(low, 1));
    const Slice last = trim_blanks((Slice){high.bytes, high.length - 1});
    if ((first.length == 0 || spells_quantity(context, first)) &&
        (last.length == 0 || spells_quantity(context, last))) {
        item->low.text = first;
        item->high.text = last;
        item->excludes_low = opening != '[' && first.length > 0;
        item->excludes_high = closing != ']' && last.length > 0;
    }
}

static bool refuse_list_or_range(const CriterionReader *reader, const WrittenItem *item) {
    const Relation relation = item->relation;
    const bool is_list = *reader->at == ',';
    const char *fix = is_list ? "put text that holds ',' in double quotes"
                              : "put text that holds '..' in double quotes";
    if (relation == RELATION_DIFFERENT) {
        fix = "write <> in its place";
    } else if (!is_list && relation_is_ordering(relation)) {
        fix = spells_quantity(reader->context, item->low.text)
                  ? "write it like 1..5, or like >1 and <5"
                  : "put a comma between alternatives, or text that holds '..' in double quotes";
    }
    return fail_at(reader->context, reader_offset(reader),
                   "a %s goes only with = or <>, not with %s; %s", is_list ? "list" : "range",
                   relation_symbol(relation), fix);
}

static void read_rest_of_range(CriterionReader *reader, WrittenItem *item) {
    if (!relation_takes_list(item->relation)) {
        refuse_list_or_range(reader, item);
        return;
    }
    const size_t dots = reader_offset(reader);
    const char *after_dots = reader->at += 2;
    item->is_range = true;
    item->high = read_criterion_operand(reader, item);
    item->text = slice_between(
        item->text.bytes, item->high.text.length > 0 ? slice_end(item->high.text) : after_dots);
    read_interval_brackets(reader->context, item);
    if (item->low.text.length == 0 && item->high.text.length == 0) {
        fail_at(reader->context, dots, "a range needs at least one end");
    }
    if (criterion_sees(reader, SLICE(".."))) {
        const Slice middle = item->high.text;
        const bool is_one_end = spells_quantity(reader->context, middle) || middle.length < 3;
        fail_at(reader->context, reader_offset(reader), "a range has only two ends%s",
                is_one_end ? "" : "; put a comma between two ranges");
    }
}

static bool is_comma_between_digits(const CriterionReader *reader) {
    return criterion_rest(reader).length > 1 && *reader->at == ',' &&
           ascii_is_digit(reader->at[-1]) && ascii_is_digit(reader->at[1]);
}

// An ordering has a single operand, so commas may be part of it: ">$1,250.50", "<May 5, 2031".
// But ">1,2" could as well be a list.
static void read_commas_in_quantity(CriterionReader *reader, WrittenItem *item) {
    const Slice first = item->low.text;
    const char *comma = reader->at;
    const bool begins_whole = skip_digits(first.bytes + (first.bytes[0] == '-'), comma) == comma;
    CriterionReader ahead = *reader;
    for (int i = 0; i < MOST_COMMAS_IN_QUANTITY && criterion_sees(&ahead, SLICE(",")); i++) {
        const Slice rest = slice_from(criterion_rest(&ahead), 1);
        ahead.at = bare_operand_end(reader->context, item, rest);
        const Slice longer = trim_blanks(slice_between(first.bytes, ahead.at));
        if (criterion_sees(&ahead, SLICE(".."))) {
            return;
        }
        const Readings readings = readings_of(reader->context, longer, CELL_NUMERALS | CELL_DATES);
        const bool is_just_digits =
            begins_whole && skip_digits(comma + 1, ahead.at) == slice_end(longer);
        if (readings.count > is_just_digits) {
            item->text = item->low.text = longer;
            reader->at = ahead.at;
        }
    }
    if (begins_whole && reader->at == comma && is_comma_between_digits(reader)) {
        const Excerpt before = excerpt(written_item_text(item));
        const Excerpt after =
            excerpt(slice_between(reader->at + 1, skip_digits(reader->at + 1, reader->end)));
        fail_at(reader->context, reader_offset(reader),
                "a list goes only with = or <>, not with %s; write %s.%s for one number, or %s, %s "
                "for either",
                relation_symbol(item->relation), before.text, after.text, before.text, after.text);
    }
}

static void read_criterion_item(CriterionReader *reader, WrittenItem *item) {
    item->low = read_criterion_operand(reader, item);
    item->text = item->low.text;
    item->high = (WrittenOperand){{slice_end(item->text), 0}, value_missing()};
    if (item->symbol.length == 0) {
        item->symbol.bytes = item->text.bytes;
    }
    if (criterion_sees(reader, SLICE(".."))) {
        read_rest_of_range(reader, item);
    } else if (relation_is_ordering(item->relation) && criterion_sees(reader, SLICE(",")) &&
               !operand_is_quoted(&item->low)) {
        read_commas_in_quantity(reader, item);
    }
}

// Moves past the operator, if there is one, and its options.
static WrittenItem begin_test(CriterionReader *reader, WrittenOperator found, ItemJoin join) {
    WrittenItem item = {.symbol = found.symbol, .relation = found.relation, .join = join};
    reader->at = slice_end(found.symbol);
    while (found.symbol.length > 0 &&
           (criterion_sees(reader, SLICE("+")) || criterion_sees(reader, SLICE("~")))) {
        const unsigned option = *reader->at == '+' ? OPTION_IGNORE_CASE : OPTION_TOLERANT;
        if (item.options & option) {
            break;
        }
        item.options |= option;
        reader->at++;
    }
    return item;
}

// The reader is at a comma that no operator follows.
static WrittenItem begin_listed_item(CriterionReader *reader, const WrittenItem *last) {
    const bool is_listed = relation_takes_list(last->relation);
    if (!is_listed && (!relation_is_ordering(last->relation) ||
                       !spells_quantity(reader->context, last->low.text) ||
                       skip_blanks(reader->at + 1, reader->end) == reader->end)) {
        refuse_list_or_range(reader, last);
    }
    reader->at++;
    return is_listed ? (WrittenItem){.relation = last->relation,
                                     .options = last->options,
                                     .join = JOINED_AS_LIST}
                     : (WrittenItem){.relation = RELATION_EQUAL, .join = JOINED_AS_EITHER};
}

static WrittenItem begin_next_item(CriterionReader *reader, const WrittenItem *last) {
    const bool has_comma = *reader->at == ',';
    const WrittenOperator next = operator_that_joins(slice_from(criterion_rest(reader), has_comma));
    if (next.symbol.length == 0) {
        return begin_listed_item(reader, last);
    }
    if (next.join != JOINED_AS_LIST || !has_comma) {
        return begin_test(reader, next, next.join == JOINED_AS_LIST ? JOINED_AS_BOTH : next.join);
    }
    const bool is_negation = relation_is_negation(next.relation);
    if (is_negation != relation_is_negation(last->relation)) {
        fail_at(reader->context, reader_offset(reader),
                "beside a single %s, a comma could mean both or either; write 'and' or 'or' in its "
                "place",
                relation_symbol(is_negation ? next.relation : last->relation));
    }
    return begin_test(reader, next, is_negation ? JOINED_AS_BOTH : JOINED_AS_EITHER);
}

static void read_inversion(CriterionReader *reader) {
    if (criterion_rest(reader).length < strlen("not()") ||
        !slice_is_in_any_case((Slice){reader->at, 3}, "not")) {
        return;
    }
    const Slice rest = trim_blanks(slice_from(criterion_rest(reader), 3));
    if (rest.length >= 2 && rest.bytes[0] == '(' && rest.bytes[rest.length - 1] == ')') {
        reader->syntax->is_inverted = true;
        reader->end = slice_end(rest) - 1;
        reader->at = skip_blanks(rest.bytes + 1, reader->end);
    }
}

// In "not(DE),not(FR)" the first parenthesis does not last to the end.
static void check_within_inversion(const CriterionReader *reader, const WrittenOperand *operand) {
    const Slice text = operand->text;
    const char *closing = operand_is_quoted(operand) ? NULL : memchr(text.bytes, ')', text.length);
    if (closing != NULL && memchr(text.bytes, '(', (size_t)(closing - text.bytes)) == NULL) {
        fail_at(reader->context, criterion_offset(reader->syntax, closing),
                "not(...) goes around the whole criterion; list all that it excludes, as in "
                "not(DE,FR)");
    }
}

bool criterion_syntax_read(Context *context, Slice source, ColumnType type,
                           CriterionSyntax *syntax) {
    syntax->source = source;
    syntax->type = type;
    syntax->items = VECTOR_IN(syntax->room);
    syntax->is_inverted = syntax->reads_spellings = false;
    if (!check_length(context, source) || !charge(context, source.length / 4)) {
        return false;
    }
    const char *end = slice_end(source);
    // As a line of a file, it may still have its line break.
    while (end > source.bytes && is_line_break(end[-1])) {
        end--;
    }
    CriterionReader reader = {context, syntax,
                              skip_blanks(source.bytes + byte_order_mark_length(source), end), end};
    read_inversion(&reader);
    const WrittenOperator first = operator_at_start(criterion_rest(&reader));
    for (WrittenItem *item; charge(context, 1) && (item = vector_push(context, &syntax->items));) {
        *item = syntax->items.count == 1 ? begin_test(&reader, first, JOINED_AS_EITHER)
                                         : begin_next_item(&reader, item - 1);
        read_criterion_item(&reader, item);
        if (syntax->is_inverted) {
            check_within_inversion(&reader, &item->low);
            check_within_inversion(&reader, &item->high);
        }
        if (reader.at == reader.end) {
            break;
        }
    }
    return context_ok(context) && criterion_interpret(context, syntax);
}
