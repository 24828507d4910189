#include "core/spelling/date_picture.h"

#include "core/base/digits.h"
#include "core/base/message.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/letters.h"
#include "core/spelling/picture.h"
#include "core/value/text.h"

enum {
    FIRST_TWO_DIGIT_YEAR = 69, // two digits stand for 1969 to 2068, as in POSIX
    READING_STEPS = 8 // for each byte of a picture, three of which can ask for a month's name
};

typedef struct DateField {
    char letter; // y m d h i s, a for AM/PM, or NUL for text that stands for itself
    Slice text;
} DateField;

typedef struct DatePicture {
    Slice rest;
    char previous_letter;
} DatePicture;

static DateField next_date_field(DatePicture *picture) {
    const Slice half_of_day = {picture->rest.bytes, 5};
    if (picture->rest.length >= half_of_day.length && slice_is_in_any_case(half_of_day, "am/pm")) {
        picture->rest = slice_from(picture->rest, half_of_day.length);
        return (DateField){'a', half_of_day};
    }
    const PicturePart part = picture_next(&picture->rest);
    DateField field = {ascii_lower(part.symbol), part.text};
    if (field.letter == '\0' || strchr("ymdhis", field.letter) == NULL) {
        return (DateField){'\0', part.text};
    }
    for (; picture->rest.length > 0 && ascii_lower(picture->rest.bytes[0]) == field.letter;
         field.text.length++) {
        picture->rest = slice_from(picture->rest, 1);
    }
    // As in spreadsheets, M after hours or before seconds means minutes.
    const bool is_before_seconds = picture->rest.length > 1 && picture->rest.bytes[0] == ':' &&
                                   ascii_lower(picture->rest.bytes[1]) == 's';
    if (field.letter == 'm' && field.text.length <= 2 &&
        (picture->previous_letter == 'h' || is_before_seconds)) {
        field.letter = 'i';
    }
    picture->previous_letter = field.letter;
    return field;
}

static bool picture_has(Slice text, char letter) {
    for (DatePicture picture = {text, '\0'}; picture.rest.length > 0;) {
        if (next_date_field(&picture).letter == letter) {
            return true;
        }
    }
    return false;
}

static bool is_day_field(DateField field) {
    return field.letter == 'y' || field.letter == 'm' || field.letter == 'd';
}

static bool is_name_field(DateField field) {
    return (field.letter == 'm' || field.letter == 'd') && field.text.length >= 3;
}

static Slice field_name(DateField field, Value date) {
    static const char *const months[] = {"January",   "February", "March",    "April",
                                         "May",       "June",     "July",     "August",
                                         "September", "October",  "November", "December"};
    static const char *const days[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};
    const char *name = field.letter == 'm' ? months[date_calendar_day(date).month - 1]
                                           : days[date_day_number(date) % 7];
    return field.text.length == 3 ? (Slice){name, 3} : slice_of(name);
}

static int field_number(DateField field, Value date, bool has_twelve_hours) {
    const int time = date_second_of_day(date);
    switch (field.letter) {
    case 'y':
        return date_calendar_day(date).year % (field.text.length <= 2 ? 100 : 10000);
    case 'm':
        return date_calendar_day(date).month;
    case 'd':
        return date_calendar_day(date).day;
    case 'h':
        return has_twelve_hours ? (time / SECONDS_PER_HOUR + 11) % 12 + 1 : time / SECONDS_PER_HOUR;
    case 'i':
        return time / SECONDS_PER_MINUTE % 60;
    default:
        return time % SECONDS_PER_MINUTE;
    }
}

static int field_width(DateField field) {
    if (field.letter == 'y') {
        return field.text.length <= 2 ? 2 : 4;
    }
    return field.text.length == 1 ? 1 : 2;
}

Value format_date(Context *context, Value date, Slice picture_text) {
    Value text = text_empty();
    if (date.variant == DATE_BLANK || !charge(context, 2 * picture_text.length)) {
        return text;
    }
    const bool has_twelve_hours = picture_has(picture_text, 'a');
    for (DatePicture picture = {picture_text, '\0'};
         picture.rest.length > 0 && context_ok(context);) {
        const DateField field = next_date_field(&picture);
        char room[INTEGER_TEXT_SIZE];
        Slice written = field.text;
        if (is_day_field(field) && !date_has_day(date)) {
            fail(context, "a time has no year, month or day for the picture '%s'",
                 excerpt(picture_text).text);
        } else if (field.letter == 'a') {
            written = (Slice){
                field.text.bytes + (date_second_of_day(date) < SECONDS_PER_DAY / 2 ? 0 : 3), 2};
        } else if (is_name_field(field)) {
            written = field_name(field, date);
        } else if (field.letter != '\0') {
            written = slice_between(
                room, write_digits(room, (uint64_t)field_number(field, date, has_twelve_hours),
                                   field_width(field)));
        }
        text_append(context, &text, written);
    }
    return value_checked(context, text);
}

static int *place_of_field(DateFields *fields, char letter) {
    switch (letter) {
    case 'y':
        return &fields->day.year;
    case 'm':
        return &fields->day.month;
    case 'd':
        return &fields->day.day;
    case 'h':
        return &fields->hour;
    case 'i':
        return &fields->minute;
    default:
        return &fields->second;
    }
}

static bool read_date_field(DateField field, const char **at, const char *end, DateFields *fields) {
    if (field.letter == '\0') {
        const bool is_there = slice_starts_with(slice_between(*at, end), field.text);
        *at += is_there ? field.text.length : 0;
        return is_there;
    }
    if (field.letter == 'a') {
        fields->half_of_day = date_read_half_of_day(at, end);
        return fields->half_of_day != '\0';
    }
    if (field.letter == 'd' && is_name_field(field)) {
        *at = skip_letters(*at, end); // the weekday follows from the rest
        return true;
    }
    const int width = field.letter == 'y' ? field_width(field) : 2;
    int number = is_name_field(field)
                     ? date_read_month_name(at, end)
                     : date_read_number(at, end, field.letter == 'y' ? width : 1, width);
    if (number < 0) {
        return false;
    }
    if (field.letter == 'y' && width == 2) {
        number += number < FIRST_TWO_DIGIT_YEAR ? 2000 : 1900;
    }
    *place_of_field(fields, field.letter) = number;
    fields->kind = (DateKind)(fields->kind | (is_day_field(field) ? DATE_DAY : DATE_TIME));
    return true;
}

Value date_read_by_picture(Context *context, Slice text, Slice picture_text) {
    if (!charge(context, 16 + text.length + READING_STEPS * picture_text.length)) {
        return value_failure();
    }
    text = trim_blanks(text);
    if (text.length == 0) {
        return value_date(DATE_BLANK, 0);
    }
    DateFields fields = {.kind = DATE_BLANK, .day = {0, 1, 1}};
    const char *at = text.bytes;
    bool fits = true;
    for (DatePicture picture = {picture_text, '\0'}; fits && picture.rest.length > 0;) {
        fits = read_date_field(next_date_field(&picture), &at, slice_end(text), &fields);
    }
    if (!fits || at != slice_end(text) || fields.kind == DATE_BLANK) {
        return FAILURE(context, "'%s' does not fit the picture '%s'", excerpt(text).text,
                       excerpt(picture_text).text);
    }
    if ((fields.kind & DATE_DAY) && !picture_has(picture_text, 'y')) {
        return FAILURE(context, "the picture '%s' has no year", excerpt(picture_text).text);
    }
    return date_from_fields(context, fields, text);
}
