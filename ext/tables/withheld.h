// On the right of a RIGHT JOIN, SQLite 3.40 gives a table-valued function its argument only for the
// second pass, over the rows without a match. A constant one can still be read off the statement.
#ifndef FORMULA_EXT_TABLES_WITHHELD_H
#define FORMULA_EXT_TABLES_WITHHELD_H

#include "ext/sqlite.h"

// The text, written or bound, that the running statements give to `function` wherever they name it.
// The caller frees it. SQLITE_NOTFOUND if there is no one such text.
int find_withheld_argument(sqlite3 *db, const char *function, char **argument);

#endif
