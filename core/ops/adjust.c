// The ad-hoc operators ++, -- and **, which have rules of their own for every type.
#include "core/ops/arithmetic.h"
#include "core/value/date.h"
#include "core/value/print.h"
#include "core/value/set.h"

static const char *adjustment_symbol(Operator code) {
    if (code == OPERATOR_TIMES) {
        return "**";
    }
    return code == OPERATOR_PLUS ? "++" : "--";
}

static Value adjust_boolean(Operator code, Value target, double amount) {
    if (code == OPERATOR_TIMES) {
        return amount == 0 ? value_boolean(false) : target;
    }
    return amount == 0 ? target : value_boolean((amount > 0) == (code == OPERATOR_PLUS));
}

static Value adjust_date(Context *context, Operator code, Value date, Value amount) {
    if (code != OPERATOR_TIMES) {
        return date_move(context, code, date, amount);
    }
    if (date.variant == DATE_BLANK || numeral_real(amount) == 1) {
        return date;
    }
    if (numeral_real(amount) == 0) {
        return value_date(DATE_BLANK, 0);
    }
    return FAILURE(context, "cannot scale %s by %s; ** takes only 0 or 1 on a date",
                   describe(context, date).text, describe(context, amount).text);
}

NOINLINE static Value adjust_single(Context *context, Operator code, Value target, Value amount) {
    target = value_plain(target);
    if (target.type == TYPE_BOOLEAN) {
        return adjust_boolean(code, target, numeral_real(amount));
    }
    if (target.type == TYPE_DATE) {
        return adjust_date(context, code, target, amount);
    }
    const Value numeral = as_operand_numeral(context, target);
    if (numeral.type != TYPE_MISSING) {
        return numeral_arithmetic(context, code, numeral, amount);
    }
    if (target.type == TYPE_TEXT &&
        (!is_loose_text(target) ||
         supplied_readings(context, target, CELL_NUMERALS | CELL_DATES).count == 0)) {
        return value_retain(target);
    }
    return FAILURE(context, "cannot apply %s to %s%s", adjustment_symbol(code),
                   describe(context, target).text, conversion_advice(target));
}

static Value adjust_all(Context *context, Operator code, Value target, Value amount) {
    if (target.type != TYPE_SET) {
        return adjust_single(context, code, target, amount);
    }
    Value results = set_with_room(context, target.length);
    for (size_t i = 0; i < target.length && !value_failed(results); i++) {
        set_push(context, &results, adjust_all(context, code, target.as.items[i], amount));
    }
    return results;
}

Value adjust(Context *context, Operator code, Value target, Value amount) {
    const Value numeral = as_operand_numeral(context, amount);
    if (numeral.type != TYPE_MISSING) {
        return adjust_all(context, code, target, numeral);
    }
    return FAILURE(context, "the amount after %s must be a numeral, not %s%s",
                   adjustment_symbol(code), describe(context, amount).text,
                   conversion_advice(amount));
}
