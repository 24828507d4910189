#include "core/value/date.h"

#include "core/base/digits.h"
#include "core/base/utf8.h"

enum {
    DAYS_IN_ALL_YEARS = 3652059,
    DAYS_IN_400_YEARS = 146097
};

int days_in_month(int year, int month) {
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && is_leap_year);
}

bool calendar_day_exists(CalendarDay day) {
    return day.year >= 1 && day.year <= LAST_YEAR && day.month >= 1 && day.month <= 12 &&
           day.day >= 1 && day.day <= days_in_month(day.year, day.month);
}

int64_t calendar_day_number(CalendarDay day) {
    // Counted from March, the leap day comes last and the months follow a rule.
    const int year = day.year - (day.month <= 2);
    const int month = (day.month + 9) % 12;
    const int days_from_march_to_january = 306;
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day.day - 1 -
           days_from_march_to_january;
}

CalendarDay date_calendar_day(Value date) {
    const int64_t number = date_day_number(date);
    CalendarDay day = {(int)(number * 400 / DAYS_IN_400_YEARS) + 2, 1, 1};
    while (calendar_day_number(day) > number) {
        day.year--;
    }
    day.day += (int)(number - calendar_day_number(day));
    while (day.day > days_in_month(day.year, day.month)) {
        day.day -= days_in_month(day.year, day.month++);
    }
    return day;
}

bool is_within_years(int64_t seconds) {
    return seconds >= 0 && seconds / SECONDS_PER_DAY < DAYS_IN_ALL_YEARS;
}

Value date_checked(Context *context, DateKind kind, int64_t seconds) {
    if (kind == DATE_TIME && (seconds < 0 || seconds >= SECONDS_PER_DAY)) {
        return FAILURE(context, "the time leaves its day; add a date to it first");
    }
    if (!is_within_years(seconds)) {
        return FAILURE(context, "the date leaves the years 1 to 9999");
    }
    return value_date(kind, seconds);
}

int date_read_number(const char **at, const char *end, int least_digits, int most_digits) {
    int number = 0;
    int count = 0;
    for (; count < most_digits && *at + count < end && ascii_is_digit((*at)[count]); count++) {
        number = number * 10 + ((*at)[count] - '0');
    }
    if (count < least_digits) {
        return -1;
    }
    *at += count;
    return number;
}

// Reads `separator`, unless that is NUL, and then `width` digits up to `highest`. Gives -1, and
// stays where it is, if they are not there.
static int read_iso_field(const char **at, const char *end, char separator, int width,
                          int highest) {
    const char *digits = *at + (separator != '\0' && *at < end);
    if (separator != '\0' && (*at == end || **at != separator)) {
        return -1;
    }
    const int field = date_read_number(&digits, end, width, width);
    if (field < 0 || field > highest) {
        return -1;
    }
    *at = digits;
    return field;
}

int date_read_zone(const char **at, const char *end) {
    const char *zone = skip_blanks(*at, end);
    const Slice rest = slice_between(zone, end);
    if (slice_is_in_any_case(rest, "z") || slice_is_in_any_case(rest, "utc")) {
        *at = end;
        return 0;
    }
    const char sign = zone < end && *zone == '-' ? '-' : '+';
    const int hours = read_iso_field(&zone, end, sign, 2, 14);
    const int minutes =
        zone == end ? 0 : read_iso_field(&zone, end, *zone == ':' ? ':' : '\0', 2, 59);
    if (hours < 0 || minutes < 0) {
        return 0;
    }
    *at = zone;
    return (hours * SECONDS_PER_HOUR + minutes * SECONDS_PER_MINUTE) * (sign == '-' ? 1 : -1);
}

bool is_span_of_hours(Slice text) {
    const char *dash = memchr(text.bytes, '-', text.length);
    const char *colon = memchr(text.bytes, ':', text.length);
    return dash != NULL && colon != NULL && colon < dash &&
           memchr(colon + 1, ':', (size_t)(dash - colon) - 1) == NULL;
}

