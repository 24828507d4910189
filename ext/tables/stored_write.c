// INSERT, UPDATE and DELETE on a stored table. Each row takes one statement, since SQLite keeps no
// journal to undo a part of a statement that writes a single row.
#include "ext/tables/stored_format.h"

enum {
    FIRST_CELL_PARAMETER = 3
};

// Under PRAGMA count_changes a write gives a row.
static int step_to_the_end(sqlite3_stmt *statement) {
    const int status = sqlite3_step(statement);
    return status == SQLITE_ROW ? sqlite3_step(statement) : status;
}

// Where triggers are turned off, nothing would tell of the change. A new stamp that the log does
// not lead to makes every connection read all rows again.
static int restamp_without_triggers(StoredTable *table) {
    int has_triggers = 0;
    sqlite3_db_config(table->connection->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, -1, &has_triggers);
    if (has_triggers) {
        return SQLITE_OK;
    }
    sqlite3_stmt *statement = NULL;
    int status = stored_borrow(table, STORED_RESTAMP, &statement);
    if (status == SQLITE_OK) {
        status = step_to_the_end(statement);
        status = status == SQLITE_DONE ? SQLITE_OK : stored_keep_error(table, status);
    }
    stored_return(table, STORED_RESTAMP, statement);
    return status;
}

static int step_stored_write(StoredTable *table, sqlite3_stmt *statement, sqlite3_value *rowid) {
    const int status = step_to_the_end(statement);
    if (status == SQLITE_DONE) {
        return SQLITE_OK;
    }
    if (sqlite3_extended_errcode(table->connection->db) != SQLITE_CONSTRAINT_PRIMARYKEY) {
        return stored_keep_error(table, status);
    }
    const int outcome =
        stored_fail(table, "there is a %s %lld already; give another rowid, or write OR REPLACE",
                    table->kind->noun, sqlite3_value_int64(rowid));
    return outcome == SQLITE_NOMEM ? outcome : SQLITE_CONSTRAINT_ROWID;
}

static int bind_stored_row(const StoredTable *table, sqlite3_stmt *statement, sqlite3_value *rowid,
                           sqlite3_value **cells) {
    int status = sqlite3_bind_value(statement, 2, rowid);
    for (size_t i = 0; i < table->column_count && status == SQLITE_OK; i++) {
        status = sqlite3_bind_value(statement, FIRST_CELL_PARAMETER + (int)i, cells[i]);
    }
    return status;
}

// `rowids` has the old one and, unless `cells` is NULL, the new one. `replaced` is NULL, or else
// the new one after all.
static int run_stored_write(StoredTable *table, StoredQuery query, sqlite3_value **rowids,
                            sqlite3_value **cells, const int64_t *replaced) {
    sqlite3_stmt *statement = NULL;
    int status = restamp_without_triggers(table);
    if (status == SQLITE_OK) {
        status = stored_borrow(table, query, &statement);
    }
    if (status != SQLITE_OK) {
        return status;
    }
    status = sqlite3_bind_value(statement, 1, rowids[0]);
    if (status == SQLITE_OK && cells != NULL) {
        status = bind_stored_row(table, statement, rowids[1], cells);
    }
    if (status == SQLITE_OK && replaced != NULL) {
        status = sqlite3_bind_int64(statement, 2, *replaced);
    }
    if (status == SQLITE_OK) {
        status = step_stored_write(table, statement, rowids[cells != NULL]);
    }
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
    stored_return(table, query, statement);
    return status;
}

static bool is_replacing_rows(const StoredTable *table) {
    return sqlite3_vtab_on_conflict(table->connection->db) == SQLITE_REPLACE;
}

