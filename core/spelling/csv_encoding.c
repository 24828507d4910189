#include "core/spelling/csv_encoding.h"

#include "core/base/message.h"
#include "core/base/scan.h"
#include "core/spelling/csv_lookalikes.h"
#include "core/spelling/western_text.h"

enum {
    ENCODING_PIECE = 1024, // bytes that are looked at between two charges
    FIRST_LOW_SURROGATE = 0xDC00
};

static const char *const unicode_form_names[] = {[CHARSET_UTF8] = "utf-8",
                                                 [CHARSET_UTF16] = "utf-16",
                                                 [CHARSET_UTF16LE] = "utf-16le",
                                                 [CHARSET_UTF16BE] = "utf-16be"};

const char *encoding_name(Charset encoding) {
    return encoding.page != NULL ? encoding.page->name : unicode_form_names[encoding.form];
}

Charset encoding_named(Slice name) {
    static const char *const aliases[][2] = {{"utf8", "utf-8"},
                                             {"utf16", "utf-16"},
                                             {"cp1252", "windows-1252"},
                                             {"latin1", "windows-1252"},
                                             {"iso-8859-1", "windows-1252"}};
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        name = slice_is_in_any_case(name, aliases[i][0]) ? slice_of(aliases[i][1]) : name;
    }
    for (CharsetForm form = CHARSET_UTF8; form < CHARSET_CODE_PAGE; form++) {
        if (slice_is_in_any_case(name, unicode_form_names[form])) {
            return (Charset){form, NULL};
        }
    }
    for (size_t i = 0; code_page_at(i) != NULL; i++) {
        if (slice_is_in_any_case(name, code_page_at(i)->name)) {
            return (Charset){CHARSET_CODE_PAGE, code_page_at(i)};
        }
    }
    return (Charset){CHARSET_UNKNOWN, NULL};
}

uint32_t encoding_next(Charset encoding, const char **at, const char *end) {
    if (encoding.form == CHARSET_UTF8) {
        return utf8_next(at, end);
    }
    const uint32_t unit = encoding_unit(encoding, *at);
    *at += encoding_width(encoding);
    if (encoding.page != NULL && unit >= 0x80) {
        const uint32_t character = encoding.page->upper_half[unit - 0x80];
        return character != 0 ? character : STRAY_BYTE + unit;
    }
    if (!is_surrogate(unit)) {
        return unit;
    }
    const uint32_t low = *at < end ? encoding_unit(encoding, *at) : 0;
    if (unit >= FIRST_LOW_SURROGATE || low < FIRST_LOW_SURROGATE || !is_surrogate(low)) {
        return STRAY_BYTE + 0xFF;
    }
    *at += 2;
    return 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
}

static bool check_is_text(Context *context, Slice file) {
    const struct {
        Slice signature;
        const char *kind;
    } others[] = {{SLICE("PK\x03\x04"), "a workbook (.xlsx, .ods) or a ZIP archive"},
                  {SLICE("\xD0\xCF\x11\xE0"), "a workbook (.xls)"},
                  {SLICE("\x1F\x8B"), "compressed with gzip"},
                  {SLICE("%PDF-"), "a PDF document"},
                  {SLICE("SQLite format 3\0"), "a database"},
                  {SLICE("<?xml"), "XML"},
                  {SLICE("<html"), "a web page"},
                  {SLICE("<!DOCTYPE"), "a web page"},
                  {SLICE("{\\rtf"), "rich text"},
                  {SLICE("\xFF\xFE\0\0"), "in UTF-32"},
                  {SLICE("\0\0\xFE\xFF"), "in UTF-32"}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (slice_starts_with(file, others[i].signature)) {
            return fail(context, "the file is %s; save it as CSV in UTF-8", others[i].kind);
        }
    }
    return true;
}

// Takes the byte-order mark off the file.
static CharsetForm take_byte_order_mark(Slice *file) {
    CharsetForm form = CHARSET_UNKNOWN;
    if (byte_order_mark_length(*file) > 0) {
        form = CHARSET_UTF8;
        *file = slice_from(*file, byte_order_mark_length(*file));
    } else if (slice_starts_with(*file, SLICE("\xFF\xFE")) ||
               slice_starts_with(*file, SLICE("\xFE\xFF"))) {
        form = file->bytes[0] == '\xFF' ? CHARSET_UTF16LE : CHARSET_UTF16BE;
        *file = slice_from(*file, 2);
    }
    return form;
}

// In UTF-16, separators, line ends and digits have a zero byte, and always on the same side. Zeros
// that pad a field come in runs.
static CharsetForm unmarked_utf16(Slice file) {
    const size_t length = file.length < ENCODING_PIECE ? file.length : ENCODING_PIECE;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i + 1 < length; i += 2) {
        zeros[0] += file.bytes[i] == '\0' && file.bytes[i + 1] != '\0';
        zeros[1] += file.bytes[i] != '\0' && file.bytes[i + 1] == '\0';
    }
    const bool is_little_endian = zeros[1] > zeros[0];
    if (zeros[is_little_endian] <= length / 10 + 4 * zeros[!is_little_endian]) {
        return CHARSET_UNKNOWN;
    }
    return is_little_endian ? CHARSET_UTF16LE : CHARSET_UTF16BE;
}

