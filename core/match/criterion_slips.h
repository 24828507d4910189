// Slips: what is valid in a criterion but hardly meant, such as "5-10" or "DE;FR". Each message
// names a part of the source, and what to write in its place.
#ifndef FORMULA_MATCH_CRITERION_SLIPS_H
#define FORMULA_MATCH_CRITERION_SLIPS_H

#include "core/match/criterion_syntax.h"

// Finds the slip as the context's error, which it clears if the search is to go on.
typedef void (*SlipHandler)(void *state);

void criterion_find_slips(Context *context, const CriterionSyntax *syntax, SlipHandler handle,
                          void *state);

// The first slip as an error.
bool criterion_refuse_slips(Context *context, const CriterionSyntax *syntax);

// Whether the cell of a typed column is empty or a dash.
bool cell_accepts_anything(Context *context, Slice source);

// The rest is shared by the files that look for slips. Each of their functions that returns a bool
// says whether it has found one.

typedef struct SlipSearch {
    Context *context;
    const CriterionSyntax *syntax;
    SlipHandler handle;
    void *state;
} SlipSearch;

// The text that is to take the place of a slip. What does not fit is left out.
typedef struct SlipFix {
    char bytes[240];
    size_t length;
} SlipFix;

void fix_append(SlipFix *fix, Slice more);
void fix_append_quoted(SlipFix *fix, Slice text);

// "'<text>' <cause>; write <fix>".
bool report_slip(const SlipSearch *search, Slice text, const char *cause, const SlipFix *fix);

// The same for an operand that quotes would make exact text, which is then the other fix.
bool report_text_slip(const SlipSearch *search, Slice text, const char *cause, const SlipFix *fix);

bool report_null_as_text(const SlipSearch *search, Slice text);

// For a slip with a message of its own, which is the context's error. Returns true.
bool hand_over_slip(const SlipSearch *search, Slice text);

// Looks at the items from `first` on that commas between digits tie together, as in "1,000..2,000".
// Returns the item after them if those commas are part of numbers, and else `first`.
const WrittenItem *find_comma_slip(const SlipSearch *search, const WrittenItem *first);

// Around the whole criterion, and around a range.
bool find_bracket_slip(const SlipSearch *search);
bool find_text_interval(const SlipSearch *search, const WrittenItem *item);

// In an operand that is bare text.
bool find_word_slip(const SlipSearch *search, const WrittenItem *item, Slice text);
bool find_wildcard_slip(const SlipSearch *search, const WrittenItem *item, Slice text);
bool find_phrase_slip(const SlipSearch *search, const WrittenItem *item, Slice text);
bool find_quantity_slip(const SlipSearch *search, const WrittenItem *item, Slice text);

// The number, date or time that the text is probably meant as, "10 kg" and "10k" included, or a
// missing value. Appends its plain spelling to the fix.
Value guess_quantity(Context *context, Slice text, SlipFix *fix);

// What follows `words` and a blank at the start of `text`, in any case. Empty if they are not
// there.
Slice text_after_words(Slice text, const char *words);

static inline bool slip_text_holds(Slice text, char byte) {
    return memchr(text.bytes, byte, text.length) != NULL;
}

static inline bool ends_with_byte(Slice text, char byte) {
    return text.length > 0 && text.bytes[text.length - 1] == byte;
}

static inline bool is_all_digits(Slice text) {
    return text.length > 0 && skip_digits(text.bytes, slice_end(text)) == slice_end(text);
}

// Whether operands may be text.
static inline bool search_allows_text(const SlipSearch *search) {
    return search->syntax->type == COLUMN_UNTYPED || search->syntax->type == COLUMN_TEXT;
}

// Whether the item is an ordering or a range.
static inline bool item_has_bounds(const WrittenItem *item) {
    return item->is_range || relation_is_ordering(item->relation);
}

#endif
