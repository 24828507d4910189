// The entry point: registers everything on a connection, or nothing.
#include <stdatomic.h>

#include "ext/call.h"
#include "ext/formula.h"
#include "ext/handover.h"
#include "ext/tables/modules.h"

#ifndef SQLITE_CORE
const sqlite3_api_routines *sqlite3_api;
#endif

enum {
    OLDEST_SQLITE = 3031000
};

typedef int (*FunctionAction)(Connection *connection, const SqlFunction *function);

// Stops at the first function for which the action fails, and gives that one.
static const SqlFunction *for_each_function(Connection *connection, FunctionAction action,
                                            int *status) {
    for (size_t f = 0; sql_family(f).count > 0; f++) {
        const SqlFamily family = sql_family(f);
        for (size_t i = 0; i < family.count; i++) {
            *status = action(connection, &family.rows[i]);
            if (*status != SQLITE_OK) {
                return &family.rows[i];
            }
        }
    }
    return NULL;
}

// SQLITE_BUSY if there is such a function and a statement is running.
static int remove_function(Connection *connection, const SqlFunction *function) {
    return sqlite3_create_function(connection->db, function->name, function->arity, SQLITE_UTF8,
                                   NULL, NULL, NULL, NULL);
}

static void release_registration(void *registration) {
    connection_release(((Registration *)registration)->connection);
    sqlite3_free(registration);
}

static int add_function(Connection *connection, const SqlFunction *function) {
    Registration *registration = sqlite3_malloc64(sizeof *registration);
    if (registration == NULL) {
        return SQLITE_NOMEM;
    }
    *registration = (Registration){connection_retain(connection), function};
    const int flags = SQLITE_UTF8 | function->flags;
    const Aggregate *aggregate = function->aggregate;
    if (aggregate == NULL) {
        return sqlite3_create_function_v2(connection->db, function->name, function->arity, flags,
                                          registration, function->body, NULL, NULL,
                                          release_registration);
    }
    return sqlite3_create_window_function(
        connection->db, function->name, function->arity, flags, registration, function->body,
        aggregate->final, aggregate->value, aggregate->inverse, release_registration);
}

// Runs a query that may well fail, for an integer. SQLITE_ROW if it gives one, SQLITE_OK if not,
// and an error only where that leaves the answer open.
static int probe_integer(sqlite3 *db, const char *query, sqlite3_int64 *answer) {
    sqlite3_stmt *statement = NULL;
    int status = sqlite3_prepare_v2(db, query, -1, &statement, NULL);
    if (status == SQLITE_OK) {
        status = sqlite3_step(statement);
    }
    if (status == SQLITE_ROW && sqlite3_column_type(statement, 0) == SQLITE_INTEGER) {
        *answer = sqlite3_column_int64(statement, 0);
    } else if (status != SQLITE_NOMEM && status != SQLITE_INTERRUPT) {
        status = SQLITE_OK;
    }
    sqlite3_finalize(statement);
    return status;
}

// False also if the functions cannot be listed. This spares a first load the probes, which would
// leave an error in the log, and on newer SQLites read the database, perhaps before it has its key.
static bool is_surely_first_load(sqlite3 *db) {
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(db, "PRAGMA function_list", -1, &statement, NULL) != SQLITE_OK) {
        return false;
    }
    bool is_first = false;
    while (sqlite3_step(statement) == SQLITE_ROW) {
        const char *name = (const char *)sqlite3_column_text(statement, 0);
        is_first = name != NULL && strcmp(name, "formula_limit") != 0;
        if (!is_first) {
            break;
        }
    }
    return sqlite3_finalize(statement) == SQLITE_OK && is_first;
}

// The state of an earlier load of this same code, with a new reference, or else a new one.
static Connection *connection_to_load(sqlite3 *db, bool is_first) {
    Handover handover = {sqlite_host(), NULL};
    sqlite3_stmt *statement = NULL;
    if (!is_first &&
        sqlite3_prepare_v2(db, "SELECT formula_limit(?)", -1, &statement, NULL) == SQLITE_OK) {
        sqlite3_bind_pointer(statement, 1, &handover, HANDOVER_TYPE, NULL);
        sqlite3_step(statement);
    }
    sqlite3_finalize(statement);
    return handover.connection != NULL ? connection_retain(handover.connection)
                                       : connection_new(db);
}

