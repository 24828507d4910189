// The life of a stored table on one connection, its statements and its errors.
#include <stdarg.h>

#include "ext/call.h"
#include "ext/tables/stored_format.h"

int stored_fail(StoredTable *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *cause = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    sqlite3_free(table->base.zErrMsg);
    table->base.zErrMsg =
        cause == NULL ? NULL
                      : sqlite3_mprintf("%s: %s", excerpt(slice_of(table->name)).text, cause);
    sqlite3_free(cause);
    return table->base.zErrMsg == NULL ? SQLITE_NOMEM : SQLITE_ERROR;
}

int stored_fail_from(StoredTable *table, const Context *context) {
    const int status = error_code(context);
    return status == SQLITE_ERROR ? stored_fail(table, "%s", context->message) : status;
}

char *stored_take_error(StoredTable *table) {
    char *message = table->base.zErrMsg;
    table->base.zErrMsg = NULL;
    return message;
}

int stored_keep_error(StoredTable *table, int status) {
    if (status == SQLITE_OK || status == SQLITE_NOMEM || status == SQLITE_INTERRUPT) {
        return status;
    }
    return stored_fail(table, "%s", sqlite3_errmsg(table->connection->db)) == SQLITE_NOMEM
               ? SQLITE_NOMEM
               : status;
}

int stored_prepare(sqlite3 *db, char *text, sqlite3_stmt **statement) {
    *statement = NULL;
    const int status =
        text == NULL ? SQLITE_NOMEM : sqlite3_prepare_v2(db, text, -1, statement, NULL);
    sqlite3_free(text);
    return status;
}

int stored_borrow(StoredTable *table, StoredQuery query, sqlite3_stmt **statement) {
    *statement = table->idle[query];
    table->idle[query] = NULL;
    if (*statement != NULL) {
        return SQLITE_OK;
    }
    char *text = stored_query_text(table, query);
    if (text == NULL) {
        return SQLITE_NOMEM;
    }
    // A view or trigger that led back to a virtual table could recurse without end, and would keep
    // the connection from closing.
    const unsigned flags = SQLITE_PREPARE_PERSISTENT | SQLITE_PREPARE_NO_VTAB;
    const int status = sqlite3_prepare_v3(table->connection->db, text, -1, flags, statement, NULL);
    sqlite3_free(text);
    return stored_keep_error(table, status);
}

void stored_return(StoredTable *table, StoredQuery query, sqlite3_stmt *statement) {
    if (statement == NULL) {
        return;
    }
    sqlite3_reset(statement);
    if (table->idle[query] == NULL) {
        table->idle[query] = statement;
    } else {
        sqlite3_finalize(statement);
    }
}

int stored_step(StoredTable *table, sqlite3_stmt *statement) {
    const int status = sqlite3_step(statement);
    return status == SQLITE_ROW || status == SQLITE_DONE ? status
                                                         : stored_keep_error(table, status);
}

StoredTable *stored_new(const StoredKind *kind, size_t size, Connection *connection, int count,
                        const char *const *arguments) {
    StoredTable *table = sqlite3_malloc64(size);
    if (table == NULL) {
        return NULL;
    }
    memset(table, 0, size);
    table->kind = kind;
    table->connection = connection_retain(connection);
    table->schema = sqlite3_mprintf("%s", arguments[1]);
    table->name = sqlite3_mprintf("%s", arguments[2]);
    const int first_declared = 3;
    for (int i = first_declared; i < count; i++) {
        table->declaration_hash =
            stored_hash_tokens(table, table->declaration_hash, slice_of(arguments[i]));
    }
    if (table->schema == NULL || table->name == NULL) {
        stored_disconnect(&table->base);
        return NULL;
    }
    return table;
}

int stored_declare(StoredTable *table, sqlite3_str *declaration) {
    sqlite3 *db = table->connection->db;
    char *text = sqlite3_str_finish(declaration);
    const int status = text == NULL ? SQLITE_NOMEM : sqlite3_declare_vtab(db, text);
    sqlite3_free(text);
    if (status != SQLITE_OK) {
        return stored_keep_error(table, status);
    }
    sqlite3_vtab_config(db, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1);
    return sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
}

int stored_finish(StoredTable *table, int status, bool is_new, sqlite3_vtab **result,
                  char **error) {
    if (is_new && status == SQLITE_OK) {
        status = stored_create_shadows(table);
    }
    char *message = stored_take_error(table);
    // A later version may well have a declaration that we cannot read, and is the better reason.
    const int version_status =
        is_new || status == SQLITE_NOMEM ? SQLITE_OK : stored_check_version(table);
    if (version_status != SQLITE_OK) {
        sqlite3_free(message);
        message = stored_take_error(table);
        status = version_status;
    }
    *error = message;
    if (status == SQLITE_OK) {
        *result = &table->base;
    } else {
        stored_disconnect(&table->base);
    }
    return status;
}

int stored_disconnect(sqlite3_vtab *base) {
    StoredTable *table = (StoredTable *)base;
    for (StoredQuery query = 0; query < STORED_QUERY_COUNT; query++) {
        sqlite3_finalize(table->idle[query]);
    }
    stored_forget_copy(table);
    table->kind->release(table);
    connection_release(table->connection);
    sqlite3_free(table->base.zErrMsg);
    sqlite3_free(table->schema);
    sqlite3_free(table->name);
    sqlite3_free(table);
    return SQLITE_OK;
}

int stored_destroy(sqlite3_vtab *base) {
    StoredTable *table = (StoredTable *)base;
    int status = stored_check_version(table);
    if (status == SQLITE_OK) {
        status = stored_drop_shadows(table);
    }
    return status == SQLITE_OK ? stored_disconnect(base) : status;
}

// SQLite connects the table anew afterwards, so this struct need not learn the name. A view would
// follow the table to its new one, and a running statement may have it in an earlier struct.
int stored_rename(sqlite3_vtab *base, const char *new_name) {
    StoredTable *table = (StoredTable *)base;
    while (table->connection->first_viewer != NULL) {
        stored_close_stamp_view(table->connection->first_viewer);
    }
    const int status = stored_check_version(table);
    return status == SQLITE_OK ? stored_rename_shadows(table, new_name) : status;
}
