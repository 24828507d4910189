// A spreadsheet's functions of truths and numbers.
#include "core/lib/spreadsheet.h"
#include "core/match/extreme.h"
#include "core/match/meeting.h"
#include "core/ops/arithmetic.h"
#include "core/spelling/reading.h"
#include "core/value/cell.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/text.h"

// Any number but 0 is true, and a blank is unknown.
static Truth truth_in_sheet(const Call *call, Value value) {
    const Value plain = value_plain(value);
    if (plain.type == TYPE_BOOLEAN || is_numeral(plain)) {
        return numeral_real(plain) != 0 ? TRUTH_TRUE : TRUTH_FALSE;
    }
    if (!is_absent_value(call->context, value)) {
        (void)CALL_FAILURE(call, "%s is neither true nor false; compare it with something",
                           describe(call->context, value).text);
    }
    return TRUTH_UNKNOWN;
}

Value sheet_truth(const Call *call) {
    return value_checked(call->context,
                         value_boolean(truth_in_sheet(call, call->arguments[0]) == TRUTH_TRUE));
}

Value sheet_not(const Call *call) {
    return value_checked(call->context,
                         value_boolean(truth_in_sheet(call, call->arguments[0]) != TRUTH_TRUE));
}

Value sheet_logic(const Call *call) {
    const Value leaves = flat_arguments(call, 0);
    bool is_seen[TRUTH_NONE] = {false};
    for (size_t i = 0; i < leaves.length && context_ok(call->context); i++) {
        is_seen[truth_in_sheet(call, leaves.as.items[i])] = true;
    }
    value_release(call->context, leaves);
    if (context_ok(call->context) && !is_seen[TRUTH_TRUE] && !is_seen[TRUTH_FALSE]) {
        return CALL_FAILURE(call, "all arguments are blank; give one a default with ??");
    }
    return value_checked(
        call->context,
        value_boolean(call->builtin->variant ? is_seen[TRUTH_TRUE] : !is_seen[TRUTH_FALSE]));
}

Value sheet_is_blank(const Call *call) {
    const Value value = call->arguments[0];
    const bool is_input = (value.flags & VALUE_CELL) || is_loose_text(value);
    return value_boolean(value.type == TYPE_VOID ||
                         (value.type == TYPE_TEXT && is_input && value.length == 0));
}

Value sheet_multiple(const Call *call) {
    const Rounding rounding = (Rounding)call->builtin->variant;
    const Value step = call->count > 1 ? call->arguments[1] : value_integer(1);
    const double number = numeral_real(call->arguments[0]);
    if (number == 0 || (numeral_real(step) == 0 && rounding != ROUND_DOWN)) {
        return value_integer(0);
    }
    if (numeral_real(step) == 0) {
        return refuse_argument(call, 1, step, "a step other than 0");
    }
    if ((number < 0) != numeral_is_negative(step) && (number > 0 || rounding == ROUND_HALF_AWAY)) {
        return refuse_argument(call, 1, step, "a step with the sign of the number");
    }
    return numeral_round_to(call->context, call->arguments[0], step, rounding);
}

Value sheet_power(const Call *call) {
    return numeral_real(call->arguments[0]) == 0 && numeral_real(call->arguments[1]) == 0
               ? CALL_FAILURE(call, "spreadsheets differ on 0 to the power of 0; pow(0, 0) is 1")
               : call_pow(call);
}

Value sheet_summary(const Call *call) {
    Context *context = call->context;
    const Value numerals = numeral_arguments(call, 0);
    if (value_failed(numerals) || (numerals.length == 0 && call->builtin->variant != SHEET_SUM)) {
        return value_failed(numerals)
                   ? numerals
                   : CALL_FAILURE(call, "all arguments are blank; give one a default with ??");
    }
    Value result = (call->builtin->variant == SHEET_MEDIAN ? median_of_numerals
                                                           : sum_of_numerals)(context, numerals);
    if (call->builtin->variant == SHEET_AVERAGE) {
        result = calculate(context, result, OPERATOR_DIVIDE, value_integer(numerals.length));
    }
    value_release(context, numerals);
    return result;
}

static bool may_stand_for_date(Context *context, Value value) {
    return is_absent_value(context, value) ||
           supplied_readings(context, value, CELL_DATES).count > 0 ||
           (is_quoted_text(value) && quoted_date(context, value).type == TYPE_DATE);
}

// One is a date, and the others are blank or can be read as dates beside it.
static bool are_all_dates(Context *context, Value leaves) {
    bool has_date = false;
    for (size_t i = 0; i < leaves.length; i++) {
        has_date |= value_kind(leaves.as.items[i]) == KIND_DATE;
    }
    for (size_t i = 0; has_date && i < leaves.length; i++) {
        const Value leaf = leaves.as.items[i];
        has_date = value_kind(leaf) == KIND_DATE || may_stand_for_date(context, leaf);
    }
    return has_date;
}

Value sheet_extreme(const Call *call) {
    Context *context = call->context;
    Value values = flat_arguments(call, 0);
    if (!are_all_dates(context, values) &&
        !value_replace(context, &values, numeral_arguments(call, 0))) {
        return values;
    }
    value_replace(context, &values, extreme_of_leaves(call, values, call->builtin->variant));
    return values.type == TYPE_VOID ? value_integer(0) : values;
}

Value sheet_value(const Call *call) {
    Context *context = call->context;
    const Value value = value_plain(call->arguments[0]);
    if (is_numeral(value)) {
        return value_retain(as_operand_numeral(context, value));
    }
    const Slice text = value.type == TYPE_TEXT ? text_slice(value) : SLICE("");
    const Value plain = cell_meaning(context, text, CELL_NUMERALS);
    if (plain.type != TYPE_MISSING) {
        return plain;
    }
    const Readings readings = readings_of(context, text, CELL_NUMERALS);
    if (readings.count == 2) {
        refuse_two_readings_of_input(context, text, &readings);
        return name_the_failure(call);
    }
    return readings.count == 1 ? readings.values[0]
                               : refuse_argument(call, 0, value, "the text of a number");
}
