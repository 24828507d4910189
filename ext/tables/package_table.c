// formula_package: definitions that any formula can call.
//
//     CREATE VIRTUAL TABLE tax USING formula_package;
//     INSERT INTO tax(name, formula) VALUES ('rate', '0.19'), ('gross', 'x[] -> x[] * (1 +
//     rate())'); SELECT eval('tax.gross([price])', 'price', price) FROM sale;
//
// It is a stored table, in the format that stored_format.c describes, and its copy in memory is a
// Package.
#include "ext/tables/package_table.h"

#include "ext/call.h"
#include "ext/tables/modules.h"

enum {
    PACKAGE_NAME,
    PACKAGE_FORMULA,
    PACKAGE_HELP,
    PACKAGE_PRIVATE,
    PACKAGE_COLUMN_COUNT
};

static bool read_definition_name(Context *context, sqlite3_value *cell, Slice *name) {
    return sqlite3_value_type(cell) == SQLITE_TEXT
               ? sql_text(context, cell, name)
               : fail(context, "the name must be text, such as 'gross'");
}

typedef struct FormulaRoom {
    char bytes[sizeof(TextRoom) + sizeof "numeral(\"\")"];
} FormulaRoom;

// A formula that arrives as a number is that number.
static bool read_definition_formula(Context *context, sqlite3_value *cell, FormulaRoom *room,
                                    Slice *formula) {
    const int type = sqlite3_value_type(cell);
    if (type == SQLITE_TEXT) {
        return sql_text(context, cell, formula);
    }
    if (type == SQLITE_NULL) {
        return fail(context, "the formula is NULL; for no value write null()");
    }
    const Value number = sql_value(context, cell, IGNORE_SUBTYPE);
    if (value_failed(number)) {
        return error_prefix(context, "formula: ");
    }
    TextRoom digit_room;
    const Slice digits = numeral_json(context, numeral_exact(context, number), digit_room.bytes);
    const bool has_exponent = memchr(digits.bytes, 'e', digits.length) != NULL;
    *formula = slice_of(sqlite3_snprintf(sizeof room->bytes, room->bytes,
                                         has_exponent ? "numeral(\"%.*s\")" : "%.*s",
                                         (int)digits.length, digits.bytes));
    return context_ok(context);
}

static bool read_definition_help(Context *context, sqlite3_value *cell, Slice *help) {
    const int type = sqlite3_value_type(cell);
    return type == SQLITE_NULL ||
           (type == SQLITE_TEXT ? sql_text(context, cell, help)
                                : fail(context, "the help must be text or NULL"));
}

// Text serves too, and an empty one as NULL, since that is how a CSV file has them.
static bool read_definition_privacy(Context *context, sqlite3_value *cell, bool *is_private) {
    const int type = sqlite3_value_type(cell);
    Slice text = SLICE("");
    if (type == SQLITE_TEXT && !sql_text(context, cell, &text)) {
        return false;
    }
    const double number =
        type == SQLITE_INTEGER || type == SQLITE_FLOAT ? sqlite3_value_double(cell) : 0;
    *is_private = number == 1 || slice_is(text, "1");
    return *is_private ||
           (type != SQLITE_BLOB && number == 0 && (text.length == 0 || slice_is(text, "0"))) ||
           fail(context, "private must be 1, 0 or NULL");
}

// The texts are borrowed from the cells and from `room`. Those that are not read are empty.
static bool read_definition(Context *context, sqlite3_value **cells, FormulaRoom *room,
                            DefinitionText *text) {
    *text = (DefinitionText){SLICE(""), SLICE(""), SLICE(""), false};
    return read_definition_name(context, cells[PACKAGE_NAME], &text->name) &&
           read_definition_formula(context, cells[PACKAGE_FORMULA], room, &text->formula) &&
           read_definition_help(context, cells[PACKAGE_HELP], &text->help) &&
           read_definition_privacy(context, cells[PACKAGE_PRIVATE], &text->is_private);
}

static int check_package_row(StoredTable *stored, const int64_t *old_rowid, sqlite3_value **cells) {
    Context context;
    context_start(&context, &stored->connection->host);
    FormulaRoom room;
    DefinitionText text;
    if (read_definition(&context, cells, &room, &text) && definition_check(&context, text)) {
        return SQLITE_OK;
    }
    if (old_rowid != NULL) {
        error_prefix(&context, "definition %lld: ", (long long)*old_rowid);
    }
    return stored_fail_from(stored, &context);
}

static int find_package_rival(StoredTable *stored, const int64_t *old_rowid, sqlite3_value **cells,
                              int64_t *rival) {
    const int status = stored_refresh(stored);
    if (status != SQLITE_OK) {
        return status;
    }
    Context context;
    context_start(&context, &stored->connection->host);
    Slice name;
    if (!sql_text(&context, cells[PACKAGE_NAME], &name)) {
        return SQLITE_NOMEM;
    }
    if (!package_find_name(&context, ((PackageTable *)stored)->package, name, old_rowid, rival)) {
        return SQLITE_OK;
    }
    return stored_fail(stored,
                       "there is a definition '%s' already; give another name, or UPDATE it",
                       excerpt(name).text) == SQLITE_NOMEM
               ? SQLITE_NOMEM
               : SQLITE_CONSTRAINT_UNIQUE;
}

static bool start_package_copy(Context *context, StoredTable *stored) {
    PackageTable *table = (PackageTable *)stored;
    table->package = package_new(context, stored->schema, stored->name);
    return table->package != NULL;
}

