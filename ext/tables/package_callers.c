// The search errs towards too many callers, never too few.
#include "ext/tables/package_callers.h"

#include "ext/tables/sql_tokens.h"
#include "ext/tables/stored_format.h"

typedef struct CallerSearch {
    sqlite3 *db;
    sqlite3_str *schemas;      // their names in the order of SQLite's search, each ended by NUL
    sqlite3_str *text;         // of the running statements, and of what they may reach in temp
    sqlite3_str *writing_text; // the part that writes, and so may run triggers, checks and defaults
    int status;
    char **error;
} CallerSearch;

static Slice gathered_text(sqlite3_str *text) {
    const char *bytes = sqlite3_str_value(text);
    return bytes == NULL ? SLICE("") : (Slice){bytes, (size_t)sqlite3_str_length(text)};
}

static void note_search_status(CallerSearch *search, int status) {
    if (search->status != SQLITE_OK || status == SQLITE_OK || status == SQLITE_ROW ||
        status == SQLITE_DONE) {
        return;
    }
    if (status != SQLITE_NOMEM) {
        *search->error = sqlite3_mprintf("%s", sqlite3_errmsg(search->db));
    }
    search->status = *search->error == NULL ? SQLITE_NOMEM : status;
}

// Frees `text`. NULL after any failure.
static sqlite3_stmt *begin_search_query(CallerSearch *search, char *text) {
    sqlite3_stmt *rows = NULL;
    if (search->status == SQLITE_OK) {
        note_search_status(search, stored_prepare(search->db, text, &rows));
    } else {
        sqlite3_free(text);
    }
    return rows;
}

// The text in a column of the next row. NULL after the last, and after any failure.
static const char *next_search_text(CallerSearch *search, sqlite3_stmt *rows, int column) {
    const int status =
        rows == NULL || search->status != SQLITE_OK ? SQLITE_DONE : sqlite3_step(rows);
    const char *text =
        status == SQLITE_ROW ? (const char *)sqlite3_column_text(rows, column) : NULL;
    note_search_status(search, status == SQLITE_ROW && text == NULL ? SQLITE_NOMEM : status);
    return text;
}

// Says whether any database is attached. Where an authorizer forbids the list, none is searched.
static bool list_schemas(CallerSearch *search) {
    const int first_attached = 2;
    sqlite3_str_append(search->schemas, "temp\0main", sizeof "temp\0main");
    sqlite3_stmt *rows = NULL;
    const int status = sqlite3_prepare_v2(search->db, "PRAGMA database_list", -1, &rows, NULL);
    note_search_status(search, status == SQLITE_AUTH ? SQLITE_OK : status);
    bool has_attached = false;
    for (const char *name; (name = next_search_text(search, rows, 1)) != NULL;) {
        if (sqlite3_column_int(rows, 0) >= first_attached) {
            sqlite3_str_append(search->schemas, name, (int)strlen(name) + 1);
            has_attached = true;
        }
    }
    sqlite3_finalize(rows);
    note_search_status(search, sqlite3_str_errcode(search->schemas));
    return has_attached;
}

// SQL may end within a comment.
static void add_calling_text(CallerSearch *search, const char *sql, bool writes) {
    sqlite3_str *const texts[] = {search->text, search->writing_text};
    for (size_t i = 0; i <= writes; i++) {
        sqlite3_str_appendf(texts[i], "%s\n*/;", sql);
        note_search_status(search, sqlite3_str_errcode(texts[i]));
    }
}

static bool calls_formulas(Slice sql) {
    static const char *const functions[] = {"eval",     "formula_eval",  "eval_exact",
                                            "eval_try", "formula_check", "formula_help"};
    Slice name = SLICE("");
    for (Slice token = sql_token_take(&sql); token.length > 0; token = sql_token_take(&sql)) {
        for (size_t i = 0; i < COUNT_OF(functions) && slice_is(token, "("); i++) {
            if (sql_token_is(name, functions[i])) {
                return true;
            }
        }
        name = token;
    }
    return false;
}

static bool is_hidden_by_earlier_schema(CallerSearch *search, const char *schema,
                                        const char *name) {
    bool is_hidden = false;
    for (const char *earlier = gathered_text(search->schemas).bytes; earlier < schema && !is_hidden;
         earlier += strlen(earlier) + 1) {
        sqlite3_stmt *rows = begin_search_query(
            search, sqlite3_mprintf("SELECT name FROM \"%w\".sqlite_master WHERE name = %Q COLLATE "
                                    "NOCASE AND type IN ('table', 'view')",
                                    earlier, name));
        is_hidden = next_search_text(search, rows, 0) != NULL;
        sqlite3_finalize(rows);
    }
    return is_hidden;
}

static bool text_names_table(CallerSearch *search, Slice sql, const char *schema,
                             const char *name) {
    Slice before[2] = {SLICE(""), SLICE("")};
    bool is_named_alone = false;
    for (Slice token = sql_token_take(&sql); token.length > 0; token = sql_token_take(&sql)) {
        if (sql_token_spells(token, name)) {
            if (slice_is(before[1], ".") && sql_token_spells(before[0], schema)) {
                return true;
            }
            is_named_alone |= !slice_is(before[1], ".");
        }
        before[0] = before[1];
        before[1] = token;
    }
    return is_named_alone && !is_hidden_by_earlier_schema(search, schema, name);
}

