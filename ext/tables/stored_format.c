// The format of a stored table, version 1. For a table t whose rows are called rules:
//
//     t_rules(rowid INTEGER PRIMARY KEY, ...)   The rows as written, under the declared names.
//     t_config(version, stamp)                  One row: 1, and 8 random bytes that are drawn anew
//                                               with every change to t_rules.
//     t_changes(old_stamp, new_stamp,           The latest 256 changes, in the order of the rowid.
//               old_rowid, new_rowid)           It only saves time, and may be emptied.
//
// The triggers t_rules_insert, t_rules_update and t_rules_delete keep the last two, so any SQLite
// may edit t_rules, with or without this extension. The stamp is rolled back, backed up and
// recovered along with the rows, and so names their state. Every later version will keep
// t_config.version.
#include "ext/tables/stored_format.h"

typedef struct StoredTrigger {
    const char *event;
    const char *old_rowid;
    const char *new_rowid;
} StoredTrigger;

static const StoredTrigger stored_triggers[] = {{"insert", "new.rowid", "new.rowid"},
                                                {"update", "old.rowid", "new.rowid"},
                                                {"delete", "old.rowid", "old.rowid"}};

// SQLite is not told that the table of rows is a shadow table, because in defensive mode its newer
// versions cannot open a database with a trigger on one. That mode still refuses edits of the
// rows, for the triggers would write to these two.
int stored_is_shadow_name(const char *suffix) {
    return sqlite3_stricmp(suffix, "config") == 0 || sqlite3_stricmp(suffix, "changes") == 0;
}

static int run_stored_script(StoredTable *table, sqlite3_str *script) {
    const int script_status = sqlite3_str_errcode(script);
    char *text = sqlite3_str_finish(script);
    int status = script_status == SQLITE_OK && text == NULL ? SQLITE_NOMEM : script_status;
    if (status == SQLITE_OK) {
        status = sqlite3_exec(table->connection->db, text, NULL, NULL, NULL);
        status = stored_keep_error(table, status);
    }
    sqlite3_free(text);
    return status;
}

static void append_stored_triggers(sqlite3_str *sql, const StoredTable *table, const char *name) {
    const char *noun = table->kind->noun;
    for (size_t i = 0; i < COUNT_OF(stored_triggers); i++) {
        const StoredTrigger *trigger = &stored_triggers[i];
        sqlite3_str_appendf(sql,
                            "CREATE TRIGGER \"%w\".\"%w_%ss_%s\" AFTER %s ON \"%w_%ss\" BEGIN\n",
                            table->schema, name, noun, trigger->event, trigger->event, name, noun);
        sqlite3_str_appendf(sql,
                            "  INSERT INTO \"%w_changes\" SELECT stamp, randomblob(8), %s, %s FROM "
                            "\"%w_config\";\n",
                            name, trigger->old_rowid, trigger->new_rowid, name);
        sqlite3_str_appendf(sql,
                            "  UPDATE \"%w_config\" SET stamp = (SELECT new_stamp FROM "
                            "\"%w_changes\" WHERE rowid = last_insert_rowid());\n",
                            name, name);
        sqlite3_str_appendf(
            sql, "  DELETE FROM \"%w_changes\" WHERE rowid = last_insert_rowid() - %d;\nEND;", name,
            STORED_CHANGES_KEPT);
    }
}

int stored_create_shadows(StoredTable *table) {
    sqlite3_str *sql = sqlite3_str_new(table->connection->db);
    sqlite3_str_appendf(sql, "CREATE TABLE \"%w\".\"%w_%ss\"(rowid INTEGER PRIMARY KEY",
                        table->schema, table->name, table->kind->noun);
    for (size_t i = 0; i < table->column_count; i++) {
        const StoredColumn *column = &table->columns[i];
        sqlite3_str_appendf(sql, ", \"%w\"%s%s", column->name, column->type[0] == '\0' ? "" : " ",
                            column->type);
    }
    // An INSERT would show in changes() and last_insert_rowid().
    sqlite3_str_appendf(
        sql,
        "); CREATE TABLE \"%w\".\"%w_config\" AS SELECT %d AS version, randomblob(8) AS stamp;",
        table->schema, table->name, STORED_VERSION);
    sqlite3_str_appendf(
        sql, "CREATE TABLE \"%w\".\"%w_changes\"(old_stamp, new_stamp, old_rowid, new_rowid);",
        table->schema, table->name);
    append_stored_triggers(sql, table, table->name);
    return run_stored_script(table, sql);
}

// SQLite does not rewrite the bodies of triggers during xRename, so they are made anew.
int stored_rename_shadows(StoredTable *table, const char *new_name) {
    const char *noun = table->kind->noun;
    sqlite3_str *sql = sqlite3_str_new(table->connection->db);
    for (size_t i = 0; i < COUNT_OF(stored_triggers); i++) {
        sqlite3_str_appendf(sql, "DROP TRIGGER IF EXISTS \"%w\".\"%w_%ss_%s\";", table->schema,
                            table->name, noun, stored_triggers[i].event);
    }
    const char *const stems[] = {noun, "config", "changes"};
    for (size_t i = 0; i < COUNT_OF(stems); i++) {
        const char *plural = i == 0 ? "s" : "";
        sqlite3_str_appendf(sql, "ALTER TABLE \"%w\".\"%w_%s%s\" RENAME TO \"%w_%s%s\";",
                            table->schema, table->name, stems[i], plural, new_name, stems[i],
                            plural);
    }
    append_stored_triggers(sql, table, new_name);
    return run_stored_script(table, sql);
}

