// Functions that go through the elements of sets at any depth.
#include "core/lib/bodies.h"
#include "core/match/extreme.h"
#include "core/ops/arithmetic.h"
#include "core/value/cell.h"
#include "core/value/json.h"
#include "core/value/print.h"

typedef enum Summary {
    SUMMARY_SUM,
    SUMMARY_PRODUCT,
    SUMMARY_AVERAGE,
    SUMMARY_MIN,
    SUMMARY_MAX
} Summary;

static Value call_flat(const Call *call) {
    return flat_arguments(call, 0);
}

static bool is_more_extreme(const Call *call, Value candidate, Value best) {
    const int order = value_order(call->context, candidate, best, EXACTLY);
    return call->builtin->variant == SUMMARY_MIN ? order < 0 : order > 0;
}

static void summarize_leaf(Leaves *leaves, Value leaf) {
    const Call *call = leaves->call;
    Context *context = call->context;
    if (is_absent_value(context, leaf)) {
        return;
    }
    if (call->builtin->variant >= SUMMARY_MIN) {
        leaves->is_mixed |= leaf.type == TYPE_TEXT ||
                            (leaves->count > 0 && value_kind(leaf) != value_kind(leaves->result));
        if (leaves->count++ == 0 || is_more_extreme(call, leaf, leaves->result)) {
            value_replace(context, &leaves->result, value_retain(value_plain(leaf)));
        }
        return;
    }
    const Value numeral = as_operand_numeral(context, leaf);
    const Operator code =
        call->builtin->variant == SUMMARY_PRODUCT ? OPERATOR_TIMES : OPERATOR_PLUS;
    leaves->count++;
    value_replace(context, &leaves->result,
                  numeral.type == TYPE_MISSING
                      ? CALL_FAILURE(call, "%s is no numeral%s", describe(context, leaf).text,
                                     conversion_advice(leaf))
                      : numeral_arithmetic(context, code, leaves->result, numeral));
}

Value extreme_of_leaves(const Call *call, Value leaves, bool is_greatest) {
    Context *context = call->context;
    const Extreme extreme = extreme_among(context, leaves.as.items, leaves.length, is_greatest);
    if (extreme.value.type == TYPE_MISSING) {
        refuse_open_answer(context, &leaves.as.items[extreme.index], 1);
    }
    return context_ok(context) ? value_retain(extreme.value) : name_the_failure(call);
}

static Value call_summary(const Call *call) {
    const Summary summary = (Summary)call->builtin->variant;
    const Value first = call->arguments[0];
    if (call->count == 1 && first.type == TYPE_VOID) {
        return first;
    }
    if (call->count == 1 && is_json_array(call->context, first)) {
        return refuse_argument(call, 0, first, "a parameter set");
    }
    Leaves leaves = {call, summarize_leaf, value_integer(summary == SUMMARY_PRODUCT), 0, false};
    visit_leaves(&leaves, call->arguments, call->count);
    if (leaves.count == 0 && summary >= SUMMARY_AVERAGE) {
        return value_void();
    }
    if (leaves.is_mixed && leaves.count > 1 && context_ok(call->context)) {
        // Text may have to be read, which depends on all the other values.
        if (value_replace(call->context, &leaves.result, flat_arguments(call, 0))) {
            value_replace(call->context, &leaves.result,
                          extreme_of_leaves(call, leaves.result, summary == SUMMARY_MAX));
        }
    }
    if (summary == SUMMARY_AVERAGE && context_ok(call->context)) {
        value_replace(call->context, &leaves.result,
                      numeral_arithmetic(call->context, OPERATOR_DIVIDE, leaves.result,
                                         value_integer(leaves.count)));
    }
    return leaves.result;
}

static Value call_arg_extreme(const Call *call) {
    const Value set = call->arguments[0];
    const Extreme extreme = extreme_among(call->context, set.as.items, set.length,
                                          call->builtin->variant == SUMMARY_MAX);
    if (!context_ok(call->context)) {
        return name_the_failure(call);
    }
    return extreme.index < 0 ? value_void() : value_integer(extreme.index);
}

BuiltinGroup summary_builtins(void) {
    static const Builtin rows[] = {
        {"flat", "set", "s", 0, call_flat, 0,
         "The elements of a set and of the sets within it, in one set."},
        {"sum", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_SUM,
         "The sum of the arguments and of the elements of sets among them. Voids and empty cells "
         "are skipped."},
        {"product", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_PRODUCT,
         "The product of the values that sum would take."},
        {"average", "x, ...", "a*", SEES_VOID, call_summary, SUMMARY_AVERAGE,
         "The mean of the values that sum would take, or void if there are none."},
        {"min", "x, ...", "a*", SEES_VOID | PICKS_LEAST, call_summary, SUMMARY_MIN,
         "The first in sort order of the values that sum would take, or void."},
        {"max", "x, ...", "a*", SEES_VOID | PICKS_GREATEST, call_summary, SUMMARY_MAX,
         "The last in sort order of the values that sum would take, or void."},
        {"arg min", "set", "s", 0, call_arg_extreme, SUMMARY_MIN,
         "The index of the first smallest element, or void."},
        {"arg max", "set", "s", 0, call_arg_extreme, SUMMARY_MAX,
         "The index of the first largest element, or void."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
