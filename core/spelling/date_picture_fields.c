// What the letters of a date's picture stand for.
#include "core/base/message.h"
#include "core/spelling/date_picture.h"

#define CHINESE_NOON "\xE5\x8D\x88" // before the slash of the Chinese AM/PM

static bool is_field_letter(char symbol) {
    return ascii_is_letter(symbol) && strchr("ymdhis", ascii_lower(symbol)) != NULL;
}

static PicturePart *end_of_same(PictureSpan span, PicturePart *first) {
    PicturePart *end = first + 1;
    while (end < span.end && ascii_lower(end->symbol) == ascii_lower(first->symbol)) {
        end++;
    }
    return end;
}

static bool spells_at(PictureSpan span, const PicturePart *part, const char *letters) {
    for (; *letters != '\0' && part < span.end && ascii_lower(part->symbol) == *letters;
         letters++) {
        part++;
    }
    return *letters == '\0';
}

// The end of AM/PM or A/P, or `part`.
static PicturePart *end_of_half_of_day(PictureSpan span, PicturePart *part) {
    if (spells_at(span, part, "am/pm")) {
        return part + strlen("am/pm");
    }
    return spells_at(span, part, "a/p") ? part + strlen("a/p") : part;
}

// Eras, other calendars, and the letters of other languages and programs: ggge, bbbb, TT, JJJJ,
// EEE.
static bool is_foreign_code(PictureSpan word) {
    const char letter = ascii_lower(word.first->symbol);
    PicturePart *end = end_of_same(word, word.first);
    if (letter == 'g' && end < word.end && ascii_lower(end->symbol) == 'e') {
        end = end_of_same(word, end);
    }
    return end == word.end && strchr(end - word.first == 1 ? "eg" : "abegjnt", letter) != NULL;
}

// In "Uhr" and "Date", a lone field letter touches a small letter that is none.
static bool is_ordinary_word(PictureSpan span, PictureSpan word) {
    for (PicturePart *part = word.first; part < word.end;) {
        if (end_of_half_of_day(span, part) > part) {
            return false;
        }
        PicturePart *end = end_of_same(word, part);
        const char before = (char)(part > word.first ? part[-1].symbol : ' ');
        const char after =
            (char)(end < word.end && end_of_half_of_day(span, end) == end ? end->symbol : ' ');
        if (end == part + 1 && is_field_letter(part->symbol) &&
            ((before >= 'a' && !is_field_letter(before) && part->symbol >= 'a') ||
             (after >= 'a' && !is_field_letter(after)))) {
            return true;
        }
        part = end;
    }
    return false;
}

// What would otherwise come out as nonsense.
static bool check_date_codes(const Picture *picture, PictureSpan span) {
    for (PicturePart *part = span.first; part < span.end;) {
        const PictureSpan word = {part, picture_word_end(span, part)};
        if (part->symbol == PICTURE_CONDITION) {
            return refuse_picture_code(picture, part->text, "but a condition is for numbers");
        }
        if (part->symbol == '/' && part > span.first && slice_is(part[-1].text, CHINESE_NOON)) {
            return refuse_picture_code(picture, part[-1].text,
                                       "which is not supported; write AM/PM");
        }
        if (part->symbol == '%' && part + 1 < span.end && is_field_letter(part[1].symbol)) {
            return refuse_picture_code(picture, picture_source(part, part + 2),
                                       "as strftime does; write YYYY-MM-DD HH:II:SS");
        }
        if (word.end == part || end_of_half_of_day(span, part) > part) {
            part = word.end == part ? part + 1 : end_of_half_of_day(span, part);
            continue;
        }
        const bool is_calendar =
            part == span.first && (spells_at(span, part, "b1") || spells_at(span, part, "b2"));
        if (is_calendar || is_foreign_code(word)) {
            return refuse_picture_code(
                picture, picture_source(part, word.end + is_calendar),
                "which is not supported; the letters are Y, M, D, H, I and S, and text is quoted");
        }
        if (is_ordinary_word(span, word)) {
            return refuse_picture_code(
                picture, picture_source(part, word.end),
                "some of whose letters are fields; put text in double quotes");
        }
        part = word.end;
    }
    return true;
}

