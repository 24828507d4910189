#include "core/spelling/day_order.h"

#include "core/spelling/date_words.h"

static bool write_day_picture(Slice text, const char *first, const char *second, char *out) {
    const char *const fields[] = {first, second, "YYYY", "hh", "mm", "ss"};
    const char *end = slice_end(text);
    size_t field = 0;
    size_t length = 0;
    for (const char *at = text.bytes; at < end;) {
        Slice part = {at, 1};
        if (ascii_is_digit(*at) && field < COUNT_OF(fields) && (field < 4 || at[-1] == ':')) {
            part = slice_of(fields[field++]);
            at = skip_digits(at, end);
        } else if (*at != '\0' && strchr(" /-,.:", *at) != NULL) {
            at++;
        } else if (date_read_half_of_day(&at, end) != '\0') {
            part = SLICE("AM/PM");
        } else {
            return false;
        }
        if (length + part.length >= DAY_PICTURE_SIZE) {
            return false;
        }
        memcpy(out + length, part.bytes, part.length);
        length += part.length;
    }
    return true;
}

DayPictures day_pictures_for(Slice text) {
    DayPictures pictures = {"", ""};
    return write_day_picture(text, "DD", "MM", pictures.day_first) &&
                   write_day_picture(text, "MM", "DD", pictures.month_first)
               ? pictures
               : (DayPictures){"", ""};
}
