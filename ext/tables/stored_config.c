// Reads a stored table's version and stamp, and makes sure that the stamp can be trusted.
#include "ext/tables/stored_format.h"

static int refuse_stored_version(StoredTable *table, sqlite3_stmt *row) {
    if (sqlite3_column_type(row, 0) != SQLITE_INTEGER ||
        sqlite3_column_int64(row, 0) <= STORED_VERSION) {
        return SQLITE_OK;
    }
    return stored_fail(table,
                       "it is stored in format version %lld, and this sqlite-formula reads only "
                       "version %d; load a later one",
                       sqlite3_column_int64(row, 0), STORED_VERSION);
}

int stored_check_version(StoredTable *table) {
    sqlite3_stmt *row = NULL;
    int status = stored_borrow(table, STORED_READ_VERSION, &row);
    if (status == SQLITE_OK) {
        status = stored_step(table, row);
    }
    if (status == SQLITE_ROW) {
        status = refuse_stored_version(table, row);
    } else if (status != SQLITE_NOMEM && status != SQLITE_INTERRUPT) {
        sqlite3_free(stored_take_error(table));
        status = SQLITE_OK;
    }
    stored_return(table, STORED_READ_VERSION, row);
    return status;
}

static int refuse_stored_damage(StoredTable *table, const char *what) {
    stored_forget_copy(table);
    return stored_fail(table, "its storage is damaged: %s; copy the %ss into a new table", what,
                       table->kind->noun);
}

// Frees `text`. The answer stays as it is if there is no row.
static int query_stored_integer(StoredTable *table, char *text, int64_t *answer) {
    sqlite3_stmt *row = NULL;
    int status = stored_keep_error(table, stored_prepare(table->connection->db, text, &row));
    if (status == SQLITE_OK && row != NULL) {
        status = stored_step(table, row);
    }
    if (status == SQLITE_ROW) {
        *answer = sqlite3_column_int64(row, 0);
    }
    sqlite3_finalize(row);
    return status == SQLITE_ROW || status == SQLITE_DONE ? SQLITE_OK : status;
}

// Another connection's change of the schema makes SQLite connect the table anew, but this one's
// does not. Dropping a trigger and putting it back takes two changes, and between them the rows
// may have been edited unseen.
static int note_schema_version(StoredTable *table) {
    const int64_t unknown = INT64_MIN;
    int64_t version = unknown;
    int status = query_stored_integer(
        table, sqlite3_mprintf("PRAGMA \"%w\".schema_version", table->schema), &version);
    if (status == SQLITE_AUTH) {
        sqlite3_free(stored_take_error(table));
    } else if (status != SQLITE_OK) {
        return status;
    }
    if (version == unknown ||
        (version != table->schema_version && version != table->schema_version + 1)) {
        stored_forget_copy(table);
    }
    table->schema_version = version;
    return SQLITE_OK;
}

// REPLACE fires no trigger for the rows that a unique index makes it delete.
static int check_stored_schema(StoredTable *table) {
    int64_t triggers = 0;
    int64_t unique_indexes = 0;
    int status = note_schema_version(table);
    if (status == SQLITE_OK) {
        status = stored_check_declaration(table);
    }
    if (status == SQLITE_OK) {
        status = query_stored_integer(table, stored_trigger_count_text(table), &triggers);
    }
    if (status == SQLITE_OK) {
        status = query_stored_integer(table, stored_unique_count_text(table), &unique_indexes);
    }
    if (status != SQLITE_OK) {
        return status;
    }
    if (triggers != STORED_TRIGGER_COUNT) {
        return refuse_stored_damage(table, "a trigger is missing");
    }
    if (unique_indexes > 0) {
        return stored_fail(table, "a unique index on its %ss could delete some unseen; drop it",
                           table->kind->noun);
    }
    table->is_schema_checked = true;
    return SQLITE_OK;
}

bool stored_column_stamp(sqlite3_stmt *row, int column, uint64_t *stamp) {
    const void *bytes =
        sqlite3_column_type(row, column) == SQLITE_BLOB ? sqlite3_column_blob(row, column) : NULL;
    if (bytes == NULL || sqlite3_column_bytes(row, column) != sizeof *stamp) {
        return false;
    }
    memcpy(stamp, bytes, sizeof *stamp);
    return true;
}

static int read_stored_config_row(StoredTable *table, sqlite3_stmt *row, StoredConfig *config) {
    int status = stored_step(table, row);
    if (sqlite3_stmt_status(row, SQLITE_STMTSTATUS_REPREPARE, true) > 0) {
        table->is_schema_checked = false;
    }
    if (status != SQLITE_ROW) {
        return status == SQLITE_DONE ? refuse_stored_damage(table, "the version is missing")
                                     : status;
    }
    if (sqlite3_column_type(row, 0) != SQLITE_INTEGER ||
        sqlite3_column_int64(row, 0) != STORED_VERSION) {
        status = refuse_stored_version(table, row);
        return status == SQLITE_OK ? refuse_stored_damage(table, "the version is not valid")
                                   : status;
    }
    config->rowid = sqlite3_column_int64(row, 2);
    return stored_column_stamp(row, 1, &config->stamp)
               ? SQLITE_OK
               : refuse_stored_damage(table, "the stamp is not valid");
}

int stored_read_config(StoredTable *table, StoredConfig *config) {
    // Only a statement that was prepared earlier can tell of a change of the schema.
    if (table->idle[STORED_READ_CONFIG] == NULL) {
        table->is_schema_checked = false;
    }
    sqlite3_stmt *row = NULL;
    int status = stored_borrow(table, STORED_READ_CONFIG, &row);
    if (status == SQLITE_OK) {
        status = read_stored_config_row(table, row, config);
    }
    stored_return(table, STORED_READ_CONFIG, row);
    return status != SQLITE_OK || table->is_schema_checked ? status : check_stored_schema(table);
}
