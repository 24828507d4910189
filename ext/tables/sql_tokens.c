#include "ext/tables/sql_tokens.h"

#include "ext/sqlite.h"

static bool is_sql_name_byte(char byte) {
    return ascii_is_letter(byte) || ascii_is_digit(byte) || byte == '_' || byte == '$' ||
           (uint8_t)byte > INT8_MAX;
}

// NUL for a byte that opens no quotes.
static char sql_closing_quote(char opening) {
    if (opening == '"' || opening == '\'' || opening == '`') {
        return opening;
    }
    return opening == '[' ? ']' : '\0';
}

static Slice after_sql_comment(Slice text, Slice closing) {
    while (text.length > 0 && !slice_starts_with(text, closing)) {
        text = slice_from(text, 1);
    }
    return text.length > 0 ? slice_from(text, closing.length) : text;
}

static Slice after_sql_blanks(Slice text) {
    for (;;) {
        if (text.length > 0 && (uint8_t)text.bytes[0] <= ' ') {
            text = slice_from(text, 1);
        } else if (slice_starts_with(text, SLICE("--"))) {
            text = after_sql_comment(slice_from(text, 2), SLICE("\n"));
        } else if (slice_starts_with(text, SLICE("/*"))) {
            text = after_sql_comment(slice_from(text, 2), SLICE("*/"));
        } else {
            return text;
        }
    }
}

// A doubled quote stands for itself, except in brackets.
static size_t quoted_sql_length(Slice text, char closing) {
    size_t length = 1;
    while (length < text.length) {
        if (text.bytes[length++] != closing) {
            continue;
        }
        if (closing == ']' || length == text.length || text.bytes[length] != closing) {
            break;
        }
        length++;
    }
    return length;
}

Slice sql_token_take(Slice *rest) {
    const Slice text = after_sql_blanks(*rest);
    size_t length = 0;
    while (length < text.length && is_sql_name_byte(text.bytes[length])) {
        length++;
    }
    if (length == 0 && text.length > 0) {
        const char closing = sql_closing_quote(text.bytes[0]);
        length = closing == '\0' ? 1 : quoted_sql_length(text, closing);
    }
    *rest = slice_from(text, length);
    return (Slice){text.bytes, length};
}

static bool is_sql_token_quoted(Slice token) {
    return token.length >= 2 && sql_closing_quote(token.bytes[0]) != '\0';
}

static Slice within_sql_quotes(Slice token) {
    return is_sql_token_quoted(token) ? (Slice){token.bytes + 1, token.length - 2} : token;
}

bool sql_token_is_name(Slice token) {
    return is_sql_token_quoted(token) || (token.length > 0 && is_sql_name_byte(token.bytes[0]));
}

bool sql_token_is(Slice token, const char *lower_case) {
    return slice_is_in_any_case(within_sql_quotes(token), lower_case);
}

bool sql_token_spells(Slice token, const char *name) {
    const Slice inner = within_sql_quotes(token);
    const bool doubles_quotes = is_sql_token_quoted(token) && token.bytes[0] != '[';
    for (size_t i = 0; i < inner.length; i++, name++) {
        if (*name == '\0' || ascii_lower(inner.bytes[i]) != ascii_lower(*name)) {
            return false;
        }
        i += doubles_quotes && inner.bytes[i] == token.bytes[0];
    }
    return *name == '\0';
}

char *sql_token_name(Slice token) {
    const Slice inner = within_sql_quotes(token);
    char *name = sqlite3_malloc64(inner.length + 1);
    if (name == NULL) {
        return NULL;
    }
    const bool doubles_quotes = is_sql_token_quoted(token) && token.bytes[0] != '[';
    size_t length = 0;
    for (size_t i = 0; i < inner.length; i++) {
        name[length++] = inner.bytes[i];
        if (doubles_quotes && inner.bytes[i] == token.bytes[0]) {
            i++;
        }
    }
    name[length] = '\0';
    return name;
}

bool sql_take_module(Slice *rest, const char *module) {
    sql_token_take(rest);
    if (!sql_token_is(sql_token_take(rest), "virtual")) {
        return false;
    }
    Slice token = sql_token_take(rest);
    while (token.length > 0 && !slice_is_in_any_case(token, "using")) {
        token = sql_token_take(rest);
    }
    return sql_token_is(sql_token_take(rest), module);
}
