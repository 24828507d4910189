// Choosing the section of a picture that a number or a text is written by.
#include "core/spelling/number_picture.h"

#include <float.h>
#include <math.h>

#include "core/base/message.h"
#include "core/spelling/date_picture.h"
#include "core/spelling/digit_picture.h"
#include "core/value/numeral.h"
#include "core/value/print.h"
#include "core/value/rounding.h"
#include "core/value/text.h"

enum {
    MOST_NUMBER_SECTIONS = 3,
    TAKES_BELOW = 1,
    TAKES_LIMIT = 2,
    TAKES_ABOVE = 4,
    TAKES_ALL = 7
};

typedef struct PictureSection {
    PictureSpan span;
    unsigned takes;
    double limit;
} PictureSection;

typedef struct PictureSections {
    PictureSection of_numbers[MOST_NUMBER_SECTIONS + 1];
    size_t count;
    PictureSpan of_text; // its `first` is NULL if there is none
    bool has_conditions;
} PictureSections;

static bool has_digit_places(PictureSpan span) {
    return picture_holds(span, '0') || picture_holds(span, '#') || picture_holds(span, '?');
}

static bool read_picture_condition(const Picture *picture, Slice code, PictureSection *section) {
    static const char signs[] = "<=>";
    Slice limit = code;
    section->takes = 0;
    for (const char *sign = NULL;
         limit.length > 0 && (sign = memchr(signs, limit.bytes[0], sizeof signs - 1)) != NULL;
         limit = slice_from(limit, 1)) {
        section->takes |= 1U << (sign - signs);
    }
    limit = trim_blanks(limit);
    NumeralParts parts;
    const char *end = numeral_scan_exponent(numeral_scan(limit, &parts), slice_end(limit), &parts);
    if (end != slice_end(limit) || parts.whole.length + parts.decimals.length == 0) {
        return refuse_picture_code(picture, code, "which is no condition such as [>=1.5]");
    }
    section->limit = numeral_real(numeral_from_parts(&parts));
    return true;
}

// Without conditions, they are for positive numbers, negative ones and zero.
static bool settle_conditions(const Picture *picture, PictureSections *sections) {
    const size_t count = sections->count;
    for (size_t i = 0; i < count; i++) {
        PictureSection *section = &sections->of_numbers[i];
        const unsigned by_sign =
            i == 1 ? TAKES_BELOW : TAKES_ABOVE | (count == 2 ? TAKES_LIMIT : 0);
        section->takes = i + 1 == count ? TAKES_ALL : by_sign;
        PicturePart *condition = picture_find(section->span, PICTURE_CONDITION);
        if (condition == section->span.end) {
            continue;
        }
        if (picture_holds((PictureSpan){condition + 1, section->span.end}, PICTURE_CONDITION)) {
            return refuse_picture_code(picture, condition->text,
                                       "and another condition in the same section; keep one");
        }
        sections->has_conditions = true;
        if (!read_picture_condition(picture, condition->text, section)) {
            return false;
        }
    }
    return true;
}

static bool find_sections(const Picture *picture, PictureSections *sections) {
    *sections = (PictureSections){.count = 0};
    for (PictureSpan rest = picture->all;; rest.first++) {
        if (sections->count > MOST_NUMBER_SECTIONS) {
            return refuse_picture_code(picture, SLICE(";"),
                                       "more than three times; quote it where it is text");
        }
        PicturePart *end = picture_find(rest, ';');
        sections->of_numbers[sections->count++].span = (PictureSpan){rest.first, end};
        rest.first = end;
        if (end == rest.end) {
            break;
        }
    }
    const PictureSpan last = sections->of_numbers[sections->count - 1].span;
    if (sections->count > MOST_NUMBER_SECTIONS ||
        (picture_holds(last, '@') && !has_digit_places(last))) {
        sections->of_text = last;
        sections->count--;
    }
    return settle_conditions(picture, sections);
}

// `count` if none takes it.
static size_t section_for(const PictureSections *sections, double real) {
    size_t i = 0;
    for (; i < sections->count; i++) {
        const PictureSection *section = &sections->of_numbers[i];
        if (section->takes >> (1 + (real > section->limit) - (real < section->limit)) & 1) {
            break;
        }
    }
    return i;
}

// One that no positive number reaches shows the sign in its own way. The sections change only at
// their limits, so it is enough to try there.
static bool is_for_negatives(const PictureSections *sections, size_t chosen) {
    bool is_reached = section_for(sections, DBL_MIN) == chosen;
    for (size_t i = 0; i < sections->count; i++) {
        const double limit = sections->of_numbers[i].limit;
        is_reached |= limit > 0 && (section_for(sections, limit) == chosen ||
                                    section_for(sections, nextafter(limit, INFINITY)) == chosen);
    }
    return !is_reached;
}

