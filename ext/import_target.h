// The table that a file goes into: finding it, matching its columns, and the SQL that fills it.
#ifndef FORMULA_EXT_IMPORT_TARGET_H
#define FORMULA_EXT_IMPORT_TARGET_H

#include "ext/call.h"

typedef struct Import {
    Context *context;
    sqlite3 *db;
    int code; // SQLite's, if the error is its own
    CsvFile file;

    char *schema; // or NULL
    const char *table;
    bool exists;
    sqlite3_str *names; // the two lists of an INSERT, each with ", " before every item
    sqlite3_str *parameters;
    const CsvColumn *key; // the one for an INTEGER PRIMARY KEY, or NULL
} Import;

// Whether `status` is SQLITE_OK. If not, the connection's error becomes the context's.
bool import_check(Import *import, int status);

// Finds "name" or else "schema.name", and gives the file's columns their roles.
bool import_find_target(Import *import, const char *name);
void import_free_target(Import *import);

// These give SQL to free, or NULL after an error. Parameter N takes the file's Nth named column.
char *import_create_sql(Import *import);
char *import_delete_sql(Import *import);
char *import_insert_sql(Import *import);

// The file's column that an INSERT has just been refused for. NULL if that is not known.
const CsvColumn *import_refused_column(Import *import);

#endif