// After the seconds: .00 as in spreadsheets, and .SSS or .fff as elsewhere.
static bool is_decimals_of_second(const PicturePart *last_field, const PicturePart *next,
                                  PicturePart run) {
    const char letter = ascii_lower(run.symbol);
    return last_field != NULL && ascii_lower(last_field->symbol) == 's' && next == last_field + 2 &&
           (letter == '0' || letter == 's' || letter == 'f') &&
           (slice_is(next[-1].text, ".") || slice_is(next[-1].text, ",") ||
            (letter == 's' && run.text.length > 2));
}

static bool is_date_field(PicturePart part) {
    return part.symbol != PICTURE_TEXT && part.symbol != PICTURE_PADDING;
}

// As in spreadsheets, M means minutes after hours and beside seconds.
static void find_minutes(PictureSpan span) {
    char previous = '\0';
    bool has_minutes = false;
    for (PicturePart *field = span.first; field < span.end; field++) {
        if (!is_date_field(*field)) {
            continue;
        }
        const PicturePart *next = field + 1;
        while (next < span.end && !is_date_field(*next)) {
            next++;
        }
        const bool is_before_seconds =
            next < span.end && ascii_lower(next->symbol) == 's' &&
            ((previous != 'y' && previous != 'd') || slice_is(field[1].text, ":"));
        if (field->symbol == 'm' && field->text.length <= 2 &&
            (previous == 'h' || is_before_seconds || (previous == 's' && !has_minutes))) {
            field->symbol = 'i';
        }
        previous = ascii_lower(field->symbol);
        has_minutes |= previous == 'i';
    }
}

// Reads the field or text at `*at`, and moves past it.
static PicturePart take_date_field(PictureSpan span, PicturePart **at,
                                   const PicturePart *last_field, const PicturePart *place) {
    PicturePart *first = *at;
    *at = end_of_half_of_day(span, first);
    if (*at > first) {
        return (PicturePart){'a', picture_source(first, *at)};
    }
    if (ascii_is_letter(first->symbol) || first->symbol == '0') {
        *at = end_of_same(span, first);
        PicturePart run = {first->symbol, picture_source(first, *at)};
        if (is_decimals_of_second(last_field, place, run)) {
            run.symbol = 'f';
            return run;
        }
        if (is_field_letter(run.symbol)) {
            run.symbol = ascii_lower(run.symbol);
            return run;
        }
    }
    *at = first + 1;
    if (first->symbol == PICTURE_ELAPSED) {
        const char letter = ascii_lower(first->text.bytes[0]);
        return (PicturePart){(char)(letter == 'm' ? 'I' : letter - ('a' - 'A')), first->text};
    }
    return (PicturePart){(char)(first->symbol == PICTURE_PADDING ? PICTURE_PADDING : PICTURE_TEXT),
                         first->text};
}

bool find_date_fields(const Picture *picture, PictureSpan *span) {
    if (!check_date_codes(picture, *span)) {
        return false;
    }
    PicturePart *place = span->first;
    const PicturePart *last_field = NULL;
    for (PicturePart *at = span->first; at < span->end; place++) {
        *place = take_date_field(*span, &at, last_field, place);
        last_field = is_date_field(*place) ? place : last_field;
        if (place->symbol == 's' && place->text.length > 2) {
            return refuse_picture_code(picture, place->text,
                                       "but decimals of a second are written SS.000");
        }
    }
    span->end = place;
    find_minutes(*span);
    return last_field != NULL ||
           fail(picture->context,
                "the picture '%s' has no Y, M, D, H, I or S for the parts of a date",
                excerpt(picture->text).text);
}

PictureSpan date_section(const Picture *picture) {
    const PictureSpan all = picture->all;
    PictureSpan last = {all.end, all.end};
    bool has_field = false;
    for (; last.first > all.first && last.first[-1].symbol != ';'; last.first--) {
        has_field |= is_field_letter(last.first[-1].symbol);
    }
    const bool is_for_text = !has_field && picture_holds(last, '@');
    const bool hides_the_rest =
        last.first == all.end && all.end - all.first > 2 && all.end[-2].symbol == ';';
    return is_for_text || hides_the_rest ? (PictureSpan){all.first, picture_find(all, ';')} : all;
}
