#include "core/base/utf8.h"

#include <utf8proc.h>

#include "core/base/scan.h"

uint32_t utf8_decode_long(const char **at, const char *end) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*at;
    const int length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    bool is_valid = bytes[0] >= 0xC2 && bytes[0] <= 0xF4 && end - *at >= length;
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (int i = 1; is_valid && i < length; i++) {
        is_valid = (bytes[i] & 0xC0) == 0x80;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (!is_valid || character < smallest[length] || character > LAST_CODE_POINT ||
        is_surrogate(character)) {
        ++*at;
        return STRAY_BYTE + (uint32_t)bytes[0];
    }
    *at += length;
    return character;
}

size_t utf8_encode(uint32_t character, char *bytes) {
    if (character < 0x80 || character >= STRAY_BYTE) {
        bytes[0] = (char)(character & 0xFF);
        return 1;
    }
    const size_t length = 2U + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (char)((0xF00U >> length & 0xFF) | character);
    return length;
}

size_t utf8_count(Slice text) {
    const char *end = slice_end(text);
    size_t count = scan_ascii(text);
    for (const char *at = text.bytes + count; at < end; count++) {
        utf8_next(&at, end);
    }
    return count;
}

size_t utf8_offset(Slice text, size_t count) {
    const char *end = slice_end(text);
    const size_t ascii = scan_ascii((Slice){text.bytes, count < text.length ? count : text.length});
    const char *at = text.bytes + ascii;
    for (size_t i = ascii; i < count && at < end; i++) {
        utf8_next(&at, end);
    }
    return (size_t)(at - text.bytes);
}

const char *skip_blanks(const char *at, const char *end) {
    for (size_t length = blank_length(at, end); length > 0; length = blank_length(at, end)) {
        at += length;
    }
    return at;
}

Slice trim_blanks(Slice text) {
    const char *end = slice_end(text);
    const char *start = skip_blanks(text.bytes, end);
    while (end > start) {
        if (blank_length(end - 1, end) == 1) {
            end -= 1;
        } else if (end - start >= 2 && blank_length(end - 2, end) == 2) {
            end -= 2;
        } else {
            break;
        }
    }
    return slice_between(start, end);
}

bool is_letter(uint32_t character) {
    if (character < 0x80) {
        return ascii_is_letter((char)character);
    }
    const utf8proc_category_t category = utf8proc_category((int32_t)character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
}

uint32_t upper_case(uint32_t character) {
    if (character < 0x80) {
        return character >= 'a' && character <= 'z' ? character - ('a' - 'A') : character;
    }
    return (uint32_t)utf8proc_toupper((int32_t)character);
}

uint32_t lower_case(uint32_t character) {
    if (character < 0x80) {
        return (uint32_t)ascii_lower((char)character);
    }
    return (uint32_t)utf8proc_tolower((int32_t)character);
}

uint32_t folded_case(uint32_t character) {
    // The Turkish dotted and dotless i are letters of their own, as in Unicode's case folding.
    if (character == 0x130 || character == 0x131) {
        return character;
    }
    // By way of upper case, so that letters with two lower forms, such as sigma, meet.
    return lower_case(character < 0x80 ? character : upper_case(character));
}
