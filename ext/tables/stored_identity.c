// A running statement keeps its struct, which finds its rows by name. After a RENAME or a rollback
// those may be another table's, and must not be read under this one's types and options.
#include "ext/tables/sql_tokens.h"
#include "ext/tables/stored_format.h"

uint64_t stored_hash_tokens(const StoredTable *table, uint64_t hash, Slice sql) {
    const Host *host = &table->connection->host;
    for (Slice token = sql_token_take(&sql); token.length > 0; token = sql_token_take(&sql)) {
        if (sql_token_is_name(token)) {
            hash = hash_word(host, hash + hash_bytes(host, token));
        }
    }
    return hash;
}

static bool is_own_declaration(const StoredTable *table, Slice sql) {
    return sql_take_module(&sql, table->kind->module) &&
           stored_hash_tokens(table, 0, sql) == table->declaration_hash;
}

int stored_check_declaration(StoredTable *table) {
    char *text = sqlite3_mprintf("SELECT sql FROM \"%w\".sqlite_master WHERE name = %Q COLLATE "
                                 "NOCASE AND type = 'table' AND sql NOT NULL",
                                 table->schema, table->name);
    sqlite3_stmt *row = NULL;
    int status = stored_keep_error(table, stored_prepare(table->connection->db, text, &row));
    if (status == SQLITE_OK) {
        status = stored_step(table, row);
    }
    if (status == SQLITE_ROW) {
        const char *sql = (const char *)sqlite3_column_text(row, 0);
        if (sql == NULL) {
            status = SQLITE_NOMEM;
        } else if (!is_own_declaration(table, slice_of(sql))) {
            status = stored_fail(table, "another table took its name while this statement was "
                                        "running; run the statement again");
        }
    }
    sqlite3_finalize(row);
    return status == SQLITE_ROW || status == SQLITE_DONE ? SQLITE_OK : status;
}
