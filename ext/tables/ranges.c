// wildmatch_ranges(pattern): a table of the ranges of an index that hold the pattern's matches.
//
//     SELECT t.* FROM wildmatch_ranges(:p) r JOIN t ON t.name >= r.low AND t.name < r.high
//     WHERE wildmatch(t.name, :p);
#include "ext/call.h"
#include "ext/tables/modules.h"
#include "ext/tables/withheld.h"

enum {
    COLUMN_LOW,
    COLUMN_HIGH,
    COLUMN_PATTERN
};

enum {
    RANGES_OF_PATTERN,
    RANGES_WITHOUT_PATTERN,
    RANGES_PATTERN_WITHHELD // the query names it, but SQLite does not offer it
};

typedef struct RangesTable {
    sqlite3_vtab base;
    Connection *connection;
    struct RangesCursor *newest; // the last cursor that was opened, until it is used
} RangesTable;

typedef struct RangesCursor {
    sqlite3_vtab_cursor base;
    Encoding encoding;
    size_t row;
    sqlite3_int64 first_rowid;
    sqlite3_int64 inferred_rowid; // the `first_rowid` of the pass that this cursor follows, or 0
    char *inferred;               // the pattern, once it has been read off the statement
    Value pattern;
    Value bounds;    // low, high, low ...
    Context context; // of the last filter, which the values belong to
} RangesCursor;

static int ranges_connect(sqlite3 *db, void *connection, int count, const char *const *arguments,
                          sqlite3_vtab **table, char **error) {
    (void)count;
    (void)arguments;
    (void)error;
    const int status = sqlite3_declare_vtab(db, "CREATE TABLE x(low, high, pattern TEXT HIDDEN)");
    if (status != SQLITE_OK) {
        return status;
    }
    RangesTable *ranges = sqlite3_malloc64(sizeof *ranges);
    if (ranges == NULL) {
        return SQLITE_NOMEM;
    }
    *ranges = (RangesTable){.connection = connection_retain(connection)};
    *table = &ranges->base;
    return sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
}

static int ranges_disconnect(sqlite3_vtab *table) {
    connection_release(((RangesTable *)table)->connection);
    sqlite3_free(table);
    return SQLITE_OK;
}

// Takes over `message`, which is NULL if there was no memory for it.
static int refuse_ranges(sqlite3_vtab *table, char *message) {
    sqlite3_free(table->zErrMsg);
    table->zErrMsg = message;
    return message == NULL ? SQLITE_NOMEM : SQLITE_ERROR;
}

// To give no rows where the pattern is withheld, as json_each does, would make every range pass for
// one without a match.
static int refuse_missing_pattern(sqlite3_vtab *table, int plan) {
    const char *advice = plan == RANGES_PATTERN_WITHHELD
                             ? ", and in place of a RIGHT JOIN put it before a LEFT JOIN"
                             : "";
    return refuse_ranges(table, sqlite3_mprintf("wildmatch_ranges: the pattern is missing; "
                                                "write wildmatch_ranges(pattern)%s",
                                                advice));
}

static int ranges_best_index(sqlite3_vtab *table, sqlite3_index_info *plan) {
    (void)table;
    bool has_pattern = false;
    for (int i = 0; i < plan->nConstraint; i++) {
        if (plan->aConstraint[i].iColumn != COLUMN_PATTERN ||
            plan->aConstraint[i].op != SQLITE_INDEX_CONSTRAINT_EQ) {
            continue;
        }
        has_pattern = true;
        if (plan->aConstraint[i].usable) {
            plan->aConstraintUsage[i].argvIndex = 1;
            plan->aConstraintUsage[i].omit = 1;
            plan->idxNum = RANGES_OF_PATTERN;
            plan->estimatedCost = 2;
            plan->estimatedRows = 2;
            return SQLITE_OK;
        }
    }
    // SQLite also asks about each branch of an OR, and about a RIGHT JOIN, without the argument. An
    // error here would end a valid query, so it waits until this plan is run for want of another.
    plan->idxNum =
        plan->colUsed & (1U << COLUMN_PATTERN) ? RANGES_PATTERN_WITHHELD : RANGES_WITHOUT_PATTERN;
    plan->estimatedCost = 1e50;
    plan->estimatedRows = INT32_MAX;
    return has_pattern ? SQLITE_CONSTRAINT : SQLITE_OK;
}

// Asks how a letter is stored. An authorizer may forbid the PRAGMA that would say so.
static int find_encoding(sqlite3 *db, Encoding *encoding) {
    sqlite3_stmt *statement = NULL;
    int status = sqlite3_prepare_v2(db, "SELECT CAST('a' AS BLOB)", -1, &statement, NULL);
    if (status == SQLITE_OK && sqlite3_step(statement) == SQLITE_ROW) {
        const char *bytes = sqlite3_column_blob(statement, 0);
        const bool is_big_endian = bytes != NULL && bytes[0] == '\0';
        *encoding = is_big_endian ? ENCODING_UTF16_BIG : ENCODING_UTF16_LITTLE;
        if (sqlite3_column_bytes(statement, 0) == 1) {
            *encoding = ENCODING_UTF8;
        }
    }
    const int final_status = sqlite3_finalize(statement);
    return status == SQLITE_OK ? final_status : status;
}

