// Functions of a sample.
#include "core/lib/bodies.h"
#include "core/match/relation.h"
#include "core/ops/arithmetic.h"
#include "core/value/exact.h"
#include "core/value/set.h"

Value sum_of_numerals(Context *context, Value numerals) {
    Value sum = value_integer(0);
    for (size_t i = 0; i < numerals.length && charge(context, 1); i++) {
        sum = calculate(context, sum, OPERATOR_PLUS, value_retain(numerals.as.items[i]));
    }
    return value_checked(context, sum);
}

Value median_of_numerals(Context *context, Value numerals) {
    const Value sorted = set_sorted_deeply(context, numerals, (Sorting){.width = 1});
    const size_t middle = sorted.length / 2;
    Value median = sorted.length == 0 ? value_void() : value_retain(sorted.as.items[middle]);
    if (sorted.length > 0 && sorted.length % 2 == 0) {
        median =
            calculate(context, median, OPERATOR_PLUS, value_retain(sorted.as.items[middle - 1]));
        median = calculate(context, median, OPERATOR_DIVIDE, value_integer(2));
    }
    value_release(context, sorted);
    return value_checked(context, median);
}

static Value call_median(const Call *call) {
    Value result = numeral_arguments(call, 0);
    value_replace(call->context, &result, median_of_numerals(call->context, result));
    return result;
}

static bool whole_root(uint64_t square, Wide *root) {
    *root = wide_of((uint64_t)llround(sqrt((double)square)));
    return root->low * root->low == square;
}

// Exact where both terms are squares.
static Value root_of(Context *context, Value numeral) {
    Ratio ratio;
    WideRatio root = {.is_negative = false};
    if (exact_ratio(numeral, &ratio)) {
        const uint64_t shared =
            greatest_common_divisor((uint64_t)ratio.numerator, (uint64_t)ratio.denominator);
        if (whole_root((uint64_t)ratio.numerator / shared, &root.numerator) &&
            whole_root((uint64_t)ratio.denominator / shared, &root.denominator)) {
            return exact_of_ratio(context, root);
        }
    }
    return value_approximate(sqrt(numeral_real(numeral)));
}

static Value sample_variance(Context *context, Value numerals) {
    const Value mean = calculate(context, sum_of_numerals(context, numerals), OPERATOR_DIVIDE,
                                 value_integer(numerals.length));
    Value squares = value_integer(0);
    for (size_t i = 0; i < numerals.length && charge(context, 2); i++) {
        const Value deviation =
            numeral_arithmetic(context, OPERATOR_MINUS, numerals.as.items[i], mean);
        squares = calculate(context, squares, OPERATOR_PLUS,
                            calculate(context, value_retain(deviation), OPERATOR_TIMES, deviation));
    }
    value_release(context, mean);
    return calculate(context, squares, OPERATOR_DIVIDE, value_integer(numerals.length - 1));
}

static Value call_stdev(const Call *call) {
    Context *context = call->context;
    Value result = numeral_arguments(call, 0);
    if (result.length < 2) {
        value_replace(context, &result, value_void());
    } else if (value_replace(context, &result, sample_variance(context, result))) {
        value_replace(context, &result, root_of(context, result));
    }
    return value_checked(context, result);
}

static Value call_index_of(const Call *call) {
    const Value set = call->arguments[0];
    for (size_t i = 0; i < set.length && charge(call->context, 1); i++) {
        if (relation_holds(call->context, RELATION_SAME, call->arguments[1], set.as.items[i],
                           EXACTLY)) {
            return value_checked(call->context, value_integer((int64_t)i));
        }
    }
    return value_checked(call->context, value_integer(-1));
}

BuiltinGroup statistic_builtins(void) {
    static const Builtin rows[] = {
        {"median", "x, ...", "a*", SEES_VOID | READS_DIGITS, call_median, 0,
         "The middle one of the numerals that sum would take, or the mean of the two there. Void "
         "if there are none."},
        {"stdev", "x, ...", "a*", SEES_VOID | READS_DIGITS, call_stdev, 0,
         "The standard deviation of those numerals as a sample. Void for fewer than two."},
        {"index of", "set, x", "sa", GIVES_NUMERAL, call_index_of, 0,
         "The index of the first element == x, or -1."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
