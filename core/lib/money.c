// Functions for amounts of money: steps, shares and brackets.
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/lib/builtin.h"
#include "core/ops/arithmetic.h"
#include "core/value/exact.h"
#include "core/value/order.h"
#include "core/value/print.h"
#include "core/value/set.h"

enum {
    USUAL_SHARE_DIGITS = 2,
    STEPS_PER_SHARE = 64 // for a wide division, and for sorting
};

static Value call_round_to(const Call *call) {
    const Value step = call->arguments[1];
    return numeral_real(step) > 0 ? numeral_round_to(call->context, call->arguments[0], step,
                                                     (Rounding)call->builtin->variant)
                                  : refuse_argument(call, 1, step, "a step above 0");
}

typedef struct Share {
    size_t place;
    uint64_t weight;
    uint64_t units;
    Wide remainder;
} Share;

static int order_of_places(const void *a, const void *b) {
    const Share *first = a;
    const Share *second = b;
    return (first->place > second->place) - (first->place < second->place);
}

static int order_of_claims(const void *a, const void *b) {
    const Share *first = a;
    const Share *second = b;
    const int order = wide_is_less(first->remainder, second->remainder) -
                      wide_is_less(second->remainder, first->remainder);
    return order != 0 ? order : order_of_places(a, b);
}

// Gives the shares their weights over a common denominator. False if 64 bits do not hold them.
static bool weigh_exactly(Value weights, Share *shares) {
    uint64_t common = 1;
    Ratio ratio = {0, 1};
    for (size_t i = 0; i < weights.length; i++) {
        if (!exact_ratio(weights.as.items[i], &ratio)) {
            return false;
        }
        const uint64_t denominator = (uint64_t)ratio.denominator;
        if (__builtin_mul_overflow(
                common, denominator / greatest_common_divisor(common, denominator), &common)) {
            return false;
        }
    }
    for (size_t i = 0; i < weights.length; i++) {
        exact_ratio(weights.as.items[i], &ratio);
        if (__builtin_mul_overflow(ratio.numerator, common / (uint64_t)ratio.denominator,
                                   &shares[i].weight)) {
            return false;
        }
    }
    return true;
}

static void weigh_roughly(Value weights, Share *shares) {
    double greatest = 0;
    for (size_t i = 0; i < weights.length; i++) {
        greatest = fmax(greatest, numeral_real(weights.as.items[i]));
    }
    for (size_t i = 0; i < weights.length; i++) {
        shares[i].weight = (uint64_t)(numeral_real(weights.as.items[i]) / greatest * 0x1p62);
    }
}

static void divide_units(uint64_t units, Share *shares, size_t count) {
    Wide total = wide_of(0);
    for (size_t i = 0; i < count; i++) {
        total = wide_add(total, wide_of(shares[i].weight));
    }
    uint64_t left_over = units;
    for (size_t i = 0; i < count; i++) {
        const WideDivision division = wide_divide(wide_product(units, shares[i].weight), total);
        shares[i] = (Share){i, shares[i].weight, division.quotient.low, division.remainder};
        left_over -= shares[i].units;
    }
    qsort(shares, count, sizeof *shares, order_of_claims);
    for (size_t i = 0; i < left_over; i++) {
        shares[i].units++;
    }
    qsort(shares, count, sizeof *shares, order_of_places);
}

static Value weights_argument(const Call *call) {
    const Value given = call->arguments[1];
    Value weights = set_with_room(call->context, given.length);
    bool has_weight = false;
    for (size_t i = 0; i < given.length && context_ok(call->context); i++) {
        const Value weight = convert_for_call(call, 1, 'n', given.as.items[i]);
        if (!value_failed(weight) && numeral_is_negative(weight)) {
            refuse_argument(call, 1, weight, "weights of 0 or more");
        }
        has_weight |= !value_failed(weight) && numeral_real(weight) > 0;
        set_push(call->context, &weights, weight);
    }
    if (context_ok(call->context) && !has_weight) {
        (void)CALL_FAILURE(call, "at least one weight must be above 0");
    }
    return value_checked(call->context, weights);
}

// The amount in units of its last digit.
static bool amount_in_units(const Call *call, Value unit, int64_t *units) {
    Context *context = call->context;
    const Value count = numeral_arithmetic(context, OPERATOR_DIVIDE,
                                           numeral_exact(context, call->arguments[0]), unit);
    const bool is_whole = !value_failed(count) && numeral_as_integer(count, units);
    if (!value_failed(count) && (!is_whole || *units == INT64_MIN)) {
        (void)CALL_FAILURE(call, "shares with so few digits cannot add up to %s; %s",
                           describe(context, call->arguments[0]).text,
                           fabs(numeral_real(count)) < 1e18 ? "round it first" : "it is too large");
    }
    value_release(context, count);
    return context_ok(context);
}

