// A stored table: a virtual table whose rows lie in the database, and of which each connection
// keeps a compiled copy in memory. This is all that such tables have in common: the shadow tables
// (stored_format.c), reading and writing rows as they are, and keeping the copy current.
//
// A kind of table embeds StoredTable and StoredCursor at the start of its own structs, describes
// itself in a StoredKind, and calls `stored_refresh` before each use of its copy. It takes no part
// in transactions: writes go to the database alone, and the copy follows whatever is there.
//
// Functions give an SQLITE_ code, and leave its message in the table's `base.zErrMsg`.
#ifndef FORMULA_EXT_TABLES_STORED_TABLE_H
#define FORMULA_EXT_TABLES_STORED_TABLE_H

#include "ext/connection.h"

typedef struct StoredTable StoredTable;

typedef struct StoredKind {
    const char *module; // in lower case
    const char *noun;   // for one row, such as "rule"; the rows lie in NAME_rules

    // Refuses a row that is about to be written. `old_rowid` is NULL for an INSERT.
    int (*check)(StoredTable *table, const int64_t *old_rowid, sqlite3_value **cells);

    // For a kind with a key other than the rowid, which the shadow table cannot have; else NULL.
    // SQLITE_CONSTRAINT_UNIQUE and a message if another row has the key of one that `check` passed.
    int (*find_rival)(StoredTable *table, const int64_t *old_rowid, sqlite3_value **cells,
                      int64_t *rival);

    // The copy. `put` replaces any row with that rowid. It gets rows that `check` never saw if the
    // shadow table was edited by hand, and its error names the row. `remove` may find no such row.
    bool (*start)(Context *context, StoredTable *table);
    bool (*put)(Context *context, StoredTable *table, int64_t rowid, sqlite3_value **cells);
    void (*remove)(Context *context, StoredTable *table, int64_t rowid);
    void (*forget)(Context *context, StoredTable *table); // also if there is no copy

    // Frees what else the kind has put into its struct.
    void (*release)(StoredTable *table);
} StoredKind;

typedef struct StoredColumn {
    char *name;
    const char *type; // in the shadow table; "" keeps every value as it is
} StoredColumn;

typedef enum StoredQuery {
    STORED_READ_CONFIG,
    STORED_READ_VERSION,
    STORED_READ_CHANGES,
    STORED_READ_ALL,
    STORED_READ_ONE,
    STORED_INSERT,
    STORED_INSERT_OR_REPLACE,
    STORED_UPDATE,
    STORED_UPDATE_OR_REPLACE,
    STORED_DELETE,
    STORED_RESTAMP,
    STORED_QUERY_COUNT
} StoredQuery;

enum {
    STORED_CHANGES_KEPT = 256
};

// A row of the log of changes.
typedef struct StoredChange {
    uint64_t old_stamp;
    uint64_t new_stamp;
    int64_t rowids[2]; // before and after
} StoredChange;

// Which state of the rows the copy shows, and how it got there.
typedef struct StoredCopy {
    bool exists;
    uint64_t stamp;
    uint64_t edition; // counts its changes, since a rollback brings an earlier stamp back
    char *refusal;    // if it does not exist because the rows at that stamp are too large; or NULL
    size_t change_count;
    StoredChange changes[STORED_CHANGES_KEPT]; // the oldest first
} StoredCopy;

struct StoredTable {
    sqlite3_vtab base;
    const StoredKind *kind;
    Connection *connection;
    char *schema;
    char *name;
    uint64_t declaration_hash;   // of the module's arguments
    const StoredColumn *columns; // the kind sets these two, and owns the array
    size_t column_count;

    size_t open_cursors;
    size_t open_handles;      // those of the cursors that only keep the table connected
    unsigned quiet_reads;     // of an unchanged stamp, since there was last no cursor
    sqlite3_blob *stamp_view; // or NULL; only while there are cursors
    StoredTable *next_viewer; // on the connection, while there is a view
    bool is_settled;        // when the view was opened, there was nothing that could be rolled back
    int settled_changes;    // sqlite3_total_changes at that time
    bool is_schema_checked; // at `schema_version`
    int64_t schema_version;
    sqlite3_stmt *idle[STORED_QUERY_COUNT];
    StoredCopy copy;
};

// ---- xCreate and xConnect, in three steps

