// The encoding of a file. It is never converted as a whole, so that it needs no second copy.
#ifndef FORMULA_SPELLING_CSV_ENCODING_H
#define FORMULA_SPELLING_CSV_ENCODING_H

#include "core/base/utf8.h"
#include "core/spelling/code_page.h"

typedef enum CharsetForm {
    CHARSET_UNKNOWN,
    CHARSET_UTF8,
    CHARSET_UTF16, // in an order of bytes that is still to be found
    CHARSET_UTF16LE,
    CHARSET_UTF16BE,
    CHARSET_CODE_PAGE
} CharsetForm;

typedef struct Charset {
    CharsetForm form;
    const CodePage *page; // or NULL
} Charset;

// Unknown for a name that is not ours.
Charset encoding_named(Slice name);
const char *encoding_name(Charset encoding);

typedef struct EncodedText {
    Slice bytes; // whole units, without the byte-order mark
    Charset encoding;
    const char *flaw; // the first character that is not of the encoding, or NULL
    bool is_guessed;  // and so the flaw may be a character that is merely implausible
} EncodedText;

// Finds the encoding, or checks the one that is `stated`. Fails for what is no text at all. A flaw
// is left for the reader, which knows its line and column.
bool encoding_detect(Context *context, Slice file, Charset stated, EncodedText *text);

// The error for the flaw. `cell` is the decoded text around it. Returns false.
COLD bool refuse_flaw(Context *context, const EncodedText *text, Slice cell);

static inline size_t encoding_width(Charset encoding) {
    return encoding.form == CHARSET_UTF16LE || encoding.form == CHARSET_UTF16BE ? 2 : 1;
}

// The byte or pair of bytes at `at`. Below 128 it is that character in every encoding.
static inline uint32_t encoding_unit(Charset encoding, const char *at) {
    if (encoding_width(encoding) == 1) {
        return (uint8_t)*at;
    }
    const bool is_big_endian = encoding.form == CHARSET_UTF16BE;
    return (uint32_t)(uint8_t)at[!is_big_endian] << 8 | (uint8_t)at[is_big_endian];
}

// As utf8_next: STRAY_BYTE or more for what is no character.
uint32_t encoding_next(Charset encoding, const char **at, const char *end);

// Charges for a piece of a file. The `steps` limit holds for each piece, since a file may be of any
// size, and interrupts are noticed as always.
static inline bool charge_piece(Context *context, size_t bytes) {
    context->steps_left = context->host->limits[LIMIT_STEPS];
    return charge_bytes(context, bytes);
}

#endif
