#include "ext/call.h"

Value refuse_sql_value(Context *context, sqlite3_value *value) {
    if (sqlite3_value_type(value) == SQLITE_FLOAT) {
        return FAILURE(context, "infinity is no numeral; replace it in SQL");
    }
    return FAILURE(context, "a BLOB cannot be read; pass json(x) for JSONB, or CAST(x AS TEXT)");
}

Value blame_argument(SqlCall *call, int index) {
    error_prefix(&call->context, "argument %d: ", index + 1);
    return value_failure();
}

Value argument_set(SqlCall *call, int index) {
    Slice text;
    return argument_text(call, index, &text) ? parse_set_argument(call, index, text)
                                             : value_checked(&call->context, value_void());
}

char *error_line(const Context *context, const char *function, Slice source) {
    if (context->position > source.length) {
        return sqlite3_mprintf("%s: %s", function, context->message);
    }
    const Location location = locate(source, SOURCE_START, context->position);
    return sqlite3_mprintf("%s: %u:%u: %s", function, location.line, location.column,
                           context->message);
}

int error_code(const Context *context) {
    static const uint8_t codes[] = {
        [STATUS_OK] = SQLITE_OK,           [STATUS_ERROR] = SQLITE_ERROR,
        [STATUS_REFUSED] = SQLITE_ERROR,   [STATUS_TOO_BIG] = SQLITE_TOOBIG,
        [STATUS_NO_MEMORY] = SQLITE_NOMEM, [STATUS_INTERRUPTED] = SQLITE_INTERRUPT};
    return codes[context->status];
}

void call_raise(SqlCall *call) {
    const int code = error_code(&call->context);
    char *line = code == SQLITE_ERROR
                     ? error_line(&call->context, call->function->name, call->source)
                     : NULL;
    if (line != NULL) {
        sqlite3_result_error(call->sql, line, -1);
        sqlite3_free(line);
    } else if (code == SQLITE_TOOBIG) {
        sqlite3_result_error_toobig(call->sql);
    } else if (code == SQLITE_INTERRUPT) {
        sqlite3_result_error_code(call->sql, code);
    } else {
        sqlite3_result_error_nomem(call->sql);
    }
}

// Text that SQLite is given by its length has no NUL after it, and the next function to read it
// then reallocates it for one. A short text is cheaper to copy once more.
static void deliver_text(SqlCall *call, Slice text) {
    char terminated[256];
    if (text.length < sizeof terminated && memchr(text.bytes, '\0', text.length) == NULL) {
        terminated[text.length] = '\0';
        sqlite3_result_text(call->sql, memcpy(terminated, text.bytes, text.length), -1,
                            SQLITE_TRANSIENT);
    } else {
        sqlite3_result_text64(call->sql, text.bytes, text.length, SQLITE_TRANSIENT, SQLITE_UTF8);
    }
}

// JSON text holds no NUL, so it can be ended with one where it stands.
static void deliver_json(SqlCall *call, Value value) {
    if (value.type == TYPE_SET && value.length == 0) {
        deliver_empty_set(call->sql);
        return;
    }
    Value json = json_write(&call->context, value);
    if (text_append_byte(&call->context, &json, '\0')) {
        sqlite3_result_text(call->sql, json.as.bytes, -1, SQLITE_TRANSIENT);
        sqlite3_result_subtype(call->sql, JSON_SUBTYPE);
    }
    value_release(&call->context, json);
}

static void deliver_plain(SqlCall *call, Value value) {
    TextRoom room;
    switch (value.type) {
    case TYPE_BOOLEAN:
    case TYPE_INTEGER:
        sqlite3_result_int64(call->sql, value.as.integer);
        break;
    case TYPE_REAL:
    case TYPE_DECIMAL:
    case TYPE_FRACTION:
        sqlite3_result_double(call->sql, numeral_real(value));
        break;
    case TYPE_TEXT:
    case TYPE_DATE:
        deliver_text(call, scalar_text(&call->context, value, &room));
        break;
    case TYPE_SET:
    case TYPE_STRUCTURE:
        deliver_json(call, value);
        break;
    case TYPE_FUNCTION:
        fail(&call->context, "a function cannot be returned to SQL; call it");
        break;
    default:
        sqlite3_result_null(call->sql);
        break;
    }
}

bool call_deliver_any(SqlCall *call, Value result) {
    if (context_ok(&call->context)) {
        deliver_plain(call, value_plain(cell_as_text(result)));
    }
    value_release(&call->context, result);
    return context_ok(&call->context);
}
