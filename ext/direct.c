#include "ext/direct.h"

static const char *sql_after(const char *text, const char *closer) {
    const char *found = strstr(text, closer);
    return found == NULL ? text + strlen(text) : found + strlen(closer);
}

// Past blanks and comments.
static const char *sql_token_start(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n\f\r");
        if (strncmp(text, "--", 2) == 0) {
            text = sql_after(text, "\n");
        } else if (strncmp(text, "/*", 2) == 0) {
            text = sql_after(text + 2, "*/");
        } else {
            return text;
        }
    }
}

static bool is_sql_word_byte(char byte) {
    const int lower = (unsigned char)byte | 0x20;
    return (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
           byte == '$' || lower > 0x7F;
}

// Gives the end of the token, and in `name` what it spells if it is a name, quoted or not.
static const char *sql_token_end(const char *token, Slice *name) {
    const char *end = token;
    while (is_sql_word_byte(*end)) {
        end++;
    }
    *name = (Slice){token, (size_t)(end - token)};
    if (end > token) {
        return end;
    }
    if (strchr("'\"`[", *token) == NULL) {
        return token + 1;
    }
    const char closer[] = {(char)(*token == '[' ? ']' : *token), '\0'};
    end = sql_after(token + 1, closer);
    if (*token != '\'' && end > token + 1) {
        *name = (Slice){token + 1, (size_t)(end - token) - 2};
    }
    return end;
}

static bool sql_has_call(const char *text, const char *function) {
    text = sql_token_start(text == NULL ? "" : text);
    while (*text != '\0') {
        Slice name;
        text = sql_token_start(sql_token_end(text, &name));
        if (*text == '(' && slice_is_in_any_case(name, function)) {
            return true;
        }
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
