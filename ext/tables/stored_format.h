// The SQL behind a stored table. Only the files stored_*.c need this.
#ifndef FORMULA_EXT_TABLES_STORED_FORMAT_H
#define FORMULA_EXT_TABLES_STORED_FORMAT_H

#include "ext/tables/stored_table.h"

// The type of a pointer to a StoredHandle. Bound in place of a rowid, it gets the table filled in.
#define STORED_HANDLE_POINTER "formula_stored_handle"

enum {
    STORED_VERSION = 1,
    STORED_TRIGGER_COUNT = 3
};

int stored_create_shadows(StoredTable *table);
int stored_rename_shadows(StoredTable *table, const char *new_name);
int stored_drop_shadows(StoredTable *table);

// Rows have the rowid and then the cells. Writes take the old rowid as ?1, the new one as ?2, and
// then the cells. NULL if there is no memory.
char *stored_query_text(const StoredTable *table, StoredQuery query);

// Queries for how many of our triggers the table of rows has, and how many unique indexes.
char *stored_trigger_count_text(const StoredTable *table);
char *stored_unique_count_text(const StoredTable *table);

// A statement belongs to its borrower until it is returned, so uses may nest.
int stored_borrow(StoredTable *table, StoredQuery query, sqlite3_stmt **statement);
void stored_return(StoredTable *table, StoredQuery query, sqlite3_stmt *statement); // or NULL

// Prepares SQL that is needed once, and frees `text`, which is NULL if there was no memory.
int stored_prepare(sqlite3 *db, char *text, sqlite3_stmt **statement);

// As sqlite3_step, with the message of a failure kept.
int stored_step(StoredTable *table, sqlite3_stmt *statement);

// Keeps the connection's message for a failed `status`, and gives the status.
int stored_keep_error(StoredTable *table, int status);

// False if the column holds no stamp.
bool stored_column_stamp(sqlite3_stmt *row, int column, uint64_t *stamp);

typedef struct StoredConfig {
    int64_t rowid;
    uint64_t stamp;
} StoredConfig;

// Goes on from `hash`. A list of arguments gives the same whole or one argument at a time.
uint64_t stored_hash_tokens(const StoredTable *table, uint64_t hash, Slice sql);

// Fails if the name now stands for a table with another declaration.
int stored_check_declaration(StoredTable *table);

// Fails for another version of the format, and if changes to the rows could go unnoticed.
int stored_read_config(StoredTable *table, StoredConfig *config);

// Fails for a later version of the format, but not for damage: the rows of a damaged table can
// still be read, and it can be dropped.
int stored_check_version(StoredTable *table);

void stored_forget_copy(StoredTable *table);
void stored_close_stamp_view(StoredTable *table);

#endif
