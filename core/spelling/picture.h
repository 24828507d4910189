// What pictures for numbers and for dates have in common.
#ifndef FORMULA_SPELLING_PICTURE_H
#define FORMULA_SPELLING_PICTURE_H

#include "core/base/slice.h"

typedef struct PicturePart {
    char symbol; // NUL for text in double quotes or after a backslash, which stands for itself
    Slice text;
} PicturePart;

// Takes the next part off a picture that is not empty.
static inline PicturePart picture_next(Slice *picture) {
    const char *start = picture->bytes;
    const char *closing = *start == '"' ? memchr(start + 1, '"', picture->length - 1) : NULL;
    if (closing != NULL) {
        *picture = slice_between(closing + 1, slice_end(*picture));
        return (PicturePart){'\0', slice_between(start + 1, closing)};
    }
    const bool is_escape = *start == '\\' && picture->length > 1;
    *picture = slice_from(*picture, is_escape ? 2 : 1);
    return (PicturePart){(char)(is_escape ? '\0' : *start), {start + is_escape, 1}};
}

#endif
