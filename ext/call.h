// One call of an SQL function: its arguments as values, and its result or error back to SQL.
#ifndef FORMULA_EXT_CALL_H
#define FORMULA_EXT_CALL_H

#include <math.h>

#include "ext/connection.h"

// One row declares an SQL function.
typedef struct SqlFunction {
    const char *name;
    int arity; // -1 for any
    int flags;
    void (*body)(sqlite3_context *sql, int count, sqlite3_value **arguments); // an aggregate's step
    int variant;                                                              // for a shared body
    const struct Aggregate *aggregate;                                        // or NULL
} SqlFunction;

typedef struct Aggregate {
    void (*inverse)(sqlite3_context *sql, int count, sqlite3_value **arguments);
    void (*value)(sqlite3_context *sql);
    void (*final)(sqlite3_context *sql);
} Aggregate;

typedef struct SqlFamily {
    const SqlFunction *rows;
    size_t count;
} SqlFamily;

SqlFamily eval_functions(void);
SqlFamily filter_functions(void);
SqlFamily set_functions(void);
SqlFamily aggregate_functions(void);
SqlFamily tool_functions(void);

// Each of those in turn, and then an empty one.
SqlFamily sql_family(size_t position);

enum {
    SQL_PURE = SQLITE_INNOCUOUS | SQLITE_DETERMINISTIC,
    SQL_READS_JSON = SQLITE_SUBTYPE,
    SQL_GIVES_JSON = SQLITE_RESULT_SUBTYPE
};

// A function's user data.
typedef struct Registration {
    Connection *connection;
    const SqlFunction *function;
} Registration;

typedef struct SqlCall {
    sqlite3_context *sql;
    sqlite3_value **arguments;
    int count;
    Connection *connection;
    const SqlFunction *function;
    Slice source; // what the position of an error refers to
    Context context;
    FlatRoom set_rooms[2]; // for the first argument, and for the latest of the others
} SqlCall;

static inline void call_begin(SqlCall *call, sqlite3_context *sql, int count,
                              sqlite3_value **arguments) {
    const Registration *registration = sqlite3_user_data(sql);
    call->sql = sql;
    call->arguments = arguments;
    call->count = count;
    call->connection = registration->connection;
    call->function = registration->function;
    call->source = SLICE("");
    context_start(&call->context, &registration->connection->host);
}

// The text of a value that is not NULL, borrowed until the call ends.
static ALWAYS_INLINE bool sql_text(Context *context, sqlite3_value *value, Slice *text) {
    const char *bytes = (const char *)sqlite3_value_text(value);
    if (UNLIKELY(bytes == NULL)) {
        *text = SLICE("");
        return fail_as(context, STATUS_NO_MEMORY, "out of memory");
    }
    *text = (Slice){bytes, (size_t)sqlite3_value_bytes(value)};
    return true;
}

// For short cuts. False for a value that is no text and for want of memory, which the full route
// then deals with.
static ALWAYS_INLINE bool plain_text(sqlite3_value *value, Slice *text) {
    if (UNLIKELY(sqlite3_value_type(value) != SQLITE_TEXT)) {
        return false;
    }
    text->bytes = (const char *)sqlite3_value_text(value);
    text->length = (unsigned)sqlite3_value_bytes(value);
    return text->bytes != NULL;
}

// Whether text with the JSON subtype is parsed.
typedef enum Subtypes {
    IGNORE_SUBTYPE,
    HEED_SUBTYPE
} Subtypes;

// As with cell_integer, 0 and 1 may stand for booleans.
static inline Value cell_real(double real) {
    return (Value){.type = TYPE_REAL, .flags = VALUE_CELL, .as.real = real};
}

COLD Value refuse_sql_value(Context *context, sqlite3_value *value);

static ALWAYS_INLINE Value sql_value(Context *context, sqlite3_value *value, Subtypes subtypes) {
    const int type = sqlite3_value_type(value);
    if (type == SQLITE_INTEGER) {
        return cell_integer(sqlite3_value_int64(value));
    }
    if (type == SQLITE_FLOAT) {
        const double real = sqlite3_value_double(value);
        return isfinite(real) ? cell_real(real) : refuse_sql_value(context, value);
    }
    if (type != SQLITE_TEXT) {
        return type == SQLITE_NULL ? value_void() : refuse_sql_value(context, value);
    }
    Slice text;
    if (!sql_text(context, value, &text)) {
        return value_failure();
    }
    return subtypes == HEED_SUBTYPE && sqlite3_value_subtype(value) == JSON_SUBTYPE
               ? json_read(context, text_borrow(text))
               : text_borrow(text);
}

// Says which argument the error is about. Gives a failed value.
COLD Value blame_argument(SqlCall *call, int index);

static ALWAYS_INLINE Value argument_value(SqlCall *call, int index, Subtypes subtypes) {
    const Value value = sql_value(&call->context, call->arguments[index], subtypes);
    return UNLIKELY(value_failed(value)) ? blame_argument(call, index) : value;
}

// False for NULL, and for a BLOB, which is an error.
static ALWAYS_INLINE bool argument_text(SqlCall *call, int index, Slice *text) {
    const int type = sqlite3_value_type(call->arguments[index]);
    if (UNLIKELY(type == SQLITE_BLOB)) {
        refuse_sql_value(&call->context, call->arguments[index]);
        blame_argument(call, index);
    }
    return type != SQLITE_NULL && type != SQLITE_BLOB &&
           sql_text(&call->context, call->arguments[index], text);
}

// JSON array text as a set, whatever its subtype. Void for NULL.
Value argument_set(SqlCall *call, int index);

// The same, given the argument's text.
static ALWAYS_INLINE Value parse_set_argument(SqlCall *call, int index, Slice text) {
    Value set = json_read_flat(text, &call->set_rooms[index > 0]);
    if (set.type != TYPE_SET) {
        set = json_read_array(&call->context, text_borrow(text));
    }
    return value_failed(set) ? blame_argument(call, index) : set;
}

// The context's error as one line, in memory from SQLite. NULL if there is none to be had.
char *error_line(const Context *context, const char *function, Slice source);

// An SQLITE_ code for the context's status.
int error_code(const Context *context);

static inline void deliver_empty_set(sqlite3_context *sql) {
    sqlite3_result_text(sql, "[]", -1, SQLITE_STATIC);
    sqlite3_result_subtype(sql, JSON_SUBTYPE);
}

bool call_deliver_any(SqlCall *call, Value result);

// False, with no result given, for anything but a boolean or a numeral that needs no release.
static ALWAYS_INLINE bool deliver_number(sqlite3_context *sql, Value result) {
    if (result.type == TYPE_REAL || result.type == TYPE_DECIMAL) {
        sqlite3_result_double(sql, numeral_real(result));
    } else if (result.type == TYPE_BOOLEAN || result.type == TYPE_INTEGER) {
        sqlite3_result_int64(sql, result.as.integer);
    } else {
        return false;
    }
    return true;
}

// Makes `result` the SQL result, and releases it. False if that leaves an error in the context.
static ALWAYS_INLINE bool call_deliver(SqlCall *call, Value result) {
    return LIKELY(context_ok(&call->context) && deliver_number(call->sql, result)) ||
           call_deliver_any(call, result);
}

COLD void call_raise(SqlCall *call);

// Ends the call with `result`, which it takes over, or with the context's error.
static ALWAYS_INLINE void call_end(SqlCall *call, Value result) {
    if (!call_deliver(call, result)) {
        call_raise(call);
    }
}

#endif
