// The binary operators at depth 0: which types go together, and what comes of them.
#include "core/match/mismatch.h"
#include "core/ops/arithmetic.h"
#include "core/ops/set_algebra.h"
#include "core/value/cell.h"
#include "core/value/date.h"
#include "core/value/print.h"
#include "core/value/structure.h"
#include "core/value/text.h"

const char *operation_symbol(Operation operation) {
    static const char symbols[][3] = {
        [OPERATOR_PLUS] = "+",         [OPERATOR_MINUS] = "-",     [OPERATOR_TIMES] = "*",
        [OPERATOR_DIVIDE] = "/",       [OPERATOR_REMAINDER] = "%", [OPERATOR_SHIFT_LEFT] = "<<",
        [OPERATOR_SHIFT_RIGHT] = ">>", [OPERATOR_AND] = "&",       [OPERATOR_OR] = "|",
        [OPERATOR_NOT] = "!",          [OPERATOR_TILDE] = "~",     [OPERATOR_DEFAULT] = "??",
        [OPERATOR_AND_THEN] = "&&",    [OPERATOR_OR_ELSE] = "||"};
    return operation.code == OPERATOR_COMPARE ? relation_symbol((Relation)operation.relation)
                                              : symbols[operation.code];
}

static bool is_time_alone(Value value) {
    return value_kind(value) == KIND_DATE && value_plain(value).variant == DATE_TIME;
}

static const char *operand_advice(Operator code, Value left, Value right) {
    const char *advice = conversion_advice(left);
    if (*advice == '\0') {
        advice = conversion_advice(right);
    }
    if (*advice == '\0' && code == OPERATOR_MINUS && left.type == TYPE_TEXT &&
        left.variant == QUOTING_NONE) {
        return "; text with a hyphen needs quotes";
    }
    if (*advice != '\0') {
        return advice;
    }
    if (code == OPERATOR_PLUS && (is_spelled_cell(left) || is_spelled_cell(right)) &&
        (left.type == TYPE_TEXT || right.type == TYPE_TEXT)) {
        return "; to join them as text, use concat(...)";
    }
    if (code == OPERATOR_MINUS && value_kind(left) == KIND_NUMERAL && is_time_alone(right)) {
        return "; take off both at once, as in [end] - ([start] + [pause])";
    }
    if (code == OPERATOR_AND && (left.type == TYPE_TEXT || right.type == TYPE_TEXT)) {
        return "; to join text, use + or concat(...)";
    }
    if ((code == OPERATOR_TIMES || code == OPERATOR_DIVIDE) &&
        (is_time_alone(left) || is_time_alone(right))) {
        return "; turn a time into hours with (... - time(\"0:00\")) * 24";
    }
    if (code <= OPERATOR_REMAINDER && (left.type == TYPE_SET || right.type == TYPE_SET)) {
        return "; to work on each element, put ^ after the operator";
    }
    return "";
}

COLD static Value refuse_operands(Context *context, Operator code, Value left, Value right) {
    const Value operands[] = {left, right};
    for (size_t i = 0; i < COUNT_OF(operands) && code <= OPERATOR_MINUS; i++) {
        if (supplied_readings(context, operands[i], CELL_DATES).count == 2) {
            refuse_open_answer(context, &operands[i], 1); // which knows the pictures that fit
        }
    }
    const Excerpt first = describe(context, left);
    const Excerpt second = describe(context, right);
    const char *advice = operand_advice(code, left, right);
    switch (code) {
    case OPERATOR_PLUS:
        return FAILURE(context, "cannot add %s to %s%s", second.text, first.text, advice);
    case OPERATOR_MINUS:
        return FAILURE(context, "cannot subtract %s from %s%s", second.text, first.text, advice);
    case OPERATOR_TIMES:
        return FAILURE(context, "cannot multiply %s by %s%s", first.text, second.text, advice);
    case OPERATOR_DIVIDE:
        return FAILURE(context, "cannot divide %s by %s%s", first.text, second.text, advice);
    default:
        return FAILURE(context, "cannot apply %s to %s and %s%s",
                       operation_symbol((Operation){.code = (uint8_t)code}), first.text,
                       second.text, advice);
    }
}

// The functions below give a missing value for operands that do not go together.

static bool spells_amount_or_date(Context *context, Value text) {
    return supplied_readings(context, text, CELL_NUMERALS | CELL_DATES).count > 0;
}

// In a spreadsheet + never joins, so there it adds what LEFT or TRIM give.
static bool is_made_for_arithmetic(Operator code, Value text) {
    return is_loose_text(text) ||
           (is_made_from_input(text) && (code != OPERATOR_PLUS || (text.flags & VALUE_OF_SHEET)));
}

