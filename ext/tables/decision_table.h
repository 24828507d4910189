// The virtual table decision_table, and how other code gets at one by its name.
#ifndef FORMULA_EXT_TABLES_DECISION_TABLE_H
#define FORMULA_EXT_TABLES_DECISION_TABLE_H

#include "ext/tables/package_links.h"

typedef struct DecisionTable {
    StoredTable stored;
    DecisionSchema schema;
    DecisionColumn *columns;      // those of `schema`
    StoredColumn *stored_columns; // the same for `stored`; they own the names
    size_t input_count;
    size_t match_column; // the one with the name of the table, as SQLite numbers them
    bool is_callable;
    DecisionSet *set;   // the copy; current after stored_refresh
    int refused_column; // whose cell the latest INSERT or UPDATE was refused for, or -1
    Datum *cells;       // room for one rule
    void *spare_cursor; // saves a correlated subquery an allocation for each row
    Package *package;   // of its columns; NULL until a formula calls it
    PackageLinks links; // for its own formulas, while SQL has a cursor on it
} DecisionTable;

// For stored_open, whose `handle.table` is then a DecisionTable.
const StoredKind *decision_table_kind(void);

// The current rules of the table "name" or "schema.name", for the caller to release. `*error` is
// NULL or a message to free, which is the same for a missing table and for one of another kind.
// If the table is found, `*schema` becomes the name of its database, to be freed too.
int decision_table_rules(Connection *connection, const char *name, DecisionSet **set, char **schema,
                         char **error);

// The table as formulas see it. Borrowed, or NULL on failure.
Package *decision_table_package(Context *context, DecisionTable *table);

// SQLite sees a hidden column for each argument, then one for MATCH, and then the declared ones.
static inline size_t decision_hidden_count(const DecisionTable *table) {
    return table->input_count + 1;
}

#endif
