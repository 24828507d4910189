// What the extension keeps for one database connection. SQLite's mutex guards it, and whatever
// SQLite holds on to has a reference, so closing needs no clean-up call.
#ifndef FORMULA_EXT_CONNECTION_H
#define FORMULA_EXT_CONNECTION_H

#include "ext/cache.h"
#include "ext/sqlite.h"

typedef struct Connection {
    Host host; // first, so that the host's callbacks can find the rest
    sqlite3 *db;
    size_t references;
    Cache cache;
    int probe_debt; // see should_probe
    uint32_t dice;
    bool is_reading_package;          // for a formula
    struct StoredTable *first_viewer; // of the tables that have a view of their stamp
} Connection;

// SQLite's allocator and no connection: enough for freeing.
const Host *sqlite_host(void);

// With one reference. NULL if there is no memory.
Connection *connection_new(sqlite3 *db);
Connection *connection_retain(Connection *connection);
void connection_release(void *connection);

// Whether any statement that writes is under way.
bool connection_is_writing(const Connection *connection);

// A number that is irregular enough to break any rhythm of the rows. No result depends on it.
static inline uint32_t connection_roll(Connection *connection) {
    connection->dice = connection->dice * 1664525 + 1013904223;
    return connection->dice >> 16;
}

#endif
