// Stands for another extension that has a function of one of our names. Compile it with
// -DNAME='"eval"' -DARITY=1.
#include <sqlite3ext.h>
#include <stddef.h>

SQLITE_EXTENSION_INIT1

#ifndef NAME
#define NAME "eval"
#endif
#ifndef ARITY
#define ARITY 1
#endif

static void answer(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    (void)arguments;
    sqlite3_result_text(context, "theirs", -1, SQLITE_STATIC);
}

int sqlite3_extension_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

int sqlite3_extension_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    (void)error;
    SQLITE_EXTENSION_INIT2(api)
    return sqlite3_create_function(db, NAME, ARITY, SQLITE_UTF8, NULL, answer, NULL, NULL);
}
