// criterion = [ operator [ options ] ] item { "," item }
// item      = operand [ ".." operand ]
// operand   = "exact text" | 'pattern' | bare
#include <math.h>

#include "core/base/message.h"
#include "core/match/criterion.h"
#include "core/value/cell.h"
#include "core/value/numeral.h"
#include "core/value/text.h"

typedef struct CriterionReader {
    Context *context;
    Slice source;
    const char *at;
    const char *end;
} CriterionReader;

static size_t criterion_offset(const CriterionReader *reader) {
    return (size_t)(reader->at - reader->source.bytes);
}

static bool criterion_sees(const CriterionReader *reader, Slice symbol) {
    return slice_starts_with(slice_between(reader->at, reader->end), symbol);
}

static bool at_end_of_operand(const CriterionReader *reader) {
    return reader->at == reader->end || *reader->at == ',' || criterion_sees(reader, SLICE(".."));
}

// A quote within is written twice.
static Value read_quoted_operand(CriterionReader *reader) {
    const size_t opening = criterion_offset(reader);
    const char quote = *reader->at;
    Value text = text_empty();
    for (bool is_first = true; reader->at < reader->end && *reader->at == quote; is_first = false) {
        const char *closing = memchr(reader->at + 1, quote, (size_t)(reader->end - reader->at - 1));
        if (closing == NULL) {
            fail_at(reader->context, opening, "the quoted text has no closing %c", quote);
            break;
        }
        text_append(reader->context, &text, slice_between(reader->at + is_first, closing));
        reader->at = closing + 1;
    }
    reader->at = skip_blanks(reader->at, reader->end);
    if (!at_end_of_operand(reader)) {
        fail_at(reader->context, criterion_offset(reader),
                "expected ',' or '..' after the quoted text, not '%s'",
                excerpt(slice_between(reader->at, reader->end)).text);
    }
    return value_checked(reader->context,
                         text_quoted(text, quote == '"' ? QUOTING_DOUBLE : QUOTING_SOFT));
}

// The numbers that an operand may spell and a cell may not: ".5", and "1.0e-07", which is what
// SQLite makes of a REAL that is joined into a criterion. Without its point and sign, an exponent
// is more probably part of a code such as "12E4". Missing for anything else.
static Value read_operand_real(Slice bare) {
    NumeralParts parts;
    const char *end = slice_end(bare);
    const char *stop = numeral_scan(bare, &parts);
    if (end - stop > 2 && (stop[1] == '+' || stop[1] == '-')) {
        stop = numeral_scan_exponent(stop, end, &parts);
    }
    if (stop != end || parts.decimals.length == 0) {
        return value_missing();
    }
    const Value real = numeral_from_parts(&parts);
    return isfinite(real.as.real) ? real : value_missing();
}

// Missing if there is nothing but blanks.
static Value read_bare_operand(CriterionReader *reader) {
    const char *start = reader->at;
    while (!at_end_of_operand(reader)) {
        reader->at++;
    }
    const Slice bare = trim_blanks(slice_between(start, reader->at));
    if (bare.length == 0) {
        return value_missing();
    }
    if (slice_starts_with(bare, SLICE("\xE2\x80\x9C")) ||
        slice_starts_with(bare, SLICE("\xE2\x80\x9E")) ||
        slice_starts_with(bare, SLICE("\xE2\x80\x98"))) {
        fail_at(reader->context, (size_t)(bare.bytes - reader->source.bytes),
                "%.3s is a typographic quote; write a straight \" or '", bare.bytes);
        return value_failure();
    }
    Value meaning = cell_meaning(reader->context, bare, CELL_ANYTHING);
    if (meaning.type == TYPE_MISSING) {
        meaning = read_operand_real(bare);
    }
    const Value text = text_quoted(text_borrow(bare), QUOTING_SOFT);
    return meaning.type == TYPE_MISSING
               ? text
               : value_spelled(reader->context, meaning, text_borrow(bare));
}

static Value read_criterion_operand(CriterionReader *reader) {
    reader->at = skip_blanks(reader->at, reader->end);
    const bool is_quoted =
        criterion_sees(reader, SLICE("\"")) || criterion_sees(reader, SLICE("'"));
    return is_quoted ? read_quoted_operand(reader) : read_bare_operand(reader);
}

static bool check_list_is_allowed(const CriterionReader *reader, Relation relation,
                                  const char *what) {
    return relation_takes_list(relation) ||
           fail_at(reader->context, criterion_offset(reader),
                   "a %s goes only with = or <>, not with %s; put text that holds '%s' in double "
                   "quotes",
                   what, relation_symbol(relation), *reader->at == ',' ? "," : "..");
}

static bool read_criterion_item(CriterionReader *reader, Criterion *criterion) {
    Context *context = reader->context;
    CriterionItem item = {.low = read_criterion_operand(reader)};
    item.is_range = criterion_sees(reader, SLICE(".."));
    if (item.is_range && check_list_is_allowed(reader, criterion->relation, "range")) {
        const size_t dots = criterion_offset(reader);
        reader->at += 2;
        item.high = read_criterion_operand(reader);
        if (item.low.type == TYPE_MISSING && item.high.type == TYPE_MISSING) {
            fail_at(context, dots, "a range needs at least one end");
        }
        if (criterion_sees(reader, SLICE(".."))) {
            fail_at(context, criterion_offset(reader), "a range has only two ends");
        }
    } else if (item.low.type == TYPE_MISSING) {
        item.low = text_empty();
    }
    const bool ok = context_ok(context) && criterion_add(context, criterion, item);
    value_release(context, item.high);
    value_release(context, item.low);
    return ok;
}

static unsigned read_criterion_options(CriterionReader *reader) {
    unsigned options = 0;
    for (; reader->at < reader->end && (*reader->at == '+' || *reader->at == '~'); reader->at++) {
        const unsigned option = *reader->at == '+' ? OPTION_IGNORE_CASE : OPTION_TOLERANT;
        if (options & option) {
            break;
        }
        options |= option;
    }
    return options;
}

Criterion *criterion_parse(Context *context, Slice source) {
    if (!check_length(context, source) || !charge(context, source.length / 4)) {
        return NULL;
    }
    const char *end = slice_end(source);
    // As a line of a file, it may still have its line break.
    while (end > source.bytes && is_line_break(end[-1])) {
        end--;
    }
    CriterionReader reader = {context, source,
                              skip_blanks(source.bytes + byte_order_mark_length(source), end), end};
    Relation relation = relation_read(slice_between(reader.at, end));
    unsigned options = 0;
    if (relation == RELATION_COUNT) {
        relation = RELATION_EQUAL;
    } else {
        reader.at += strlen(relation_symbol(relation));
        options = read_criterion_options(&reader);
    }
    Criterion *criterion = criterion_new(context, relation, options);
    while (criterion != NULL && read_criterion_item(&reader, criterion) && reader.at < end &&
           check_list_is_allowed(&reader, relation, "list")) {
        reader.at++;
    }
    if (context_ok(context)) {
        return criterion;
    }
    criterion_free(context, criterion);
    return NULL;
}
