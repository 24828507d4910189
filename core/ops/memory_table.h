// The tables that a program holds in memory. Row 0 is the header.
#ifndef FORMULA_OPS_MEMORY_TABLE_H
#define FORMULA_OPS_MEMORY_TABLE_H

#include "core/ops/session.h"

typedef struct Table {
    Value rows;     // a set of sets of text; numerals stay as they are, so that they keep every bit
    unsigned reads; // what a cell is read as, where it spells one: CELL_NUMERALS, CELL_DATES
} Table;

// An empty table, in place of any that had the name. These give NULL on failure.
Table *table_create(Context *context, Session *session, Value name);
Table *table_find(Context *context, Session *session, Value name);

// Borrowed. A row outside the table is empty.
Value table_row(const Table *table, int64_t row);

// What a cell holds once `value` is written to it.
Value table_content(Context *context, Value value);

// A reference is three values: table, column and row.
enum {
    REFERENCE_TABLE,
    REFERENCE_COLUMN,
    REFERENCE_ROW,
    REFERENCE_SIZE
};

// Beyond the table lies empty text. With `is_optional`, that and unknown columns are missing.
Value table_read(Context *context, Session *session, const Value *reference, bool is_optional);

// Grows the table as needed.
bool table_write(Context *context, Session *session, const Value *reference, Value value);

void tables_free(Context *context, Extras *extras);

#endif