enum {
    ENTRY_NAME,
    ENTRY_SQL,
    ENTRY_IS_VIEW
};

// Those entries of the schema that the statements could bring to run.
static sqlite3_stmt *list_active_entries(CallerSearch *search, const char *schema) {
    return begin_search_query(
        search,
        sqlite3_mprintf("SELECT name, sql, type = 'view' FROM \"%w\".sqlite_master WHERE name "
                        "NOT NULL AND sql NOT NULL AND (type = 'view' OR (%d AND type <> 'index'))",
                        schema, sqlite3_str_length(search->writing_text) > 0));
}

// `name` is that of the entry that `rows` is on.
static bool is_entry_named(CallerSearch *search, sqlite3_stmt *rows, const char *schema,
                           const char *name) {
    sqlite3_str *text =
        sqlite3_column_int(rows, ENTRY_IS_VIEW) ? search->text : search->writing_text;
    return text_names_table(search, gathered_text(text), schema, name);
}

static bool is_schema_entered(CallerSearch *search, const char *schema) {
    sqlite3_stmt *rows = list_active_entries(search, schema);
    const char *name = next_search_text(search, rows, ENTRY_NAME);
    while (name != NULL && !is_entry_named(search, rows, schema, name)) {
        name = next_search_text(search, rows, ENTRY_NAME);
    }
    sqlite3_finalize(rows);
    return name != NULL;
}

static bool schema_calls_formulas(CallerSearch *search, const char *schema) {
    sqlite3_stmt *rows = list_active_entries(search, schema);
    const char *sql = next_search_text(search, rows, ENTRY_SQL);
    while (sql != NULL && !calls_formulas(slice_of(sql))) {
        sql = next_search_text(search, rows, ENTRY_SQL);
    }
    sqlite3_finalize(rows);
    return sql != NULL;
}

// What is in temp may reach any database, as a statement does, and its triggers may be on any
// table. Says whether there was anything new.
static bool add_temp_entries(CallerSearch *search) {
    const char *temp = gathered_text(search->schemas).bytes;
    const size_t length_before = gathered_text(search->text).length;
    sqlite3_stmt *rows = list_active_entries(search, temp);
    for (const char *sql; (sql = next_search_text(search, rows, ENTRY_SQL)) != NULL;) {
        const char *name = (const char *)sqlite3_column_text(rows, ENTRY_NAME);
        note_search_status(search, name == NULL ? SQLITE_NOMEM : SQLITE_OK);
        if (name != NULL && strstr(gathered_text(search->text).bytes, sql) == NULL &&
            (!sqlite3_column_int(rows, ENTRY_IS_VIEW) ||
             is_entry_named(search, rows, temp, name))) {
            add_calling_text(search, sql, !sqlite3_column_int(rows, ENTRY_IS_VIEW));
        }
    }
    sqlite3_finalize(rows);
    return gathered_text(search->text).length > length_before;
}

static void gather_calling_text(CallerSearch *search) {
    for (sqlite3_stmt *statement = sqlite3_next_stmt(search->db, NULL); statement != NULL;
         statement = sqlite3_next_stmt(search->db, statement)) {
        if (sqlite3_stmt_busy(statement) && sqlite3_sql(statement) != NULL) {
            add_calling_text(search, sqlite3_sql(statement), !sqlite3_stmt_readonly(statement));
        }
    }
    for (bool has_grown = true; has_grown;) {
        has_grown = add_temp_entries(search);
    }
}

static void search_callers(CallerSearch *search, const char *home, PossibleCallers *callers) {
    gather_calling_text(search);
    callers->has_entitled = calls_formulas(gathered_text(search->text));
    const Slice schemas = gathered_text(search->schemas);
    for (const char *schema = schemas.bytes + sizeof "temp"; schema < slice_end(schemas);
         schema += strlen(schema) + 1) {
        if (!schema_calls_formulas(search, schema) || !is_schema_entered(search, schema)) {
            continue;
        }
        if (home != NULL && sqlite3_stricmp(schema, home) == 0) {
            callers->has_entitled = true;
        } else if (callers->stranger_count++ == 0) {
            callers->stranger = sqlite3_mprintf("%s", schema);
            note_search_status(search, callers->stranger == NULL ? SQLITE_NOMEM : SQLITE_OK);
        }
    }
}

int possible_callers_find(sqlite3 *db, const char *home, PossibleCallers *callers, char **error) {
    *callers = (PossibleCallers){.has_entitled = true};
    CallerSearch search = {
        db, sqlite3_str_new(NULL), sqlite3_str_new(NULL), sqlite3_str_new(NULL), SQLITE_OK, error};
    const bool is_main_alone =
        !list_schemas(&search) && home != NULL && sqlite3_stricmp(home, "main") == 0;
    if (!is_main_alone && search.status == SQLITE_OK) {
        search_callers(&search, home, callers);
    }
    sqlite3_free(sqlite3_str_finish(search.schemas));
    sqlite3_free(sqlite3_str_finish(search.text));
    sqlite3_free(sqlite3_str_finish(search.writing_text));
    return search.status;
}