// Takes over the limits of an earlier load, so that loading again cannot lift them. As
// `probe_integer`, SQLITE_ROW if there was one.
static int inherit_limits(Connection *connection) {
    int status = SQLITE_ROW;
    for (Limit limit = 0; limit < LIMIT_COUNT && status == SQLITE_ROW; limit++) {
        char query[64];
        sqlite3_snprintf(sizeof query, query, "SELECT formula_limit(%Q)", limit_rule(limit)->name);
        sqlite3_int64 value = connection->host.limits[limit];
        status = probe_integer(connection->db, query, &value);
        connection->host.limits[limit] = value;
    }
    return status;
}

// Whether no other extension has taken eval since an earlier load; as `probe_integer`, SQLITE_ROW
// if so. A number is a formula within any limits, and is no SQL that the other eval could run.
static int owns_eval(sqlite3 *db) {
    sqlite3_int64 ignored = 0;
    return probe_integer(db, "SELECT 1 WHERE eval(42) = 42 AND eval(42, NULL) = 42", &ignored);
}

static int register_all(Connection *connection) {
    int status = SQLITE_OK;
    for_each_function(connection, add_function, &status);
    if (status == SQLITE_OK) {
        status = register_modules(connection);
    }
    int ignored = SQLITE_OK;
    if (status != SQLITE_OK) {
        for_each_function(connection, remove_function, &ignored);
    }
    return status;
}

static int load_into(Connection *connection, bool is_first, char **error) {
    const int earlier_load = is_first ? SQLITE_OK : inherit_limits(connection);
    if (earlier_load != SQLITE_ROW && earlier_load != SQLITE_OK) {
        return earlier_load;
    }

    // Removing comes first because it fails just where registering would, but leaves nothing of
    // ours.
    int status = SQLITE_OK;
    const SqlFunction *obstacle = for_each_function(connection, remove_function, &status);
    if (status != SQLITE_BUSY) {
        return status == SQLITE_OK ? register_all(connection) : status;
    }
    if (earlier_load == SQLITE_ROW) {
        status = owns_eval(connection->db);
        if (status != SQLITE_OK) {
            return status == SQLITE_ROW ? SQLITE_OK : status;
        }
    }
    if (error != NULL) {
        *error = sqlite3_mprintf("formula: another extension has %s(), which cannot be replaced "
                                 "while a statement runs; use .load or sqlite3_load_extension()",
                                 earlier_load == SQLITE_ROW ? "eval" : obstacle->name);
    }
    return SQLITE_BUSY;
}

static const char TOO_OLD_SQLITE[] = "formula: needs SQLite 3.31.0 or later, and this is %s";

#ifdef SQLITE_CORE
static int adopt_library(const sqlite3_api_routines *api, char **error) {
    (void)api;
    if (sqlite3_libversion_number() >= OLDEST_SQLITE) {
        return SQLITE_OK;
    }
    if (error != NULL) {
        *error = sqlite3_mprintf(TOO_OLD_SQLITE, sqlite3_libversion());
    }
    return SQLITE_ERROR;
}
#else
// All of our code calls through one table of routines, so the first library to load us keeps us.
// A library is known by one of its routines, since it may hand out copies of the table.
static bool belongs_to_library(const sqlite3_api_routines *api) {
    static atomic_uintptr_t owner;
    const uintptr_t library = (uintptr_t)api->realloc64;
    uintptr_t earlier = 0;
    return atomic_compare_exchange_strong(&owner, &earlier, library) || earlier == library;
}

// A refusal goes through the routines of the library that is refused, which frees the message.
static int adopt_library(const sqlite3_api_routines *api, char **error) {
    if (api == NULL) {
        return SQLITE_MISUSE;
    }
    const bool is_too_old = api->libversion_number() < OLDEST_SQLITE;
    if (is_too_old || !belongs_to_library(api)) {
        if (error != NULL) {
            *error = is_too_old
                         ? api->mprintf(TOO_OLD_SQLITE, api->libversion())
                         : api->mprintf("formula: another SQLite library in this process has "
                                        "loaded this file; load a copy of the file");
        }
        return SQLITE_ERROR;
    }
    // Other threads may be reading it, so it is written only by the first load.
    if (sqlite3_api != api) {
        sqlite3_api = api;
    }
    return SQLITE_OK;
}
#endif

EXPORTED int sqlite3_formula_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    const int status_of_library = adopt_library(api, error);
    if (status_of_library != SQLITE_OK) {
        return status_of_library;
    }
    const bool is_first = is_surely_first_load(db);
    Connection *connection = connection_to_load(db, is_first);
    if (connection == NULL) {
        return SQLITE_NOMEM;
    }
    const int status = load_into(connection, is_first, error);
    connection_release(connection);
    if (status == SQLITE_OK) {
        // Clears the error of a probe, which would make sqlite3_open fail after an auto extension.
        sqlite3_exec(db, "", NULL, NULL, NULL);
    }
    return status;
}