int stored_drop_shadows(StoredTable *table) {
    const char *const stems[] = {table->kind->noun, "config", "changes"};
    sqlite3_str *sql = sqlite3_str_new(table->connection->db);
    for (size_t i = 0; i < COUNT_OF(stems); i++) {
        sqlite3_str_appendf(sql, "DROP TABLE IF EXISTS \"%w\".\"%w_%s%s\";", table->schema,
                            table->name, stems[i], i == 0 ? "s" : "");
    }
    return run_stored_script(table, sql);
}

static void append_stored_rows_table(sqlite3_str *sql, const StoredTable *table) {
    sqlite3_str_appendf(sql, " \"%w\".\"%w_%ss\"", table->schema, table->name, table->kind->noun);
}

// The names are qualified, or SQLite would take that of a missing column for a string.
static void append_stored_select(sqlite3_str *sql, const StoredTable *table, const char *tail) {
    sqlite3_str_appendall(sql, "SELECT r.rowid");
    for (size_t i = 0; i < table->column_count; i++) {
        sqlite3_str_appendf(sql, ", r.\"%w\"", table->columns[i].name);
    }
    sqlite3_str_appendall(sql, " FROM");
    append_stored_rows_table(sql, table);
    sqlite3_str_appendf(sql, " AS r %s", tail);
}

static void append_stored_insert(sqlite3_str *sql, const StoredTable *table, const char *verb) {
    sqlite3_str_appendf(sql, "%s INTO", verb);
    append_stored_rows_table(sql, table);
    sqlite3_str_appendall(sql, "(rowid");
    for (size_t i = 0; i < table->column_count; i++) {
        sqlite3_str_appendf(sql, ", \"%w\"", table->columns[i].name);
    }
    sqlite3_str_appendall(sql, ") VALUES (?2");
    for (size_t i = 0; i < table->column_count; i++) {
        sqlite3_str_appendall(sql, ", ?");
    }
    sqlite3_str_appendall(sql, ")");
}

static void append_stored_update(sqlite3_str *sql, const StoredTable *table, const char *verb) {
    sqlite3_str_appendall(sql, verb);
    append_stored_rows_table(sql, table);
    sqlite3_str_appendall(sql, " SET rowid = ?2");
    for (size_t i = 0; i < table->column_count; i++) {
        sqlite3_str_appendf(sql, ", \"%w\" = ?", table->columns[i].name);
    }
    sqlite3_str_appendall(sql, " WHERE rowid = ?1");
}

char *stored_query_text(const StoredTable *table, StoredQuery query) {
    sqlite3_str *sql = sqlite3_str_new(NULL);
    switch (query) {
    case STORED_READ_CONFIG:
        sqlite3_str_appendf(sql, "SELECT version, stamp, rowid FROM \"%w\".\"%w_config\"",
                            table->schema, table->name);
        break;
    case STORED_READ_VERSION:
        sqlite3_str_appendf(sql, "SELECT version FROM \"%w\".\"%w_config\"", table->schema,
                            table->name);
        break;
    case STORED_READ_CHANGES:
        sqlite3_str_appendf(sql,
                            "SELECT old_stamp, new_stamp, old_rowid, new_rowid "
                            "FROM \"%w\".\"%w_changes\" ORDER BY rowid DESC",
                            table->schema, table->name);
        break;
    case STORED_READ_ALL:
        append_stored_select(sql, table, "ORDER BY rowid");
        break;
    case STORED_READ_ONE:
        append_stored_select(sql, table, "WHERE rowid = ?1");
        break;
    case STORED_INSERT:
    case STORED_INSERT_OR_REPLACE:
        append_stored_insert(sql, table, query == STORED_INSERT ? "INSERT" : "REPLACE");
        break;
    case STORED_UPDATE:
    case STORED_UPDATE_OR_REPLACE:
        append_stored_update(sql, table, query == STORED_UPDATE ? "UPDATE" : "UPDATE OR REPLACE");
        break;
    case STORED_DELETE:
        sqlite3_str_appendall(sql, "DELETE FROM");
        append_stored_rows_table(sql, table);
        sqlite3_str_appendall(sql, " WHERE rowid = ?1");
        break;
    default:
        sqlite3_str_appendf(sql, "UPDATE \"%w\".\"%w_config\" SET stamp = randomblob(8)",
                            table->schema, table->name);
        break;
    }
    return sqlite3_str_finish(sql);
}

char *stored_trigger_count_text(const StoredTable *table) {
    return sqlite3_mprintf("SELECT count(*) FROM \"%w\".sqlite_master WHERE type = 'trigger' AND "
                           "tbl_name = '%q_%ss' COLLATE NOCASE AND name COLLATE NOCASE IN "
                           "(tbl_name || '_insert', tbl_name || '_update', tbl_name || '_delete')",
                           table->schema, table->name, table->kind->noun);
}

char *stored_unique_count_text(const StoredTable *table) {
    return sqlite3_mprintf("SELECT count(*) FROM \"%w\".sqlite_master WHERE type = 'index' AND "
                           "tbl_name = '%q_%ss' COLLATE NOCASE AND substr(sql, 8, 6) = 'UNIQUE'",
                           table->schema, table->name, table->kind->noun);
}
