// Functions of dates.
#include "core/lib/bodies.h"
#include "core/spelling/date_picture.h"
#include "core/value/cell.h"
#include "core/value/date.h"
#include "core/value/print.h"
#include "core/value/text.h"

enum {
    PART_YEAR,
    PART_MONTH,
    PART_DAY,
    PART_WEEKDAY,
    PART_WEEK,
    PART_HOUR,
    PART_MINUTE,
    PART_SECOND
};

// The variant of call_date is the DateKind to convert to, or this.
enum {
    AS_WRITTEN = -1
};

static Value date_of_kind(Value date, int kind) {
    if (kind == AS_WRITTEN) {
        return date;
    }
    if (kind == DATE_DAY_AND_TIME) {
        return date_has_day(date) ? value_date(DATE_DAY_AND_TIME, date.as.integer) : date;
    }
    if (!(date.variant & kind)) {
        return value_date(DATE_BLANK, 0);
    }
    return value_date((DateKind)kind, kind == DATE_DAY ? date_day_number(date) * SECONDS_PER_DAY
                                                       : date_second_of_day(date));
}

static Value read_first_by_picture(const Call *call) {
    Context *context = call->context;
    const Value text = value_to_text(context, call->arguments[0]);
    Value date = value_failed(text)
                     ? text
                     : date_read_by_picture(context, text_slice(text), text_argument(call, 1));
    if (!value_failed(date)) {
        const Value converted = date_of_kind(date, call->builtin->variant);
        date = converted.variant == date.variant ? value_spelled(context, date, text) : converted;
    }
    value_release(context, text);
    return date;
}

static Value call_date(const Call *call) {
    const Value first = call->arguments[0];
    Value date = value_plain(first);
    if (call->count > 1 && is_scalar(first) && value_kind(cell_as_text(first)) != KIND_DATE) {
        date = read_first_by_picture(call);
        return value_failed(date) ? name_the_failure(call) : date;
    }
    if (first.type == TYPE_TEXT) {
        date = session_read_date(call->context, call->session, text_slice(first));
    }
    if (value_failed(date)) {
        return name_the_failure(call);
    }
    if (is_numeral(date)) {
        return CALL_FAILURE(call,
                            "%s is no date; give a picture such as \"YYYYMMDD\", or for a "
                            "spreadsheet's day number write date(\"1899-12-30\") + x",
                            describe(call->context, first).text);
    }
    return date.type == TYPE_DATE ? date_of_kind(date, call->builtin->variant)
                                  : refuse_argument(call, 0, first, "text or a date");
}

static Value date_of_parts(const Call *call) {
    int parts[3] = {0};
    for (size_t i = 0; i < call->count; i++) {
        const Value part = is_empty_text(call->context, call->arguments[i])
                               ? refuse_argument(call, i, call->arguments[i], "a whole number")
                               : convert_for_call(call, i, 'i', call->arguments[i]);
        if (value_failed(part)) {
            return part;
        }
        parts[i] = part.as.integer < 0 || part.as.integer > LAST_YEAR ? -1 : (int)part.as.integer;
    }
    const CalendarDay day = {parts[0], parts[1], parts[2]};
    if (call->builtin->variant != DATE_TIME) {
        return calendar_day_exists(day)
                   ? value_date(DATE_DAY, calendar_day_number(day) * SECONDS_PER_DAY)
                   : CALL_FAILURE(call, "there is no such day; the order is year, month, day");
    }
    return (unsigned)parts[0] < 24 && (unsigned)parts[1] < 60 && (unsigned)parts[2] < 60
               ? value_date(DATE_TIME,
                            parts[0] * SECONDS_PER_HOUR + parts[1] * SECONDS_PER_MINUTE + parts[2])
               : CALL_FAILURE(call, "there is no such time; the order is hour, minute, second");
}

// No picture is a numeral.
static Value call_date_or_parts(const Call *call) {
    for (size_t i = 1; i < call->count; i++) {
        if (call->arguments[i].type == TYPE_VOID) {
            return value_void();
        }
    }
    if (call->count == 3 || (call->count == 2 && call->builtin->variant == DATE_TIME &&
                             value_kind(call->arguments[1]) == KIND_NUMERAL)) {
        return date_of_parts(call);
    }
    return call->count == 1 || value_replace(call->context, &call->arguments[1],
                                             convert_for_call(call, 1, 't', call->arguments[1]))
               ? call_date(call)
               : value_failure();
}

