// Keeps the copy of a stored table current.
//
// The copy is right if it has the stamp that the database shows. That one test covers commits,
// rollbacks and edits by hand, whoever made them. If the stamps differ, the log of changes leads
// back from the database's state to one that the copy has been in, and only the rows that either
// has touched since are read again. Failing that, all are.
#include "ext/tables/stored_format.h"

enum {
    // Opening a view of the stamp costs about as much as reading it so many times without.
    QUIET_READS_BEFORE_VIEW = 8
};

void stored_forget_copy(StoredTable *table) {
    Context context;
    context_start(&context, &table->connection->host);
    table->kind->forget(&context, table);
    table->copy.exists = false;
    table->copy.edition++;
    table->copy.change_count = 0;
    sqlite3_free(table->copy.refusal);
    table->copy.refusal = NULL;
    stored_close_stamp_view(table);
}

void stored_close_stamp_view(StoredTable *table) {
    if (table->stamp_view != NULL) {
        StoredTable **place = &table->connection->first_viewer;
        while (*place != table) {
            place = &(*place)->next_viewer;
        }
        *place = table->next_viewer;
        sqlite3_blob_close(table->stamp_view);
        table->stamp_view = NULL;
    }
    table->quiet_reads = 0;
}

// A BLOB handle reads the stamp where it lies in the page, and fails once its row is written to.
// It only saves time, so whatever else keeps it from opening is no error.
static int open_stamp_view(StoredTable *table, int64_t rowid) {
    char *name = sqlite3_mprintf("%s_config", table->name);
    if (name == NULL) {
        return SQLITE_NOMEM;
    }
    const int status = sqlite3_blob_open(table->connection->db, table->schema, name, "stamp", rowid,
                                         false, &table->stamp_view);
    sqlite3_free(name);
    if (table->stamp_view != NULL) {
        table->next_viewer = table->connection->first_viewer;
        table->connection->first_viewer = table;
    }
    table->is_settled =
        sqlite3_get_autocommit(table->connection->db) && !connection_is_writing(table->connection);
    table->settled_changes = sqlite3_total_changes(table->connection->db);
    return status == SQLITE_NOMEM || status == SQLITE_INTERRUPT ? status : SQLITE_OK;
}

typedef struct RowLoader {
    StoredTable *table;
    sqlite3_value **cells;
    Context context;
    bool reads_all;
} RowLoader;

static int load_stored_row(RowLoader *loader, sqlite3_stmt *row) {
    StoredTable *table = loader->table;
    for (size_t i = 0; i < table->column_count; i++) {
        loader->cells[i] = sqlite3_column_value(row, (int)i + 1);
    }
    return table->kind->put(&loader->context, table, sqlite3_column_int64(row, 0), loader->cells)
               ? SQLITE_OK
               : stored_fail_from(table, &loader->context);
}

static int load_all_stored_rows(RowLoader *loader) {
    StoredTable *table = loader->table;
    stored_forget_copy(table);
    loader->reads_all = true;
    if (!table->kind->start(&loader->context, table)) {
        return stored_fail_from(table, &loader->context);
    }
    sqlite3_stmt *row = NULL;
    int status = stored_borrow(table, STORED_READ_ALL, &row);
    while (status == SQLITE_OK) {
        status = stored_step(table, row);
        if (status == SQLITE_ROW) {
            status = load_stored_row(loader, row);
        }
    }
    stored_return(table, STORED_READ_ALL, row);
    return status == SQLITE_DONE ? SQLITE_OK : status;
}

static int reload_stored_row(RowLoader *loader, int64_t rowid) {
    StoredTable *table = loader->table;
    sqlite3_stmt *row = NULL;
    int status = stored_borrow(table, STORED_READ_ONE, &row);
    if (status == SQLITE_OK) {
        sqlite3_bind_int64(row, 1, rowid);
        status = stored_step(table, row);
    }
    if (status == SQLITE_ROW) {
        status = load_stored_row(loader, row);
    }
    stored_return(table, STORED_READ_ONE, row);
    return status == SQLITE_DONE ? SQLITE_OK : status;
}

// The way from the copy's state to the database's.
typedef struct ChangePath {
    size_t shared;                            // how many of the copy's changes still hold
    size_t count;                             // of the changes that it has not seen
    StoredChange unseen[STORED_CHANGES_KEPT]; // the latest first
} ChangePath;

// Whether the copy has been in that state, and after how many of its changes.
static bool find_copy_state(const StoredCopy *copy, uint64_t stamp, size_t *position) {
    *position = copy->change_count;
    uint64_t state = copy->stamp;
    while (state != stamp && *position > 0) {
        state = copy->changes[--*position].old_stamp;
    }
    return state == stamp;
}

static bool read_stored_change(sqlite3_stmt *row, StoredChange *change) {
    change->rowids[0] = sqlite3_column_int64(row, 2);
    change->rowids[1] = sqlite3_column_int64(row, 3);
    return stored_column_stamp(row, 0, &change->old_stamp) &&
           stored_column_stamp(row, 1, &change->new_stamp);
}

