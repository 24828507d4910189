// Cells: text from SQL or from a table, which acts as the numeral, date or boolean that it spells
// and still remembers its text.
#ifndef FORMULA_VALUE_CELL_H
#define FORMULA_VALUE_CELL_H

#include "core/value/numeral.h"

enum {
    CELL_NUMERALS = 1,
    CELL_DATES = 2,
    CELL_BOOLEANS = 4,
    CELL_ANYTHING = CELL_NUMERALS | CELL_DATES | CELL_BOOLEANS
};

// Without the blanks, line breaks and byte-order marks around it.
Slice trim_cell(Slice text);

// The same, charged to the budget.
Slice cell_trimmed(Context *context, Slice text);

// The plain value of one of the `wanted` kinds that `text` spells, or a missing one.
Value cell_meaning(Context *context, Slice text, unsigned wanted);

// The meaning of a cell if one short pass can tell it: a numeral or a date, or void for text that
// surely spells nothing. Missing if it takes cell_meaning.
Value short_cell_meaning(Slice text, bool is_exact);

// Takes over `value`. Text becomes a cell, and anything else stays as it is.
Value cell_read(Context *context, Value value, unsigned wanted);

// SQL has no booleans, so its numbers are marked: 0 and 1 may stand for them.
static inline Value cell_integer(int64_t integer) {
    return (Value){.type = TYPE_INTEGER, .flags = VALUE_CELL, .as.integer = integer};
}

static inline bool is_spelled_cell(Value value) {
    return value.type == TYPE_SPELLED && (value.flags & VALUE_CELL);
}

// The text of a spelled cell, and any other value as it is. Borrowed from the argument.
static inline Value cell_as_text(Value value) {
    return is_spelled_cell(value) ? value.as.items[1] : value;
}

// A plain boolean for a value that serves as one, and any other value without its spelling.
static inline Value cell_as_boolean(Value value) {
    const Value plain = value_plain(value);
    int64_t integer = 0;
    const bool is_flag = (value.flags & VALUE_CELL) && is_numeral(plain) &&
                         numeral_as_integer(plain, &integer) && (uint64_t)integer <= 1;
    return is_flag ? value_boolean(integer) : plain;
}

// Empty text, or a cell of nothing but blanks.
bool is_empty_text(Context *context, Value value);

// Reduces the two sides of a comparison to the plain values that are compared.
static inline void cells_align(Value *a, Value *b) {
    if (a->type == TYPE_TEXT && !(a->flags & VALUE_CELL)) {
        *b = cell_as_text(*b);
    } else if (b->type == TYPE_TEXT && !(b->flags & VALUE_CELL)) {
        *a = cell_as_text(*a);
    }
    const bool has_boolean =
        value_plain(*a).type == TYPE_BOOLEAN || value_plain(*b).type == TYPE_BOOLEAN;
    *a = has_boolean ? cell_as_boolean(*a) : value_plain(*a);
    *b = has_boolean ? cell_as_boolean(*b) : value_plain(*b);
}

#endif