static Value call_allocate(const Call *call) {
    Context *context = call->context;
    const int64_t digits = integer_argument(call, 2, USUAL_SHARE_DIGITS);
    if (digits < -MOST_DECIMALS || digits > MOST_DECIMALS) {
        return refuse_argument(call, 2, call->arguments[2], "from -18 to 18");
    }
    const Value unit = digits > 0 ? value_decimal(1, (int)digits)
                                  : value_integer((int64_t)power_of_ten((int)-digits));
    int64_t units = 0;
    const Value weights =
        amount_in_units(call, unit, &units) ? weights_argument(call) : value_failure();
    const size_t count = weights.length;
    Share *shares = !value_failed(weights) && charge(context, STEPS_PER_SHARE * (uint64_t)count)
                        ? memory_allocate(context, array_bytes(count, sizeof *shares))
                        : NULL;
    Value amounts = set_empty();
    if (shares != NULL) {
        if (!weigh_exactly(weights, shares)) {
            weigh_roughly(weights, shares);
        }
        divide_units(magnitude_of(units), shares, count);
        for (size_t i = 0; i < count; i++) {
            const int64_t own = units < 0 ? -(int64_t)shares[i].units : (int64_t)shares[i].units;
            set_push(context, &amounts,
                     numeral_arithmetic(context, OPERATOR_TIMES, value_integer(own), unit));
        }
    }
    memory_free(context, shares, count * sizeof *shares);
    value_release(context, weights);
    return value_checked(context, amounts);
}

// A set of from, rate, from, rate ...
static Value brackets_argument(const Call *call) {
    Context *context = call->context;
    const Value given = call->arguments[1];
    Value terms = set_empty();
    for (size_t i = 0; i < given.length && context_ok(context); i++) {
        const Value bracket = given.as.items[i];
        if (bracket.type != TYPE_SET || bracket.length != 2) {
            (void)CALL_FAILURE(call, "element %zu is no bracket {from, rate}", i);
        } else if (set_push(context, &terms, convert_for_call(call, 1, 'n', bracket.as.items[0])) &&
                   set_push(context, &terms, convert_for_call(call, 1, 'n', bracket.as.items[1])) &&
                   i > 0 &&
                   value_order(context, terms.as.items[2 * i], terms.as.items[2 * i - 2],
                               EXACTLY) <= 0) {
            (void)CALL_FAILURE(call, "bracket %zu must begin above the one before it", i);
        }
    }
    return value_checked(context, terms);
}

static Value call_tiered(const Call *call) {
    Context *context = call->context;
    const Value terms = brackets_argument(call);
    Value top = call->arguments[0];
    Value sum = value_integer(0);
    for (size_t i = terms.length; i > 0 && charge(context, 4); i -= 2) {
        const Value from = terms.as.items[i - 2];
        if (value_order(context, top, from, EXACTLY) > 0) {
            const Value part = numeral_arithmetic(context, OPERATOR_MINUS, top, from);
            sum = calculate(
                context, sum, OPERATOR_PLUS,
                calculate(context, part, OPERATOR_TIMES, value_retain(terms.as.items[i - 1])));
            top = from;
        }
    }
    value_release(context, terms);
    return value_checked(context, sum);
}

BuiltinGroup money_builtins(void) {
    static const Builtin rows[] = {
        {"round to", "x, step", "nn", MAPS | READS_DIGITS, call_round_to, ROUND_HALF_AWAY,
         "The nearest multiple of a step such as 0.05, half away from zero."},
        {"floor to", "x, step", "nn", MAPS | READS_DIGITS, call_round_to, ROUND_DOWN,
         "Rounds down to a multiple."},
        {"ceil to", "x, step", "nn", MAPS | READS_DIGITS, call_round_to, ROUND_UP,
         "Rounds up to a multiple."},
        {"allocate", "amount, weights [, digits]", "ns|i", READS_DIGITS, call_allocate, 0,
         "A set of shares that add up to the amount, to 2 digits unless told. What is left over "
         "goes to the largest remainders, the earlier first."},
        {"tiered", "x, {{from, rate}, ...}", "ns", MAPS | READS_DIGITS, call_tiered, 0,
         "The sum over brackets, with each part of x at its own rate. What lies below the first "
         "counts for nothing."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
