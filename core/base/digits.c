// The C library does the hard cases. It never sees a decimal point from us, and we skip over the
// one it writes, so the locale cannot matter.
#include "core/base/digits.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/base/attributes.h"
#include "core/base/wide.h"

enum {
    LARGEST_EXACT_POWER = 22,
    DIGITS_THAT_FIT = 19,
    DIGITS_THAT_MATTER = 768, // the longest tie between two doubles
    FAR_EXPONENT = 99999
};

#define LARGEST_EXACT_INTEGER (UINT64_C(1) << 53)

static const double exact_powers[LARGEST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

char *write_digits(char *out, uint64_t magnitude, int least_width) {
    int width = 1;
    for (uint64_t rest = magnitude / 10; rest != 0; rest /= 10) {
        width++;
    }
    if (width < least_width) {
        width = least_width;
    }
    for (int i = width - 1; i >= 0; i--) {
        out[i] = (char)('0' + magnitude % 10);
        magnitude /= 10;
    }
    return out + width;
}

char *write_integer(char *out, int64_t integer) {
    if (integer < 0) {
        *out++ = '-';
    }
    return write_digits(out, magnitude_of(integer), 1);
}

// `text` holds digits up to `end`, and has room for an exponent.
static double read_with_exponent(char *text, char *end, int64_t exponent) {
    *end++ = 'e';
    if (llabs(exponent) > FAR_EXPONENT) {
        exponent = exponent < 0 ? -FAR_EXPONENT : FAR_EXPONENT;
    }
    *write_integer(end, exponent) = '\0';
    const double nearest = strtod(text, NULL);
#ifdef __MINGW32__
    // MinGW's strtod rounds up to a power of two from too far below it.
    int ignored = 0;
    if (frexp(nearest, &ignored) == 0.5) {
        return (double)strtold(text, NULL);
    }
#endif
    return nearest;
}

double decimal_to_double(Decimal decimal) {
    // Both operands are exact, so the one rounding is the right one.
    if (decimal.digits <= LARGEST_EXACT_INTEGER && abs(decimal.exponent) <= LARGEST_EXACT_POWER) {
        const double digits = (double)(int64_t)decimal.digits;
        return decimal.exponent < 0 ? digits / exact_powers[-decimal.exponent]
                                    : digits * exact_powers[decimal.exponent];
    }
    char text[2 * INTEGER_TEXT_SIZE];
    return read_with_exponent(text, write_digits(text, decimal.digits, 1), decimal.exponent);
}

NOINLINE static double many_digits_to_double(const Slice runs[2], int64_t exponent) {
    char text[DIGITS_THAT_MATTER + INTEGER_TEXT_SIZE];
    size_t count = 0;
    bool has_more = false;
    for (int run = 0; run < 2; run++) {
        for (size_t i = 0; i < runs[run].length; i++) {
            const char digit = runs[run].bytes[i];
            if (count == DIGITS_THAT_MATTER) {
                has_more |= digit != '0';
                exponent++;
            } else if (count > 0 || digit != '0') {
                text[count++] = digit;
            }
        }
    }
    text[count++] = has_more ? '1' : '0'; // enough to break a tie
    return read_with_exponent(text, text + count, exponent - 1);
}

static uint64_t append_digits(uint64_t number, Slice digits) {
    for (size_t i = 0; i < digits.length; i++) {
        number = number * 10 + (uint64_t)(digits.bytes[i] - '0');
    }
    return number;
}

double digits_to_double(Slice whole, Slice decimals, int64_t exponent) {
    exponent -= (int64_t)decimals.length;
    if (whole.length + decimals.length > DIGITS_THAT_FIT || llabs(exponent) > FAR_EXPONENT) {
        return many_digits_to_double((const Slice[]){whole, decimals}, exponent);
    }
    return decimal_to_double(
        (Decimal){append_digits(append_digits(0, whole), decimals), (int)exponent});
}

bool digits_to_integer(Slice digits, bool is_negative, int64_t *integer) {
    while (digits.length > DIGITS_THAT_FIT && digits.bytes[0] == '0') {
        digits = slice_from(digits, 1);
    }
    if (digits.length > DIGITS_THAT_FIT) {
        return false;
    }
    const uint64_t magnitude = append_digits(0, digits);
    if (magnitude > (uint64_t)INT64_MAX + is_negative) {
        return false;
    }
    *integer = (int64_t)(is_negative ? 0 - magnitude : magnitude);
    return true;
}

static Decimal rounded_to_digits(double magnitude, int count) {
    char text[64];
    (void)snprintf(text, sizeof text, "%.*e", count - 1, magnitude);
    const char *exponent = strrchr(text, 'e');
    Decimal decimal = {0, (int)strtol(exponent + 1, NULL, 10) - (count - 1)};
    for (const char *at = text; at < exponent; at++) {
        if (ascii_is_digit(*at)) {
            decimal.digits = decimal.digits * 10 + (uint64_t)(*at - '0');
        }
    }
    return decimal;
}

static Decimal digits_that_read_back(double magnitude) {
    // Most doubles in real data were short decimals once, and scaling finds those.
    for (int decimals = 0; decimals <= LARGEST_EXACT_POWER; decimals++) {
        const double scaled = magnitude * exact_powers[decimals];
        if (scaled >= 1e15) {
            break;
        }
        const Decimal decimal = {(uint64_t)llround(scaled), -decimals};
        if (decimal_to_double(decimal) == magnitude) {
            return decimal;
        }
    }
    for (int count = magnitude < DBL_MIN ? 1 : DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
        Decimal decimal = rounded_to_digits(magnitude, count);
        const double read_back = decimal_to_double(decimal);
        if (read_back == magnitude) {
            return decimal;
        }
        // Above a power of two the doubles are twice as far apart, so the farther digits may do.
        decimal.digits++;
        if (read_back < magnitude && decimal_to_double(decimal) == magnitude) {
            return decimal;
        }
    }
    return rounded_to_digits(magnitude, DBL_DECIMAL_DIG);
}

Decimal decimal_shortest(double real) {
    Decimal decimal = digits_that_read_back(fabs(real));
    while (decimal.digits != 0 && decimal.digits % 10 == 0) {
        decimal.digits /= 10;
        decimal.exponent++;
    }
    return decimal;
}

// magnitude × 10^decimals, rounded half up, where that has about 15 digits.
static uint64_t scale_exactly(double magnitude, int decimals) {
    int exponent = 0;
    const uint64_t bits = (uint64_t)(frexp(magnitude, &exponent) * 0x1p53);
    const uint64_t fives = (uint64_t)(exact_powers[decimals] / (double)(UINT32_C(1) << decimals));
    const Wide halves =
        wide_shift_right(wide_product(bits, fives), DBL_MANT_DIG - exponent - decimals - 1);
    return (halves.low + 1) / 2;
}

Decimal decimal_significant(double real) {
    const double magnitude = fabs(real);
    if (magnitude >= 1e15 && magnitude < 1e19) {
        int surplus = 1;
        while (magnitude >= exact_powers[DBL_DIG + surplus]) {
            surplus++;
        }
        return (Decimal){((uint64_t)magnitude / power_of_ten(surplus - 1) + 5) / 10, surplus};
    }
    if (magnitude < 1e-7 || magnitude >= 1e19) {
        // The smallest doubles have fewer than 15 digits.
        const Decimal shortest =
            magnitude < DBL_MIN ? decimal_shortest(magnitude) : (Decimal){UINT64_MAX, 0};
        return shortest.digits < power_of_ten(DBL_DIG) ? shortest
                                                       : rounded_to_digits(magnitude, DBL_DIG);
    }
    int decimals = 0;
    while (decimals < LARGEST_EXACT_POWER && magnitude * exact_powers[decimals] < 1e14) {
        decimals++;
    }
    return (Decimal){scale_exactly(magnitude, decimals), -decimals};
}
