// The first line is a criterion, and the others are cells to try it on.
#include "test/fuzz/fuzz.h"

void fuzz_one(Context *context, Slice input) {
    const Slice source = fuzz_line(&input);
    Criterion *criterion = criterion_parse(context, source);
    while (input.length > 0 && context_ok(context)) {
        const Value cell = cell_read(context, text_borrow(fuzz_line(&input)), CELL_ANYTHING);
        const bool accepts = criterion_accepts(context, criterion, cell, DEFAULT_EPSILON);
        const bool items_accept = criterion_items_accept(context, criterion, cell, DEFAULT_EPSILON);
        fuzz_require(accepts == items_accept || !context_ok(context),
                     "intervals that agree with the items");
        value_release(context, cell);
    }
    fuzz_settle(context, source);
    criterion_free(context, criterion);
}