Value call_clock(const Call *call) {
    const Value now = session_now(call->context, call->session);
    return value_failed(now) ? now : date_of_kind(now, call->builtin->variant);
}

// A week belongs to the year that its Thursday lies in.
static int64_t iso_week(Value date) {
    const int64_t thursday = date_day_number(date) - date_day_number(date) % 7 + 3;
    const int year = date_calendar_day(value_date(DATE_DAY, thursday * SECONDS_PER_DAY)).year;
    return (thursday - calendar_day_number((CalendarDay){year, 1, 1})) / 7 + 1;
}

static Value call_date_part(const Call *call) {
    const Value date = call->arguments[0];
    if (date.variant == DATE_BLANK || (call->builtin->variant < PART_HOUR && !date_has_day(date))) {
        return value_void();
    }
    switch (call->builtin->variant) {
    case PART_YEAR:
        return value_integer(date_calendar_day(date).year);
    case PART_MONTH:
        return value_integer(date_calendar_day(date).month);
    case PART_DAY:
        return value_integer(date_calendar_day(date).day);
    case PART_WEEKDAY:
        return value_integer(date_day_number(date) % 7 + 1);
    case PART_WEEK:
        return value_integer(iso_week(date));
    case PART_HOUR:
        return value_integer(date_second_of_day(date) / SECONDS_PER_HOUR);
    case PART_MINUTE:
        return value_integer(date_second_of_day(date) / SECONDS_PER_MINUTE % 60);
    default:
        return value_integer(date_second_of_day(date) % SECONDS_PER_MINUTE);
    }
}

BuiltinGroup date_builtins(void) {
    static const Builtin rows[] = {
        {"date", "x [, picture]", "a|aa", MAPS | GIVES_DATE, call_date_or_parts, AS_WRITTEN,
         "Reads a date, a time or both, or today or now. With a picture such as DD/MM/YYYY, it "
         "reads by that and keeps the spelling. date(year, month, day) makes one from its parts."},
        {"pure date", "x [, picture]", "a|t", MAPS | GIVES_DATE, call_date, DATE_DAY,
         "Like date, without the time."},
        {"date time", "x [, picture]", "a|t", MAPS | GIVES_DATE, call_date, DATE_DAY_AND_TIME,
         "Like date, with midnight for a day that has no time."},
        {"time", "x [, picture]", "a|aa", MAPS | GIVES_DATE, call_date_or_parts, DATE_TIME,
         "Like date, without the day. time(hour, minute [, second]) makes one from its parts."},
        {"today", "", "", HAS_STATE | ONLY_TELLS_TIME | GIVES_DATE, call_clock, DATE_DAY,
         "The day by the clock, in UTC."},
        {"now", "", "", HAS_STATE | ONLY_TELLS_TIME | GIVES_DATE, call_clock, DATE_DAY_AND_TIME,
         "The day and time by the clock, in UTC."},
        {"year", "date", "d", MAPS, call_date_part, PART_YEAR,
         "The year, or void if the date has no day."},
        {"month", "date", "d", MAPS, call_date_part, PART_MONTH, "The month, from 1 to 12."},
        {"day", "date", "d", MAPS, call_date_part, PART_DAY, "The day of the month."},
        {"hour", "date", "d", MAPS, call_date_part, PART_HOUR,
         "The hour, from 0 to 23, or void for the blank date."},
        {"minute", "date", "d", MAPS, call_date_part, PART_MINUTE, "The minute, from 0 to 59."},
        {"second", "date", "d", MAPS, call_date_part, PART_SECOND, "The second, from 0 to 59."},
        {"weekday", "date", "d", MAPS, call_date_part, PART_WEEKDAY,
         "The day of the week, from 1 for Monday to 7."},
        {"week", "date", "d", MAPS, call_date_part, PART_WEEK, "The ISO 8601 week, from 1 to 53."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
