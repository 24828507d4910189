// All or nothing for the statements that a function runs, inside or outside a transaction.
#ifndef FORMULA_EXT_SAVEPOINT_H
#define FORMULA_EXT_SAVEPOINT_H

#include "ext/sqlite.h"

#include <stdbool.h>

typedef struct Savepoint {
    sqlite3 *db;
    bool is_open;
    bool is_outermost;
    sqlite3_stmt *writers[2]; // these are the last resorts of savepoint.c
    sqlite3_stmt *reader;
} Savepoint;

// These give an SQLITE_ code, and leave the message in the connection.
int savepoint_open(Savepoint *savepoint, sqlite3 *db);
int savepoint_create_table(Savepoint *savepoint, const char *sql);
int savepoint_commit(Savepoint *savepoint);

// Undoes what was not committed. It follows every savepoint_open.
void savepoint_close(Savepoint *savepoint);

#endif
