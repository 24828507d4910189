// A cursor either scans the rules as written, or steps through the hits of one lookup. The lookup
// holds on to its rules, so the table may be edited meanwhile.
#include "ext/tables/decision_cursor.h"

#include "ext/call.h"
#include "ext/tables/decision_plan.h"

typedef struct DecisionCursor {
    StoredCursor scan;
    bool is_lookup;
    bool reads_whole_row;
    size_t hit;
    size_t kept_count;
    sqlite3_value *kept[DECISION_MOST_ARGUMENTS]; // the arguments, if SQLite tests any again
    DecisionLookup lookup;
} DecisionCursor;

static DecisionTable *table_of_decision_cursor(const DecisionCursor *cursor) {
    return (DecisionTable *)cursor->scan.base.pVtab;
}

int decision_cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
    DecisionTable *table = (DecisionTable *)base;
    DecisionCursor *cursor =
        table->spare_cursor != NULL ? table->spare_cursor : sqlite3_malloc64(sizeof *cursor);
    if (cursor == NULL) {
        return SQLITE_NOMEM;
    }
    table->spare_cursor = NULL;
    stored_cursor_start(&table->stored, &cursor->scan);
    cursor->is_lookup = false;
    cursor->kept_count = 0;
    decision_lookup_start(&cursor->lookup);
    *result = &cursor->scan.base;
    return SQLITE_OK;
}

static void drop_kept_arguments(DecisionCursor *cursor) {
    while (cursor->kept_count > 0) {
        sqlite3_value_free(cursor->kept[--cursor->kept_count]);
    }
}

int decision_cursor_close(sqlite3_vtab_cursor *base) {
    DecisionCursor *cursor = (DecisionCursor *)base;
    DecisionTable *table = table_of_decision_cursor(cursor);
    Context context;
    context_start(&context, &table->stored.connection->host);
    decision_lookup_end(&context, &cursor->lookup);
    drop_kept_arguments(cursor);
    stored_cursor_end(&cursor->scan);
    if (table->links.first != NULL && table->stored.open_cursors == table->stored.open_handles) {
        package_links_close(&table->links);
    }
    if (table->spare_cursor == NULL) {
        table->spare_cursor = cursor;
    } else {
        sqlite3_free(cursor);
    }
    return SQLITE_OK;
}

static Slice decision_input_name(const DecisionTable *table, size_t input) {
    const DecisionColumn *column = table->columns;
    while (column->role != DECISION_INPUT || input-- > 0) {
        column++;
    }
    return column->name;
}

static COLD int refuse_argument_count(DecisionTable *table, unsigned given) {
    if (table->input_count > DECISION_MOST_ARGUMENTS) {
        return stored_fail(&table->stored,
                           "a table with more than %d inputs takes no arguments; give a JSON "
                           "object with MATCH",
                           DECISION_MOST_ARGUMENTS);
    }
    sqlite3_str *list = sqlite3_str_new(NULL);
    for (size_t i = 0; i < table->input_count; i++) {
        sqlite3_str_appendf(list, "%s%s", i == 0 ? "" : ", ",
                            excerpt(decision_input_name(table, i)).text);
    }
    char *names = sqlite3_str_finish(list);
    const int status = names == NULL
                           ? SQLITE_NOMEM
                           : stored_fail(&table->stored,
                                         "a lookup takes %d argument%s, not %u; give (%s), or a "
                                         "JSON object with MATCH",
                                         (int)table->input_count,
                                         table->input_count == 1 ? "" : "s", given, names);
    sqlite3_free(names);
    return status;
}

static COLD int keep_decision_arguments(DecisionCursor *cursor, unsigned tested_again,
                                        sqlite3_value **arguments) {
    DecisionTable *table = table_of_decision_cursor(cursor);
    for (size_t i = 0; i < table->input_count; i++) {
        if ((tested_again >> i & 1) && sqlite3_value_type(arguments[i]) == SQLITE_NULL) {
            return stored_fail(&table->stored,
                               "column %s: SQLite cannot pass NULL among more than %d arguments "
                               "and conditions on one table; give a JSON object with MATCH",
                               excerpt(decision_input_name(table, i)).text,
                               DECISION_MOST_ARGUMENTS);
        }
        cursor->kept[i] = sqlite3_value_dup(arguments[i]);
        if (cursor->kept[i] == NULL) {
            return SQLITE_NOMEM;
        }
        cursor->kept_count++;
    }
    return SQLITE_OK;
}

