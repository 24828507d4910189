// Functions of numerals.
#include <math.h>

#include "core/lib/bodies.h"
#include "core/ops/arithmetic.h"
#include "core/ops/exact_arithmetic.h"
#include "core/spelling/numeral_reader.h"
#include "core/value/print.h"
#include "core/value/rounding.h"
#include "core/value/text.h"

#define PI 3.14159265358979323846

enum {
    LARGEST_FACTORIAL = 170
};
enum {
    MATH_EXP,
    MATH_LN,
    MATH_SIN,
    MATH_COS,
    MATH_TAN,
    MATH_ASIN,
    MATH_ACOS
};
enum {
    BITS_AND,
    BITS_OR,
    BITS_XOR,
    BITS_NOT
};

static double real_argument(const Call *call, size_t position) {
    return numeral_real(call->arguments[position]);
}

static Value real_result(const Call *call, double real) {
    if (isfinite(real) && charge(call->context, 2)) {
        const double result = real + 0; // never a negative zero
        return call->context->is_exact ? value_approximate(result) : value_real(result);
    }
    return CALL_FAILURE(call, "the result for %s is not a finite number",
                        describe(call->context, call->arguments[0]).text);
}

Value call_abs(const Call *call) {
    Value numeral = call->arguments[0];
    if (numeral.type == TYPE_REAL) {
        numeral.as.real = fabs(numeral.as.real);
        return numeral;
    }
    return numeral_is_negative(numeral) ? numeral_negate(call->context, numeral)
                                        : value_retain(numeral);
}

static Value call_sign(const Call *call) {
    return value_integer((real_argument(call, 0) > 0) - (real_argument(call, 0) < 0));
}

Value call_round(const Call *call) {
    return numeral_round(call->context, call->arguments[0], integer_argument(call, 1, 0),
                         (Rounding)call->builtin->variant);
}

Value call_mod(const Call *call) {
    return numeral_mod(call->context, call->arguments[0], call->arguments[1]);
}

static Value call_div(const Call *call) {
    return numeral_div(call->context, call->arguments[0], call->arguments[1]);
}

Value call_pow(const Call *call) {
    Context *context = call->context;
    const Value base = call->arguments[0];
    const Value exponent = call->arguments[1];
    Ratio power = {0, 0};
    if (!numeral_is_real(base) && exponent.type == TYPE_INTEGER && charge(context, 4) &&
        ratio_power(numeral_ratio(base), exponent.as.integer, &power)) {
        if (base.type == TYPE_FRACTION && power.denominator != 0) {
            return numeral_fraction(context, power);
        }
        return numeral_arithmetic(context, OPERATOR_DIVIDE, value_integer(power.numerator),
                                  value_integer(power.denominator));
    }
    int64_t whole = 0;
    const Value exact =
        context->is_exact && numeral_real(base) != 0 && numeral_as_integer(exponent, &whole)
            ? exact_power(context, base, whole)
            : value_missing();
    if (exact.type == TYPE_MISSING) {
        return real_result(call, pow(numeral_real(base), numeral_real(exponent)));
    }
    return exact.type == TYPE_REAL ? real_result(call, exact.as.real) : exact;
}

Value call_sqrt(const Call *call) {
    return real_result(call, sqrt(real_argument(call, 0)));
}

static Value call_math(const Call *call) {
    static double (*const functions[])(double) = {
        [MATH_EXP] = exp, [MATH_LN] = log,    [MATH_SIN] = sin,  [MATH_COS] = cos,
        [MATH_TAN] = tan, [MATH_ASIN] = asin, [MATH_ACOS] = acos};
    return real_result(call, functions[call->builtin->variant](real_argument(call, 0)));
}

static Value call_log(const Call *call) {
    const double x = real_argument(call, 0);
    const double base = call->count > 1 ? real_argument(call, 1) : 10;
    if (base <= 0 || base == 1) {
        return refuse_argument(call, 1, call->arguments[1], "positive and other than 1");
    }
    const double logarithm = base == 10 ? log10(x) : log2(x) / log2(base);
    // The quotient may miss an exact power by a bit.
    return real_result(call, isfinite(logarithm) && pow(base, round(logarithm)) == x
                                 ? round(logarithm)
                                 : logarithm);
}

