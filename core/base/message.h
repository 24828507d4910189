// The parts of an error message that come from the user's text.
#ifndef FORMULA_BASE_MESSAGE_H
#define FORMULA_BASE_MESSAGE_H

#include "core/base/context.h"
#include "core/base/utf8.h"

enum {
    EXCERPT_CHARACTERS = 40
};

// Returned by value, to be used within one expression: fail(context, "%s", excerpt(name).text).
typedef struct Excerpt {
    char text[EXCERPT_CHARACTERS * UTF8_LONGEST + 32];
} Excerpt;

// The first 40 characters as one line of valid UTF-8, with "..." if there are more.
Excerpt excerpt(Slice text);

// The same for up to `most` characters. `out` holds UTF8_LONGEST bytes for each, and 4 more.
void write_excerpt(char *out, Slice text, int most);

typedef struct Location {
    uint32_t offset;
    uint32_t line;
    uint32_t column; // in characters
} Location;

#define SOURCE_START ((Location){0, 1, 1})

// Finds `offset` by reading on from an earlier location.
Location locate(Slice source, Location from, size_t offset);

// For an error in a source that a formula made at run time: moves the position into the message,
// to make way for the position in the formula. Returns false.
COLD bool error_within(Context *context, const char *what, Slice source);

// The search for the name that was probably meant.
typedef struct Suggestion {
    Slice wanted;
    Slice best; // empty until a name is near enough
    size_t distance;
} Suggestion;

Suggestion suggestion_for(Slice wanted);
void suggestion_consider(Context *context, Suggestion *suggestion, Slice name);

#endif
