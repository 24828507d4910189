// An extension that puts a locale in force in the process that loads it, as many hosts do at their
// start. Tcl cannot: it keeps LC_NUMERIC at "C".
#include <ctype.h>
#include <locale.h>
#include <sqlite3ext.h>
#include <stdio.h>

SQLITE_EXTENSION_INIT1

// As proof, it returns what the C library then makes of 1.5, and the lower case of "I".
static void set_locale(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    if (setlocale(LC_ALL, (const char *)sqlite3_value_text(arguments[0])) == NULL) {
        sqlite3_result_error(context, "no such locale", -1);
        return;
    }
    char proof[32];
    (void)snprintf(proof, sizeof proof, "%.1f %x", 1.5, (unsigned)tolower('I'));
    sqlite3_result_text(context, proof, -1, SQLITE_TRANSIENT);
}

int sqlite3_extension_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

int sqlite3_extension_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    (void)error;
    SQLITE_EXTENSION_INIT2(api)
    return sqlite3_create_function(db, "set_locale", 1, SQLITE_UTF8, NULL, set_locale, NULL, NULL);
}
