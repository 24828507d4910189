// Writing a date, or a span of time, by a picture.
#include "core/spelling/date_picture.h"

#include <math.h>

#include "core/base/digits.h"
#include "core/base/message.h"
#include "core/value/date.h"
#include "core/value/numeral.h"
#include "core/value/rounding.h"
#include "core/value/text.h"

enum {
    MOST_DECIMALS_OF_SECOND = 3 // a number of days holds no more for certain
};

// A date, or a time that may run past its day.
typedef struct PicturedTime {
    Value date;
    uint64_t decimals; // of its second
    int decimal_count;
    bool has_twelve_hours;
} PicturedTime;

static Slice field_name(PicturePart field, Value date) {
    static const char *const months[] = {"January",   "February", "March",    "April",
                                         "May",       "June",     "July",     "August",
                                         "September", "October",  "November", "December"};
    static const char *const days[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};
    const char *name = field.symbol == 'm' ? months[date_calendar_day(date).month - 1]
                                           : days[date_day_number(date) % 7];
    if (is_initial_field(field)) {
        return (Slice){name, 1};
    }
    return field.text.length == 3 ? (Slice){name, 3} : slice_of(name);
}

static int64_t field_number(PicturePart field, const PicturedTime *time) {
    const Value date = time->date;
    const int second = date_second_of_day(date);
    switch (field.symbol) {
    case 'y':
        return date_calendar_day(date).year % (field.text.length <= 2 ? 100 : 10000);
    case 'm':
        return date_calendar_day(date).month;
    case 'd':
        return date_calendar_day(date).day;
    case 'h':
        return time->has_twelve_hours ? (second / SECONDS_PER_HOUR + 11) % 12 + 1
                                      : second / SECONDS_PER_HOUR;
    case 'i':
        return second / SECONDS_PER_MINUTE % 60;
    case 's':
        return second % SECONDS_PER_MINUTE;
    case 'H':
        return date.as.integer / SECONDS_PER_HOUR;
    case 'I':
        return date.as.integer / SECONDS_PER_MINUTE;
    default:
        return date.as.integer;
    }
}

static bool check_date_field(const Picture *picture, PicturePart field, Value date) {
    if (is_day_field(field) && !date_has_day(date)) {
        return fail(picture->context, "a time has no year, month or day for the picture '%s'",
                    excerpt(picture->text).text);
    }
    if (is_elapsed_field(field) && date_has_day(date)) {
        return refuse_picture_code(picture, field.text,
                                   "in brackets, which counts elapsed time; give it a time, or the "
                                   "difference of two dates");
    }
    return picture->foreign_locale.length == 0 || !is_name_field(field) ||
           refuse_picture_code(
               picture, picture->foreign_locale,
               "but names are written in English only; leave it out, or use numbers");
}

static void write_date_field(Context *context, Value *out, PicturePart field,
                             const PicturedTime *time) {
    char room[INTEGER_TEXT_SIZE];
    Slice written = field.text;
    size_t zeros = 0;
    if (field.symbol == 'a') {
        const size_t width = field.text.length / 2;
        const bool is_morning = date_second_of_day(time->date) < SECONDS_PER_DAY / 2;
        written = (Slice){field.text.bytes + (is_morning ? 0 : width + 1), width};
    } else if (field.symbol == 'f') {
        write_digits(room, time->decimals, time->decimal_count);
        written = (Slice){room, size_at_most(field.text.length, (size_t)time->decimal_count)};
        zeros = field.text.length - written.length;
    } else if (is_name_field(field)) {
        written = field_name(field, time->date);
    } else if (ascii_is_letter(field.symbol)) {
        written = slice_between(
            room, write_digits(room, (uint64_t)field_number(field, time), date_field_width(field)));
    }
    text_append(context, out, written);
    text_append_repeated(context, out, SLICE("0"), zeros);
}

static void write_date_fields(const Picture *picture, Value *out, PictureSpan fields,
                              PicturedTime time) {
    time.has_twelve_hours = picture_holds(fields, 'a');
    for (const PicturePart *field = fields.first;
         field < fields.end && check_date_field(picture, *field, time.date); field++) {
        write_date_field(picture->context, out, *field, &time);
    }
}

// General, or a lone @.
static bool shows_plain_date(PictureSpan span) {
    return span.end - span.first == 1 &&
           (span.first->symbol == '@' || span.first->symbol == PICTURE_GENERAL);
}

Value format_date(Context *context, Value date, Slice picture_text) {
    Value text = text_empty();
    if (date.variant == DATE_BLANK) {
        return text;
    }
    Picture picture;
    if (picture_open(context, picture_text, true, &picture)) {
        PictureSpan span = date_section(&picture);
        char room[DATE_TEXT_SIZE];
        if (shows_plain_date(span)) {
            text_append(context, &text, date_text(date, room));
        } else if (find_date_fields(&picture, &span)) {
            write_date_fields(&picture, &text, span, (PicturedTime){.date = date});
        }
    }
    picture_close(&picture);
    return value_checked(context, text);
}

Value format_duration(const Picture *picture, PictureSpan section, Value days, bool shows_sign) {
    Context *context = picture->context;
    PicturePart *condition = picture_find(section, PICTURE_CONDITION);
    if (condition < section.end) {
        *condition = (PicturePart){PICTURE_TEXT, SLICE("")};
    }
    if (!find_date_fields(picture, &section)) {
        return value_failure();
    }
    const PicturePart *decimals = picture_find(section, 'f');
    const size_t count = decimals < section.end ? decimals->text.length : 0;
    if (count > MOST_DECIMALS_OF_SECOND) {
        refuse_picture_code(picture, decimals->text,
                            "but elapsed seconds have three decimals at most");
        return value_failure();
    }
    const uint64_t per_second = power_of_ten((int)count);
    const double ticks = fabs(numeral_real(days)) * SECONDS_PER_DAY * (double)per_second;
    if (ticks >= 1e15) {
        return FAILURE(context, "the time is too long for the picture '%s'",
                       excerpt(picture->text).text);
    }
    const uint64_t rounded = (uint64_t)decimal_to_double(
        numeral_rounded_digits(context, value_real(ticks), 0, ROUND_HALF_AWAY));
    Value text = text_copy(context, (Slice){"-", shows_sign && rounded > 0});
    write_date_fields(picture, &text, section,
                      (PicturedTime){value_date(DATE_TIME, (int64_t)(rounded / per_second)),
                                     rounded % per_second, (int)count, false});
    return text;
}