static Value call_atan(const Call *call) {
    return real_result(call, call->count > 1 ? atan2(real_argument(call, 0), real_argument(call, 1))
                                             : atan(real_argument(call, 0)));
}

static Value call_pi(const Call *call) {
    return real_result(call, PI);
}

static Value call_factorial(const Call *call) {
    const int64_t n = integer_argument(call, 0, 0);
    if (n < 0 || n > LARGEST_FACTORIAL) {
        return refuse_argument(call, 0, call->arguments[0], "from 0 to 170");
    }
    Value product = value_integer(1);
    for (int64_t factor = 2; factor <= n; factor++) {
        product = numeral_arithmetic(call->context, OPERATOR_TIMES, product, value_integer(factor));
    }
    charge(call->context, (size_t)n / 2);
    return product;
}

static Value call_bits(const Call *call) {
    const int64_t a = integer_argument(call, 0, 0);
    const int64_t b = integer_argument(call, 1, 0);
    const int64_t results[] = {
        [BITS_AND] = a & b, [BITS_OR] = a | b, [BITS_XOR] = a ^ b, [BITS_NOT] = ~a};
    return value_integer(results[call->builtin->variant]);
}

static Value call_in_base(const Call *call) {
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    const int64_t integer = integer_argument(call, 0, 0);
    const int64_t base = integer_argument(call, 1, 0);
    if (base < 2 || base > (int64_t)strlen(digits)) {
        return refuse_argument(call, 1, call->arguments[1], "from 2 to 36");
    }
    char room[1 + 64]; // a sign and the bits
    char *const end = room + sizeof room;
    char *start = end;
    for (uint64_t rest = magnitude_of(integer); rest > 0 || start == end; rest /= (uint64_t)base) {
        *--start = digits[rest % (uint64_t)base];
    }
    if (integer < 0) {
        *--start = '-';
    }
    charge(call->context, (size_t)(end - start) / 2);
    return text_copy(call->context, slice_between(start, end));
}

// A double counts as the decimal that it shows.
static Value as_fraction(const Call *call, size_t position) {
    Context *context = call->context;
    const Value numeral = as_operand_numeral(context, call->arguments[position]);
    if (numeral.type == TYPE_MISSING && call->arguments[position].type == TYPE_TEXT) {
        const Value fraction = read_fraction(context, text_argument(call, position));
        return value_failed(fraction) ? name_the_failure(call) : fraction;
    }
    if (numeral.type == TYPE_MISSING) {
        return refuse_argument(call, position, call->arguments[position], "a numeral");
    }
    int64_t integer = 0;
    if (numeral_as_integer(numeral, &integer)) {
        return numeral_fraction(context, (Ratio){integer, 1});
    }
    if (numeral.type != TYPE_REAL) {
        return numeral_fraction(context, numeral_ratio(numeral));
    }
    const Decimal decimal = context->is_exact
                                ? numeral_digits(context, numeral_exact(context, numeral))
                                : numeral_decimal(context, numeral);
    if (decimal.exponent >= 0 || decimal.exponent < -18) {
        return numeral;
    }
    return numeral_fraction(context,
                            (Ratio){(numeral.as.real < 0 ? -1 : 1) * (int64_t)decimal.digits,
                                    (int64_t)power_of_ten(-decimal.exponent)});
}

static Value call_fraction(const Call *call) {
    if (call->count > 1 && call->arguments[1].type == TYPE_VOID) {
        return value_void();
    }
    Value fraction = as_fraction(call, 0);
    if (call->count > 1 && !value_failed(fraction)) {
        const Value divisor = as_fraction(call, 1);
        if (context_ok(call->context)) {
            value_replace(call->context, &fraction,
                          numeral_arithmetic(call->context, OPERATOR_DIVIDE, fraction, divisor));
        }
        value_release(call->context, divisor);
    }
    return value_checked(call->context, fraction);
}

