// Loans and cash flows, with a spreadsheet's arguments and signs: what is paid out is negative.
//
// A loan obeys  present × growth + payment × annuity + future = 0.
#include "core/lib/bodies.h"
#include "core/ops/arithmetic.h"
#include "core/ops/exact_arithmetic.h"
#include "core/value/set.h"

enum {
    RATE_ARGUMENT,
    PERIODS_ARGUMENT,
    FIRST_AMOUNT_ARGUMENT,
    SECOND_AMOUNT_ARGUMENT,
    TIMING_ARGUMENT
};

enum {
    MOST_RATE_SEARCH_STEPS = 1000,
    SHORT_RATE_DECIMALS = 10
};

// What 1 grows to over the periods, and what 1 in each of them does.
typedef struct LoanFactors {
    Value growth;
    Value annuity;
} LoanFactors;

static bool require_rate(const Call *call, size_t position) {
    if (numeral_real(call->arguments[position]) <= -1) {
        refuse_argument(call, position, call->arguments[position], "a rate above -1");
    }
    return context_ok(call->context);
}

static Value one_more(Context *context, Value rate) {
    return numeral_arithmetic(context, OPERATOR_PLUS, rate, value_integer(1));
}

static LoanFactors loan_factors(const Call *call) {
    Context *context = call->context;
    const Value rate = call->arguments[RATE_ARGUMENT];
    const Value periods = call->arguments[PERIODS_ARGUMENT];
    const Value timing =
        call->count > TIMING_ARGUMENT ? call->arguments[TIMING_ARGUMENT] : value_integer(0);
    if (timing.as.integer != 0 && timing.as.integer != 1) {
        refuse_argument(call, TIMING_ARGUMENT, timing,
                        "0 for payments at the end of a period or 1 for its start");
    }
    if (!require_rate(call, RATE_ARGUMENT) || numeral_real(rate) == 0) {
        return (LoanFactors){value_checked(context, value_integer(1)), value_retain(periods)};
    }
    const Value base = one_more(context, rate);
    int64_t whole = 0;
    LoanFactors factors = {!value_failed(base) && numeral_as_integer(periods, &whole)
                               ? exact_power(context, base, whole)
                               : value_missing(),
                           value_missing()};
    if (factors.growth.type == TYPE_MISSING || factors.growth.type == TYPE_REAL) {
        // Taking 1 from a rounded growth would lose the digits of a small rate.
        const double logarithm = numeral_real(periods) * log1p(numeral_real(rate));
        if (!isfinite(exp(logarithm))) {
            (void)CALL_FAILURE(call, "the result is not a finite number");
        }
        factors.growth =
            factors.growth.type == TYPE_REAL ? factors.growth : value_approximate(exp(logarithm));
        factors.annuity =
            value_approximate(fabs(logarithm) < 1 ? expm1(logarithm) : factors.growth.as.real - 1);
    } else {
        factors.annuity =
            calculate(context, value_retain(factors.growth), OPERATOR_MINUS, value_integer(1));
    }
    factors.annuity = calculate(context, factors.annuity, OPERATOR_DIVIDE, value_retain(rate));
    factors.annuity = calculate(context, factors.annuity, OPERATOR_TIMES,
                                timing.as.integer == 1 ? value_retain(base) : value_integer(1));
    value_release(context, base);
    return factors;
}

// -(first amount × first + second amount × second) / divisor. Takes over the three factors.
static Value solve_loan(const Call *call, Value first, Value second, Value divisor) {
    Context *context = call->context;
    const Value second_amount = call->count > SECOND_AMOUNT_ARGUMENT
                                    ? call->arguments[SECOND_AMOUNT_ARGUMENT]
                                    : value_integer(0);
    first = calculate(context, first, OPERATOR_TIMES,
                      value_retain(call->arguments[FIRST_AMOUNT_ARGUMENT]));
    second = calculate(context, second, OPERATOR_TIMES, value_retain(second_amount));
    const Value owed = calculate(context, value_integer(0), OPERATOR_MINUS,
                                 calculate(context, first, OPERATOR_PLUS, second));
    return calculate(context, owed, OPERATOR_DIVIDE, divisor);
}

Value call_pmt(const Call *call) {
    if (numeral_real(call->arguments[PERIODS_ARGUMENT]) == 0) {
        return refuse_argument(call, PERIODS_ARGUMENT, call->arguments[PERIODS_ARGUMENT],
                               "a number of periods other than 0");
    }
    const LoanFactors factors = loan_factors(call);
    return solve_loan(call, factors.growth, value_integer(1), factors.annuity);
}

static Value call_pv(const Call *call) {
    const LoanFactors factors = loan_factors(call);
    return solve_loan(call, factors.annuity, value_integer(1), factors.growth);
}

static Value call_fv(const Call *call) {
    const LoanFactors factors = loan_factors(call);
    return solve_loan(call, factors.annuity, factors.growth, value_integer(1));
}

// To skip an empty one, as sum does, would move all later ones to another period.
static Value cash_flows(const Call *call, size_t first) {
    const Value leaves = flat_arguments(call, first);
    const Value flows = numeral_arguments(call, first);
    if (context_ok(call->context) && flows.length < leaves.length) {
        (void)CALL_FAILURE(call, "a cash flow is void or empty; write 0 for a period without one");
    }
    value_release(call->context, leaves);
    return value_checked(call->context, flows);
}