// A faulty row is taken in with its fault, since writes need the copy and one may mend the row.
static bool put_package_row(Context *context, StoredTable *stored, int64_t rowid,
                            sqlite3_value **cells) {
    Context reading;
    context_start(&reading, context->host);
    FormulaRoom room;
    DefinitionText text;
    const bool is_sound = read_definition(&reading, cells, &room, &text);
    if (reading.status == STATUS_NO_MEMORY) {
        return fail_as(context, STATUS_NO_MEMORY, "out of memory");
    }
    return package_put(context, ((PackageTable *)stored)->package, rowid, text,
                       is_sound ? NULL : reading.message);
}

static void remove_package_row(Context *context, StoredTable *stored, int64_t rowid) {
    package_remove(context, ((PackageTable *)stored)->package, rowid);
}

static void forget_package_copy(Context *context, StoredTable *stored) {
    PackageTable *table = (PackageTable *)stored;
    package_release(context, table->package);
    table->package = NULL;
}

static void release_package_table(StoredTable *stored) {
    (void)stored;
}

const StoredKind *package_table_kind(void) {
    static const StoredKind kind = {.module = "formula_package",
                                    .noun = "definition",
                                    .check = check_package_row,
                                    .find_rival = find_package_rival,
                                    .start = start_package_copy,
                                    .put = put_package_row,
                                    .remove = remove_package_row,
                                    .forget = forget_package_copy,
                                    .release = release_package_table};
    return &kind;
}

static int start_package_table(Connection *connection, int count, const char *const *arguments,
                               bool is_new, sqlite3_vtab **result, char **error) {
    static char names[PACKAGE_COLUMN_COUNT][8] = {"name", "formula", "help", "private"};
    static const StoredColumn columns[PACKAGE_COLUMN_COUNT] = {{names[PACKAGE_NAME], "TEXT"},
                                                               {names[PACKAGE_FORMULA], ""},
                                                               {names[PACKAGE_HELP], "TEXT"},
                                                               {names[PACKAGE_PRIVATE], "INTEGER"}};
    const int first_declared = 3;
    StoredTable *stored =
        stored_new(package_table_kind(), sizeof(PackageTable), connection, count, arguments);
    if (stored == NULL) {
        return SQLITE_NOMEM;
    }
    stored->columns = columns;
    stored->column_count = PACKAGE_COLUMN_COUNT;
    if (count > first_declared) {
        const int status =
            stored_fail(stored, "formula_package takes no arguments; its columns are "
                                "name, formula, help and private");
        return stored_finish(stored, status, is_new, result, error);
    }
    sqlite3_str *declaration = sqlite3_str_new(NULL);
    sqlite3_str_appendall(declaration,
                          "CREATE TABLE x(name TEXT, formula, help TEXT, private INTEGER)");
    return stored_finish(stored, stored_declare(stored, declaration), is_new, result, error);
}

static int create_package_table(sqlite3 *db, void *connection, int count,
                                const char *const *arguments, sqlite3_vtab **result, char **error) {
    (void)db;
    return start_package_table(connection, count, arguments, true, result, error);
}

static int connect_package_table(sqlite3 *db, void *connection, int count,
                                 const char *const *arguments, sqlite3_vtab **result,
                                 char **error) {
    (void)db;
    return start_package_table(connection, count, arguments, false, result, error);
}

static int plan_package_scan(sqlite3_vtab *base, sqlite3_index_info *plan) {
    (void)base;
    stored_plan(plan, true);
    return SQLITE_OK;
}

static int open_package_cursor(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
    StoredCursor *cursor = sqlite3_malloc64(sizeof *cursor);
    if (cursor == NULL) {
        return SQLITE_NOMEM;
    }
    stored_cursor_start((StoredTable *)base, cursor);
    *result = &cursor->base;
    return SQLITE_OK;
}

static int close_package_cursor(sqlite3_vtab_cursor *cursor) {
    stored_cursor_end((StoredCursor *)cursor);
    sqlite3_free(cursor);
    return SQLITE_OK;
}

static int filter_package_cursor(sqlite3_vtab_cursor *cursor, int plan, const char *plan_text,
                                 int count, sqlite3_value **arguments) {
    (void)plan_text;
    (void)count;
    return stored_scan((StoredCursor *)cursor, (StoredPlan)plan, arguments);
}

static int step_package_cursor(sqlite3_vtab_cursor *cursor) {
    return stored_scan_next((StoredCursor *)cursor);
}

static int is_package_cursor_at_end(sqlite3_vtab_cursor *cursor) {
    return ((const StoredCursor *)cursor)->row == NULL;
}

static int show_package_column(sqlite3_vtab_cursor *cursor, sqlite3_context *sql, int column) {
    if (!sqlite3_vtab_nochange(sql)) {
        stored_scan_column((const StoredCursor *)cursor, sql, (size_t)column);
    }
    return SQLITE_OK;
}

static int show_package_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
    *rowid = stored_scan_rowid((const StoredCursor *)cursor);
    return SQLITE_OK;
}

static int write_package_table(sqlite3_vtab *base, int count, sqlite3_value **arguments,
                               sqlite3_int64 *rowid) {
    return stored_write((StoredTable *)base, count, arguments, 0, rowid);
}

const sqlite3_module *package_table_module(void) {
    static const sqlite3_module module = {.iVersion = 3,
                                          .xCreate = create_package_table,
                                          .xConnect = connect_package_table,
                                          .xBestIndex = plan_package_scan,
                                          .xDisconnect = stored_disconnect,
                                          .xDestroy = stored_destroy,
                                          .xOpen = open_package_cursor,
                                          .xClose = close_package_cursor,
                                          .xFilter = filter_package_cursor,
                                          .xNext = step_package_cursor,
                                          .xEof = is_package_cursor_at_end,
                                          .xColumn = show_package_column,
                                          .xRowid = show_package_rowid,
                                          .xUpdate = write_package_table,
                                          .xRename = stored_rename,
                                          .xShadowName = stored_is_shadow_name};
    return &module;
}
