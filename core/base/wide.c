#include "core/base/wide.h"

#include <float.h>
#include <math.h>

Wide wide_product(uint64_t a, uint64_t b) {
    const uint64_t lows = (a & UINT32_MAX) * (b & UINT32_MAX);
    const uint64_t first_cross = (a >> 32) * (b & UINT32_MAX) + (lows >> 32);
    const uint64_t second_cross = (a & UINT32_MAX) * (b >> 32) + (first_cross & UINT32_MAX);
    return (Wide){(a >> 32) * (b >> 32) + (first_cross >> 32) + (second_cross >> 32), a * b};
}

Wide wide_shift_left(Wide number, int count) {
    if (count >= 64) {
        return (Wide){number.low << (count - 64), 0};
    }
    return (Wide){number.high << count | number.low >> 1 >> (63 - count), number.low << count};
}

Wide wide_shift_right(Wide number, int count) {
    if (count >= 64) {
        return wide_of(number.high >> (count - 64));
    }
    return (Wide){number.high >> count, number.low >> count | number.high << 1 << (63 - count)};
}

static int wide_bit_count(Wide number) {
    if (number.high != 0) {
        return 128 - __builtin_clzll(number.high);
    }
    return number.low == 0 ? 0 : 64 - __builtin_clzll(number.low);
}

WideDivision wide_divide(Wide dividend, Wide divisor) {
    if (dividend.high == 0 && divisor.high == 0) {
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no caller has a divisor of 0
        return (WideDivision){wide_of(dividend.low / divisor.low),
                              wide_of(dividend.low % divisor.low)};
    }
    Wide quotient = wide_of(0);
    for (int bit = wide_bit_count(dividend) - wide_bit_count(divisor); bit >= 0; bit--) {
        const Wide part = wide_shift_left(divisor, bit);
        quotient = wide_shift_left(quotient, 1);
        if (!wide_is_less(dividend, part)) {
            dividend = wide_subtract(dividend, part);
            quotient.low |= 1;
        }
    }
    return (WideDivision){quotient, dividend};
}

Wide wide_common_divisor(Wide a, Wide b) {
    while (!wide_is_zero(b)) {
        const Wide remainder = wide_divide(a, b).remainder;
        a = b;
        b = remainder;
    }
    return a;
}

static double wide_roughly(Wide number) {
    return (double)number.high * 0x1p64 + (double)number.low;
}

// Long division to the 53 bits of a double, after which the remainder decides the rounding.
NearestReal wide_quotient(Wide dividend, Wide divisor) {
    if (wide_is_zero(dividend)) {
        return (NearestReal){0, 0};
    }
    if (dividend.high >> 63 != 0) {
        const NearestReal half = wide_quotient(wide_shift_right(dividend, 1), divisor);
        return (NearestReal){2 * half.real, 2 * half.rest};
    }
    int exponent = wide_bit_count(dividend) - wide_bit_count(divisor);
    dividend = wide_shift_left(dividend, exponent < 0 ? -exponent : 0);
    divisor = wide_shift_left(divisor, exponent > 0 ? exponent : 0);

    uint64_t bits = 0;
    for (; bits >> (DBL_MANT_DIG - 1) == 0; exponent--) {
        const bool fits = !wide_is_less(dividend, divisor);
        bits = bits << 1 | fits;
        dividend = wide_shift_left(fits ? wide_subtract(dividend, divisor) : dividend, 1);
    }
    // The dividend is now twice the remainder.
    const bool goes_up =
        wide_is_less(divisor, dividend) || (!wide_is_less(dividend, divisor) && bits % 2 == 1);
    const double rest = wide_roughly(dividend) / wide_roughly(divisor) / 2 - goes_up;
    return (NearestReal){ldexp((double)(bits + goes_up), exponent + 1), ldexp(rest, exponent + 1)};
}
