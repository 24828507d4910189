// decision_table: rules as rows of criteria, and the lookup of those that fit some inputs.
//
//     CREATE VIRTUAL TABLE tariff USING decision_table(country TEXT, kg NUMBER, fee FORMULA);
//     INSERT INTO tariff VALUES ('DE,AT', '<=2', '4.50'), (NULL, '..30', '8.90 + 0.4 * [kg]');
//     SELECT fee FROM tariff('FR', 12);
//
// It is a stored table, in the format that stored_format.c describes, and its copy in memory is a
// DecisionSet.
#include "ext/tables/decision_table.h"

#include "ext/call.h"
#include "ext/tables/decision_cursor.h"
#include "ext/tables/decision_declaration.h"
#include "ext/tables/decision_plan.h"
#include "ext/tables/modules.h"

// The bytes are borrowed from the value.
static bool read_sql_datum(Context *context, sqlite3_value *value, Datum *datum) {
    const int type = sqlite3_value_type(value);
    Slice bytes = SLICE("");
    if (type == SQLITE_INTEGER) {
        *datum = (Datum){.kind = DATUM_INTEGER, .as.integer = sqlite3_value_int64(value)};
    } else if (type == SQLITE_FLOAT) {
        *datum = (Datum){.kind = DATUM_REAL, .as.real = sqlite3_value_double(value)};
    } else if (type == SQLITE_NULL) {
        *datum = (Datum){.kind = DATUM_NULL};
    } else if (type == SQLITE_TEXT) {
        sql_text(context, value, &bytes);
        *datum = (Datum){DATUM_TEXT, (uint32_t)bytes.length, {.bytes = bytes.bytes}};
    } else {
        const int length = sqlite3_value_bytes(value);
        const char *blob = length == 0 ? "" : sqlite3_value_blob(value);
        *datum = (Datum){DATUM_BYTES, (uint32_t)length, {.bytes = blob}};
        return blob != NULL || fail_as(context, STATUS_NO_MEMORY, "out of memory");
    }
    return context_ok(context);
}

static bool read_decision_cells(Context *context, DecisionTable *table, sqlite3_value **cells) {
    for (size_t i = 0; i < table->schema.column_count; i++) {
        if (!read_sql_datum(context, cells[i], &table->cells[i])) {
            return false;
        }
    }
    return true;
}

// Empties the cells of a refused rule from the last on, until the rest is accepted.
static COLD int find_refused_column(DecisionTable *table) {
    for (size_t i = table->schema.column_count; i > 0; i--) {
        table->cells[i - 1] = (Datum){.kind = DATUM_NULL};
        Context context;
        context_start(&context, &table->stored.connection->host);
        if (decision_check_rule(&context, &table->schema, table->cells)) {
            return (int)i - 1;
        }
        if (error_code(&context) != SQLITE_ERROR) {
            break;
        }
    }
    return -1;
}

// A fault is no constraint, for OR IGNORE would then leave out a rule without a word.
static int check_decision_row(StoredTable *stored, const int64_t *old_rowid,
                              sqlite3_value **cells) {
    DecisionTable *table = (DecisionTable *)stored;
    Context context;
    context_start(&context, &stored->connection->host);
    if (read_decision_cells(&context, table, cells) &&
        decision_check_rule(&context, &table->schema, table->cells)) {
        return SQLITE_OK;
    }
    if (context.status == STATUS_ERROR) {
        table->refused_column = find_refused_column(table);
    }
    if (old_rowid != NULL) {
        error_prefix(&context, "rule %lld: ", (long long)*old_rowid);
    }
    return stored_fail_from(stored, &context);
}

static bool start_decision_copy(Context *context, StoredTable *stored) {
    DecisionTable *table = (DecisionTable *)stored;
    table->set = decision_set_new(context, &table->schema);
    return table->set != NULL;
}

static bool put_decision_row(Context *context, StoredTable *stored, int64_t rowid,
                             sqlite3_value **cells) {
    DecisionTable *table = (DecisionTable *)stored;
    return read_decision_cells(context, table, cells) &&
           decision_set_add(context, table->set, rowid, table->cells);
}

static void remove_decision_row(Context *context, StoredTable *stored, int64_t rowid) {
    decision_set_remove(context, ((DecisionTable *)stored)->set, rowid);
}

static void forget_decision_copy(Context *context, StoredTable *stored) {
    DecisionTable *table = (DecisionTable *)stored;
    decision_set_release(context, table->set);
    table->set = NULL;
}