static bool look_up_arguments(Context *context, DecisionCursor *cursor, sqlite3_value **arguments) {
    const DecisionTable *table = table_of_decision_cursor(cursor);
    Value inputs[DECISION_MOST_ARGUMENTS];
    for (size_t i = 0; i < table->input_count; i++) {
        inputs[i] = sql_value(context, arguments[i], IGNORE_SUBTYPE);
        if (UNLIKELY(value_failed(inputs[i]))) {
            return error_prefix(context,
                                "column %s: ", excerpt(decision_input_name(table, i)).text);
        }
    }
    return decision_lookup(context, &cursor->lookup, table->set, inputs);
}

// NULL is no object, and fits no rule.
static bool look_up_object(Context *context, DecisionCursor *cursor, sqlite3_value *object) {
    const int type = sqlite3_value_type(object);
    if (type == SQLITE_NULL) {
        decision_lookup_end(context, &cursor->lookup);
        return true;
    }
    if (type == SQLITE_BLOB) {
        refuse_sql_value(context, object);
        return error_prefix(context, "MATCH: ");
    }
    Slice text;
    return sql_text(context, object, &text) &&
           decision_lookup_json(context, &cursor->lookup, table_of_decision_cursor(cursor)->set,
                                text);
}

// A package that could not be read, for being locked say, gives its own code.
static COLD int fail_after_reach(StoredTable *table, const Context *context,
                                 const SqlReach *reach) {
    const int status = stored_fail_from(table, context);
    return status == SQLITE_ERROR && reach->failure != SQLITE_OK ? reach->failure : status;
}

int decision_cursor_filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                           sqlite3_value **arguments) {
    (void)plan_text;
    (void)count;
    DecisionCursor *cursor = (DecisionCursor *)base;
    DecisionTable *table = table_of_decision_cursor(cursor);
    const int method = plan & DECISION_PLAN_MASK;
    const unsigned detail = (unsigned)plan >> DECISION_PLAN_DETAIL_SHIFT;
    drop_kept_arguments(cursor);
    cursor->hit = 0;
    cursor->is_lookup = method >= STORED_PLAN_COUNT;
    cursor->reads_whole_row = (plan & DECISION_PLAN_READS_WHOLE_ROW) != 0;
    if (!cursor->is_lookup) {
        return stored_scan(&cursor->scan, (StoredPlan)method, arguments);
    }
    if (UNLIKELY(method == DECISION_PLAN_MISCOUNTED)) {
        return refuse_argument_count(table, detail);
    }
    int status = stored_refresh(&table->stored);
    if (UNLIKELY(detail != 0) && status == SQLITE_OK) {
        status = keep_decision_arguments(cursor, detail, arguments);
    }
    if (UNLIKELY(status != SQLITE_OK)) {
        return status;
    }
    Context context;
    context_start(&context, &table->stored.connection->host);
    SqlReach reach;
    sql_reach_begin(&reach, &context, NULL, &table->links, table->stored.schema);
    const bool is_done = method == DECISION_PLAN_MATCH
                             ? look_up_object(&context, cursor, arguments[0])
                             : look_up_arguments(&context, cursor, arguments);
    sql_reach_end(&reach, &context);
    return LIKELY(is_done) ? SQLITE_OK : fail_after_reach(&table->stored, &context, &reach);
}

int decision_cursor_next(sqlite3_vtab_cursor *base) {
    DecisionCursor *cursor = (DecisionCursor *)base;
    cursor->hit++;
    return cursor->is_lookup ? SQLITE_OK : stored_scan_next(&cursor->scan);
}

int decision_cursor_at_end(sqlite3_vtab_cursor *base) {
    const DecisionCursor *cursor = (const DecisionCursor *)base;
    return cursor->is_lookup ? cursor->hit >= decision_hit_count(&cursor->lookup)
                             : cursor->scan.row == NULL;
}

int decision_cursor_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
    const DecisionCursor *cursor = (const DecisionCursor *)base;
    *rowid = cursor->is_lookup ? decision_rule_rowid(decision_hit(&cursor->lookup, cursor->hit))
                               : stored_scan_rowid(&cursor->scan);
    return SQLITE_OK;
}