// Reads all of HH:MM[:SS[.fff]][zone]. In UTC it may fall on the day before or after.
static bool read_iso_time(const char *at, const char *end, int *seconds) {
    const int hour = read_iso_field(&at, end, '\0', 2, 23);
    const int minute = hour < 0 ? -1 : read_iso_field(&at, end, ':', 2, 59);
    if (minute < 0) {
        return false;
    }
    const int second = read_iso_field(&at, end, ':', 2, 59);
    if (second >= 0 && read_iso_field(&at, end, '.', 1, 9) >= 0) {
        at = skip_digits(at, end);
    }
    *seconds = hour * SECONDS_PER_HOUR + minute * SECONDS_PER_MINUTE + (second < 0 ? 0 : second) +
               date_read_zone(&at, end);
    return at == end;
}

Value date_read_iso(Slice text) {
    const char *at = text.bytes;
    const char *end = slice_end(text);
    int time = 0;
    if (read_iso_time(at, end, &time)) {
        if (end[-3] != ':' && is_span_of_hours(text)) {
            return value_missing();
        }
        return value_date(DATE_TIME, (time + SECONDS_PER_DAY) % SECONDS_PER_DAY);
    }

    CalendarDay day;
    day.year = read_iso_field(&at, end, '\0', 4, LAST_YEAR);
    day.month = read_iso_field(&at, end, '-', 2, 12);
    day.day = read_iso_field(&at, end, '-', 2, 31);
    if (!calendar_day_exists(day)) {
        return value_missing();
    }
    const int64_t midnight = calendar_day_number(day) * SECONDS_PER_DAY;
    if (at == end) {
        return value_date(DATE_DAY, midnight);
    }
    const char *clock = *at == 'T' ? at + 1 : skip_blanks(at, end);
    if (clock == at || !read_iso_time(clock, end, &time) || !is_within_years(midnight + time)) {
        return value_missing();
    }
    return value_date(DATE_DAY_AND_TIME, midnight + time);
}

static char *write_three_fields(char *out, const int fields[3], int first_width, char separator) {
    out = write_digits(out, (uint64_t)fields[0], first_width);
    for (int i = 1; i < 3; i++) {
        *out++ = separator;
        out = write_digits(out, (uint64_t)fields[i], 2);
    }
    return out;
}

Slice date_text(Value date, char *room) {
    char *out = room;
    if (date_has_day(date)) {
        const CalendarDay day = date_calendar_day(date);
        out = write_three_fields(out, (const int[]){day.year, day.month, day.day}, 4, '-');
    }
    if (date.variant == DATE_DAY_AND_TIME) {
        *out++ = ' ';
    }
    if (date_has_time(date)) {
        const int time = date_second_of_day(date);
        out = write_three_fields(out,
                                 (const int[]){time / SECONDS_PER_HOUR,
                                               time / SECONDS_PER_MINUTE % 60,
                                               time % SECONDS_PER_MINUTE},
                                 2, ':');
    }
    return slice_between(room, out);
}

static int sign_of(int64_t difference) {
    return (difference > 0) - (difference < 0);
}

int date_order_of_shared_parts(Value a, Value b) {
    switch (a.variant & b.variant) {
    case DATE_DAY_AND_TIME:
        return sign_of(a.as.integer - b.as.integer);
    case DATE_DAY:
        return sign_of(date_day_number(a) - date_day_number(b));
    case DATE_TIME:
        return sign_of(date_second_of_day(a) - date_second_of_day(b));
    default:
        return sign_of(a.variant - b.variant);
    }
}

int date_order(Value a, Value b) {
    if (date_has_day(a) == date_has_day(b) && a.as.integer != b.as.integer) {
        return sign_of(a.as.integer - b.as.integer);
    }
    return sign_of(a.variant - b.variant);
}
