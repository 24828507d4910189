// Filters that hold no code.
//
//     SELECT * FROM part WHERE wildmatch(sku, 'AB-####,X*') AND compare(weight, '1..5,9');
#include "ext/prepared.h"

enum {
    VALUE_ARGUMENT,
    FILTER_ARGUMENT,
    OPTIONS_ARGUMENT
};

// False for NULL, and on failure.
NOINLINE static bool read_pattern_options(SqlCall *call, unsigned *tag) {
    Slice letters;
    if (!argument_text(call, OPTIONS_ARGUMENT, &letters)) {
        return false;
    }
    for (size_t i = 0; i < letters.length; i++) {
        const char letter = letters.bytes[i];
        if (letter != '+' && letter != '~' && letter != '\\') {
            return fail(
                &call->context,
                "unknown option in '%s'; + ignores case, ~ ignores blanks, and \\ allows escapes",
                excerpt(letters).text);
        }
        *tag |= (letter == '+' ? OPTION_IGNORE_CASE : 0U) | (letter == '~' ? OPTION_TOLERANT : 0U) |
                (letter == '\\' ? OPTION_ESCAPES : 0U);
    }
    return true;
}

static inline Value match_argument(SqlCall *call, const Prepared *prepared) {
    const Value value = argument_value(call, VALUE_ARGUMENT, IGNORE_SUBTYPE);
    if (LIKELY(value.type == TYPE_TEXT)) {
        return value_boolean(
            pattern_matches(&call->context, prepared->as.pattern, text_slice(value)));
    }
    return is_scalar(value)
               ? value_boolean(value_matches(&call->context, value, prepared->as.pattern))
               : value;
}

static void sql_wildmatch(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    unsigned tag = PREPARED_PATTERN;
    const bool has_options = count <= OPTIONS_ARGUMENT || read_pattern_options(&call, &tag);
    call_end(&call, has_options ? with_prepared(&call, FILTER_ARGUMENT, tag, match_argument)
                                : value_void());
}

static void sql_wildmatch_quote(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    const Value value = argument_value(&call, VALUE_ARGUMENT, IGNORE_SUBTYPE);
    TextRoom room;
    call_end(&call, is_scalar(value)
                        ? pattern_quote(&call.context, scalar_text(&call.context, value, &room))
                        : value);
}

static inline Value compare_argument(SqlCall *call, const Prepared *prepared) {
    const Value value = argument_value(call, VALUE_ARGUMENT, IGNORE_SUBTYPE);
    return is_scalar(value) ? value_boolean(criterion_accepts_cell(&call->context,
                                                                   prepared->as.criterion, value))
                            : value;
}

static void sql_compare(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    call_end(&call, with_prepared(&call, FILTER_ARGUMENT, PREPARED_CRITERION, compare_argument));
}

SqlFamily filter_functions(void) {
    static const SqlFunction rows[] = {
        {"wildmatch", 2, SQL_PURE, sql_wildmatch, 0, NULL},
        {"wildmatch", 3, SQL_PURE, sql_wildmatch, 0, NULL},
        {"wildmatch_quote", 1, SQL_PURE, sql_wildmatch_quote, 0, NULL},
        {"compare", 2, SQL_PURE, sql_compare, 0, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
