#include "ext/direct.h"

#include "ext/tables/sql_tokens.h"

static bool sql_has_call(const char *text, const char *function) {
    Slice rest = slice_of(text == NULL ? "" : text);
    for (Slice token = sql_token_take(&rest); token.length > 0;) {
        const Slice next = sql_token_take(&rest);
        if (slice_is(next, "(") && token.bytes[0] != '\'' && sql_token_is(token, function)) {
            return true;
        }
        token = next;
    }
    return false;
}

// SQLite does not say which statement calls. One that has begun and holds no row is surely at work.
// One that holds a row is waiting to be stepped, or on newer versions at work on its next row, so
// it counts only if there is no other.
bool require_direct_call(SqlCall *call) {
    sqlite3 *db = call->connection->db;
    bool is_any_at_work = false;
    bool is_called_by_other = false;
    for (sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL); statement != NULL;
         statement = sqlite3_next_stmt(db, statement)) {
        if (!sqlite3_stmt_busy(statement)) {
            continue;
        }
        const bool is_at_work = sqlite3_data_count(statement) == 0;
        const bool has_call = sql_has_call(sqlite3_sql(statement), call->function->name);
        if (is_at_work && has_call) {
            return true;
        }
        is_any_at_work |= is_at_work;
        is_called_by_other |= has_call;
    }
    return (is_called_by_other && !is_any_at_work) ||
           fail_as(&call->context, STATUS_REFUSED,
                   "unsafe use in the schema; call it in a statement of your own");
}
