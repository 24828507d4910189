// The methods of a decision table's cursors.
#ifndef FORMULA_EXT_TABLES_DECISION_CURSOR_H
#define FORMULA_EXT_TABLES_DECISION_CURSOR_H

#include "ext/sqlite.h"

int decision_cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result);
int decision_cursor_close(sqlite3_vtab_cursor *base);
int decision_cursor_filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                           sqlite3_value **arguments);
int decision_cursor_next(sqlite3_vtab_cursor *base);
int decision_cursor_at_end(sqlite3_vtab_cursor *base);
int decision_cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column);
int decision_cursor_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid);

#endif