// SQLITE_DONE if the log ends, or has a hole, before it meets the copy.
static int find_change_path(StoredTable *table, uint64_t stamp, ChangePath *path) {
    sqlite3_stmt *row = NULL;
    int status = stored_borrow(table, STORED_READ_CHANGES, &row);
    path->count = 0;
    while (status == SQLITE_OK && !find_copy_state(&table->copy, stamp, &path->shared)) {
        status = path->count < STORED_CHANGES_KEPT ? stored_step(table, row) : SQLITE_DONE;
        if (status != SQLITE_ROW) {
            break;
        }
        StoredChange *change = &path->unseen[path->count++];
        if (read_stored_change(row, change) && change->new_stamp == stamp) {
            stamp = change->old_stamp;
            status = SQLITE_OK;
        } else {
            status = SQLITE_DONE;
        }
    }
    stored_return(table, STORED_READ_CHANGES, row);
    return status;
}

// All the touched rows go before any comes back, so the copy never holds two rows that were not
// in the table together.
static int reload_touched_rows(RowLoader *loader, const ChangePath *path) {
    StoredTable *table = loader->table;
    const StoredChange *undone = &table->copy.changes[path->shared];
    const size_t undone_count = table->copy.change_count - path->shared;
    int status = SQLITE_OK;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < undone_count + path->count && status == SQLITE_OK; i++) {
            const int64_t *rowids =
                i < undone_count ? undone[i].rowids : path->unseen[i - undone_count].rowids;
            const size_t rowid_count = rowids[0] == rowids[1] ? 1 : 2;
            for (size_t r = 0; r < rowid_count && status == SQLITE_OK; r++) {
                if (pass == 0) {
                    table->kind->remove(&loader->context, table, rowids[r]);
                } else {
                    status = reload_stored_row(loader, rowids[r]);
                }
            }
        }
    }
    return status;
}

static void record_change_path(StoredCopy *copy, const ChangePath *path) {
    const size_t room = STORED_CHANGES_KEPT - path->count;
    copy->change_count = path->shared < room ? path->shared : room;
    memmove(copy->changes, &copy->changes[path->shared - copy->change_count],
            copy->change_count * sizeof copy->changes[0]);
    for (size_t i = path->count; i > 0; i--) {
        copy->changes[copy->change_count++] = path->unseen[i - 1];
    }
}

static int follow_stored_changes(RowLoader *loader, uint64_t stamp) {
    StoredTable *table = loader->table;
    ChangePath path;
    int status = table->copy.exists ? find_change_path(table, stamp, &path) : SQLITE_DONE;
    if (status == SQLITE_DONE) {
        return load_all_stored_rows(loader);
    }
    if (status == SQLITE_OK) {
        status = reload_touched_rows(loader, &path);
    }
    if (status == SQLITE_OK) {
        record_change_path(&table->copy, &path);
    }
    return status;
}

static COLD int renew_stored_copy(StoredTable *table, uint64_t stamp) {
    // Finding out again would take seconds, and all the memory that a copy may have.
    if (table->copy.refusal != NULL && table->copy.stamp == stamp) {
        return stored_fail(table, "%s", table->copy.refusal);
    }
    RowLoader loader = {.table = table};
    loader.cells = sqlite3_malloc64(table->column_count * sizeof(sqlite3_value *));
    if (loader.cells == NULL) {
        return SQLITE_NOMEM;
    }
    context_start(&loader.context, &table->connection->host);
    table->copy.edition++;
    const int status = follow_stored_changes(&loader, stamp);
    sqlite3_free(loader.cells);
    table->copy.exists = true;
    table->copy.stamp = stamp;
    table->quiet_reads = 0;
    if (status != SQLITE_OK) {
        stored_forget_copy(table);
    }
    if (loader.reads_all && loader.context.status == STATUS_REFUSED &&
        loader.context.exceeded_limit == LIMIT_MEMORY) {
        table->copy.refusal = sqlite3_mprintf("%s", loader.context.message);
    }
    return status;
}

static int refresh_by_statement(StoredTable *table) {
    if (table->stamp_view != NULL) {
        stored_close_stamp_view(table);
    }
    StoredConfig config;
    const int status = stored_read_config(table, &config);
    if (status != SQLITE_OK) {
        return status;
    }
    if (!table->copy.exists || table->copy.stamp != config.stamp) {
        return renew_stored_copy(table, config.stamp);
    }
    const bool is_view_due =
        table->open_cursors > 0 && ++table->quiet_reads == QUIET_READS_BEFORE_VIEW;
    return is_view_due ? open_stamp_view(table, config.rowid) : SQLITE_OK;
}

int stored_refresh(StoredTable *table) {
    return LIKELY(stored_shows_stamp(table, table->copy.stamp)) ? SQLITE_OK
                                                                : refresh_by_statement(table);
}
