#include "core/spelling/picture.h"

#include "core/base/message.h"
#include "core/value/text.h"

enum {
    LONGEST_BRACKET = 48,
    ENGLISH_LANGUAGE = 9, // the low ten bits of a locale's number
    SYSTEM_LOCALES = 0xF000
};

bool refuse_picture_code(const Picture *picture, Slice code, const char *why) {
    return fail(picture->context, "the picture '%s' has '%s', %s", excerpt(picture->text).text,
                excerpt(code).text, why);
}

static bool add_picture_part(Picture *picture, char symbol, Slice text) {
    PicturePart *part = vector_push(picture->context, &picture->parts);
    if (part != NULL) {
        *part = (PicturePart){symbol, text};
    }
    return part != NULL;
}

// Whether the text is one of the blank-separated `words`, perhaps with digits after it.
static bool is_listed_code(Slice text, const char *words) {
    while (text.length > 0 && (ascii_is_digit(slice_end(text)[-1]) || slice_end(text)[-1] == ' ')) {
        text.length--;
    }
    for (const char *word = words; *word != '\0'; word += strcspn(word, " ") + 1) {
        size_t same = 0;
        while (same < text.length && word[same] != ' ' &&
               ascii_lower(text.bytes[same]) == word[same]) {
            same++;
        }
        if (same == text.length && word[same] == ' ') {
            return true;
        }
    }
    return false;
}

static bool is_elapsed_code(Slice code) {
    size_t same = 0;
    const char letter = ascii_lower(code.bytes[0]);
    while (same < code.length && ascii_lower(code.bytes[same]) == letter) {
        same++;
    }
    return same == code.length && (letter == 'h' || letter == 'm' || letter == 's');
}

// `tag` is a language's name, or in hexadecimal the digits' script, the calendar and the language.
static bool take_locale(Picture *picture, Slice bracket, Slice tag) {
    uint32_t number = 0;
    size_t length = 0;
    for (; length < tag.length && length < 8 && ascii_digit_value(tag.bytes[length]) < 16;
         length++) {
        number = number << 4 | (uint32_t)ascii_digit_value(tag.bytes[length]);
    }
    const bool is_number = length == tag.length;
    if (is_number ? (number & 0xFFFF) >= SYSTEM_LOCALES : slice_starts_with(tag, SLICE("x-sys"))) {
        return refuse_picture_code(picture, bracket,
                                   "which stands for a computer's own setting; leave it out");
    }
    if (is_number ? (number & 0x7EFE0000) != 0 : memchr(tag.bytes, ',', tag.length) != NULL) {
        return refuse_picture_code(
            picture, bracket, "and other calendars and digits are not supported; leave it out");
    }
    if (is_number ? (number & 0x3FF) != ENGLISH_LANGUAGE && (number & 0x3FF) != 0
                  : !slice_starts_with(tag, SLICE("en"))) {
        picture->foreign_locale = bracket;
    }
    return true;
}

// [$€-407]
static bool take_currency(Picture *picture, Slice bracket, Slice code) {
    const char *dash = memchr(code.bytes, '-', code.length);
    const Slice currency = slice_between(code.bytes + 1, dash == NULL ? slice_end(code) : dash);
    return !memchr(currency.bytes, '0', currency.length) &&
           !memchr(currency.bytes, '#', currency.length) &&
           (dash == NULL ||
            take_locale(picture, bracket, slice_between(dash + 1, slice_end(code)))) &&
           (currency.length == 0 || add_picture_part(picture, PICTURE_TEXT, currency));
}

// The length of the code in brackets that `rest` begins with. 0 if they are just brackets.
static size_t take_bracket(Picture *picture, Slice rest) {
    const char *closing = memchr(rest.bytes, ']', size_at_most(rest.length, LONGEST_BRACKET));
    if (closing == NULL || closing == rest.bytes + 1) {
        return 0;
    }
    const Slice bracket = slice_between(rest.bytes, closing + 1);
    const Slice code = slice_between(rest.bytes + 1, closing);
    const char first = code.bytes[0];
    bool is_code = false;
    if (first == '$') {
        is_code = take_currency(picture, bracket, code);
    } else if (first == '<' || first == '>' || first == '=') {
        is_code = add_picture_part(picture, PICTURE_CONDITION, code);
    } else if (is_elapsed_code(code)) {
        is_code = add_picture_part(picture, PICTURE_ELAPSED, code);
    } else if (first == '~' || is_listed_code(code, "dbnum natnum hij jpn twn tha ")) {
        refuse_picture_code(picture, bracket,
                            "and other calendars and digits are not supported; leave it out");
    } else {
        is_code =
            is_listed_code(code, "black blue cyan green magenta red white yellow color colour "
                                 "rot rouge rojo rosso rood ");
    }
    return is_code ? bracket.length : 0;
}