// The first flow comes after one period.
static Value present_value(Context *context, Value rate, Value flows) {
    const Value base = one_more(context, rate);
    Value worth = value_integer(0);
    for (size_t i = flows.length; i > 0 && charge(context, 2); i--) {
        worth = calculate(context, worth, OPERATOR_PLUS, value_retain(flows.as.items[i - 1]));
        worth = calculate(context, worth, OPERATOR_DIVIDE, value_retain(base));
    }
    value_release(context, base);
    return value_checked(context, worth);
}

static Value call_npv(const Call *call) {
    Value result = require_rate(call, 0) ? cash_flows(call, 1) : value_failure();
    if (!value_failed(result)) {
        value_replace(call->context, &result,
                      present_value(call->context, call->arguments[0], result));
    }
    return result;
}

// The sign of the flows' worth at a rate. It is summed from the end at which the terms shrink.
static int sign_of_worth(Context *context, Value flows, double rate) {
    const double factor = rate > 0 ? 1 / (1 + rate) : 1 + rate;
    double worth = 0;
    for (size_t i = 0; i < flows.length && charge(context, 1); i++) {
        worth = worth * factor + numeral_real(flows.as.items[rate > 0 ? flows.length - 1 - i : i]);
    }
    return (worth > 0) - (worth < 0);
}

// Goes outward from the guess, in steps that grow, until the sign changes. NAN if it never does.
static double search_rate(Context *context, Value flows, double guess) {
    const int sign = sign_of_worth(context, flows, guess);
    double near = guess;
    double far = guess;
    double stretch = 1;
    for (int step = 0; sign != 0 && sign_of_worth(context, flows, far) == sign; step++) {
        if (step == MOST_RATE_SEARCH_STEPS || !context_ok(context)) {
            return NAN;
        }
        stretch = step % 2 == 0 ? stretch * (1.002 + step * 1e-4) : stretch;
        far = step % 2 == 0 ? (1 + guess) * stretch - 1 : (1 + guess) / stretch - 1;
    }
    double middle = (near + far) / 2;
    while (middle != near && middle != far && context_ok(context)) {
        *(sign_of_worth(context, flows, middle) == sign ? &near : &far) = middle;
        middle = (near + far) / 2;
    }
    return far;
}

// A short decimal in place of the double, if that is exactly the rate.
static Value settle_rate(Context *context, Value flows, double rate) {
    const Value rounded =
        numeral_round(context, value_approximate(rate), SHORT_RATE_DECIMALS, ROUND_HALF_AWAY);
    const Value worth = rounded.type == TYPE_DECIMAL && numeral_real(rounded) > -1
                            ? present_value(context, rounded, flows)
                            : value_missing();
    const bool is_exact = has_decimal_digits(&worth) && worth.as.integer == 0;
    value_release(context, worth);
    return value_checked(context, is_exact ? rounded : value_approximate(rate));
}

static Value call_irr(const Call *call) {
    Context *context = call->context;
    Call of_flows = *call;
    of_flows.count = 1;
    const Value flows =
        call->count < 2 || require_rate(call, 1) ? cash_flows(&of_flows, 0) : value_failure();
    bool has_sign[2] = {false, false};
    for (size_t i = 0; i < flows.length; i++) {
        has_sign[numeral_is_negative(flows.as.items[i])] |= numeral_real(flows.as.items[i]) != 0;
    }
    const double guess = call->count > 1 ? numeral_real(call->arguments[1]) : 0.1;
    const double rate = has_sign[0] && has_sign[1] ? search_rate(context, flows, guess) : NAN;
    if (context_ok(context) && !isfinite(rate)) {
        (void)CALL_FAILURE(call, "%s",
                           has_sign[0] && has_sign[1]
                               ? "no rate was found at which these cash flows are worth 0"
                               : "the cash flows need both a negative and a positive one");
    }
    const Value result = context_ok(context) ? settle_rate(context, flows, rate) : value_failure();
    value_release(context, flows);
    return result;
}

BuiltinGroup finance_builtins(void) {
    static const Builtin rows[] = {
        {"pmt", "rate, periods, present [, future [, timing]]", "nnn|ni", READS_DIGITS, call_pmt, 0,
         "The payment for each period of a loan. What is paid out is negative, and timing 1 pays "
         "at the start of a period."},
        {"pv", "rate, periods, payment [, future [, timing]]", "nnn|ni", READS_DIGITS, call_pv, 0,
         "The present value of such payments."},
        {"fv", "rate, periods, payment [, present [, timing]]", "nnn|ni", READS_DIGITS, call_fv, 0,
         "The future value of such payments."},
        {"npv", "rate, flow, ...", "na*", READS_DIGITS, call_npv, 0,
         "The present value of cash flows, the first of which comes after one period."},
        {"irr", "flows [, guess]", "s|n", READS_DIGITS, call_irr, 0,
         "The rate at which a set of cash flows is worth 0. Of several, the nearest to the guess, "
         "which is 0.1 unless told."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
