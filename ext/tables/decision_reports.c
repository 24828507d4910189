// decision_check and decision_explain: tables that report on a decision table.
//
//     SELECT kind, rule, example, message FROM decision_check('tariff');
//     SELECT rule, fired, misses FROM decision_explain('tariff', '{"weight":3}') LIMIT 3;
//
// They can name a table in any database, so they are not innocuous: a schema that is not trusted
// cannot use them.
#include "ext/call.h"
#include "ext/tables/decision_table.h"
#include "ext/tables/modules.h"

enum {
    REPORT_TABLE_ARGUMENT,
    REPORT_OBJECT_ARGUMENT,
    MOST_REPORT_ARGUMENTS,
    MOST_REPORT_COLUMNS = 5
};

typedef struct ReportCursor ReportCursor;

typedef struct ReportKind {
    const char *name;
    const char *usage;
    const char *declaration; // its columns, and then a hidden one for each argument
    int column_count;
    int argument_count;
    int json_column;
    void (*start)(ReportCursor *cursor, DecisionSet *set);
    bool (*read_row)(ReportCursor *cursor);
} ReportKind;

typedef struct ReportTable {
    sqlite3_vtab base;
    Connection *connection;
    const ReportKind *kind;
} ReportTable;

struct ReportCursor {
    sqlite3_vtab_cursor base;
    DecisionCheck *check;
    DecisionExplanation *explanation;
    bool has_row;
    uint64_t rowid;
    Value row[MOST_REPORT_COLUMNS]; // borrowed from the check or the explanation
    Value arguments[MOST_REPORT_ARGUMENTS];
    char *schema; // of the table, whose conditions may call packages there
    PackageLinks links;
    Context context; // of the last filter, which all of those belong to
};

static void start_check_report(ReportCursor *cursor, DecisionSet *set) {
    cursor->check = decision_check_start(&cursor->context, set);
}

static bool read_check_row(ReportCursor *cursor) {
    const DecisionFinding *finding = decision_check_next(cursor->check);
    if (finding != NULL) {
        const Value row[] = {text_borrow(slice_of(finding->kind)), finding->rule, finding->other,
                             finding->example, finding->message};
        memcpy(cursor->row, row, sizeof row);
    }
    return finding != NULL;
}

static void start_explain_report(ReportCursor *cursor, DecisionSet *set) {
    cursor->explanation = decision_explain_start(
        &cursor->context, set, text_slice(cursor->arguments[REPORT_OBJECT_ARGUMENT]));
}

static bool read_explain_row(ReportCursor *cursor) {
    const ExplainedRule *rule = decision_explain_next(cursor->explanation);
    if (rule != NULL) {
        const Value row[] = {value_integer(rule->rowid), value_integer(rule->has_fired),
                             rule->misses};
        memcpy(cursor->row, row, sizeof row);
    }
    return rule != NULL;
}

static const ReportKind report_kinds[] = {
    {"decision_check", "decision_check('table')",
     "CREATE TABLE x(kind TEXT, rule INTEGER, other INTEGER, example TEXT, message TEXT, "
     "decision_table TEXT HIDDEN)",
     5, 1, 3, start_check_report, read_check_row},
    {"decision_explain", "decision_explain('table', object)",
     "CREATE TABLE x(rule INTEGER, fired INTEGER, misses TEXT, decision_table TEXT HIDDEN, "
     "decision_inputs TEXT HIDDEN)",
     3, 2, 2, start_explain_report, read_explain_row}};

// The first of the arguments is the name of the module.
static int report_connect(sqlite3 *db, void *connection, int count, const char *const *arguments,
                          sqlite3_vtab **table, char **error) {
    (void)count;
    (void)error;
    const ReportKind *kind = &report_kinds[sqlite3_stricmp(arguments[0], report_kinds->name) != 0];
    const int status = sqlite3_declare_vtab(db, kind->declaration);
    if (status != SQLITE_OK) {
        return status;
    }
    ReportTable *report = sqlite3_malloc64(sizeof *report);
    if (report == NULL) {
        return SQLITE_NOMEM;
    }
    *report = (ReportTable){.connection = connection_retain(connection), .kind = kind};
    *table = &report->base;
    return SQLITE_OK;
}

