// Just enough of SQL's tokens to read the declaration of a virtual table.
#ifndef FORMULA_EXT_TABLES_SQL_TOKENS_H
#define FORMULA_EXT_TABLES_SQL_TOKENS_H

#include "core/base/slice.h"

// Takes a word, a quoted name or string, or a single sign from the start of `rest`, passing over
// blanks and comments. Empty at the end.
Slice sql_token_take(Slice *rest);

// Whether it is a word, or in any of SQL's four kinds of quotes.
bool sql_token_is_name(Slice token);

// Whether it is that word, in any case and with or without quotes.
bool sql_token_is(Slice token, const char *lower_case);

// Whether SQLite would take it for that name.
bool sql_token_spells(Slice token, const char *name);

// The name without its quotes, in memory from SQLite. NULL if there is none to be had.
char *sql_token_name(Slice token);

// Whether `rest` is CREATE VIRTUAL TABLE name USING module, as SQLite keeps it. If so, the module's
// arguments are left.
bool sql_take_module(Slice *rest, const char *module);

#endif
