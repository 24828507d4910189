// The entry point: registers everything on a connection, or nothing.
#include "ext/call.h"
#include "ext/formula.h"

SQLITE_EXTENSION_INIT1

enum {
    OLDEST_SQLITE = 3031000
};

static SqlFamily (*const families[])(void) = {eval_functions, filter_functions, set_functions,
                                              aggregate_functions, tool_functions};

typedef int (*FunctionAction)(Connection *connection, const SqlFunction *function);

// Stops at the first function for which the action fails, and gives that one.
static const SqlFunction *for_each_function(Connection *connection, FunctionAction action,
                                            int *status) {
    for (size_t f = 0; f < COUNT_OF(families); f++) {
        const SqlFamily family = families[f]();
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

// Takes over the limits of an earlier load, so that loading again cannot lift them.
// SQLITE_ERROR if there was none.
static int inherit_limits(Connection *connection) {
    sqlite3_stmt *statement = NULL;
    int status =
        sqlite3_prepare_v2(connection->db, "SELECT formula_limit(?)", -1, &statement, NULL);
    for (Limit limit = 0; limit < LIMIT_COUNT && status == SQLITE_OK; limit++) {
        sqlite3_bind_text(statement, 1, limit_rule(limit)->name, -1, SQLITE_STATIC);
        if (sqlite3_step(statement) == SQLITE_ROW) {
            connection->host.limits[limit] = sqlite3_column_int64(statement, 0);
        }
        status = sqlite3_reset(statement);
    }
    sqlite3_finalize(statement);
    // This clears the connection's error, which would make sqlite3_open fail after an auto
    // extension.
    sqlite3_exec(connection->db, "", NULL, NULL, NULL);
    return status;
}

static int register_all(Connection *connection, char **error) {
    int status = inherit_limits(connection);
    if (status == SQLITE_NOMEM) {
        return status;
    }
    const bool was_loaded = status == SQLITE_OK;

    // Removing comes first because it fails just where registering would, but leaves nothing of
    // ours.
    const SqlFunction *obstacle = for_each_function(connection, remove_function, &status);
    if (status == SQLITE_BUSY && was_loaded) {
        return sqlite3_exec(connection->db, "", NULL, NULL, NULL);
    }
    if (status == SQLITE_BUSY && error != NULL) {
        *error = sqlite3_mprintf("formula: another extension has %s(), and it cannot be replaced "
                                 "while a statement runs; "
                                 "load this one first, or with .load or sqlite3_load_extension()",
                                 obstacle->name);
    }
    if (status != SQLITE_OK) {
        return status;
    }

    for_each_function(connection, add_function, &status);
    if (status == SQLITE_OK) {
        status = sqlite3_create_module_v2(connection->db, "wildmatch_ranges", ranges_module(),
                                          connection_retain(connection), connection_release);
    }
    int ignored = SQLITE_OK;
    if (status != SQLITE_OK) {
        for_each_function(connection, remove_function, &ignored);
    }
    return status;
}

__attribute__((visibility("default"))) int sqlite3_formula_init(sqlite3 *db, char **error,
                                                                const sqlite3_api_routines *api) {
#ifdef SQLITE_CORE
    (void)api;
#else
    // Other threads may be reading it, so it is written only by the first load.
    if (sqlite3_api != api) {
        sqlite3_api = api;
    }
#endif
    if (sqlite3_libversion_number() < OLDEST_SQLITE) {
        if (error != NULL) {
            *error = sqlite3_mprintf("formula: needs SQLite 3.31.0 or later, and this is %s",
                                     sqlite3_libversion());
        }
        return SQLITE_ERROR;
    }
    Connection *connection = connection_new(db);
    if (connection == NULL) {
        return SQLITE_NOMEM;
    }
    const int status = register_all(connection, error);
    connection_release(connection);
    return status;
}