// The length of a word such as h, dd or mmss, which may be a date's code. Else 0.
static size_t date_code_length(const PicturePart *word, const PicturePart *end) {
    for (const PicturePart *part = word; part < end; part++) {
        if (strchr("ymdhs", ascii_lower(part->symbol)) == NULL) {
            return 0;
        }
    }
    const size_t length = (size_t)(end - word);
    return length < 2 || ascii_lower(word[0].symbol) == ascii_lower(word[1].symbol) ? length : 0;
}

// Units such as mm, h and m/s are text, but h:mm, ss.0, yy and dd are not.
static bool refuses_date_codes(const Picture *picture, PictureSpan span, bool is_first) {
    for (PicturePart *word = span.first; word < span.end; word++) {
        PicturePart *end = picture_word_end(span, word);
        const size_t length = date_code_length(word, end);
        const char letter = ascii_lower(word->symbol);
        const bool has_sequel = length > 0 && span.end - end >= 2;
        if (length > (letter == 'm' ? 2U : 1U) || (length > 0 && is_first) ||
            (has_sequel && end->symbol == ':' &&
             date_code_length(end + 1, picture_word_end(span, end + 1)) > 0) ||
            (has_sequel && letter == 's' && end->symbol == '.' && end[1].symbol == '0')) {
            return !refuse_picture_code(picture, picture_source(word, end),
                                        "which is for a date; for a spreadsheet's day number write "
                                        "date time(\"1899-12-30\") + x, and quote what is text");
        }
        word = end > word ? end - 1 : word;
    }
    return false;
}

static Value write_in_general(Context *context, PictureSpan span, Value numeral, bool shows_sign) {
    char room[NUMERAL_TEXT_SIZE];
    const Slice text = numeral_text(context, numeral, room);
    const bool is_negative = text.bytes[0] == '-';
    Value out = text_copy(context, (Slice){"-", is_negative && shows_sign});
    picture_write_around(context, &out, span, slice_from(text, is_negative));
    return out;
}

static Value write_by_sections(Picture *picture, const PictureSections *sections, Value numeral) {
    Context *context = picture->context;
    double real = numeral_real(numeral);
    if (sections->has_conditions) {
        real = copysign(decimal_to_double(numeral_digits(context, numeral)), real);
    }
    const size_t chosen = section_for(sections, real);
    if (chosen == sections->count) {
        PicturePart general = {PICTURE_GENERAL, SLICE("")};
        return sections->count == 1
                   ? write_in_general(context, (PictureSpan){&general, &general + 1}, numeral, true)
                   : FAILURE(
                         context,
                         "no condition of the picture '%s' holds for %s; add a section without one",
                         excerpt(picture->text).text, describe(context, numeral).text);
    }
    const PictureSpan span = sections->of_numbers[chosen].span;
    const bool shows_sign = real < 0 && !is_for_negatives(sections, chosen);
    if (picture_holds(span, PICTURE_ELAPSED)) {
        return format_duration(picture, span, numeral, shows_sign);
    }
    const bool has_places = has_digit_places(span);
    if (!has_places && (picture_holds(span, PICTURE_GENERAL) || picture_holds(span, '@'))) {
        return write_in_general(context, span, numeral, shows_sign);
    }
    if (refuses_date_codes(picture, span,
                           !has_places && chosen == 0 && !sections->has_conditions)) {
        return value_failure();
    }
    if (!has_places && sections->count == 1 && !sections->has_conditions) {
        return FAILURE(context, "the picture '%s' has no 0 or # for the digits of a numeral",
                       excerpt(picture->text).text);
    }
    return format_digits(picture, span, numeral, shows_sign);
}

Value format_numeral(Context *context, Value numeral, Slice picture_text) {
    if (!check_length(context, picture_text)) {
        return value_failure();
    }
    Picture picture;
    PictureSections sections;
    Value text = text_empty();
    if (picture_open(context, picture_text, false, &picture) &&
        find_sections(&picture, &sections)) {
        TextRoom room;
        if (sections.count > 0) {
            text = write_by_sections(&picture, &sections, value_plain(numeral));
        } else {
            picture_write_around(context, &text, sections.of_text,
                                 scalar_text(context, numeral, &room));
        }
    }
    picture_close(&picture);
    return value_checked(context, text);
}

Value format_text(Context *context, Slice text, Slice picture_text) {
    Picture picture;
    PictureSections sections;
    Value out = value_missing();
    if (picture_open(context, picture_text, false, &picture) &&
        find_sections(&picture, &sections)) {
        const bool is_general =
            picture.parts.count == 1 && picture.all.first->symbol == PICTURE_GENERAL;
        if (is_general || sections.of_text.first != NULL) {
            out = text_empty();
            picture_write_around(context, &out, is_general ? picture.all : sections.of_text, text);
        }
    }
    picture_close(&picture);
    return value_checked(context, out);
}
