// The first line is a criterion, and the others are cells to try it on: as `compare` does,
// strictly, and in a column of each type.
#include "core/check/criterion_report.h"
#include "core/match/criterion_slips.h"
#include "core/match/typed_criterion.h"
#include "test/fuzz/fuzz.h"

// The position that trying each item in turn gives.
static size_t first_accepting_item(Context *context, const Criterion *criterion, Value cell) {
    const Leeway leeway = {criterion->options, DEFAULT_EPSILON};
    size_t position = 0;
    while (position < criterion->items.count &&
           !criterion_item_accepts(context, vector_at(&criterion->items, position), cell, leeway)) {
        position++;
    }
    return position;
}

static void try_cell(Context *context, const Criterion *criterion, Value text) {
    const Value cell = cell_read(context, text, CELL_ANYTHING);
    const bool accepts = criterion_accepts_cell(context, criterion, text);
    const bool items_accept = criterion_items_accept(context, criterion, cell, DEFAULT_EPSILON);
    fuzz_require(accepts == items_accept || !context_ok(context),
                 "short cuts that agree with the items");
    if (criterion->lookup != NULL) {
        const size_t found = criterion_find(context, criterion, cell, DEFAULT_EPSILON);
        const size_t first = first_accepting_item(context, criterion, cell);
        fuzz_require(found == first || !context_ok(context), "a lookup that finds the first item");
    }
    value_release(context, criterion_judge_cell(context, criterion, text));
    value_release(context, cell);
}

static void fuzz_untyped(Context *context, Slice source, Slice cells) {
    Criterion *criterion = criterion_parse(context, source);
    while (cells.length > 0 && context_ok(context)) {
        try_cell(context, criterion, text_borrow(fuzz_line(&cells)));
    }
    fuzz_settle(context, source);
    criterion_free(context, criterion);
}

// Whether a NUMBER column and `compare` in exact code read the criterion alike.
static bool is_of_plain_numbers(Slice source) {
    bool is_plain = source.length < 15;
    for (size_t i = 0; is_plain && i < source.length; i++) {
        is_plain = slip_text_holds(SLICE("0123456789,<>=&[] "), source.bytes[i]) ||
                   slice_starts_with(slice_from(source, i++), SLICE(".."));
    }
    return is_plain && !slip_text_holds(source, ' ');
}

static void compare_with_untyped(Context *context, Slice source, Value number, bool accepts) {
    context->is_exact = true;
    Criterion *criterion = criterion_parse(context, source);
    const bool agrees =
        criterion != NULL && criterion_accepts(context, criterion, number, 0) == accepts;
    fuzz_require(agrees || !context_ok(context), "a column that agrees with compare");
    criterion_free(context, criterion);
    context->is_exact = false;
}

static void fuzz_typed(Context *context, ColumnType type, Slice source, Slice cells) {
    TypedCriterion criterion;
    if (!typed_criterion_parse(context, type, source, &criterion)) {
        return;
    }
    fuzz_require(criterion.count == 0 || criterion.tests[criterion.count - 1].ends_term,
                 "a last term that ends");
    while (cells.length > 0 && context_ok(context)) {
        const Value input = column_input(context, type, text_borrow(fuzz_line(&cells)));
        const bool accepts =
            context_ok(context) && typed_criterion_accepts(context, &criterion, input);
        if (is_numeral(input) && !criterion.is_anything && is_of_plain_numbers(source)) {
            compare_with_untyped(context, source, input, accepts);
        }
        value_release(context, input);
    }
    fuzz_settle(context, source);
    typed_criterion_free(context, &criterion);
}

// What has a finding is refused, and nothing else.
static void fuzz_findings(Context *context, ColumnType type, Slice source, Slice cells) {
    const Value findings = inspect_criterion(context, source, type);
    if (context_ok(context) && type == COLUMN_UNTYPED) {
        criterion_free(context, criterion_parse_strictly(context, source));
    } else if (context_ok(context)) {
        fuzz_typed(context, type, source, cells);
    }
    fuzz_require(context->status == STATUS_REFUSED ||
                     (findings.length > 0) == (context->status == STATUS_ERROR),
                 "findings that agree with the refusal");
    fuzz_settle(context, source);
    value_release(context, findings);
}

void fuzz_one(Context *context, Slice input) {
    const Slice source = fuzz_line(&input);
    fuzz_untyped(context, source, input);
    for (ColumnType type = COLUMN_TEXT; type <= COLUMN_UNTYPED; type++) {
        fuzz_findings(context, type, source, input);
    }
}
