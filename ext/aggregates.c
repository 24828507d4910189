// The set aggregates, which are window functions too.
//
//     SELECT author, group_set_union(tags) FROM post GROUP BY author;
#include "ext/call.h"

enum {
    GROUP_VALUES,
    GROUP_UNION,
    GROUP_INTERSECTION
};

// SQLite hands it out zeroed.
typedef struct Group {
    bool is_started;
    bool has_failed;
    int64_t memory_used; // it counts against the limit of every call that follows
    Accumulator accumulator;
} Group;

static void change_group(SqlCall *call, Group *group, const Value *elements, size_t count,
                         bool is_leaving) {
    Context *context = &call->context;
    if (!group->is_started) {
        accumulator_start(&group->accumulator);
    }
    group->is_started = true;
    context->is_lasting = true;
    context->memory_left -= group->memory_used;
    const int64_t memory_before = context->memory_left;
    if (is_leaving) {
        accumulator_remove(context, &group->accumulator, count);
    } else {
        accumulator_add(context, &group->accumulator, elements, count);
    }
    group->memory_used += memory_before - context->memory_left;
}

static void pass_row(sqlite3_context *sql, int count, sqlite3_value **arguments, bool is_leaving) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    if (sqlite3_value_type(arguments[0]) == SQLITE_NULL) {
        return;
    }
    Group *group = sqlite3_aggregate_context(sql, sizeof *group);
    if (group == NULL) {
        sqlite3_result_error_nomem(sql);
        return;
    }
    const bool is_single = call.function->variant == GROUP_VALUES;
    const Value row = is_single ? argument_value(&call, 0, HEED_SUBTYPE) : argument_set(&call, 0);
    // In a set, 1 is not true, as it may be in an argument.
    const Value element = row.type == TYPE_INTEGER ? value_integer(row.as.integer) : row;
    if (context_ok(&call.context)) {
        change_group(&call, group, is_single ? &element : row.as.items, is_single ? 1 : row.length,
                     is_leaving);
    }
    value_release(&call.context, row);
    if (!context_ok(&call.context)) {
        group->has_failed = true;
        call_raise(&call);
    }
}

static void group_step(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    pass_row(sql, count, arguments, false);
}

static void group_inverse(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    pass_row(sql, count, arguments, true);
}

static void group_value(sqlite3_context *sql) {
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

static void group_final(sqlite3_context *sql) {
    group_value(sql);
    Group *group = sqlite3_aggregate_context(sql, 0);
    if (group != NULL) {
        Context context;
        context_start(&context, sqlite_host());
        accumulator_free(&context, &group->accumulator);
    }
}

SqlFamily aggregate_functions(void) {
    static const Aggregate window = {group_inverse, group_value, group_final};
    static const SqlFunction rows[] = {
        {"group_set", 1, SQL_PURE | SQL_READS_JSON | SQL_GIVES_JSON, group_step, GROUP_VALUES,
         &window},
        {"group_set_union", 1, SQL_PURE | SQL_GIVES_JSON, group_step, GROUP_UNION, &window},
        {"group_set_intersect", 1, SQL_PURE | SQL_GIVES_JSON, group_step, GROUP_INTERSECTION,
         &window},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
