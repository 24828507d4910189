// The first line is read as a cell and in other spellings, and is then compared with the rest. The
// quick readers must agree with the general ones, and each reading with the function that gives it.
#include "core/match/extreme.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/numeral_reader.h"
#include "test/fuzz/fuzz.h"

static void require_same(Context *context, Value a, Value b, const char *what) {
    fuzz_require(!context_ok(context) ||
                     (a.type == b.type && value_order(context, a, b, EXACTLY) == 0),
                 what);
}

static void check_cell(Context *context, Slice text) {
    Value padded = text_copy(context, SLICE(" "));
    if (text_append(context, &padded, text)) {
        require_same(context, cell_meaning(context, text, CELL_ANYTHING),
                     cell_meaning(context, text_slice(padded), CELL_ANYTHING),
                     "the same cell after a blank");
    }
    value_release(context, padded);
}

static void check_readings(Context *context, Slice text) {
    const Readings readings = readings_of(context, text, CELL_NUMERALS | CELL_DATES);
    fuzz_require(context->status != STATUS_ERROR, "no error from looking for readings");
    for (int i = 0; i < 2; i++) {
        const Value amount = reading_under(&readings, i == 0 ? CONVENTION_POINT : CONVENTION_COMMA);
        if (amount.type != TYPE_MISSING && context_ok(context)) {
            const Value cleaned =
                read_commercial_numeral(context, text, i == 0 ? '.' : ',', readings.is_scaled);
            fuzz_require(context->status != STATUS_ERROR, "an amount that clean numeral reads");
            require_same(context, amount, cleaned, "the amount that clean numeral gives");
        }
    }
    if (readings.count == 1 && readings.values[0].type == TYPE_DATE && context_ok(context)) {
        require_same(context, readings.values[0], date_read(context, text),
                     "the day that date gives");
    }
    fuzz_settle(context, text);
}

void fuzz_one(Context *context, Slice input) {
    const Slice text = fuzz_line(&input);
    check_cell(context, text);
    check_readings(context, text);

    const Value supplied = value_from_input(text_borrow(text), 0);
    const Value other =
        text.length % 2 == 0 ? text_borrow(input) : value_from_input(text_borrow(input), 0);
    const Value sides[] = {cell_read(context, supplied, CELL_ANYTHING),
                           other.flags == 0 ? other : cell_read(context, other, CELL_ANYTHING)};
    if (context_ok(context)) {
        (void)conversion_advice(supplied);
        const bool is_less = relation_holds(context, RELATION_LESS, sides[0], sides[1], EXACTLY);
        const bool is_turned =
            relation_holds(context, RELATION_GREATER, sides[1], sides[0], EXACTLY);
        fuzz_require(!context_ok(context) || is_less == is_turned,
                     "the same order from either side");
        relation_holds(context, RELATION_EQUAL, sides[0], sides[1], EXACTLY);
        extreme_among(context, sides, COUNT_OF(sides), true);
    }
    value_release(context, sides[1]);
    value_release(context, sides[0]);
    fuzz_settle(context, input);
}
