#include "ext/tables/withheld.h"

#include "ext/tables/sql_tokens.h"

// `rest` follows the function's name.
static int take_constant_argument(Slice *rest, char **argument) {
    const Slice opener = sql_token_take(rest);
    const Slice constant = sql_token_take(rest);
    if (!slice_is(opener, "(") || !slice_starts_with(constant, SLICE("'")) ||
        !slice_is(sql_token_take(rest), ")")) {
        return SQLITE_NOTFOUND;
    }
    char *text = sql_token_name(constant);
    if (text == NULL) {
        return SQLITE_NOMEM;
    }
    const bool agrees = *argument == NULL || strcmp(*argument, text) == 0;
    sqlite3_free(*argument);
    *argument = text;
    return agrees ? SQLITE_OK : SQLITE_NOTFOUND;
}

static int search_statement(sqlite3_stmt *statement, const char *function, char **argument) {
    char *text = sqlite3_expanded_sql(statement);
    int status = text == NULL ? SQLITE_NOTFOUND : SQLITE_OK;
    for (Slice rest = slice_of(text == NULL ? "" : text); status == SQLITE_OK && rest.length > 0;) {
        if (sql_token_is(sql_token_take(&rest), function)) {
            status = take_constant_argument(&rest, argument);
        }
    }
    sqlite3_free(text);
    return status;
}

int find_withheld_argument(sqlite3 *db, const char *function, char **argument) {
    *argument = NULL;
    int status = SQLITE_OK;
    for (sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL);
         statement != NULL && status == SQLITE_OK; statement = sqlite3_next_stmt(db, statement)) {
        if (sqlite3_stmt_busy(statement)) {
            status = search_statement(statement, function, argument);
        }
    }
    return status == SQLITE_OK && *argument == NULL ? SQLITE_NOTFOUND : status;
}