// Inputs that spell amounts or dates are meant to be calculated with, not joined or cut.
static inline bool is_meant_as_arithmetic(Context *context, Operator code, Value left,
                                          Value right) {
    if (!is_made_for_arithmetic(code, left) || !is_made_for_arithmetic(code, right) ||
        (code == OPERATOR_PLUS && !values_may_meet(left, right))) {
        return false;
    }
    const bool is_one_enough = code != OPERATOR_PLUS && is_loose_text(left) && is_loose_text(right);
    const bool is_left_read = spells_amount_or_date(context, left);
    const bool is_right_read = spells_amount_or_date(context, right);
    return (is_one_enough && (is_left_read || is_right_read)) ||
           ((is_left_read || is_unread_amount(context, left)) &&
            (is_right_read || is_unread_amount(context, right)));
}

static Value combine_texts(Context *context, Operator code, Value left, Value right) {
    if (is_meant_as_arithmetic(context, code, left, right)) {
        return value_missing();
    }
    Value result = left;
    switch (code) {
    case OPERATOR_PLUS:
        value_retain(result);
        text_append(context, &result, text_slice(right));
        // Wildcards stay live only if both parts were patterns, so an input never becomes one.
        return text_quoted(result,
                           left.variant == right.variant ? (Quoting)left.variant : QUOTING_DOUBLE);
    case OPERATOR_MINUS:
    case OPERATOR_DIVIDE:
        result = right.length == 0 ? value_retain(left)
                                   : text_replace(context, text_slice(left), text_slice(right),
                                                  SLICE(""), code == OPERATOR_MINUS ? 1 : SIZE_MAX);
        return text_quoted(result, (Quoting)left.variant);
    case OPERATOR_TIMES:
        return is_empty_text(context, left) && is_empty_text(context, right) ? text_empty()
                                                                             : value_missing();
    default:
        return value_missing();
    }
}

static Value combine_with_date(Context *context, Operator code, Value left, Value right) {
    if (code == OPERATOR_PLUS && left.type != TYPE_DATE) {
        return combine_with_date(context, code, right, left);
    }
    if (code > OPERATOR_MINUS || left.type != TYPE_DATE) {
        return value_missing();
    }
    if (right.type == TYPE_DATE) {
        return code == OPERATOR_PLUS ? date_add(context, left, right)
                                     : date_subtract(context, left, right);
    }
    const Value days = as_operand_numeral(context, right);
    return days.type == TYPE_MISSING ? days : date_move(context, code, left, days);
}

static Value combine_with_set(Context *context, Operator code, Value left, Value right) {
    if (left.type == right.type) {
        return set_combine(context, code, left, right);
    }
    const Value other = left.type == TYPE_SET ? right : left;
    const Value factor = as_operand_numeral(context, other);
    if (code != OPERATOR_TIMES || factor.type == TYPE_MISSING || other.type == TYPE_TEXT) {
        return value_missing();
    }
    return set_repeat(context, left.type == TYPE_SET ? left : right, factor);
}

static Value combine_logically(Context *context, Operator code, Value left, Value right) {
    if (left.type == TYPE_SET || right.type == TYPE_SET) {
        return left.type == TYPE_VOID || right.type == TYPE_VOID
                   ? value_void()
                   : combine_with_set(context, code, left, right);
    }
    const Truth first = value_truth(left);
    const Truth second = value_truth(right);
    return first == TRUTH_NONE || second == TRUTH_NONE ? value_missing()
                                                       : truth_combine(code, first, second);
}

static Value combine_arithmetically(Context *context, Operator code, Value left, Value right) {
    if (left.type == TYPE_VOID || right.type == TYPE_VOID) {
        return value_void();
    }
    if (left.type == TYPE_TEXT && right.type == TYPE_TEXT) {
        return combine_texts(context, code, left, right);
    }
    if (left.type == TYPE_SET || right.type == TYPE_SET) {
        return combine_with_set(context, code, left, right);
    }
    if (left.type == TYPE_DATE || right.type == TYPE_DATE) {
        return combine_with_date(context, code, left, right);
    }
    if (code == OPERATOR_PLUS && left.type == TYPE_STRUCTURE && right.type == TYPE_STRUCTURE) {
        Value merged = value_retain(left);
        structure_merge(context, &merged, right);
        return merged;
    }
    left = as_operand_numeral(context, left);
    right = as_operand_numeral(context, right);
    return left.type == TYPE_MISSING || right.type == TYPE_MISSING
               ? value_missing()
               : numeral_arithmetic(context, code, left, right);
}

Value operate_simply(Context *context, Operator code, Value left, Value right) {
    const Value result =
        code == OPERATOR_AND || code == OPERATOR_OR
            ? combine_logically(context, code, left, right)
            : combine_arithmetically(context, code, value_plain(left), value_plain(right));
    return result.type == TYPE_MISSING ? refuse_operands(context, code, left, right) : result;
}

Value implicit_start(Value right) {
    switch (value_kind(right)) {
    case KIND_BOOLEAN:
        return value_boolean(false);
    case KIND_NUMERAL:
        return value_integer(0);
    case KIND_DATE:
        return value_date(DATE_BLANK, 0);
    case KIND_LITERAL:
        return text_quoted(text_empty(), (Quoting)right.variant);
    case KIND_SET:
    case KIND_STRUCTURE:
        return (Value){.type = right.type};
    default:
        return value_void();
    }
}
