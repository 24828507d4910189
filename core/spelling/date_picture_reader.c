// Reading a date by a picture.
#include "core/base/message.h"
#include "core/spelling/date_picture.h"
#include "core/spelling/date_reader.h"
#include "core/spelling/letters.h"

enum {
    FIRST_TWO_DIGIT_YEAR = 69, // two digits stand for 1969 to 2068, as in POSIX
    READING_STEPS = 8 // for each byte of a picture, three of which can ask for a month's name
};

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

// A lone A or P will do where the picture has A/P.
static char read_half_of_day_field(PicturePart field, const char **at, const char *end) {
    const char half = date_read_half_of_day(at, end);
    const char letter = (char)(*at < end ? ascii_lower(**at) : '\0');
    if (half != '\0' || field.text.length > strlen("a/p") || (letter != 'a' && letter != 'p')) {
        return half;
    }
    ++*at;
    return letter;
}

// For what adds nothing to the date: text, a weekday, which follows from the rest, and decimals.
static bool skip_date_part(PicturePart part, const char **at, const char *end) {
    const char *start = *at;
    if (part.symbol == 'd') {
        *at = skip_letters(start, end);
        return true;
    }
    if (part.symbol == 'f') {
        *at = skip_digits(start, end);
        return *at > start;
    }
    const bool is_there = slice_starts_with(slice_between(start, end), part.text);
    *at += is_there ? part.text.length : 0;
    return is_there || part.symbol == PICTURE_PADDING;
}

static bool read_date_field(PicturePart field, const char **at, const char *end,
                            DateFields *fields) {
    if (!ascii_is_letter(field.symbol) || field.symbol == 'f' ||
        (field.symbol == 'd' && is_name_field(field))) {
        return skip_date_part(field, at, end);
    }
    if (field.symbol == 'a') {
        fields->half_of_day = read_half_of_day_field(field, at, end);
        return fields->half_of_day != '\0';
    }
    const int width = field.symbol == 'y' ? date_field_width(field) : 2;
    int number = is_name_field(field)
                     ? date_read_month_name(at, end)
                     : date_read_number(at, end, field.symbol == 'y' ? width : 1, width);
    if (number < 0) {
        return false;
    }
    if (field.symbol == 'y' && width == 2) {
        number += number < FIRST_TWO_DIGIT_YEAR ? 2000 : 1900;
    }
    *place_of_field(fields, field.symbol) = number;
    fields->kind = (DateKind)(fields->kind | (is_day_field(field) ? DATE_DAY : DATE_TIME));
    return true;
}

static Value read_by_fields(const Picture *picture, PictureSpan span, Slice text) {
    Context *context = picture->context;
    DateFields fields = {.kind = DATE_BLANK, .day = {0, 1, 1}};
    const char *at = text.bytes;
    bool fits = true;
    for (const PicturePart *field = span.first; field < span.end; field++) {
        if (is_elapsed_field(*field) || is_initial_field(*field)) {
            refuse_picture_code(picture, field->text,
                                is_initial_field(*field)
                                    ? "and a month's first letter cannot be read"
                                    : "in brackets, and elapsed time cannot be read as a date");
            return value_failure();
        }
        fits = fits && read_date_field(*field, &at, slice_end(text), &fields);
    }
    if (!fits || at != slice_end(text) || fields.kind == DATE_BLANK) {
        return FAILURE(context, "'%s' does not fit the picture '%s'", excerpt(text).text,
                       excerpt(picture->text).text);
    }
    if ((fields.kind & DATE_DAY) && !picture_holds(span, 'y')) {
        return FAILURE(context, "the picture '%s' has no year", excerpt(picture->text).text);
    }
    return date_from_fields(context, fields, text);
}

Value date_read_by_picture(Context *context, Slice text, Slice picture_text) {
    if (!charge(context, 16 + text.length + READING_STEPS * (uint64_t)picture_text.length)) {
        return value_failure();
    }
    text = trim_blanks(text);
    if (text.length == 0) {
        return value_date(DATE_BLANK, 0);
    }
    Picture picture;
    Value date = value_failure();
    if (picture_open(context, picture_text, true, &picture)) {
        PictureSpan span = date_section(&picture);
        date = find_date_fields(&picture, &span) ? read_by_fields(&picture, span, text) : date;
    }
    picture_close(&picture);
    return date;
}
