#include "core/spelling/ascii_forms.h"

#include <utf8proc.h>

#include "core/base/scan.h"
#include "core/base/utf8.h"

enum {
    ARABIC_ZERO = 0x660, // the first digit beyond ASCII
    ARABIC_PERCENT = 0x66A,
    ARABIC_DECIMAL_SYMBOL = 0x66B,
    ARABIC_THOUSANDS_SEPARATOR = 0x66C,
    IDEOGRAPHIC_SPACE = 0x3000,
    WAVE_DASH = 0x301C,
    LONG_VOWEL_MARK = 0x30FC, // what the minus key types among kana
    FULLWIDTH_OFFSET = 0xFEE0
};

static bool is_digit_beyond_ascii(uint32_t character) {
    return character >= ARABIC_ZERO && character <= LAST_CODE_POINT &&
           utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_ND;
}

uint32_t ascii_form(uint32_t character) {
    switch (character) {
    case ARABIC_PERCENT:
        return '%';
    case ARABIC_DECIMAL_SYMBOL:
        return '.';
    case ARABIC_THOUSANDS_SEPARATOR:
        return '\'';
    case IDEOGRAPHIC_SPACE:
        return ' ';
    case WAVE_DASH:
        return '~';
    default:
        break;
    }
    if (character >= FULLWIDTH_OFFSET + '!' && character <= FULLWIDTH_OFFSET + '~') {
        return character - FULLWIDTH_OFFSET;
    }
    // Unicode has each script's digits in a row from 0 to 9, and some such rows side by side.
    uint32_t place = 0;
    while (is_digit_beyond_ascii(character - place)) {
        place++;
    }
    return place == 0 ? character : '0' + (place - 1) % 10;
}

Slice in_ascii_forms(Slice text, AsciiRoom *room) {
    if (text.length > sizeof room->bytes || scan_ascii(text) == text.length) {
        return text;
    }
    size_t length = 0;
    uint32_t previous = 0;
    for (const char *at = text.bytes; at < slice_end(text);) {
        const uint32_t character = utf8_next(&at, slice_end(text));
        previous =
            character == LONG_VOWEL_MARK && !is_letter(previous) ? '-' : ascii_form(character);
        length += utf8_encode(previous, room->bytes + length);
    }
    return length < text.length ? (Slice){room->bytes, length} : text;
}

bool is_numeric_character(uint32_t character) {
    return (character >= '0' && character <= '9') || (character >= 0xBC && character <= 0xBE) ||
           (character >= 0x2150 && character <= 0x215E) || is_digit_beyond_ascii(character);
}