static void release_decision_table(StoredTable *stored) {
    DecisionTable *table = (DecisionTable *)stored;
    Context context;
    context_start(&context, &stored->connection->host);
    package_release(&context, table->package);
    for (size_t i = 0; i < table->schema.column_count; i++) {
        sqlite3_free(table->stored_columns[i].name);
    }
    sqlite3_free(table->stored_columns);
    sqlite3_free(table->columns);
    sqlite3_free(table->cells);
    sqlite3_free(table->spare_cursor);
}

const StoredKind *decision_table_kind(void) {
    static const StoredKind kind = {.module = "decision_table",
                                    .noun = "rule",
                                    .check = check_decision_row,
                                    .start = start_decision_copy,
                                    .put = put_decision_row,
                                    .remove = remove_decision_row,
                                    .forget = forget_decision_copy,
                                    .release = release_decision_table};
    return &kind;
}

static int start_decision_table(Connection *connection, int count, const char *const *arguments,
                                bool is_new, sqlite3_vtab **result, char **error) {
    const int first_declared = 3;
    StoredTable *stored =
        stored_new(decision_table_kind(), sizeof(DecisionTable), connection, count, arguments);
    if (stored == NULL) {
        return SQLITE_NOMEM;
    }
    DecisionTable *table = (DecisionTable *)stored;
    table->refused_column = -1;
    const int status =
        decision_declare(table, (size_t)(count - first_declared), &arguments[first_declared]);
    return stored_finish(stored, status, is_new, result, error);
}

static int create_decision_table(sqlite3 *db, void *connection, int count,
                                 const char *const *arguments, sqlite3_vtab **result,
                                 char **error) {
    (void)db;
    return start_decision_table(connection, count, arguments, true, result, error);
}

static int connect_decision_table(sqlite3 *db, void *connection, int count,
                                  const char *const *arguments, sqlite3_vtab **result,
                                  char **error) {
    (void)db;
    return start_decision_table(connection, count, arguments, false, result, error);
}

static int write_decision_table(sqlite3_vtab *base, int count, sqlite3_value **arguments,
                                sqlite3_int64 *rowid) {
    DecisionTable *table = (DecisionTable *)base;
    const size_t hidden_count = decision_hidden_count(table);
    table->refused_column = -1;
    for (size_t i = 0; i < hidden_count && count > 1; i++) {
        if (sqlite3_value_type(arguments[2 + i]) != SQLITE_NULL) {
            return stored_fail(&table->stored, "the hidden columns are for lookups and cannot be "
                                               "written; name only declared columns");
        }
    }
    return stored_write(&table->stored, count, arguments, hidden_count, rowid);
}

const sqlite3_module *decision_table_module(void) {
    static const sqlite3_module module = {.iVersion = 3,
                                          .xCreate = create_decision_table,
                                          .xConnect = connect_decision_table,
                                          .xBestIndex = decision_best_index,
                                          .xDisconnect = stored_disconnect,
                                          .xDestroy = stored_destroy,
                                          .xOpen = decision_cursor_open,
                                          .xClose = decision_cursor_close,
                                          .xFilter = decision_cursor_filter,
                                          .xNext = decision_cursor_next,
                                          .xEof = decision_cursor_at_end,
                                          .xColumn = decision_cursor_column,
                                          .xRowid = decision_cursor_rowid,
                                          .xUpdate = write_decision_table,
                                          .xRename = stored_rename,
                                          .xShadowName = stored_is_shadow_name};
    return &module;
}

int decision_table_rules(Connection *connection, const char *name, DecisionSet **set, char **schema,
                         char **error) {
    *set = NULL;
    StoredHandle handle;
    int status = stored_open_qualified(connection->db, decision_table_kind(), name, &handle, error);
    if (status == SQLITE_NOTFOUND) {
        *error = sqlite3_mprintf("there is no decision table '%s'; give its name, or schema.name",
                                 excerpt(slice_of(name)).text);
        return *error == NULL ? SQLITE_NOMEM : SQLITE_ERROR;
    }
    if (status != SQLITE_OK) {
        return status;
    }
    *schema = sqlite3_mprintf("%s", handle.table->schema);
    status = *schema == NULL ? SQLITE_NOMEM : stored_refresh(handle.table);
    if (status == SQLITE_OK) {
        *set = decision_set_retain(((DecisionTable *)handle.table)->set);
    } else {
        *error = stored_take_error(handle.table);
    }
    stored_close(&handle);
    return status;
}

Package *decision_table_package(Context *context, DecisionTable *table) {
    if (table->package == NULL) {
        table->package = package_of_table(context, table->stored.schema, table->stored.name,
                                          &table->schema, &table->set);
    }
    return table->package;
}
