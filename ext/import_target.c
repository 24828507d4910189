#include "ext/import_target.h"

#include "ext/import_rules.h"

enum {
    LONGEST_SQLITE_MESSAGE = 400
};

bool import_check(Import *import, int status) {
    Context *context = import->context;
    if (status == SQLITE_OK || !context_ok(context)) {
        return context_ok(context);
    }
    if (status == SQLITE_NOMEM) {
        return fail_as(context, STATUS_NO_MEMORY, "out of memory");
    }
    if (status == SQLITE_INTERRUPT) {
        return fail_as(context, STATUS_INTERRUPTED, "interrupted");
    }
    const bool is_latest = (sqlite3_errcode(import->db) & 0xFF) == (status & 0xFF);
    import->code = is_latest ? sqlite3_extended_errcode(import->db) : status;
    char line[LONGEST_SQLITE_MESSAGE * UTF8_LONGEST + 4];
    write_excerpt(line, slice_of(is_latest ? sqlite3_errmsg(import->db) : sqlite3_errstr(status)),
                  LONGEST_SQLITE_MESSAGE);
    return fail(context, "%s", line);
}

static char *finished_sql(Import *import, sqlite3_str *sql) {
    const int status = sqlite3_str_errcode(sql);
    char *text = sqlite3_str_finish(sql);
    if (!import_check(import, status == SQLITE_OK && text == NULL ? SQLITE_NOMEM : status)) {
        sqlite3_free(text);
        return NULL;
    }
    return text;
}

static sqlite3_str *sql_about_target(const Import *import, const char *before, const char *table) {
    sqlite3_str *sql = sqlite3_str_new(import->db);
    sqlite3_str_appendall(sql, before);
    if (import->schema != NULL) {
        sqlite3_str_appendf(sql, "\"%w\".", import->schema);
    }
    sqlite3_str_appendf(sql, table, import->table);
    return sql;
}

// A name from the file has no NUL within it, and none after it.
static void append_column_name(sqlite3_str *sql, Slice name) {
    sqlite3_str_appendchar(sql, 1, '"');
    for (size_t i = 0; i < name.length; i++) {
        sqlite3_str_appendchar(sql, name.bytes[i] == '"' ? 2 : 1, name.bytes[i]);
    }
    sqlite3_str_appendchar(sql, 1, '"');
}

static void add_to_insert(Import *import, const CsvColumn *column, Slice name) {
    sqlite3_str_appendall(import->names, ", ");
    append_column_name(import->names, name);
    sqlite3_str_appendf(import->parameters, ", ?%d",
                        (int)(column - csv_column(&import->file, 0)) + 1);
}

static bool type_holds(const char *type, const char *pattern) {
    return sqlite3_strlike(pattern, type, 0) == 0;
}

// By SQLite's rules of affinity.
static CsvRole role_of_declared_type(const char *type) {
    if (type_holds(type, "%INT%")) {
        return CSV_FOR_NUMBERS;
    }
    if (type_holds(type, "%CHAR%") || type_holds(type, "%CLOB%") || type_holds(type, "%TEXT%")) {
        return type_holds(type, "DATE%") ? CSV_FOR_DATES : CSV_FOR_TEXT;
    }
    const bool keeps_all = *type == '\0' || type_holds(type, "%BLOB%") || type_holds(type, "ANY");
    return keeps_all ? CSV_FOR_ANYTHING : CSV_FOR_NUMBERS;
}

// For a row of table_info. `unmatched` gathers the names that the file lacks.
static bool match_table_column(Import *import, sqlite3_stmt *row, Value *unmatched) {
    Context *context = import->context;
    const char *name = (const char *)sqlite3_column_text(row, 1);
    const char *type = (const char *)sqlite3_column_text(row, 2);
    if (name == NULL || type == NULL) {
        return import_check(import, SQLITE_NOMEM);
    }
    CsvColumn *column = csv_find_column(context, &import->file, slice_of(name));
    if (column == NULL) {
        return set_push(context, unmatched, text_copy(context, slice_of(name)));
    }
    if (column->role != CSV_FOR_NEW_COLUMN) {
        fail(context, "the table has two columns with this name, but for case or accents");
        return csv_blame(context, import->file.layout.header, column->position,
                         text_slice(column->name));
    }
    column->role = role_of_declared_type(type);
    if (sqlite3_column_int(row, 5) == 1 && type_holds(type, "INTEGER")) {
        import->key = column;
    }
    add_to_insert(import, column, slice_of(name));
    return true;
}

