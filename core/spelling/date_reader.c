#include "core/spelling/date_reader.h"

#include "core/base/message.h"
#include "core/spelling/ascii_forms.h"
#include "core/spelling/day_order.h"
#include "core/spelling/letters.h"
#include "core/value/cell.h"

enum {
    FIRST_LIKELY_YEAR = 1000 // "0171 12 12" is a phone number
};

static bool time_exists(const DateFields *fields) {
    return fields->hour <= (fields->half_of_day == '\0' ? 23 : 12) && fields->minute <= 59 &&
           fields->second <= 59;
}

// The day and the time exist.
static int64_t seconds_of_fields(const DateFields *fields) {
    const int hour = fields->half_of_day == '\0'
                         ? fields->hour
                         : fields->hour % 12 + (fields->half_of_day == 'p' ? 12 : 0);
    const int time = hour * SECONDS_PER_HOUR + fields->minute * SECONDS_PER_MINUTE +
                     fields->second + fields->zone_seconds;
    return fields->kind & DATE_DAY ? calendar_day_number(fields->day) * SECONDS_PER_DAY + time
                                   : (time + SECONDS_PER_DAY) % SECONDS_PER_DAY;
}

Value date_from_fields(Context *context, DateFields fields, Slice text) {
    if ((fields.kind & DATE_DAY) && !calendar_day_exists(fields.day)) {
        return FAILURE(context, "the day '%s' does not exist", excerpt(text).text);
    }
    if (!time_exists(&fields)) {
        return FAILURE(context, "the time '%s' does not exist", excerpt(text).text);
    }
    return date_checked(context, fields.kind, seconds_of_fields(&fields));
}

// Where the time within a date begins, or its end if there is none.
static const char *find_clock(Slice text) {
    const char *clock = memchr(text.bytes, ':', text.length);
    clock = clock != NULL ? clock : hour_with_half_of_day(text);
    while (clock != NULL && clock > text.bytes && ascii_is_digit(clock[-1])) {
        clock--;
    }
    return clock != NULL ? clock : slice_end(text);
}

// clock = H ":" MM [ ":" SS [ "." digits ] ] [ am | pm ] [ zone | "GMT" ] | H ( am | pm )
static bool read_clock(const char *at, const char *end, DateFields *fields) {
    fields->hour = date_read_number(&at, end, 1, 2);
    const bool has_minutes = at < end && *at == ':';
    if (has_minutes) {
        at++;
        fields->minute = date_read_number(&at, end, 2, 2);
    }
    if (has_minutes && at < end && *at == ':') {
        at++;
        fields->second = date_read_number(&at, end, 2, 2);
        if (end - at > 1 && (*at == '.' || *at == ',') && ascii_is_digit(at[1])) {
            at = skip_digits(at + 1, end);
        }
    }
    fields->half_of_day = date_read_half_of_day(&at, end);
    if (slice_is_in_any_case(slice_between(skip_blanks(at, end), end), "gmt")) {
        at = end;
    }
    fields->zone_seconds = date_read_zone(&at, end);
    return fields->hour >= 0 && fields->minute >= 0 && fields->second >= 0 && at == end;
}

// The three parts of a day, in the order written.
typedef struct DayParts {
    int numbers[3];
    int digits[3]; // 0 for a month's name
    int count;
    bool has_points;   // rather than slashes, dashes or blanks between them
    bool is_left_open; // a sign or a word such as "at" follows them, and calls for a time
} DayParts;

static bool is_date_sign(char byte) {
    return byte == '.' || byte == '/' || byte == '-' || byte == ',';
}

static bool read_day_parts(const char *at, const char *end, DayParts *parts) {
    at = skip_weekday(at, end);
    char last_sign = '\0';
    while ((at = skip_any_blanks(at, end)) < end) {
        const char *start = at;
        const Slice word = slice_between(at, skip_letters(at, end));
        if (parts->count > 0 && is_date_sign(*at) && *at != last_sign) {
            last_sign = *at++;
            parts->has_points |= last_sign == '.' && parts->count == 1;
            parts->is_left_open = last_sign != '.';
        } else if (parts->count > 0 && is_filler_word(word)) {
            at = slice_end(word);
            parts->is_left_open = true;
        } else {
            last_sign = '\0';
            parts->is_left_open = false;
            const int number =
                word.length > 0 ? date_read_month_name(&at, end) : date_read_number(&at, end, 1, 5);
            if (number < 0 || parts->count == 3) {
                return false;
            }
            parts->numbers[parts->count] = number;
            parts->digits[parts->count++] = word.length > 0 ? 0 : (int)(at - start);
        }
    }
    return parts->count == 3;
}

