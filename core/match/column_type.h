// The types of a decision table's inputs.
#ifndef FORMULA_MATCH_COLUMN_TYPE_H
#define FORMULA_MATCH_COLUMN_TYPE_H

#include "core/value/value.h"

typedef enum ColumnType {
    COLUMN_TEXT,    // text, in the order of its bytes
    COLUMN_NUMBER,  // exact numerals, in the order of value_order
    COLUMN_INTEGER, // TYPE_INTEGER
    COLUMN_DATE,    // days, with or without a time; a day alone counts as its midnight
    COLUMN_TIME,    // times of day
    COLUMN_BOOLEAN,
    COLUMN_UNTYPED // no column: a criterion of `compare`
} ColumnType;

// "TEXT", "NUMBER" and so on.
const char *column_type_name(ColumnType type);

// The type with that name in any case, or COLUMN_UNTYPED.
ColumnType column_type_named(Slice name);

// The values of these types are steps of one: `as.integer` alone orders them.
static inline bool column_type_is_discrete(ColumnType type) {
    return type >= COLUMN_INTEGER && type <= COLUMN_BOOLEAN;
}

// What text spells for a type other than TEXT, or a missing value. Two readings are an error. For
// INTEGER it is any numeral.
Value column_meaning(Context *context, ColumnType type, Slice text);

// What the type holds, for messages: "a number", "a day".
const char *column_type_noun(ColumnType type);

// A value from SQL or JSON as a plain value of the type, which may borrow its text. Void for void,
// for a missing value and, outside TEXT, for empty text. The error names the value, and the caller
// adds the column.
Value column_input(Context *context, ColumnType type, Value value);

#endif
