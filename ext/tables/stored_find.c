// Finds a stored table by name. The schema says what a name stands for, and only a table of the
// wanted module is then queried: that makes SQLite connect it, and hands us its struct.
#include "ext/tables/sql_tokens.h"
#include "ext/tables/stored_format.h"

typedef struct StoredSearch {
    sqlite3 *db;
    const char *name;
    StoredHandle *handle;
    char **error;
} StoredSearch;

static int fail_stored_search(const StoredSearch *search, int status) {
    if (status != SQLITE_NOMEM && *search->error == NULL) {
        *search->error = sqlite3_mprintf("%s", sqlite3_errmsg(search->db));
    }
    return *search->error == NULL ? SQLITE_NOMEM : status;
}

// The statement stays on its one row, with its cursor open.
static int hold_stored_table(const StoredSearch *search, const char *schema) {
    StoredHandle *handle = search->handle;
    char *text = sqlite3_mprintf("SELECT count(*) FROM \"%w\".\"%w\" WHERE rowid = ?1", schema,
                                 search->name);
    int status = stored_prepare(search->db, text, &handle->statement);
    if (status == SQLITE_OK) {
        sqlite3_bind_pointer(handle->statement, 1, handle, STORED_HANDLE_POINTER, NULL);
        status = sqlite3_step(handle->statement);
    }
    if (status != SQLITE_ROW) {
        return fail_stored_search(search, status);
    }
    return handle->table == NULL ? SQLITE_NOTFOUND : SQLITE_OK;
}

// SQLITE_DONE if the schema has no table or view of that name.
static int search_one_schema(const StoredSearch *search, const char *schema) {
    sqlite3_stmt *row = NULL;
    char *text = sqlite3_mprintf("SELECT sql FROM \"%w\".sqlite_master WHERE name = %Q COLLATE "
                                 "NOCASE AND type IN ('table', 'view') AND sql NOT NULL",
                                 schema, search->name);
    int status = stored_prepare(search->db, text, &row);
    if (status == SQLITE_OK) {
        status = sqlite3_step(row);
    }
    if (status == SQLITE_ROW) {
        const char *sql = (const char *)sqlite3_column_text(row, 0);
        Slice rest = slice_of(sql == NULL ? "" : sql);
        if (sql == NULL) {
            status = SQLITE_NOMEM;
        } else if (sql_take_module(&rest, search->handle->kind->module)) {
            status = hold_stored_table(search, schema);
        } else {
            status = SQLITE_NOTFOUND;
        }
    } else if (status != SQLITE_DONE) {
        status = fail_stored_search(search, status);
    }
    sqlite3_finalize(row);
    return status;
}

static int search_attached_schemas(const StoredSearch *search) {
    const int first_attached = 2;
    sqlite3_stmt *row = NULL;
    int status = sqlite3_prepare_v2(search->db, "PRAGMA database_list", -1, &row, NULL);
    int outcome = SQLITE_DONE;
    while ((status == SQLITE_OK || status == SQLITE_ROW) && outcome == SQLITE_DONE) {
        status = sqlite3_step(row);
        if (status == SQLITE_ROW && sqlite3_column_int(row, 0) >= first_attached) {
            const char *schema = (const char *)sqlite3_column_text(row, 1);
            outcome = schema == NULL ? SQLITE_NOMEM : search_one_schema(search, schema);
        }
    }
    // An authorizer that forbids the list leaves only temp and main to be found.
    if (status != SQLITE_ROW && status != SQLITE_DONE && status != SQLITE_AUTH) {
        outcome = fail_stored_search(search, status);
    }
    sqlite3_finalize(row);
    return outcome;
}

static int search_schemas(const StoredSearch *search, const char *schema) {
    if (schema != NULL) {
        const bool exists =
            sqlite3_stricmp(schema, "temp") == 0 || sqlite3_db_readonly(search->db, schema) >= 0;
        return exists ? search_one_schema(search, schema) : SQLITE_DONE;
    }
    int status = search_one_schema(search, "temp");
    if (status == SQLITE_DONE) {
        status = search_one_schema(search, "main");
    }
    return status == SQLITE_DONE ? search_attached_schemas(search) : status;
}

int stored_open(sqlite3 *db, const StoredKind *kind, const char *schema, const char *name,
                StoredHandle *handle, char **error) {
    *handle = (StoredHandle){.kind = kind};
    *error = NULL;
    const StoredSearch search = {db, name, handle, error};
    const int status = search_schemas(&search, schema);
    if (status != SQLITE_OK) {
        stored_close(handle);
    }
    return status == SQLITE_DONE ? SQLITE_NOTFOUND : status;
}

int stored_open_qualified(sqlite3 *db, const StoredKind *kind, const char *name,
                          StoredHandle *handle, char **error) {
    int status = stored_open(db, kind, NULL, name, handle, error);
    const char *point = strchr(name, '.');
    if (status == SQLITE_NOTFOUND && point != NULL) {
        char *schema = sqlite3_mprintf("%.*s", (int)(point - name), name);
        status =
            schema == NULL ? SQLITE_NOMEM : stored_open(db, kind, schema, point + 1, handle, error);
        sqlite3_free(schema);
    }
    return status;
}

void stored_close(StoredHandle *handle) {
    sqlite3_finalize(handle->statement);
    *handle = (StoredHandle){0};
}
