// formula_import: a CSV file into a table, all or nothing.
//
//     SELECT formula_import('orders', readfile('orders.csv'), '{"replace":true}');
#include "ext/import.h"

#include "ext/direct.h"
#include "ext/import_target.h"
#include "ext/savepoint.h"

static bool is_name_of_file(Slice text) {
    const Slice suffix = text.length > 4 ? slice_from(text, text.length - 4) : SLICE("");
    return !csv_holds(text, '\n') && !csv_holds(text, '\r') &&
           (slice_is_in_any_case(suffix, ".csv") || slice_is_in_any_case(suffix, ".tsv") ||
            slice_is_in_any_case(suffix, ".txt"));
}

static bool file_argument(SqlCall *call, Slice *bytes) {
    Context *context = &call->context;
    sqlite3_value *value = call->arguments[1];
    const int type = sqlite3_value_type(value);
    if (type == SQLITE_BLOB) {
        const char *blob = sqlite3_value_blob(value);
        *bytes = (Slice){blob == NULL ? "" : blob, (size_t)sqlite3_value_bytes(value)};
        return blob != NULL || bytes->length == 0 ||
               fail_as(context, STATUS_NO_MEMORY, "out of memory");
    }
    if (type != SQLITE_TEXT) {
        return fail(context, "argument 2 must be the content of a file, not %s",
                    type == SQLITE_NULL ? "NULL, which readfile() gives if it finds none"
                                        : "a number");
    }
    return sql_text(context, value, bytes) &&
           (!is_name_of_file(*bytes) ||
            fail(context,
                 "argument 2 must be the content of a file, not its name; in the shell, "
                 "write readfile('%s')",
                 excerpt(*bytes).text));
}

static bool table_argument(SqlCall *call, Slice *name) {
    return (argument_text(call, 0, name) && name->length > 0 && !csv_holds(*name, '\0')) ||
           fail(&call->context, "argument 1 must be the name of a table");
}

static bool options_argument(SqlCall *call, CsvOptions *options) {
    Slice json;
    if (call->count > 2 && argument_text(call, 2, &json)) {
        csv_options_read(&call->context, json, options);
    }
    return context_ok(&call->context);
}

static int bind_row_value(sqlite3_stmt *insert, int parameter, Value value) {
    switch (value.type) {
    case TYPE_INTEGER:
        return sqlite3_bind_int64(insert, parameter, value.as.integer);
    case TYPE_REAL:
        return sqlite3_bind_double(insert, parameter, value.as.real);
    case TYPE_TEXT:
        return sqlite3_bind_text(insert, parameter, value.as.bytes, (int)value.length,
                                 SQLITE_STATIC);
    default:
        return sqlite3_bind_null(insert, parameter);
    }
}

static bool insert_file_row(Import *import, sqlite3_stmt *insert) {
    const CsvFile *file = &import->file;
    for (size_t i = 0; i < file->columns.count; i++) {
        const int status = bind_row_value(insert, (int)i + 1, csv_column(file, i)->value);
        if (UNLIKELY(status != SQLITE_OK)) {
            import_check(import, status);
            return csv_blame_cell(import->context, file, csv_column(file, i));
        }
    }
    sqlite3_step(insert);
    if (import_check(import, sqlite3_reset(insert))) {
        return true;
    }
    const CsvColumn *column =
        import->context->status == STATUS_ERROR ? import_refused_column(import) : NULL;
    return column != NULL ? csv_blame_cell(import->context, file, column)
                          : error_prefix(import->context, "line %u: ", file->line);
}

static bool insert_file_rows(Import *import) {
    char *sql = import_insert_sql(import);
    sqlite3_stmt *insert = NULL;
    if (sql != NULL &&
        import_check(import, sqlite3_prepare_v2(import->db, sql, -1, &insert, NULL))) {
        while (csv_next_row(import->context, &import->file) && insert_file_row(import, insert)) {
        }
    }
    sqlite3_finalize(insert);
    sqlite3_free(sql);
    return context_ok(import->context);
}

static bool make_table_ready(Import *import, Savepoint *savepoint, bool replaces) {
    if (import->exists && !replaces) {
        return true;
    }
    char *sql = import->exists ? import_delete_sql(import) : import_create_sql(import);
    if (sql != NULL) {
        import_check(import, import->exists ? sqlite3_exec(import->db, sql, NULL, NULL, NULL)
                                            : savepoint_create_table(savepoint, sql));
    }
    sqlite3_free(sql);
    return context_ok(import->context);
}

static bool begin_import(Import *import, Savepoint *savepoint) {
    const int status = savepoint_open(savepoint, import->db);
    // A savepoint takes no lock, so this is the only way for it to be busy.
    if (status == SQLITE_BUSY) {
        return fail(import->context, "it cannot be undone while another statement writes; call it "
                                     "in a SELECT of its own");
    }
    return import_check(import, status);
}

// The result is given before the commit, so that nothing can fail after it.
static void write_import(SqlCall *call, Import *import, bool replaces) {
    Savepoint savepoint;
    if (begin_import(import, &savepoint) && make_table_ready(import, &savepoint, replaces) &&
        insert_file_rows(import) && call_deliver(call, csv_report(&call->context, &import->file))) {
        import_check(import, savepoint_commit(&savepoint));
    }
    savepoint_close(&savepoint);
}

static void sql_formula_import(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Import import = {.context = &call.context, .db = call.connection->db};
    CsvOptions options = {.replaces = false};
    Slice name = SLICE("");
    Slice bytes = SLICE("");
    if (require_direct_call(&call) && table_argument(&call, &name) &&
        file_argument(&call, &bytes) && options_argument(&call, &options)) {
        if (csv_open(&call.context, &import.file, bytes, &options) &&
            import_find_target(&import, name.bytes) && csv_decide(&call.context, &import.file)) {
            write_import(&call, &import, options.replaces);
        }
        import_free_target(&import);
        csv_close(&call.context, &import.file);
    }
    if (!context_ok(&call.context)) {
        call_raise(&call);
    }
    // Callers tell a lock or a constraint by its code. The message stays.
    if (import.code != SQLITE_OK) {
        sqlite3_result_error_code(sql, import.code);
    }
}

SqlFamily import_functions(void) {
    static const SqlFunction rows[] = {
        {"formula_import", 2, SQLITE_DIRECTONLY | SQL_GIVES_JSON, sql_formula_import, 0, NULL},
        {"formula_import", 3, SQLITE_DIRECTONLY | SQL_GIVES_JSON, sql_formula_import, 0, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
