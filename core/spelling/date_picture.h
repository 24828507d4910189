// Spreadsheet pictures for dates: DD.MM.YYYY HH:II:SS, "DDDD, MMMM D", H:MM AM/PM, [H]:MM.
#ifndef FORMULA_SPELLING_DATE_PICTURE_H
#define FORMULA_SPELLING_DATE_PICTURE_H

#include "core/spelling/picture.h"

Value format_date(Context *context, Value date, Slice picture);
Value date_read_by_picture(Context *context, Slice text, Slice picture);

// A number of days, by a section with elapsed time in it.
Value format_duration(const Picture *picture, PictureSpan section, Value days, bool shows_sign);

// The rest is shared by writing and reading.

// Joins the parts of `*span` into fields, and shortens it. A field's symbol is one of y m d h i s,
// f for the decimals of a second, a for AM/PM, or H I S for elapsed time. Any other part is
// PICTURE_TEXT or PICTURE_PADDING.
bool find_date_fields(const Picture *picture, PictureSpan *span);

// The section for dates, of a picture such as DD/MM/YYYY;@. Any other semicolon is text.
PictureSpan date_section(const Picture *picture);

static inline bool is_day_field(PicturePart field) {
    return field.symbol == 'y' || field.symbol == 'm' || field.symbol == 'd';
}

static inline bool is_name_field(PicturePart field) {
    return (field.symbol == 'm' || field.symbol == 'd') && field.text.length >= 3;
}

static inline bool is_initial_field(PicturePart field) {
    return field.symbol == 'm' && field.text.length == 5;
}

static inline bool is_elapsed_field(PicturePart field) {
    return field.symbol == 'H' || field.symbol == 'I' || field.symbol == 'S';
}

static inline int date_field_width(PicturePart field) {
    if (field.symbol == 'y') {
        return field.text.length <= 2 ? 2 : 4;
    }
    return field.text.length == 1 ? 1 : 2;
}

#endif
