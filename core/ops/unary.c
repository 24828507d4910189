// The unary operators, at any depth.
#include "core/match/mismatch.h"
#include "core/ops/arithmetic.h"
#include "core/value/cell.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/text.h"

static Value capitalized(Context *context, Slice text) {
    Value result = text_empty();
    const char *rest = text.bytes;
    if (text.length > 0) {
        char initial[LONGEST_CASED_CHARACTER];
        text_append(context, &result,
                    (Slice){initial, write_in_case(text, &rest, CASING_INITIAL, initial)});
    }
    text_append(context, &result, slice_between(rest, slice_end(text)));
    return result;
}

static Value unary_on_text(Context *context, Operator code, Slice text) {
    switch (code) {
    case OPERATOR_PLUS:
        return text_in_case(context, text, CASING_UPPER);
    case OPERATOR_MINUS:
        return text_in_case(context, text, CASING_LOWER);
    case OPERATOR_NOT:
        return capitalized(context, text);
    default:
        return text_fold(context, text, OPTION_TOLERANT);
    }
}

static Value reversed(Context *context, Value set) {
    Value result = set_with_room(context, set.length);
    for (size_t i = set.length; i > 0 && !value_failed(result); i--) {
        set_add(context, &result, set.as.items[i - 1]);
    }
    return result;
}

NOINLINE static Value unary_at_surface(Context *context, Operation operation, Value operand) {
    const Operator code = (Operator)operation.code;
    const Value plain = value_plain(code == OPERATOR_TILDE ? cell_as_text(operand) : operand);
    const bool is_sign = code == OPERATOR_PLUS || code == OPERATOR_MINUS;
    if (plain.type == TYPE_VOID) {
        return plain;
    }
    // The minus of -[x] was not meant to put "12,50" in lower case.
    const bool is_amount = code == OPERATOR_MINUS &&
                           (is_loose_text(plain) || is_made_from_input(plain)) &&
                           (supplied_readings(context, plain, CELL_NUMERALS).count > 0 ||
                            is_unread_amount(context, plain));
    if (plain.type == TYPE_TEXT && !is_amount) {
        return text_quoted(unary_on_text(context, code, text_slice(plain)), (Quoting)plain.variant);
    }
    if (plain.type == TYPE_SET && is_sign) {
        return set_sorted_deeply(context, plain, (Sorting){1, code == OPERATOR_MINUS, 0});
    }
    if (plain.type == TYPE_SET && code == OPERATOR_NOT) {
        return reversed(context, plain);
    }
    if (plain.type == TYPE_DATE && code == OPERATOR_PLUS) {
        return plain;
    }
    if (code == OPERATOR_NOT && value_truth(operand) != TRUTH_NONE) {
        return value_boolean(value_truth(operand) == TRUTH_FALSE);
    }
    const Value numeral = as_operand_numeral(context, plain);
    if (is_sign && numeral.type != TYPE_MISSING) {
        return code == OPERATOR_PLUS ? value_retain(numeral) : numeral_negate(context, numeral);
    }
    return FAILURE(context, "cannot apply unary %s to %s%s", operation_symbol(operation),
                   describe(context, operand).text, conversion_advice(operand));
}

Value operate_unary(Context *context, Operation operation, Value operand) {
    if (operation.depth == 0 || operand.type != TYPE_SET) {
        return unary_at_surface(context, operation, operand);
    }
    operation.depth--;
    Value results = set_with_room(context, operand.length);
    for (size_t i = 0; i < operand.length && !value_failed(results); i++) {
        set_push(context, &results, operate_unary(context, operation, operand.as.items[i]));
    }
    return results;
}
