// Linked into another version of SQLite, so that the system's sqlite3 shell and Tcl binding run on
// it. The routines that they call and 3.31 lacks are weak, so a newer library keeps its own.
#include <sqlite3.h>

// The shell refuses a library whose identity is not that of the header it was built with.
const char *sqlite3_sourceid(void) {
    return SQLITE_SOURCE_ID;
}

__attribute__((weak)) sqlite3_int64 sqlite3_changes64(sqlite3 *db) {
    return sqlite3_changes(db);
}

__attribute__((weak)) sqlite3_int64 sqlite3_total_changes64(sqlite3 *db) {
    return sqlite3_total_changes(db);
}

__attribute__((weak)) int sqlite3_error_offset(sqlite3 *db) {
    (void)db;
    return -1;
}

__attribute__((weak)) int sqlite3_txn_state(sqlite3 *db, const char *schema) {
    (void)schema;
    return sqlite3_get_autocommit(db) ? SQLITE_TXN_NONE : SQLITE_TXN_WRITE;
}