// An UPDATE that took the value of a formula for its cell would write it back over the formula.
// Older versions of SQLite read every column for UPDATE ... FROM.
static COLD int refuse_update_from_lookup(StoredTable *table) {
    return stored_fail(table, "this statement cannot change the rules that it looks up; write "
                              "WHERE rowid IN (SELECT ...) around the lookup");
}

// If SQLite reads a hidden column, it means to test an argument or MATCH itself, and a NULL would
// lose the row without a word.
static COLD int show_hidden_column(const DecisionCursor *cursor, sqlite3_context *sql,
                                   size_t column) {
    StoredTable *table = &table_of_decision_cursor(cursor)->stored;
    if (column < cursor->kept_count) {
        sqlite3_result_value(sql, cursor->kept[column]);
        return SQLITE_OK;
    }
    if (!cursor->reads_whole_row) {
        return stored_fail(
            table, "SQLite cannot pass on the arguments or MATCH here; name the table of each "
                   "column in them, as in p.x, and write one lookup, in FROM, "
                   "ON or as a condition of its own in WHERE, and not after RIGHT or FULL JOIN; in "
                   "place of OR, write UNION ALL");
    }
    return cursor->is_lookup ? refuse_update_from_lookup(table) : SQLITE_OK;
}

static void show_datum(sqlite3_context *sql, Datum datum) {
    switch (datum.kind) {
    case DATUM_INTEGER:
        sqlite3_result_int64(sql, datum.as.integer);
        break;
    case DATUM_REAL:
        sqlite3_result_double(sql, datum.as.real);
        break;
    case DATUM_TEXT:
        // Text that is given with its NUL need not be copied again to get one.
        sqlite3_result_text(sql, datum.as.bytes,
                            strlen(datum.as.bytes) == datum.length ? -1 : (int)datum.length,
                            SQLITE_TRANSIENT);
        break;
    case DATUM_BYTES:
        sqlite3_result_blob64(sql, datum.as.bytes, datum.length, SQLITE_TRANSIENT);
        break;
    default:
        sqlite3_result_null(sql);
        break;
    }
}

static int show_formula_value(const DecisionCursor *cursor, sqlite3_context *sql, size_t column) {
    StoredTable *table = &table_of_decision_cursor(cursor)->stored;
    if (cursor->reads_whole_row) {
        return refuse_update_from_lookup(table);
    }
    SqlCall call;
    call.sql = sql;
    call.connection = table->connection;
    context_start(&call.context, &table->connection->host);
    SqlReach reach;
    sql_reach_begin(&reach, &call.context, NULL, &table_of_decision_cursor(cursor)->links,
                    table->schema);
    const Value value = decision_run_formula(&call.context, &cursor->lookup, cursor->hit, column);
    const bool has_run = context_ok(&call.context);
    const bool is_delivered = call_deliver(&call, value);
    sql_reach_end(&reach, &call.context);
    if (is_delivered) {
        return SQLITE_OK;
    }
    if (has_run) {
        error_prefix(&call.context, "rule %lld: column %s: ",
                     (long long)decision_rule_rowid(decision_hit(&cursor->lookup, cursor->hit)),
                     excerpt(slice_of(table->columns[column].name)).text);
    }
    return fail_after_reach(table, &call.context, &reach);
}

int decision_cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *sql, int column) {
    const DecisionCursor *cursor = (const DecisionCursor *)base;
    const DecisionTable *table = table_of_decision_cursor(cursor);
    if (sqlite3_vtab_nochange(sql)) {
        return SQLITE_OK;
    }
    if ((size_t)column < decision_hidden_count(table)) {
        return show_hidden_column(cursor, sql, (size_t)column);
    }
    const size_t declared = (size_t)column - decision_hidden_count(table);
    if (!cursor->is_lookup) {
        stored_scan_column(&cursor->scan, sql, declared);
    } else if (table->columns[declared].role == DECISION_FORMULA) {
        return show_formula_value(cursor, sql, declared);
    } else {
        const DecisionRule *rule = decision_hit(&cursor->lookup, cursor->hit);
        show_datum(sql, decision_rule_cell(cursor->lookup.set, rule, declared));
    }
    return SQLITE_OK;
}
