#include "core/spelling/csv_cell.h"

#include "core/base/scan.h"
#include "core/spelling/letters.h"
#include "core/value/normalization.h"
#include "core/value/text.h"

enum {
    END_OF_FILE_MARK = 0x1A,
    ZERO_WIDTH_SPACE = 0x200B,
    BYTE_ORDER_MARK_CHARACTER = 0xFEFF,
    MOST_BYTES_FOR_A_UNIT = 3
};

static inline bool is_padding(uint32_t character) {
    if (character > ' ' && character < 0x80) {
        return false;
    }
    return is_any_blank(character) || character == '\n' || character == '\r' || character == '\0' ||
           character == END_OF_FILE_MARK || character == ZERO_WIDTH_SPACE ||
           character == BYTE_ORDER_MARK_CHARACTER;
}

// Text of only these is in NFC already: Latin, Greek, Cyrillic, signs, and the scripts of East
// Asia.
static bool is_always_composed(uint32_t character) {
    static const uint16_t ranges[][2] = {{0, 0x2FF},       {0x388, 0x482},   {0x2010, 0x20BF},
                                         {0x3041, 0x3096}, {0x30A1, 0x30FF}, {0x4E00, 0x9FFF},
                                         {0xAC00, 0xD7A3}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (character <= ranges[i][1]) {
            return character >= ranges[i][0];
        }
    }
    return false;
}

static Slice transcoded(Context *context, Arena *arena, Charset encoding, Slice raw,
                        bool is_quoted) {
    const size_t units = raw.length / encoding_width(encoding);
    const size_t growth = encoding.form == CHARSET_UTF8 ? 1 : MOST_BYTES_FOR_A_UNIT;
    if (units > INT32_MAX / growth) {
        fail_as(context, STATUS_TOO_BIG, "string or blob too big");
    }
    char *bytes = context_ok(context) ? arena_allocate(context, arena, units * growth + 1) : NULL;
    if (bytes == NULL) {
        return SLICE("");
    }
    char *out = bytes;
    const char *end = slice_end(raw);
    for (const char *at = raw.bytes; at < end;) {
        const uint32_t unit = encoding_unit(encoding, at);
        if (unit >= 0x80) {
            out += utf8_encode(encoding_next(encoding, &at, end), out);
        } else {
            *out++ = (char)unit;
            at += encoding_width(encoding) << (is_quoted && unit == '"');
        }
    }
    return slice_between(bytes, out);
}

static Slice without_padding(Slice text) {
    const char *start = text.bytes;
    const char *end = slice_end(text);
    for (const char *next = start; start < end && is_padding(utf8_next(&next, end));) {
        start = next;
    }
    while (end > start) {
        const char *last = end - 1;
        while (last > start && end - last < UTF8_LONGEST && ((uint8_t)*last & 0xC0) == 0x80) {
            last--;
        }
        const char *next = last;
        if (!is_padding(utf8_next(&next, end)) || next != end) {
            break;
        }
        end = last;
    }
    return slice_between(start, end);
}

// protected = "=" string { "&" string }, since a spreadsheet's strings end at 255 characters.
static bool read_protected(Context *context, Arena *arena, CsvCell *cell) {
    char *bytes = arena_allocate(context, arena, cell->text.length);
    if (bytes == NULL) {
        return false;
    }
    char *out = bytes;
    const char *end = slice_end(cell->text);
    for (const char *at = cell->text.bytes + 2; at < end;) {
        const Slice rest = slice_between(at, end);
        if (*at != '"' || slice_starts_with(rest, SLICE("\"\""))) {
            *out++ = *at;
            at += *at == '"' ? 2 : 1;
        } else if (slice_starts_with(rest, SLICE("\"&\""))) {
            at += 3;
        } else if (rest.length == 1) {
            cell->text = slice_between(bytes, out);
            return cell->is_protected = true;
        } else {
            break;
        }
    }
    return false;
}

static Slice with_line_feeds(Context *context, Arena *arena, Slice text) {
    char *bytes = arena_allocate(context, arena, text.length);
    if (bytes == NULL) {
        return SLICE("");
    }
    char *out = bytes;
    for (const char *at = text.bytes; at < slice_end(text); at++) {
        if (*at != '\n' || at == text.bytes || at[-1] != '\r') {
            *out++ = (char)(*at == '\r' ? '\n' : *at);
        }
    }
    return slice_between(bytes, out);
}

static Slice composed(Context *context, Arena *arena, Slice text) {
    const Value normal = text_normalize(context, text, true, false);
    char *bytes = context_ok(context) ? arena_allocate(context, arena, normal.length) : NULL;
    if (bytes != NULL) {
        text = (Slice){memcpy(bytes, normal.as.bytes, normal.length), normal.length};
    }
    value_release(context, normal);
    return text;
}

bool csv_cell_decode(Context *context, Arena *arena, Charset encoding, Slice raw, bool is_quoted,
                     CsvCell *cell) {
    const bool is_in_place = encoding.form == CHARSET_UTF8 && (!is_quoted || !csv_holds(raw, '"'));
    cell->text =
        without_padding(is_in_place ? raw : transcoded(context, arena, encoding, raw, is_quoted));
    if (slice_starts_with(cell->text, SLICE("=\"")) && read_protected(context, arena, cell)) {
        return true;
    }
    bool is_composed = true;
    const char *end = slice_end(cell->text);
    for (const char *at = cell->text.bytes + scan_ascii(cell->text); at < end && is_composed;) {
        is_composed = is_always_composed(utf8_next(&at, end));
    }
    if (is_quoted && csv_holds(cell->text, '\r')) {
        cell->text = with_line_feeds(context, arena, cell->text);
    }
    if (!is_composed) {
        cell->text = composed(context, arena, cell->text);
    }
    return context_ok(context);
}