// A zeroed struct of `size` bytes. `arguments` are those of xConnect. NULL if there is no memory.
StoredTable *stored_new(const StoredKind *kind, size_t size, Connection *connection, int count,
                        const char *const *arguments);

// Once the columns are set. Takes over `declaration`, which is for sqlite3_declare_vtab.
int stored_declare(StoredTable *table, sqlite3_str *declaration);

// Given the status so far, creates the shadow tables of a new table, and hands SQLite the table or
// else the error. On failure the table is freed.
int stored_finish(StoredTable *table, int status, bool is_new, sqlite3_vtab **result, char **error);

// ---- Methods for the module

int stored_disconnect(sqlite3_vtab *base);
int stored_destroy(sqlite3_vtab *base);
int stored_rename(sqlite3_vtab *base, const char *new_name);
int stored_is_shadow_name(const char *suffix);

// xUpdate, for a table whose stored columns come after `hidden_count` others. `cells` of the
// kind's `check` include those that an UPDATE leaves alone.
int stored_write(StoredTable *table, int count, sqlite3_value **arguments, size_t hidden_count,
                 sqlite3_int64 *rowid);

// ---- Cursors, and reading the rows as written

typedef enum StoredPlan {
    STORED_PLAN_ALL,
    STORED_PLAN_ONE,
    STORED_PLAN_COUNT // a kind numbers its own plans from here
} StoredPlan;

typedef struct StoredCursor {
    sqlite3_vtab_cursor base;
    sqlite3_stmt *row; // NULL past the last
    StoredQuery query;
    bool is_of_handle;
} StoredCursor;

// Every cursor goes through these two, whatever its plan.
void stored_cursor_start(StoredTable *table, StoredCursor *cursor);
void stored_cursor_end(StoredCursor *cursor);

// xBestIndex. Only a plan that uses the rowid can serve a branch of an OR.
void stored_plan(sqlite3_index_info *plan, bool may_use_rowid);

int stored_scan(StoredCursor *cursor, StoredPlan plan, sqlite3_value **arguments);
int stored_scan_next(StoredCursor *cursor);
void stored_scan_stop(StoredCursor *cursor);
int64_t stored_scan_rowid(const StoredCursor *cursor);
void stored_scan_column(const StoredCursor *cursor, sqlite3_context *sql, size_t column);

// ---- The copy

// Makes the copy show the rows as the running transaction sees them. Call it from a method of the
// table, `check` included, or with an open handle. It is cheap enough to call for every row.
int stored_refresh(StoredTable *table);

// Whether the database surely shows that stamp, as far as can be told without a statement. The view
// keeps other connections' changes out, so a settled stamp stays until this one changes a row.
static inline bool stored_shows_stamp(const StoredTable *table, uint64_t expected) {
    if (table->stamp_view == NULL) {
        return false;
    }
    if (table->is_settled &&
        sqlite3_total_changes(table->connection->db) == table->settled_changes) {
        return table->copy.stamp == expected;
    }
    uint64_t stamp = 0;
    return sqlite3_blob_read(table->stamp_view, &stamp, sizeof stamp, 0) == SQLITE_OK &&
           stamp == expected;
}

// ---- Finding a table by name

// While it is open, the table stays connected and its database is in a transaction, as during a
// SELECT. It is a running statement, so close it before the statement that needed it ends.
typedef struct StoredHandle {
    StoredTable *table;
    const StoredKind *kind;
    sqlite3_stmt *statement;
} StoredHandle;

// Looks in `schema`, or if that is NULL in temp, main and the attached databases in turn. Gives
// SQLITE_NOTFOUND and no message both if there is no such name and if it is that of anything else,
// which is then not touched. `*error` is NULL or a message to free.
int stored_open(sqlite3 *db, const StoredKind *kind, const char *schema, const char *name,
                StoredHandle *handle, char **error);

// The same for a name that a user gave: that of a table, or else "schema.table".
int stored_open_qualified(sqlite3 *db, const StoredKind *kind, const char *name,
                          StoredHandle *handle, char **error);

// Also after a failure to open.
void stored_close(StoredHandle *handle);

// ---- Errors

// "NAME: message", in the format of sqlite3_mprintf.
COLD int stored_fail(StoredTable *table, const char *format, ...);

// The context's error.
COLD int stored_fail_from(StoredTable *table, const Context *context);

// The message, for a caller that is no method of the table. It may be NULL.
char *stored_take_error(StoredTable *table);

#endif
