#include "ext/connection.h"

enum {
    FIRST_VERSION_WITH_IS_INTERRUPTED = 3041000
};

static void *reallocate_with_sqlite(void *block, size_t size) {
    return sqlite3_realloc64(block, size);
}

static void release_with_sqlite(void *block) {
    sqlite3_free(block);
}

typedef int (*InterruptQuery)(sqlite3 *db);

// sqlite3_is_interrupted, if the library that runs us has it. The header that we were built with
// may be older than that library.
static InterruptQuery find_interrupt_query(void) {
    if (sqlite3_libversion_number() < FIRST_VERSION_WITH_IS_INTERRUPTED) {
        return NULL;
    }
#if SQLITE_VERSION_NUMBER >= 3041000
    return sqlite3_is_interrupted;
#elif defined(SQLITE_CORE)
    return NULL;
#else
    // The table of routines only ever grows, and filename_wal ended it in 3.31.
    const size_t slots_further = 18;
    InterruptQuery query = NULL;
    memcpy(&query,
           (const char *)sqlite3_api + offsetof(sqlite3_api_routines, filename_wal) +
               slots_further * sizeof query,
           sizeof query);
    return query;
#endif
}

static bool is_connection_interrupted(const Host *host) {
    sqlite3 *db = ((const Connection *)(const void *)host)->db;
    const InterruptQuery query = find_interrupt_query();
    if (query != NULL) {
        return query(db) != 0;
    }
    // The parser looks at the flag too. A blank is no statement, so no hook or trace sees it.
    sqlite3_stmt *statement = NULL;
    const int status = sqlite3_prepare_v2(db, " ", -1, &statement, NULL);
    sqlite3_finalize(statement);
    return status == SQLITE_INTERRUPT;
}

// The clock of the connection's VFS, as for datetime('now'). time() can be a tick behind it.
static bool read_connection_clock(const Host *host, int64_t *unix_seconds) {
    const sqlite3_int64 unix_epoch = INT64_C(210866760000); // in Julian days, as seconds
    sqlite3_vfs *vfs = NULL;
    sqlite3_file_control(((const Connection *)(const void *)host)->db, "main",
                         SQLITE_FCNTL_VFS_POINTER, (void *)&vfs);
    sqlite3_int64 milliseconds = 0;
    double days = 0;
    if (vfs != NULL && vfs->iVersion >= 2 && vfs->xCurrentTimeInt64 != NULL) {
        if (vfs->xCurrentTimeInt64(vfs, &milliseconds) != SQLITE_OK) {
            return false;
        }
    } else if (vfs != NULL && vfs->xCurrentTime != NULL &&
               vfs->xCurrentTime(vfs, &days) == SQLITE_OK && days > 0 && days < 1e9) {
        milliseconds = (sqlite3_int64)(days * 86400000.0);
    }
    *unix_seconds = milliseconds / 1000 - unix_epoch;
    return milliseconds > 0;
}

const Host *sqlite_host(void) {
    static const Host host = {.reallocate = reallocate_with_sqlite, .release = release_with_sqlite};
    return &host;
}

Connection *connection_new(sqlite3 *db) {
    Connection *connection = sqlite3_malloc64(sizeof *connection);
    if (connection == NULL) {
        return NULL;
    }
    *connection = (Connection){.host = *sqlite_host(), .db = db, .references = 1};
    connection->host.is_interrupted = is_connection_interrupted;
    connection->host.read_clock = read_connection_clock;
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        connection->host.limits[limit] = limit_rule(limit)->initial;
    }
    sqlite3_randomness(sizeof connection->host.hash_seed, &connection->host.hash_seed);
    return connection;
}

Connection *connection_retain(Connection *connection) {
    connection->references++;
    return connection;
}

void connection_release(void *connection) {
    Connection *own = connection;
    if (--own->references == 0) {
        cache_clear(&own->cache);
        sqlite3_free(own);
    }
}

bool connection_is_writing(const Connection *connection) {
    sqlite3 *db = connection->db;
    sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL);
    while (statement != NULL &&
           (!sqlite3_stmt_busy(statement) || sqlite3_stmt_readonly(statement))) {
        statement = sqlite3_next_stmt(db, statement);
    }
    return statement != NULL;
}
