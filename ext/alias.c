// A second entry point. SQLite derives its name from the file's, and this is the one that it looks
// for in sqlite-formula.so or sqlite_formula.dll.
#include "core/base/attributes.h"
#include "ext/formula.h"

#ifndef SQLITE_CORE
EXPORTED int sqlite3_sqliteformula_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

EXPORTED int sqlite3_sqliteformula_init(sqlite3 *db, char **error,
                                        const sqlite3_api_routines *api) {
    return sqlite3_formula_init(db, error, api);
}
#endif
