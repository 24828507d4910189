// sqlite-formula: a small, safe expression language for SQLite.
//
// To link it statically, compile it with -DSQLITE_CORE and, before opening a database, call
//
//     sqlite3_auto_extension((void (*)(void))sqlite3_formula_init);
#ifndef SQLITE_FORMULA_H
#define SQLITE_FORMULA_H

#include "sqlite3.h"

#define SQLITE_FORMULA_VERSION "0.2.0"

#ifdef __cplusplus
extern "C" {
#endif

// Registers the SQL functions on one connection. `error` may be NULL, and so may `api` in a build
// with SQLITE_CORE. Free a message in `*error` with sqlite3_free.
int sqlite3_formula_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