static bool is_name_byte(char byte) {
    return ascii_is_letter(byte) || ascii_is_digit(byte) || byte == '#';
}

// Whether the _ or * that `rest` begins with takes the next character, as in a spreadsheet. Within
// a name, such as YYYY_MM or file_000, it stands for itself.
static bool takes_next_character(const Picture *picture, Slice rest, bool is_for_date) {
    if (rest.length < 2 || rest.bytes[1] == '"' || rest.bytes[1] == '\\') {
        return false;
    }
    if (!is_name_byte(rest.bytes[1])) {
        return true;
    }
    const PicturePart *previous =
        picture->parts.count == 0 ? NULL : vector_at(&picture->parts, picture->parts.count - 1);
    return !is_for_date && rest.bytes[1] != '#' &&
           (previous == NULL || !ascii_is_letter(previous->symbol)) &&
           (rest.length == 2 || !is_name_byte(rest.bytes[2]) ||
            ascii_is_letter(rest.bytes[1]) != ascii_is_letter(rest.bytes[2]));
}

static Slice first_character(Slice text) {
    const char *end = text.bytes;
    utf8_next(&end, slice_end(text));
    return slice_between(text.bytes, end);
}

// The length of the code of several characters that `rest` begins with, or 0.
static size_t take_long_code(Picture *picture, Slice rest, bool is_for_date) {
    const char first = rest.bytes[0];
    const char *closing = first == '"' ? memchr(rest.bytes + 1, '"', rest.length - 1) : NULL;
    if (closing != NULL) {
        add_picture_part(picture, PICTURE_TEXT, slice_between(rest.bytes + 1, closing));
        return (size_t)(closing + 1 - rest.bytes);
    }
    if ((first == '\\' && rest.length > 1) ||
        ((first == '_' || first == '*') && takes_next_character(picture, rest, is_for_date))) {
        const Slice next = first_character(slice_from(rest, 1));
        if (first != '*') {
            add_picture_part(picture, first == '_' ? PICTURE_PADDING : PICTURE_TEXT,
                             first == '_' ? SLICE(" ") : next);
        }
        return 1 + next.length;
    }
    const Slice general = {rest.bytes, sizeof "general" - 1};
    if (ascii_lower(first) == 'g' && rest.length >= general.length &&
        slice_is_in_any_case(general, "general")) {
        add_picture_part(picture, PICTURE_GENERAL, general);
        return general.length;
    }
    return first == '[' && charge(picture->context, 16) ? take_bracket(picture, rest) : 0;
}

bool picture_open(Context *context, Slice text, bool is_for_date, Picture *picture) {
    picture->context = context;
    picture->text = text;
    picture->foreign_locale = SLICE("");
    picture->parts = VECTOR_IN(picture->room);
    charge(context, 4 * (uint64_t)text.length);
    for (Slice rest = text; rest.length > 0 && context_ok(context);) {
        size_t length = take_long_code(picture, rest, is_for_date);
        if (length == 0) {
            const char first = rest.bytes[0];
            length = first_character(rest).length;
            add_picture_part(picture, (char)(first >= ' ' && first <= '~' ? first : PICTURE_TEXT),
                             (Slice){rest.bytes, length});
        }
        rest = slice_from(rest, length);
    }
    picture->all =
        (PictureSpan){picture->parts.items, vector_at(&picture->parts, picture->parts.count)};
    return context_ok(context);
}

void picture_close(Picture *picture) {
    vector_free(picture->context, &picture->parts);
}

PicturePart *picture_find(PictureSpan span, char symbol) {
    while (span.first < span.end && span.first->symbol != symbol) {
        span.first++;
    }
    return span.first;
}

PicturePart *picture_word_end(PictureSpan span, PicturePart *part) {
    while (part < span.end && ascii_is_letter(part->symbol)) {
        part++;
    }
    return part;
}

void picture_write_around(Context *context, Value *out, PictureSpan section, Slice text) {
    for (const PicturePart *part = section.first; part < section.end; part++) {
        if (part->symbol != PICTURE_CONDITION) {
            text_append(context, out,
                        part->symbol == '@' || part->symbol == PICTURE_GENERAL ? text : part->text);
        }
    }
}