// One statement replaces a rival only by taking its rowid, which a new row without one is free to
// do.
static int check_and_write(StoredTable *table, StoredQuery query, const int64_t *old_rowid,
                           sqlite3_value **rowids, sqlite3_value **cells) {
    int status = table->kind->check(table, old_rowid, cells);
    int64_t rival = 0;
    if (status == SQLITE_OK && table->kind->find_rival != NULL) {
        status = table->kind->find_rival(table, old_rowid, cells, &rival);
    }
    if (status != SQLITE_CONSTRAINT_UNIQUE) {
        return status == SQLITE_OK ? run_stored_write(table, query, rowids, cells, NULL) : status;
    }
    const int type = sqlite3_value_type(rowids[1]);
    const bool takes_its_place = type == SQLITE_INTEGER ? sqlite3_value_int64(rowids[1]) == rival
                                                        : type == SQLITE_NULL && old_rowid == NULL;
    if (!takes_its_place || !is_replacing_rows(table)) {
        return status;
    }
    sqlite3_free(stored_take_error(table));
    return run_stored_write(table, query, rowids, cells, &rival);
}

static int insert_stored_row(StoredTable *table, sqlite3_value **rowids, sqlite3_value **cells) {
    const StoredQuery query = is_replacing_rows(table) ? STORED_INSERT_OR_REPLACE : STORED_INSERT;
    return check_and_write(table, query, NULL, rowids, cells);
}

// Copies the new row into `cells`, with the old cells where the UPDATE sets none. SQLITE_DONE if
// the row has gone since the statement chose it.
static int merge_stored_row(StoredTable *table, int64_t rowid, sqlite3_value **given,
                            sqlite3_value **cells) {
    sqlite3_stmt *row = NULL;
    int status = stored_borrow(table, STORED_READ_ONE, &row);
    if (status == SQLITE_OK) {
        sqlite3_bind_int64(row, 1, rowid);
        status = stored_step(table, row);
    }
    for (size_t i = 0; i < table->column_count && status == SQLITE_ROW; i++) {
        cells[i] = sqlite3_value_dup(
            sqlite3_value_nochange(given[i]) ? sqlite3_column_value(row, (int)i + 1) : given[i]);
        status = cells[i] == NULL ? SQLITE_NOMEM : status;
    }
    stored_return(table, STORED_READ_ONE, row);
    return status == SQLITE_ROW ? SQLITE_OK : status;
}

static int update_stored_row(StoredTable *table, sqlite3_value **rowids, sqlite3_value **given) {
    const StoredQuery query = is_replacing_rows(table) ? STORED_UPDATE_OR_REPLACE : STORED_UPDATE;
    const size_t size = table->column_count * sizeof(sqlite3_value *);
    sqlite3_value **cells = sqlite3_malloc64(size);
    if (cells == NULL) {
        return SQLITE_NOMEM;
    }
    memset(cells, 0, size);
    const int64_t old_rowid = sqlite3_value_int64(rowids[0]);
    int status = merge_stored_row(table, old_rowid, given, cells);
    if (status == SQLITE_OK) {
        status = check_and_write(table, query, &old_rowid, rowids, cells);
    }
    for (size_t i = 0; i < table->column_count; i++) {
        sqlite3_value_free(cells[i]);
    }
    sqlite3_free(cells);
    return status == SQLITE_DONE ? SQLITE_OK : status;
}

int stored_write(StoredTable *table, int count, sqlite3_value **arguments, size_t hidden_count,
                 sqlite3_int64 *rowid) {
    sqlite3 *db = table->connection->db;
    const sqlite3_int64 earlier_rowid = sqlite3_last_insert_rowid(db);
    StoredConfig config;
    int status = stored_read_config(table, &config);
    if (status != SQLITE_OK) {
        return status;
    }
    if (count == 1) {
        status = run_stored_write(table, STORED_DELETE, arguments, NULL, NULL);
    } else if (sqlite3_value_type(arguments[0]) != SQLITE_NULL) {
        status = update_stored_row(table, arguments, &arguments[2 + hidden_count]);
    } else {
        status = insert_stored_row(table, arguments, &arguments[2 + hidden_count]);
        *rowid = sqlite3_last_insert_rowid(db);
    }
    // SQLite itself sets it after an INSERT that succeeds.
    sqlite3_set_last_insert_rowid(db, earlier_rowid);
    return status;
}
