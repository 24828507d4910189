// The set aggregates, which are window functions too.
//
//     SELECT author, group_set_union(tags) FROM post GROUP BY author;
#include "ext/call.h"

enum {
    GROUP_VALUES,
    GROUP_UNION,
    GROUP_INTERSECTION
};

// Before this version, a window function that asks for subtypes gets its argument from the wrong
// row when it shares its window with another. There group_set does without them in windows.
enum {
    FIRST_VERSION_WITH_WINDOW_SUBTYPES = 3038005
};

// SQLite hands it out zeroed.
typedef struct Group {
    bool is_started;
    bool has_failed;
    bool may_have_lost_subtype;
    int64_t memory_used; // it counts against the limit of every call that follows
    Accumulator accumulator;
} Group;

static bool windows_keep_subtypes(void) {
    return sqlite3_libversion_number() >= FIRST_VERSION_WITH_WINDOW_SUBTYPES;
}

// Whether it is text that would be an array, an object or a string if it had the JSON subtype.
static bool could_be_json(Context *context, sqlite3_value *argument) {
    Slice text;
    if (sqlite3_value_subtype(argument) == JSON_SUBTYPE || !plain_text(argument, &text) ||
        (text.bytes[0] != '[' && text.bytes[0] != '{' && text.bytes[0] != '"')) {
        return false;
    }
    const Value value = json_read(context, text_borrow(text));
    value_release(context, value);
    if (context->status == STATUS_ERROR) {
        error_clear(context);
    }
    return !value_failed(value);
}

// NULL, with the error given to SQLite, if there is no memory.
static Group *group_to_change(sqlite3_context *sql) {
    Group *group = sqlite3_aggregate_context(sql, sizeof *group);
    if (group == NULL) {
        sqlite3_result_error_nomem(sql);
    } else if (!group->is_started) {
        accumulator_start(&group->accumulator);
        group->is_started = true;
    }
    return group;
}

// Gives the memory that is left, for `end_change`.
static int64_t begin_change(Context *context, const Group *group) {
    context->is_lasting = true;
    context->memory_left -= group->memory_used;
    return context->memory_left;
}

static void end_change(const Context *context, Group *group, int64_t memory_before) {
    group->memory_used += memory_before - context->memory_left;
}

static void raise_any_error(SqlCall *call, Group *group) {
    if (!context_ok(&call->context)) {
        group->has_failed = true;
        call_raise(call);
    }
}

static void add_to_group(SqlCall *call, Group *group, Value row) {
    Context *context = &call->context;
    const int64_t memory_before = begin_change(context, group);
    if (row.type == TYPE_VOID && sqlite3_value_type(call->arguments[0]) == SQLITE_NULL) {
        accumulator_skip(context, &group->accumulator);
    } else if (call->function->variant == GROUP_VALUES) {
        // In a set, 1 is not true, as it may be in an argument.
        const Value element = row.type == TYPE_INTEGER ? value_integer(row.as.integer)
                              : row.type == TYPE_REAL  ? value_real(row.as.real)
                                                       : row;
        accumulator_add(context, &group->accumulator, &element, 1);
    } else {
        accumulator_add(context, &group->accumulator, row.as.items, row.length);
    }
    end_change(context, group, memory_before);
}

static void group_step(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    Group *group = group_to_change(sql);
    if (group == NULL) {
        return;
    }
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    const bool is_single = call.function->variant == GROUP_VALUES;
    const Value row = is_single ? argument_value(&call, 0, HEED_SUBTYPE) : argument_set(&call, 0);
    if (is_single && row.type == TYPE_TEXT && !group->may_have_lost_subtype &&
        !windows_keep_subtypes()) {
        group->may_have_lost_subtype = could_be_json(&call.context, arguments[0]);
    }
    if (context_ok(&call.context)) {
        add_to_group(&call, group, row);
    }
    value_release(&call.context, row);
    raise_any_error(&call, group);
}

// The argument is of no use: SQLite may evaluate it anew, and not always for the row that leaves.
static void group_inverse(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    Group *group = group_to_change(sql);
    if (group == NULL) {
        return;
    }
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    const int64_t memory_before = begin_change(&call.context, group);
    accumulator_remove(&call.context, &group->accumulator);
    end_change(&call.context, group, memory_before);
    raise_any_error(&call, group);
}

static void deliver_group(sqlite3_context *sql) {
    SqlCall call;
    call_begin(&call, sql, 0, NULL);
    const Group *group = sqlite3_aggregate_context(sql, 0);
    if (group != NULL && group->has_failed) {
        return; // the statement is only being cleaned up
    }
    const Accumulator nothing = {.set_count = 0};
    const Accumulator *accumulator = group == NULL ? &nothing : &group->accumulator;
    call_end(&call, (call.function->variant == GROUP_INTERSECTION
                         ? accumulator_intersection
                         : accumulator_union)(&call.context, accumulator));
}

// Only a window calls this.
static void group_value(sqlite3_context *sql) {
    Group *group = sqlite3_aggregate_context(sql, 0);
    if (group == NULL || !group->may_have_lost_subtype) {
        deliver_group(sql);
        return;
    }
    SqlCall call;
    call_begin(&call, sql, 0, NULL);
    fail(&call.context, "before SQLite 3.38.5 a window cannot tell JSON from text; write "
                        "group_set_union(json_array(x))");
    raise_any_error(&call, group);
}

static void group_final(sqlite3_context *sql) {
    deliver_group(sql);
    Group *group = sqlite3_aggregate_context(sql, 0);
    if (group != NULL) {
        Context context;
        context_start(&context, sqlite_host());
        accumulator_free(&context, &group->accumulator);
    }
}

SqlFamily aggregate_functions(void) {
    static const Aggregate window = {group_inverse, group_value, group_final};
    enum {
        FLAGS = SQL_PURE | SQL_GIVES_JSON
    };
    // All but the last, or all but the first.
    static const SqlFunction rows[] = {
        {"group_set", 1, FLAGS | SQL_READS_JSON, group_step, GROUP_VALUES, &window},
        {"group_set_union", 1, FLAGS, group_step, GROUP_UNION, &window},
        {"group_set_intersect", 1, FLAGS, group_step, GROUP_INTERSECTION, &window},
        {"group_set", 1, FLAGS, group_step, GROUP_VALUES, &window},
    };
    return (SqlFamily){windows_keep_subtypes() ? rows : rows + 1, COUNT_OF(rows) - 1};
}
