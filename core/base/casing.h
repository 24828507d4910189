// Unicode's full case mappings, by which a character may become several. They hold for no one
// language, so there is no Turkish i.
#ifndef FORMULA_BASE_CASING_H
#define FORMULA_BASE_CASING_H

#include "core/base/utf8.h"

typedef enum Casing {
    CASING_LOWER,
    CASING_UPPER,
    CASING_INITIAL // upper case, but of ß or ﬁ only the first letter
} Casing;

enum {
    LONGEST_CASED_CHARACTER = 3 * UTF8_LONGEST
};

// Writes the character at `*at` within `text` in another case, moves past it, and gives the length.
size_t write_in_case(Slice text, const char **at, Casing casing, char *out);

#endif