static int report_disconnect(sqlite3_vtab *table) {
    connection_release(((ReportTable *)table)->connection);
    sqlite3_free(table);
    return SQLITE_OK;
}

// SQLite also asks about each branch of an OR without the arguments, so their lack is an error only
// when such a plan is run.
static int report_best_index(sqlite3_vtab *table, sqlite3_index_info *plan) {
    const ReportKind *kind = ((const ReportTable *)table)->kind;
    int constraints[MOST_REPORT_ARGUMENTS] = {0};
    unsigned given = 0;
    unsigned usable = 0;
    for (int i = plan->nConstraint - 1; i >= 0; i--) {
        const int argument = plan->aConstraint[i].iColumn - kind->column_count;
        if (argument >= 0 && plan->aConstraint[i].op == SQLITE_INDEX_CONSTRAINT_EQ) {
            given |= 1U << argument;
            if (plan->aConstraint[i].usable) {
                usable |= 1U << argument;
                constraints[argument] = i;
            }
        }
    }
    if (usable != (1U << kind->argument_count) - 1) {
        plan->estimatedCost = 1e50;
        return usable == given ? SQLITE_OK : SQLITE_CONSTRAINT;
    }
    for (int i = 0; i < kind->argument_count; i++) {
        plan->aConstraintUsage[constraints[i]].argvIndex = i + 1;
        plan->aConstraintUsage[constraints[i]].omit = 1;
    }
    plan->estimatedCost = 1e9; // so that it becomes the outer loop wherever it can
    plan->estimatedRows = 100;
    return SQLITE_OK;
}

static int report_open(sqlite3_vtab *table, sqlite3_vtab_cursor **result) {
    ReportCursor *cursor = sqlite3_malloc64(sizeof *cursor);
    if (cursor == NULL) {
        return SQLITE_NOMEM;
    }
    memset(cursor, 0, offsetof(ReportCursor, context));
    context_start(&cursor->context, &((const ReportTable *)table)->connection->host);
    *result = &cursor->base;
    return SQLITE_OK;
}

static void report_rewind(ReportCursor *cursor) {
    decision_check_end(cursor->check);
    decision_explain_end(cursor->explanation);
    for (size_t i = 0; i < MOST_REPORT_ARGUMENTS; i++) {
        value_replace(&cursor->context, &cursor->arguments[i], value_void());
    }
    package_links_close(&cursor->links);
    sqlite3_free(cursor->schema);
    cursor->schema = NULL;
    cursor->check = NULL;
    cursor->explanation = NULL;
    cursor->has_row = false;
    cursor->rowid = 0;
    context_start(&cursor->context, cursor->context.host);
}

static int report_close(sqlite3_vtab_cursor *cursor) {
    report_rewind((ReportCursor *)cursor);
    sqlite3_free(cursor);
    return SQLITE_OK;
}

static const ReportKind *kind_of_report(const ReportCursor *cursor) {
    return ((const ReportTable *)cursor->base.pVtab)->kind;
}

static int refuse_report(const ReportCursor *cursor, int status, const char *message) {
    sqlite3_vtab *table = cursor->base.pVtab;
    sqlite3_free(table->zErrMsg);
    table->zErrMsg = sqlite3_mprintf("%s: %s", kind_of_report(cursor)->name, message);
    return table->zErrMsg == NULL ? SQLITE_NOMEM : status;
}

static int report_status(const ReportCursor *cursor) {
    const int status = error_code(&cursor->context);
    return status == SQLITE_ERROR ? refuse_report(cursor, status, cursor->context.message) : status;
}

// `set` is NULL after the first row.
static int advance_report(ReportCursor *cursor, DecisionSet *set) {
    SqlReach reach;
    sql_reach_begin(&reach, &cursor->context, NULL, &cursor->links, cursor->schema);
    if (set != NULL) {
        kind_of_report(cursor)->start(cursor, set);
    }
    cursor->rowid++;
    cursor->has_row = context_ok(&cursor->context) && kind_of_report(cursor)->read_row(cursor);
    sql_reach_end(&reach, &cursor->context);
    cursor->context.reach = NULL;
    return report_status(cursor);
}

