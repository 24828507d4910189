#include "core/ops/exact_arithmetic.h"

#include <float.h>

enum {
    QUOTIENT_STEPS = 24 // what wide_quotient costs
};

static Wide cross_product(int64_t a, int64_t b) {
    return wide_product(magnitude_of(a), magnitude_of(b));
}

// No step overflows in 128 bits, so only a result that is itself too large is ever lost.
static WideRatio combine_ratios(Operator code, Ratio left, Ratio right) {
    const bool is_negative = left.numerator < 0;
    const bool signs_differ = is_negative != (right.numerator < 0);
    const Wide first = cross_product(left.numerator, right.denominator);
    const Wide second = cross_product(right.numerator, left.denominator);
    const Wide common = cross_product(left.denominator, right.denominator);
    switch (code) {
    case OPERATOR_TIMES:
        return (WideRatio){signs_differ, cross_product(left.numerator, right.numerator), common};
    case OPERATOR_DIVIDE:
        return (WideRatio){signs_differ, first, second};
    case OPERATOR_REMAINDER:
        return (WideRatio){is_negative, wide_divide(first, second).remainder, common};
    default:
        break;
    }
    if (signs_differ == (code == OPERATOR_MINUS)) {
        return (WideRatio){is_negative, wide_add(first, second), common};
    }
    return wide_is_less(first, second)
               ? (WideRatio){!is_negative, wide_subtract(second, first), common}
               : (WideRatio){is_negative, wide_subtract(first, second), common};
}

// The remainder of two numerals' decimal digits, however far apart they are.
static double remainder_of_digits(Context *context, Value left, Value right) {
    const Decimal dividend = numeral_digits(context, left);
    const Decimal divisor = numeral_digits(context, right);
    Wide modulus = wide_of(divisor.digits);
    for (int power = divisor.exponent; power > dividend.exponent && modulus.high == 0; power--) {
        modulus = wide_product(modulus.low, 10);
    }
    Decimal rest = {wide_divide(wide_of(dividend.digits), modulus).remainder.low,
                    dividend.exponent};
    for (; rest.exponent > divisor.exponent && charge(context, 1); rest.exponent--) {
        rest.digits = wide_divide(wide_product(rest.digits, 10), modulus).remainder.low;
    }
    return copysign(decimal_to_double(rest), numeral_real(left));
}

// Rounds once. A loop that multiplied by the double of 1.05 would gather that one's error.
static double real_times_ratio(Context *context, double real, Ratio ratio) {
    int exponent = 0;
    const uint64_t bits = (uint64_t)ldexp(frexp(fabs(real), &exponent), DBL_MANT_DIG);
    const NearestReal product = wide_quotient(wide_product(bits, magnitude_of(ratio.numerator)),
                                              wide_of(magnitude_of(ratio.denominator)));
    charge(context, QUOTIENT_STEPS);
    const bool is_negative = ((real < 0) != (ratio.numerator < 0)) != (ratio.denominator < 0);
    return ldexp(is_negative ? 0 - product.real : product.real, exponent - DBL_MANT_DIG);
}

// At least one operand is a double.
static double approximate_result(Context *context, Operator code, Value left, Value right) {
    const double a = numeral_real(left);
    const double b = numeral_real(right);
    switch (code) {
    case OPERATOR_PLUS:
        return a + b;
    case OPERATOR_MINUS:
        return a - b;
    case OPERATOR_TIMES:
        if (left.type != TYPE_REAL) {
            return real_times_ratio(context, b, numeral_ratio(left));
        }
        return right.type == TYPE_REAL ? a * b : real_times_ratio(context, a, numeral_ratio(right));
    case OPERATOR_DIVIDE:
        return right.type == TYPE_REAL ? a / b
                                       : real_times_ratio(context, a,
                                                          (Ratio){numeral_ratio(right).denominator,
                                                                  numeral_ratio(right).numerator});
    default:
        return remainder_of_digits(context, left, right);
    }
}

static Value checked_approximation(Context *context, double real) {
    return isfinite(real) ? value_approximate(real + 0) : numeral_finite(context, real);
}

// What other code would give an integer or a fraction for stays one here.
static Value whole_or_fraction(Context *context, WideRatio wide, bool are_integers) {
    Ratio ratio;
    if (!ratio_reduce(wide, &ratio) || (are_integers && ratio.denominator != 1)) {
        return exact_of_ratio(context, wide);
    }
    return are_integers ? value_integer(ratio.numerator) : numeral_fraction(context, ratio);
}

Value exact_arithmetic(Context *context, Operator code, Value left, Value right) {
    left = exact_operand(context, left);
    right = exact_operand(context, right);
    if (code <= OPERATOR_TIMES && decimal_arithmetic(code, &left, &right, &left)) {
        return left;
    }
    Ratio terms[2];
    if (!exact_ratio(left, &terms[0]) || !exact_ratio(right, &terms[1])) {
        return checked_approximation(context, approximate_result(context, code, left, right));
    }
    const WideRatio result = combine_ratios(code, terms[0], terms[1]);
    if (numeral_is_real(left) || numeral_is_real(right)) {
        return exact_of_ratio(context, result);
    }
    charge(context, QUOTIENT_STEPS);
    return whole_or_fraction(context, result,
                             left.type == TYPE_INTEGER && right.type == TYPE_INTEGER);
}

Value exact_whole_quotient(Context *context, Value dividend, Value divisor, Rounding rounding) {
    Ratio terms[2];
    if (!exact_ratio(exact_operand(context, dividend), &terms[0]) ||
        !exact_ratio(exact_operand(context, divisor), &terms[1]) || terms[1].numerator == 0) {
        return value_missing();
    }
    const WideRatio quotient = combine_ratios(OPERATOR_DIVIDE, terms[0], terms[1]);
    charge(context,
           (quotient.numerator.high | quotient.denominator.high) == 0 ? 2 : QUOTIENT_STEPS);
    const Wide whole = divide_wide_rounding(quotient, rounding);
    if (whole.high != 0 || whole.low > INT64_MAX) {
        return value_missing();
    }
    return value_integer(quotient.is_negative ? -(int64_t)whole.low : (int64_t)whole.low);
}

// The power of the nearest double, corrected by what that double is off by.
static double approximate_power(Ratio base, int64_t exponent) {
    const NearestReal near =
        wide_quotient(wide_of(magnitude_of(base.numerator)), wide_of((uint64_t)base.denominator));
    const double rough = pow(near.real, (double)exponent);
    const double power = rough + rough * expm1((double)exponent * (near.rest / near.real));
    return base.numerator < 0 && exponent % 2 != 0 ? -power : power;
}

Value exact_power(Context *context, Value base, int64_t exponent) {
    base = exact_operand(context, base);
    Ratio ratio;
    if (!exact_ratio(base, &ratio) || !charge(context, QUOTIENT_STEPS)) {
        return value_missing();
    }
    const int64_t shared = (int64_t)greatest_common_divisor(magnitude_of(ratio.numerator),
                                                            (uint64_t)ratio.denominator);
    ratio = (Ratio){ratio.numerator / shared, ratio.denominator / shared};
    Ratio power;
    if (!ratio_power(ratio, exponent, &power)) {
        return value_approximate(approximate_power(ratio, exponent));
    }
    return exact_of_ratio(context, (WideRatio){(power.numerator < 0) != (power.denominator < 0),
                                               wide_of(magnitude_of(power.numerator)),
                                               wide_of(magnitude_of(power.denominator))});
}