static bool match_table_columns(Import *import, Value *unmatched) {
    char *sql = finished_sql(import, sql_about_target(import, "PRAGMA ", "table_info(\"%w\")"));
    sqlite3_stmt *columns = NULL;
    if (sql != NULL &&
        import_check(import, sqlite3_prepare_v2(import->db, sql, -1, &columns, NULL))) {
        while (sqlite3_step(columns) == SQLITE_ROW &&
               match_table_column(import, columns, unmatched)) {
            import->exists = true;
        }
    }
    sqlite3_free(sql);
    return import_check(import, sqlite3_finalize(columns));
}

static bool refuse_unknown_column(Import *import, const CsvColumn *column, Value unmatched) {
    Context *context = import->context;
    Suggestion suggestion = suggestion_for(text_slice(column->name));
    for (size_t i = 0; i < unmatched.length; i++) {
        suggestion_consider(context, &suggestion, text_slice(unmatched.as.items[i]));
    }
    const Excerpt table = excerpt(slice_of(import->table));
    if (suggestion.best.length > 0) {
        fail(context, "the table %s has no such column; did you mean %s?", table.text,
             excerpt(suggestion.best).text);
    } else {
        fail(context, "the table %s has no such column; rename it, or take it out of the file",
             table.text);
    }
    return csv_blame(context, import->file.layout.header, column->position,
                     text_slice(column->name));
}

// Takes the schema off the table's name, if it begins with that of one.
static bool split_off_schema(Import *import) {
    const char *point = strchr(import->table, '.');
    if (point == NULL) {
        return false;
    }
    char *schema = sqlite3_mprintf("%.*s", (int)(point - import->table), import->table);
    if (schema == NULL) {
        return import_check(import, SQLITE_NOMEM);
    }
    if (sqlite3_stricmp(schema, "temp") != 0 && sqlite3_db_readonly(import->db, schema) < 0) {
        sqlite3_free(schema);
        return false;
    }
    import->schema = schema;
    import->table = point + 1;
    return true;
}

bool import_find_target(Import *import, const char *name) {
    import->table = name;
    import->names = sqlite3_str_new(import->db);
    import->parameters = sqlite3_str_new(import->db);
    Value unmatched = set_empty();
    if (match_table_columns(import, &unmatched) && !import->exists && split_off_schema(import)) {
        match_table_columns(import, &unmatched);
    }
    for (size_t i = 0; i < import->file.columns.count && context_ok(import->context); i++) {
        const CsvColumn *column = csv_column(&import->file, i);
        if (!import->exists) {
            add_to_insert(import, column, text_slice(column->name));
        } else if (column->role == CSV_FOR_NEW_COLUMN) {
            refuse_unknown_column(import, column, unmatched);
        }
    }
    value_release(import->context, unmatched);
    return context_ok(import->context) && (!import->exists || import_match_rules(import));
}

void import_free_target(Import *import) {
    sqlite3_free(import->schema);
    sqlite3_free(sqlite3_str_finish(import->names));
    sqlite3_free(sqlite3_str_finish(import->parameters));
}

// A column of dates says so, or the next file's dates would stay as they are written. DATE alone
// would compare it with '2031' as with a number. An empty column leaves the type to later files.
char *import_create_sql(Import *import) {
    static const char *const types[] = {[CSV_TEXT] = " TEXT",
                                        [CSV_EMPTY] = "",
                                        [CSV_INTEGER] = " INTEGER",
                                        [CSV_REAL] = " REAL",
                                        [CSV_DATE] = " DATE TEXT"};
    sqlite3_str *sql = sql_about_target(import, "CREATE TABLE ", "\"%w\"");
    for (size_t i = 0; i < import->file.columns.count; i++) {
        const CsvColumn *column = csv_column(&import->file, i);
        sqlite3_str_appendall(sql, i == 0 ? "(" : ", ");
        append_column_name(sql, text_slice(column->name));
        sqlite3_str_appendall(sql, types[column->type]);
    }
    sqlite3_str_appendall(sql, ")");
    return finished_sql(import, sql);
}

char *import_delete_sql(Import *import) {
    return finished_sql(import, sql_about_target(import, "DELETE FROM ", "\"%w\""));
}

char *import_insert_sql(Import *import) {
    if (!import_check(import, sqlite3_str_errcode(import->names)) ||
        !import_check(import, sqlite3_str_errcode(import->parameters))) {
        return NULL;
    }
    const size_t comma = strlen(", ");
    sqlite3_str *sql = sql_about_target(import, "INSERT INTO ", "\"%w\"");
    sqlite3_str_appendf(sql, "(%s) VALUES (%s)", sqlite3_str_value(import->names) + comma,
                        sqlite3_str_value(import->parameters) + comma);
    return finished_sql(import, sql);
}

const CsvColumn *import_refused_column(Import *import) {
    return import->code == SQLITE_MISMATCH ? import->key : import_refused_rule_column(import);
}
