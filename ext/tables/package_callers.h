// Who may be calling a formula. A view or trigger reaches only its own database's packages, but
// SQLite does not tell a function where its call was written. The text of the running statements
// does tell which databases' views and triggers they can lead to.
#ifndef FORMULA_EXT_TABLES_PACKAGE_CALLERS_H
#define FORMULA_EXT_TABLES_PACKAGE_CALLERS_H

#include "ext/connection.h"

typedef struct PossibleCallers {
    bool has_entitled;     // a statement itself, something in temp, or something in `home`
    size_t stranger_count; // of the other databases
    char *stranger;        // the first of those, for the caller to free, on failure too; or NULL
} PossibleCallers;

// `home` is the database in which a package was found, or NULL. `*error` is left alone, or becomes
// a message to free.
int possible_callers_find(sqlite3 *db, const char *home, PossibleCallers *callers, char **error);

#endif
