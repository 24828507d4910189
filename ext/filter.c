// Filters that hold no code.
//
//     SELECT * FROM part WHERE wildmatch(sku, 'AB-####,X*') AND compare(weight, '1..5,9');
#include "ext/prepared.h"

enum {
    VALUE_ARGUMENT,
    FILTER_ARGUMENT,
    OPTIONS_ARGUMENT
};

// Adds the options to `tag`. False if there is an unknown one.
static inline bool read_pattern_options(Slice letters, unsigned *tag) {
    static const uint8_t options[UINT8_MAX + 1] = {
        ['+'] = OPTION_IGNORE_CASE, ['~'] = OPTION_TOLERANT, ['\\'] = OPTION_ESCAPES};
    for (size_t i = 0; i < letters.length; i++) {
        const unsigned option = options[(uint8_t)letters.bytes[i]];
        if (option == 0) {
            return false;
        }
        *tag |= option;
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

NOINLINE static void match_in_full(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    unsigned tag = PREPARED_PATTERN;
    Slice letters = SLICE("");
    const bool has_options =
        count <= OPTIONS_ARGUMENT || argument_text(&call, OPTIONS_ARGUMENT, &letters);
    if (!read_pattern_options(letters, &tag)) {
        fail(&call.context,
             "unknown option in '%s'; + ignores case, ~ ignores blanks, and \\ allows escapes",
             excerpt(letters).text);
    }
    call_end(&call, has_options && context_ok(&call.context)
                        ? with_prepared(&call, FILTER_ARGUMENT, tag, match_argument)
                        : value_void());
}

// A short text against a small constant pattern cannot fail, so it needs no SqlCall.
static ALWAYS_INLINE bool match_quickly(sqlite3_context *sql, sqlite3_value *value, unsigned tag) {
    const Prepared *pinned = prepared_pinned(sql, FILTER_ARGUMENT, tag);
    Slice text;
    if (UNLIKELY(pinned == NULL || !pinned->as.pattern->is_quick || !plain_text(value, &text) ||
                 text.length > LONGEST_QUICK_TEXT)) {
        return false;
    }
    const Pattern *pattern = pinned->as.pattern;
    bool matches = false;
    if (UNLIKELY(tag != PREPARED_PATTERN || !pattern->is_simple ||
                 !simple_pattern_decides(pattern, text, &matches))) {
        matches = pattern_matches_quickly(pattern, text);
    }
    sqlite3_result_int64(sql, matches);
    return true;
}

static void sql_wildmatch(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    (void)count; // it is known, and not keeping it saves a register
    if (!match_quickly(sql, arguments[VALUE_ARGUMENT], PREPARED_PATTERN)) {
        match_in_full(sql, OPTIONS_ARGUMENT, arguments);
    }
}

static void sql_wildmatch_with_options(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    unsigned tag = PREPARED_PATTERN;
    Slice letters;
    if (!plain_text(arguments[OPTIONS_ARGUMENT], &letters) ||
        !read_pattern_options(letters, &tag) ||
        !match_quickly(sql, arguments[VALUE_ARGUMENT], tag)) {
        match_in_full(sql, count, arguments);
    }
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

static Value judge_argument(SqlCall *call, const Prepared *prepared) {
    const Value value = argument_value(call, VALUE_ARGUMENT, IGNORE_SUBTYPE);
    return is_scalar(value) ? criterion_judge_cell(&call->context, prepared->as.criterion, value)
                            : value;
}

static void sql_compare_strictly(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Slice mode;
    const bool has_mode = argument_text(&call, OPTIONS_ARGUMENT, &mode);
    if (has_mode && !slice_is_in_any_case(mode, "strict")) {
        fail(&call.context, "unknown option '%s'; the only one is 'strict'", excerpt(mode).text);
    }
    call_end(&call,
             has_mode && context_ok(&call.context)
                 ? with_prepared(&call, FILTER_ARGUMENT, PREPARED_STRICT_CRITERION, judge_argument)
                 : value_void());
}

// False for NULL and on failure.
static bool column_type_argument(SqlCall *call, int index, ColumnType *type) {
    Slice name;
    if (!argument_text(call, index, &name)) {
        return false;
    }
    *type = column_type_named(name);
    return *type != COLUMN_UNTYPED ||
           fail(&call->context,
                "unknown type '%s'; there are TEXT, NUMBER, INTEGER, DATE, TIME and BOOLEAN",
                excerpt(name).text);
}

static void sql_compare_check(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    ColumnType type = COLUMN_UNTYPED;
    const Value findings = (count == 1 || column_type_argument(&call, 1, &type)) &&
                                   argument_text(&call, 0, &call.source)
                               ? inspect_criterion(&call.context, call.source, type)
                               : value_void();
    call_end(&call, findings);
}

SqlFamily filter_functions(void) {
    static const SqlFunction rows[] = {
        {"wildmatch", 2, SQL_PURE, sql_wildmatch, 0, NULL},
        {"wildmatch", 3, SQL_PURE, sql_wildmatch_with_options, 0, NULL},
        {"wildmatch_quote", 1, SQL_PURE, sql_wildmatch_quote, 0, NULL},
        {"compare", 2, SQL_PURE, sql_compare, 0, NULL},
        {"compare", 3, SQL_PURE, sql_compare_strictly, 0, NULL},
        {"compare_check", 1, SQL_PURE | SQL_GIVES_JSON, sql_compare_check, 0, NULL},
        {"compare_check", 2, SQL_PURE | SQL_GIVES_JSON, sql_compare_check, 0, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
