// What pictures for numbers and for dates have in common: their parts.
#ifndef FORMULA_SPELLING_PICTURE_H
#define FORMULA_SPELLING_PICTURE_H

#include "core/base/vector.h"
#include "core/value/value.h"

// Besides these, a part's symbol is a printable ASCII character that may have a meaning.
enum {
    PICTURE_TEXT,      // stands for itself
    PICTURE_PADDING,   // _) leaves a blank
    PICTURE_CONDITION, // [>=100], without its brackets
    PICTURE_ELAPSED,   // [h], likewise
    PICTURE_GENERAL
};

typedef struct PicturePart {
    char symbol;
    Slice text;
} PicturePart;

typedef struct PictureSpan {
    PicturePart *first;
    PicturePart *end;
} PictureSpan;

// It points into itself, so it is never copied.
typedef struct Picture {
    Context *context;
    Slice text;
    Slice foreign_locale; // a code such as [$-407], if it asks for names that are not English
    PictureSpan all;
    Vector parts;
    PicturePart room[48];
} Picture;

// Colours and fills leave no part, since text has neither colour nor width. Always pair it with
// picture_close.
bool picture_open(Context *context, Slice text, bool is_for_date, Picture *picture);
void picture_close(Picture *picture);

// "the picture '...' has '<code>', <why>". Returns false.
COLD bool refuse_picture_code(const Picture *picture, Slice code, const char *why);

// The first part with this symbol, or the span's end.
PicturePart *picture_find(PictureSpan span, char symbol);

static inline bool picture_holds(PictureSpan span, char symbol) {
    return picture_find(span, symbol) < span.end;
}

// The end of the run of letters, outside quotes, that begins at `part`.
PicturePart *picture_word_end(PictureSpan span, PicturePart *part);

static inline Slice picture_source(const PicturePart *first, const PicturePart *end) {
    return slice_between(first->text.bytes, slice_end(end[-1].text));
}

// The section as it stands, with `text` for each @ and each General.
void picture_write_around(Context *context, Value *out, PictureSpan section, Slice text);

#endif