static int ranges_open(sqlite3_vtab *table, sqlite3_vtab_cursor **cursor) {
    const Connection *connection = ((const RangesTable *)table)->connection;
    Encoding encoding = ENCODING_UTF8;
    const int status = find_encoding(connection->db, &encoding);
    if (status != SQLITE_OK) {
        return status;
    }
    RangesCursor *ranges = sqlite3_malloc64(sizeof *ranges);
    if (ranges == NULL) {
        return SQLITE_NOMEM;
    }
    memset(ranges, 0, offsetof(RangesCursor, context));
    ranges->encoding = encoding;
    context_start(&ranges->context, &connection->host);
    ((RangesTable *)table)->newest = ranges;
    *cursor = &ranges->base;
    return SQLITE_OK;
}

static void ranges_rewind(RangesCursor *ranges) {
    value_replace(&ranges->context, &ranges->bounds, value_void());
    value_replace(&ranges->context, &ranges->pattern, value_void());
    context_start(&ranges->context, ranges->context.host);
    ranges->row = 0;
}

// The cursor for the second pass of a RIGHT JOIN is opened before that of the first is closed. It
// gets the real pattern, and so can tell whether the inferred one was right.
static int ranges_close(sqlite3_vtab_cursor *cursor) {
    RangesCursor *ranges = (RangesCursor *)cursor;
    RangesTable *table = (RangesTable *)cursor->pVtab;
    if (table->newest == ranges) {
        table->newest = NULL;
    }
    if (table->newest != NULL && ranges->inferred != NULL) {
        table->newest->inferred_rowid = ranges->first_rowid;
    }
    ranges_rewind(ranges);
    sqlite3_free(ranges->inferred);
    sqlite3_free(ranges);
    return SQLITE_OK;
}

static void find_ranges(RangesCursor *ranges, Slice pattern) {
    ranges->bounds = prefix_ranges(&ranges->context, pattern, ranges->encoding);
    ranges->pattern = text_copy(&ranges->context, pattern);
    // An OR takes rows with one rowid for one row, so each pattern has a start of its own. This
    // host has no seed, which keeps it the same on every connection.
    ranges->first_rowid = (sqlite3_int64)(hash_bytes(sqlite_host(), pattern) >> 2);
}

static int infer_pattern(RangesCursor *ranges, int plan) {
    const RangesTable *table = (const RangesTable *)ranges->base.pVtab;
    int status = plan == RANGES_PATTERN_WITHHELD ? SQLITE_OK : SQLITE_NOTFOUND;
    if (status == SQLITE_OK && ranges->inferred == NULL) {
        status =
            find_withheld_argument(table->connection->db, "wildmatch_ranges", &ranges->inferred);
    }
    return status == SQLITE_NOTFOUND ? refuse_missing_pattern(ranges->base.pVtab, plan) : status;
}

static int ranges_filter(sqlite3_vtab_cursor *cursor, int plan, const char *plan_text, int count,
                         sqlite3_value **arguments) {
    (void)plan_text;
    (void)count;
    RangesCursor *ranges = (RangesCursor *)cursor;
    Context *context = &ranges->context;
    ((RangesTable *)cursor->pVtab)->newest = NULL;
    ranges_rewind(ranges);
    Slice pattern = SLICE("");
    if (plan != RANGES_OF_PATTERN) {
        const int status = infer_pattern(ranges, plan);
        if (status != SQLITE_OK) {
            return status;
        }
        pattern = slice_of(ranges->inferred);
        find_ranges(ranges, pattern);
    } else if (sqlite3_value_type(arguments[0]) == SQLITE_BLOB) {
        refuse_sql_value(context, arguments[0]);
    } else if (sqlite3_value_type(arguments[0]) != SQLITE_NULL &&
               sql_text(context, arguments[0], &pattern)) {
        find_ranges(ranges, pattern);
    }
    if (ranges->inferred_rowid != 0 && ranges->inferred_rowid != ranges->first_rowid) {
        return refuse_missing_pattern(cursor->pVtab, RANGES_PATTERN_WITHHELD);
    }
    return error_code(context) == SQLITE_ERROR
               ? refuse_ranges(cursor->pVtab, error_line(context, "wildmatch_ranges", pattern))
               : error_code(context);
}

static int ranges_next(sqlite3_vtab_cursor *cursor) {
    ((RangesCursor *)cursor)->row++;
    return SQLITE_OK;
}

static int ranges_at_end(sqlite3_vtab_cursor *cursor) {
    const RangesCursor *ranges = (const RangesCursor *)cursor;
    return 2 * ranges->row >= ranges->bounds.length;
}

static int ranges_column(sqlite3_vtab_cursor *cursor, sqlite3_context *sql, int column) {
    const RangesCursor *ranges = (const RangesCursor *)cursor;
    const Value value = column == COLUMN_PATTERN
                            ? ranges->pattern
                            : ranges->bounds.as.items[2 * ranges->row + (size_t)column];
    if (value.type == TYPE_TEXT) {
        sqlite3_result_text64(sql, value.as.bytes, value.length, SQLITE_TRANSIENT, SQLITE_UTF8);
    } else {
        sqlite3_result_zeroblob(sql, 0); // every BLOB sorts above every text
    }
    return SQLITE_OK;
}

static int ranges_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
    const RangesCursor *ranges = (const RangesCursor *)cursor;
    *rowid = ranges->first_rowid + (sqlite3_int64)ranges->row;
    return SQLITE_OK;
}

const sqlite3_module *ranges_module(void) {
    static const sqlite3_module module = {.xConnect = ranges_connect,
                                          .xBestIndex = ranges_best_index,
                                          .xDisconnect = ranges_disconnect,
                                          .xOpen = ranges_open,
                                          .xClose = ranges_close,
                                          .xFilter = ranges_filter,
                                          .xNext = ranges_next,
                                          .xEof = ranges_at_end,
                                          .xColumn = ranges_column,
                                          .xRowid = ranges_rowid};
    return &module;
}