static Value call_in_range(const Call *call) {
    const Value *arguments = call->arguments;
    return value_boolean(
        value_is_between(call->context, arguments[0],
                         arguments[1].type == TYPE_VOID ? value_missing() : arguments[1],
                         arguments[2].type == TYPE_VOID ? value_missing() : arguments[2], EXACTLY));
}

BuiltinGroup number_builtins(void) {
    static const Builtin rows[] = {
        {"abs", "x", "n", MAPS | DROPS_SIGN, call_abs, 0, "The magnitude."},
        {"sign", "x", "n", MAPS, call_sign, 0, "-1, 0 or 1."},
        {"round", "x [, digits]", "n|i", MAPS | ROUNDS, call_round, ROUND_HALF_AWAY,
         "Rounds half away from zero, on the decimal digits. Negative digits round before the "
         "point."},
        {"round even", "x [, digits]", "n|i", MAPS | ROUNDS, call_round, ROUND_HALF_EVEN,
         "Rounds half to the even digit."},
        {"floor", "x [, digits]", "n|i", MAPS | ROUNDS, call_round, ROUND_DOWN, "Rounds down."},
        {"ceil", "x [, digits]", "n|i", MAPS | ROUNDS, call_round, ROUND_UP, "Rounds up."},
        {"trunc", "x [, digits]", "n|i", MAPS | ROUNDS, call_round, ROUND_TOWARD_ZERO,
         "Rounds toward zero."},
        {"round up", "x [, digits]", "n|i", MAPS | ROUNDS, call_round, ROUND_AWAY_FROM_ZERO,
         "Rounds away from zero."},
        {"div", "x, divisor", "nn", MAPS, call_div, 0,
         "The quotient rounded down, which goes with mod."},
        {"mod", "x, divisor", "nn", MAPS, call_mod, 0,
         "The remainder with the sign of the divisor."},
        {"pow", "x, exponent", "nn", MAPS, call_pow, 0,
         "The power. With a whole exponent it is exact while it fits, for integers, fractions and "
         "in exact code."},
        {"sqrt", "x", "n", MAPS, call_sqrt, 0, "The square root."},
        {"exp", "x", "n", MAPS, call_math, MATH_EXP, "e to the power of x."},
        {"ln", "x", "n", MAPS, call_math, MATH_LN, "The natural logarithm."},
        {"log", "x [, base]", "n|n", MAPS, call_log, 0,
         "The logarithm, to base 10 unless another is given."},
        {"sin", "x", "n", MAPS, call_math, MATH_SIN, "The sine of an angle in radians."},
        {"cos", "x", "n", MAPS, call_math, MATH_COS, "The cosine of an angle in radians."},
        {"tan", "x", "n", MAPS, call_math, MATH_TAN, "The tangent of an angle in radians."},
        {"asin", "x", "n", MAPS, call_math, MATH_ASIN, "The arc sine, in radians."},
        {"acos", "x", "n", MAPS, call_math, MATH_ACOS, "The arc cosine, in radians."},
        {"atan", "y [, x]", "n|n", MAPS, call_atan, 0,
         "The arc tangent of y, or the angle of the point x, y, in radians."},
        {"pi", "", "", 0, call_pi, 0, "The ratio of a circle's circumference to its diameter."},
        {"fraction", "x [, divisor]", "a|a", MAPS, call_fraction, 0,
         "An exact fraction, from numerals or from text such as 7/6 or 0.1(6)."},
        {"factorial", "n", "i", MAPS, call_factorial, 0,
         "The product of 1 to n, exact up to n = 20."},
        {"bit and", "a, b", "ii", MAPS, call_bits, BITS_AND, "The bits that both integers have."},
        {"bit or", "a, b", "ii", MAPS, call_bits, BITS_OR, "The bits that either integer has."},
        {"bit xor", "a, b", "ii", MAPS, call_bits, BITS_XOR,
         "The bits that just one of the integers has."},
        {"bit not", "a", "i", MAPS, call_bits, BITS_NOT, "All 64 bits inverted."},
        {"in base", "x, base", "ii", MAPS, call_in_base, 0,
         "The digits of an integer in a base from 2 to 36, as text."},
        {"in range", "x, low, high", "aaa", MAPS, call_in_range, 0,
         "Whether low <= x <= high. A void end is open."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
