// The cells that files mostly consist of, told at a glance. Each function gives up on anything
// else, and readings_of then decides. The fuzz target holds them to it.
#ifndef FORMULA_SPELLING_CSV_USUAL_H
#define FORMULA_SPELLING_CSV_USUAL_H

#include "core/base/digits.h"
#include "core/spelling/reading.h"
#include "core/value/date.h"

enum {
    DIGITS_OF_A_DOUBLE = 15,
    ISO_DAY_LENGTH = 10
};

// "-12", "12.50" or "12,50", but neither "1.200" nor "007". Else missing. `sign` is the decimal
// sign of a number that has one.
static ALWAYS_INLINE Value usual_number(Slice text, char *sign) {
    const char *end = slice_end(text);
    const bool is_negative = text.length > 0 && *text.bytes == '-';
    const char *start = text.bytes + is_negative;
    const char *at = start;
    if (end - start > DIGITS_OF_A_DOUBLE) {
        return value_missing();
    }
    int64_t digits = 0;
    for (; at < end && ascii_is_digit(*at); at++) {
        digits = digits * 10 + (*at - '0');
    }
    const ptrdiff_t whole = at - start;
    if (whole == 0 || (*start == '0' && whole > 1)) {
        return value_missing();
    }
    if (at == end) {
        return value_integer(is_negative ? -digits : digits);
    }
    *sign = *at++;
    const int decimals = (int)(end - at);
    const bool may_be_grouped = decimals == 3 && whole <= 3 && *start != '0';
    if ((*sign != '.' && *sign != ',') || decimals == 0 || may_be_grouped) {
        return value_missing();
    }
    for (; at < end && ascii_is_digit(*at); at++) {
        digits = digits * 10 + (*at - '0');
    }
    const double magnitude = decimal_to_double((Decimal){(uint64_t)digits, -decimals});
    return at < end ? value_missing() : value_real(is_negative ? 0 - magnitude : magnitude);
}

// The number of two digits, or a large one if they are none.
static inline int two_digits_at(const char *at) {
    return ascii_is_digit(at[0]) && ascii_is_digit(at[1]) ? (at[0] - '0') * 10 + at[1] - '0'
                                                          : 10000;
}

static inline bool is_usual_day(CalendarDay day) {
    const bool is_in_every_year =
        day.month >= 1 && day.month <= 12 && day.day >= 1 && day.day <= 28;
    return day.year >= 1000 && day.year <= LAST_YEAR &&
           (is_in_every_year || calendar_day_exists(day));
}

static inline int four_digits_at(const char *at) {
    return two_digits_at(at) * 100 + two_digits_at(at + 2);
}

// "2031-01-31"
static ALWAYS_INLINE bool is_usual_iso_day(Slice text) {
    const char *at = text.bytes;
    return text.length == ISO_DAY_LENGTH && at[4] == '-' && at[7] == '-' &&
           is_usual_day(
               (CalendarDay){four_digits_at(at), two_digits_at(at + 5), two_digits_at(at + 8)});
}

// "31.01.2031", "31/01/2031" or "1/31/2031". Gives the conventions under which it is a day, or 0,
// and in `day` its numbers as if the day came first.
static ALWAYS_INLINE unsigned usual_local_day(Slice text, CalendarDay *day) {
    if (text.length < strlen("1/1/2031") || text.length > ISO_DAY_LENGTH) {
        return 0;
    }
    const char *first = text.bytes;
    const char *year = slice_end(text) - 4;
    const char sign = year[-1];
    const char *second = first + (first[1] == sign ? 2 : 3);
    if ((sign != '.' && sign != '/') || second[-1] != sign || year - second < 2 ||
        year - second > 3) {
        return 0;
    }
    day->day = second - first == 3 ? two_digits_at(first) : two_digits_at((char[]){'0', *first});
    day->month = year - second == 3 ? two_digits_at(second) : two_digits_at((char[]){'0', *second});
    day->year = four_digits_at(year);
    const bool may_be_turned =
        sign == '/' && is_usual_day((CalendarDay){day->year, day->day, day->month});
    return (is_usual_day(*day) ? CONVENTION_DMY : 0U) | (may_be_turned ? CONVENTION_MDY : 0U);
}

#endif