static int report_next(sqlite3_vtab_cursor *base) {
    return advance_report((ReportCursor *)base, NULL);
}

// False if one is NULL, which gives no rows, and on failure.
static bool keep_report_arguments(ReportCursor *cursor, int count, sqlite3_value **arguments) {
    Context *context = &cursor->context;
    for (int i = 0; i < count; i++) {
        const int type = sqlite3_value_type(arguments[i]);
        Slice text = SLICE("");
        if (type == SQLITE_BLOB) {
            refuse_sql_value(context, arguments[i]);
            return error_prefix(context, "argument %d: ", i + 1);
        }
        if (type == SQLITE_NULL || !sql_text(context, arguments[i], &text)) {
            return false;
        }
        cursor->arguments[i] = text_copy(context, text);
        // An OR may merge the rows for several arguments by their rowids.
        cursor->rowid = hash_word(sqlite_host(), cursor->rowid + hash_bytes(sqlite_host(), text));
    }
    cursor->rowid >>= 2;
    return context_ok(context);
}

static int report_filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                         sqlite3_value **arguments) {
    (void)plan;
    (void)plan_text;
    ReportCursor *cursor = (ReportCursor *)base;
    const ReportKind *kind = kind_of_report(cursor);
    report_rewind(cursor);
    if (count == 0) {
        fail(&cursor->context, "an argument is missing; write %s", kind->usage);
    } else if (sqlite3_value_type(arguments[REPORT_TABLE_ARGUMENT]) == SQLITE_NULL) {
        // No rows would say that there is no fault.
        fail(&cursor->context, "the name of the table is NULL; write %s", kind->usage);
    }
    if (!context_ok(&cursor->context) || !keep_report_arguments(cursor, count, arguments)) {
        return report_status(cursor);
    }
    DecisionSet *set = NULL;
    char *error = NULL;
    int status =
        decision_table_rules(((ReportTable *)base->pVtab)->connection,
                             (const char *)sqlite3_value_text(arguments[REPORT_TABLE_ARGUMENT]),
                             &set, &cursor->schema, &error);
    if (status == SQLITE_OK) {
        status = advance_report(cursor, set);
        decision_set_release(&cursor->context, set);
    } else if (error != NULL) {
        status = refuse_report(cursor, status, error);
    }
    sqlite3_free(error);
    return status;
}

static int report_at_end(sqlite3_vtab_cursor *cursor) {
    return !((const ReportCursor *)cursor)->has_row;
}

static int report_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column) {
    const ReportCursor *cursor = (const ReportCursor *)base;
    const ReportKind *kind = kind_of_report(cursor);
    const Value value = column < kind->column_count
                            ? cursor->row[column]
                            : cursor->arguments[column - kind->column_count];
    if (value.type == TYPE_INTEGER) {
        sqlite3_result_int64(sql, value.as.integer);
    } else if (value.type == TYPE_TEXT) {
        sqlite3_result_text64(sql, value.as.bytes, value.length, SQLITE_TRANSIENT, SQLITE_UTF8);
        if (column == kind->json_column) {
            sqlite3_result_subtype(sql, JSON_SUBTYPE);
        }
    }
    return SQLITE_OK;
}

static int report_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
    *rowid = (sqlite3_int64)((const ReportCursor *)cursor)->rowid;
    return SQLITE_OK;
}

const sqlite3_module *decision_report_module(void) {
    static const sqlite3_module module = {.xConnect = report_connect,
                                          .xBestIndex = report_best_index,
                                          .xDisconnect = report_disconnect,
                                          .xOpen = report_open,
                                          .xClose = report_close,
                                          .xFilter = report_filter,
                                          .xNext = report_next,
                                          .xEof = report_at_end,
                                          .xColumn = report_column,
                                          .xRowid = report_rowid};
    return &module;
}