// Counts the characters beyond ASCII, and finds the flaw.
typedef struct Census {
    size_t valid;
    size_t stray;
    const char *first_stray;
} Census;

static Census take_census(Context *context, Slice bytes, Charset encoding) {
    Census census = {0, 0, NULL};
    const char *end = slice_end(bytes);
    for (const char *at = bytes.bytes; at < end && charge_piece(context, ENCODING_PIECE);) {
        const char *stop = end - at > ENCODING_PIECE ? at + ENCODING_PIECE : end;
        while (at < stop) {
            if (encoding_width(encoding) == 1 && (uint8_t)*at < 0x80) {
                at += scan_ascii(slice_between(at, stop));
                continue;
            }
            const char *start = at;
            const uint32_t character = encoding_next(encoding, &at, end);
            census.valid += character >= 0x80 && character < STRAY_BYTE;
            if (character >= STRAY_BYTE && census.stray++ == 0) {
                census.first_stray = start;
            }
        }
    }
    return census;
}

static bool refuse_stated_encoding(Context *context, Charset stated, CharsetForm found) {
    return fail(context, "the file is in %s, but the option \"encoding\" says %s; leave it out",
                unicode_form_names[found], encoding_name(stated));
}

// For a file of single bytes that has no mark.
static bool choose_narrow_encoding(Context *context, Charset stated, EncodedText *text) {
    const Charset utf8 = {CHARSET_UTF8, NULL};
    const Census census = take_census(context, text->bytes, utf8);
    if (stated.page != NULL) {
        text->encoding = stated;
        text->flaw = take_census(context, text->bytes, stated).first_stray;
        return census.stray > 0 || census.valid == 0 ||
               refuse_stated_encoding(context, stated, CHARSET_UTF8);
    }
    if (stated.form == CHARSET_UTF8 || census.stray <= census.valid / 4) {
        text->encoding = utf8;
        text->flaw = census.first_stray;
    } else {
        text->encoding = (Charset){CHARSET_CODE_PAGE, code_page_at(0)};
        text->flaw = find_implausible_western(context, text->bytes);
        text->flaw = text->flaw != NULL ? text->flaw : find_lookalike_letter(context, text->bytes);
        text->is_guessed = true;
    }
    return true;
}

bool encoding_detect(Context *context, Slice file, Charset stated, EncodedText *text) {
    if (!check_is_text(context, file)) {
        return false;
    }
    CharsetForm form = take_byte_order_mark(&file);
    const bool is_stated_wide = stated.form >= CHARSET_UTF16 && stated.form <= CHARSET_UTF16BE;
    if (form == CHARSET_UNKNOWN) {
        form = encoding_width(stated) == 2 ? stated.form : unmarked_utf16(file);
    }
    *text = (EncodedText){.bytes = file, .encoding = {form, NULL}};
    if (form == CHARSET_UNKNOWN) {
        return is_stated_wide
                   ? fail(context, "the file does not look like UTF-16; leave out the "
                                   "option \"encoding\", or give utf-16le or utf-16be")
                   : choose_narrow_encoding(context, stated, text) && context_ok(context);
    }
    const bool is_wide = form != CHARSET_UTF8;
    if (stated.form != CHARSET_UNKNOWN && stated.form != form &&
        !(stated.form == CHARSET_UTF16 && is_wide)) {
        return refuse_stated_encoding(context, stated, form);
    }
    if (is_wide && file.length % 2 != 0) {
        return fail(context, "the file is in UTF-16, but ends in half a character; save it again");
    }
    text->flaw = take_census(context, file, text->encoding).first_stray;
    return context_ok(context);
}

bool refuse_flaw(Context *context, const EncodedText *text, Slice cell) {
    if (!text->is_guessed) {
        return fail(context,
                    "'%s' holds a byte that is not of the file's encoding, %s; retype the cell, or "
                    "save the file as CSV in UTF-8",
                    excerpt(cell).text, encoding_name(text->encoding));
    }
    if (holds_western_utf8(text->bytes, text->flaw)) {
        return fail(context,
                    "'%s' is in UTF-8, but other text of the file is in another encoding, such as "
                    "Windows-1252; save all of it as CSV in UTF-8",
                    excerpt(cell).text);
    }
    return fail(context,
                "the file is not in UTF-8, and '%s' is implausible as Windows-1252; save it as CSV "
                "in UTF-8, or give the option \"encoding\", such as windows-1250, windows-1251, "
                "windows-1257 or, if the text is right, windows-1252",
                excerpt(cell).text);
}