// A date taken apart, with its day as the two orders have it. They differ only where two numbers
// stand before the year.
typedef struct WrittenDate {
    DateFields fields;
    CalendarDay day_first;
    CalendarDay month_first;
    bool has_points; // which only those write who put the day first
} WrittenDate;

static bool arrange_day(const DayParts *parts, WrittenDate *written) {
    const bool is_year_first = parts->digits[0] == 4;
    const int *numbers = parts->numbers + is_year_first;
    const int *digits = parts->digits + is_year_first;
    if ((!is_year_first && parts->digits[2] != 4) || digits[0] > 2 || digits[1] > 2 ||
        digits[0] + digits[1] == 0) {
        return false;
    }
    const int year = parts->numbers[is_year_first ? 0 : 2];
    const bool is_month_first = digits[0] == 0 || (is_year_first && digits[1] != 0);
    const bool is_open = !is_year_first && digits[0] != 0 && digits[1] != 0;
    written->day_first = (CalendarDay){year, numbers[!is_month_first], numbers[is_month_first]};
    written->month_first =
        is_open ? (CalendarDay){year, numbers[0], numbers[1]} : written->day_first;
    written->has_points = is_open && parts->has_points;
    return true;
}

static bool scan_written_date(Slice text, WrittenDate *written) {
    const char *end = slice_end(text);
    const char *clock = find_clock(text);
    const bool has_time = clock < end;
    const bool has_day = clock > text.bytes;
    *written = (WrittenDate){.fields.kind =
                                 (DateKind)((has_day ? DATE_DAY : 0) | (has_time ? DATE_TIME : 0))};
    DayParts parts = {.count = 0};
    return (!has_time || read_clock(clock, end, &written->fields)) &&
           (!has_day || (read_day_parts(text.bytes, clock, &parts) &&
                         (!parts.is_left_open || has_time) && arrange_day(&parts, written)));
}

static Value likely_date(DateFields fields, CalendarDay day) {
    fields.day = day;
    const bool is_likely =
        time_exists(&fields) &&
        (fields.kind == DATE_TIME || (day.year >= FIRST_LIKELY_YEAR && calendar_day_exists(day)));
    return is_likely && is_within_years(seconds_of_fields(&fields))
               ? value_date(fields.kind, seconds_of_fields(&fields))
               : value_missing();
}

void date_read_both_ways(Slice text, Value dates[2]) {
    dates[0] = dates[1] = date_read_iso(text);
    WrittenDate written;
    if (dates[0].type == TYPE_MISSING && text.length > 0 && !is_span_of_hours(text) &&
        scan_written_date(text, &written)) {
        dates[0] = likely_date(written.fields, written.day_first);
        if (!written.has_points) {
            dates[1] = likely_date(written.fields, written.month_first);
        }
    }
}

bool date_lacks_century(Slice text) {
    DayParts parts = {.count = 0};
    if (!read_day_parts(text.bytes, find_clock(text), &parts) || parts.digits[2] != 2 ||
        parts.digits[0] > 2) {
        return false;
    }
    parts.digits[2] = 4;
    parts.numbers[2] += 2000;
    WrittenDate written;
    return arrange_day(&parts, &written) &&
           (calendar_day_exists(written.day_first) || calendar_day_exists(written.month_first));
}

static Value read_written_date(Context *context, Slice text) {
    WrittenDate written;
    if (!charge(context, WRITTEN_DATE_STEPS) || !scan_written_date(text, &written)) {
        return FAILURE(context,
                       "cannot read '%s' as a date; write it like \"2024-01-31 18:30\", or give a "
                       "picture, as in date(x, \"DD/MM/YY\")",
                       excerpt(text).text);
    }
    const bool is_month_first = !written.has_points && calendar_day_exists(written.month_first);
    if (is_month_first && written.day_first.day != written.month_first.day &&
        calendar_day_exists(written.day_first)) {
        const DayPictures pictures = day_pictures_for(text);
        if (pictures.day_first[0] == '\0') {
            return FAILURE(context, "'%s' is ambiguous; write the year first", excerpt(text).text);
        }
        return FAILURE(context,
                       "'%s' is ambiguous; give a picture as the second parameter: date(x, "
                       "\"%s\") or date(x, \"%s\")",
                       excerpt(text).text, pictures.day_first, pictures.month_first);
    }
    written.fields.day = is_month_first ? written.month_first : written.day_first;
    return date_from_fields(context, written.fields, text);
}

Value date_read(Context *context, Slice text) {
    if (!charge(context, 1 + text.length)) {
        return value_failure();
    }
    AsciiRoom room;
    text = trim_blanks(in_ascii_forms(cell_trimmed(context, text), &room));
    if (text.length == 0) {
        return value_date(DATE_BLANK, 0);
    }
    const Value iso = date_read_iso(text);
    return iso.type == TYPE_DATE ? iso : read_written_date(context, text);
}
