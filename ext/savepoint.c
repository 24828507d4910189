// After an interrupt, or once memory has run out, no statement can be prepared or run, not even
// ROLLBACK. But SQLite itself rolls back the transaction when a write is interrupted, and when a
// running read ends for want of memory. So harmless statements of both kinds are kept ready.
#include "ext/savepoint.h"

#include <stddef.h>

// An authorizer may forbid them, which is no reason not to go on.
static int prepare_last_resort(sqlite3 *db, const char *sql, sqlite3_stmt **statement) {
    const int status = sqlite3_prepare_v2(db, sql, -1, statement, NULL);
    return status == SQLITE_AUTH ? SQLITE_OK : status;
}

int savepoint_open(Savepoint *savepoint, sqlite3 *db) {
    *savepoint = (Savepoint){.db = db, .is_outermost = sqlite3_get_autocommit(db)};
    // A read of any other database would take a lock, under which a write does not wait its turn.
    int status =
        prepare_last_resort(db, "SELECT count(*) FROM temp.sqlite_master", &savepoint->reader);
    if (savepoint->reader != NULL && sqlite3_step(savepoint->reader) != SQLITE_ROW) {
        status = sqlite3_reset(savepoint->reader);
    }
    if (status == SQLITE_OK) {
        status = prepare_last_resort(db, "BEGIN IMMEDIATE", &savepoint->writers[0]);
    }
    if (status == SQLITE_OK) {
        status = sqlite3_exec(db, "SAVEPOINT formula_savepoint", NULL, NULL, NULL);
    }
    // A progress handler can stop a statement that has done its work.
    savepoint->is_open =
        status == SQLITE_OK || (savepoint->is_outermost && !sqlite3_get_autocommit(db));
    return status;
}

// A new TEMP table makes every statement stale but the one that created it, so that one is kept.
int savepoint_create_table(Savepoint *savepoint, const char *sql) {
    const int status = sqlite3_prepare_v2(savepoint->db, sql, -1, &savepoint->writers[1], NULL);
    if (status != SQLITE_OK) {
        return status;
    }
    sqlite3_step(savepoint->writers[1]);
    return sqlite3_reset(savepoint->writers[1]);
}

int savepoint_commit(Savepoint *savepoint) {
    const int status = sqlite3_exec(savepoint->db, "RELEASE formula_savepoint", NULL, NULL, NULL);
    savepoint->is_open = status != SQLITE_OK;
    return status;
}

static void savepoint_undo(Savepoint *savepoint) {
    sqlite3 *db = savepoint->db;
    // Releasing the outermost savepoint would be a commit, which a reader elsewhere can hold up.
    const char *sql = savepoint->is_outermost
                          ? "ROLLBACK"
                          : "ROLLBACK TO formula_savepoint; RELEASE formula_savepoint";
    for (int attempt = 0; attempt < 2 && !sqlite3_get_autocommit(db); attempt++) {
        const int status = sqlite3_exec(db, sql, NULL, NULL, NULL);
        if (status != SQLITE_INTERRUPT && status != SQLITE_NOMEM) {
            return;
        }
        for (size_t i = 0; i < 2 && !sqlite3_get_autocommit(db); i++) {
            if (savepoint->writers[i] != NULL) {
                sqlite3_step(savepoint->writers[i]);
                sqlite3_reset(savepoint->writers[i]);
            }
        }
    }
}

void savepoint_close(Savepoint *savepoint) {
    if (savepoint->is_open) {
        savepoint_undo(savepoint);
    }
    sqlite3_finalize(savepoint->reader);
    sqlite3_finalize(savepoint->writers[0]);
    sqlite3_finalize(savepoint->writers[1]);
}
