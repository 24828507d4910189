// Functions about formulas and about the extension, for those who keep rules as data.
//
//     SELECT name, formula_check(condition, '["price","qty"]') FROM rule;
#include "ext/call.h"
#include "ext/direct.h"
#include "ext/formula.h"
#include "ext/handover.h"
#include "ext/tables/package_links.h"

// A formula that arrives as a number has neither faults nor inputs.
static bool formula_argument(SqlCall *call) {
    const int type = sqlite3_value_type(call->arguments[0]);
    call->source = SLICE("0");
    return type == SQLITE_INTEGER || type == SQLITE_FLOAT || argument_text(call, 0, &call->source);
}

static Value offered_names(SqlCall *call) {
    const Value names = call->count > 1 ? argument_set(call, 1) : value_void();
    for (size_t i = 0; i < names.length && context_ok(&call->context); i++) {
        if (names.as.items[i].type != TYPE_TEXT) {
            fail(&call->context, "argument 2 must list the inputs' names as strings, not %s",
                 describe(&call->context, names.as.items[i]).text);
        }
    }
    return names;
}

// To be too long or too deep is a finding, and an index may hold findings, so they must not depend
// on what this connection has set. Its steps and memory still apply, since those only ever raise.
static Value faults_under_default_limits(SqlCall *call, Value names) {
    int64_t *limits = call->connection->host.limits;
    const int64_t own_length = limits[LIMIT_LENGTH];
    const int64_t own_depth = limits[LIMIT_DEPTH];
    limits[LIMIT_LENGTH] = limit_rule(LIMIT_LENGTH)->initial;
    limits[LIMIT_DEPTH] = limit_rule(LIMIT_DEPTH)->initial;
    const Value faults = inspect_faults(&call->context, call->source, names);
    limits[LIMIT_LENGTH] = own_length;
    limits[LIMIT_DEPTH] = own_depth;
    return faults;
}

static void sql_formula_check(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    const Value names = offered_names(&call);
    const Value faults = context_ok(&call.context) && formula_argument(&call)
                             ? faults_under_default_limits(&call, names)
                             : value_void();
    value_release(&call.context, names);
    call_end(&call, faults);
}

static bool require_packages_option(SqlCall *call) {
    Slice option = SLICE("");
    return (argument_text(call, 2, &option) && slice_is(option, "packages")) ||
           fail(&call->context, "argument 3 must be 'packages', or be left out");
}

static void sql_formula_check_packages(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    SqlReach reach;
    sql_reach_begin(&reach, &call.context, sql, NULL, NULL);
    const Value names = offered_names(&call);
    const Value faults =
        context_ok(&call.context) && require_packages_option(&call) && formula_argument(&call)
            ? inspect_faults_with_packages(&call.context, call.source, names)
            : value_void();
    value_release(&call.context, names);
    call_end(&call, faults);
    sql_reach_end(&reach, &call.context);
}

static void sql_formula_inputs(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    call_end(&call,
             formula_argument(&call) ? inspect_inputs(&call.context, call.source) : value_void());
}

// formula_help is deterministic, so an index or a generated column may hold its result. Only a
// write could put a package's help there.
static void give_package_help(SqlCall *call, Slice name) {
    PackageLinks links = {NULL};
    SqlReach reach;
    sql_reach_begin(&reach, &call->context, call->sql, &links, NULL);
    if (connection_is_writing(call->connection)) {
        fail(&call->context, "a package's help can change, so a statement that writes cannot ask "
                             "for it; read the package's column help");
    }
    call_end(call,
             context_ok(&call->context) ? package_help(&call->context, name) : value_failure());
    sql_reach_end(&reach, &call->context);
    package_links_close(&links);
}

static void sql_formula_help(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Slice name;
    QualifiedName qualified;
    if (count == 0) {
        call_end(&call, builtin_names(&call.context));
    } else if (!argument_text(&call, 0, &name)) {
        call_end(&call, value_void());
    } else if (qualified_name_read(name, &qualified)) {
        give_package_help(&call, name);
    } else {
        const Builtin *builtin = builtin_require(&call.context, name);
        call_end(&call, builtin == NULL ? value_void() : builtin_help(&call.context, builtin));
    }
}

// The whole number that `value` is or spells, with INT64_MAX for all above. 0 for anything else.
static int64_t whole_number(sqlite3_value *value) {
    const int type = sqlite3_value_numeric_type(value);
    if (type != SQLITE_INTEGER && type != SQLITE_FLOAT) {
        return 0;
    }
    const double real = sqlite3_value_double(value);
    return real == floor(real) ? sqlite3_value_int64(value) : 0;
}

// As with sqlite3_limit, too high a value becomes the highest.
static void set_limit(SqlCall *call, Limit limit) {
    const LimitRule *rule = limit_rule(limit);
    const int64_t value = whole_number(call->arguments[1]);
    if (value < 1) {
        fail(&call->context, "the %s limit must be a whole number of 1 or more", rule->name);
        return;
    }
    call->connection->host.limits[limit] = value < rule->highest ? value : rule->highest;
    cache_clear(&call->connection->cache); // its entries were checked against the old limits
}

// LIMIT_COUNT on failure.
static Limit named_limit(SqlCall *call) {
    static const char choices[] = "there are length, depth, calls, steps and memory";
    Slice name;
    if (!argument_text(call, 0, &name)) {
        fail(&call->context, "the limit's name is NULL; %s", choices);
        return LIMIT_COUNT;
    }
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        if (slice_is(name, limit_rule(limit)->name)) {
            return limit;
        }
    }
    fail(&call->context, "unknown limit '%s'; %s", excerpt(name).text, choices);
    return LIMIT_COUNT;
}

static void sql_formula_limit(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Handover *handover = sqlite3_value_pointer(arguments[0], HANDOVER_TYPE);
    if (handover != NULL) {
        handover->connection = handover->library == sqlite_host() ? call.connection : NULL;
        return;
    }
    const Limit limit = named_limit(&call);
    if (limit == LIMIT_COUNT) {
        call_raise(&call);
        return;
    }
    if (count > 1 && require_direct_call(&call)) {
        set_limit(&call, limit);
    }
    call_end(&call, value_integer(call.connection->host.limits[limit]));
}

static void sql_formula_version(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    (void)count;
    (void)arguments;
    sqlite3_result_text(sql, SQLITE_FORMULA_VERSION, -1, SQLITE_STATIC);
}

SqlFamily tool_functions(void) {
    static const SqlFunction rows[] = {
        {"formula_check", 1, SQL_PURE | SQL_GIVES_JSON, sql_formula_check, 0, NULL},
        {"formula_check", 2, SQL_PURE | SQL_GIVES_JSON, sql_formula_check, 0, NULL},
        {"formula_check", 3, SQLITE_INNOCUOUS | SQL_GIVES_JSON, sql_formula_check_packages, 0,
         NULL},
        {"formula_inputs", 1, SQL_PURE | SQL_GIVES_JSON, sql_formula_inputs, 0, NULL},
        {"formula_help", 0, SQL_PURE | SQL_GIVES_JSON, sql_formula_help, 0, NULL},
        {"formula_help", 1, SQL_PURE, sql_formula_help, 0, NULL},
        {"formula_limit", 1, SQLITE_DIRECTONLY, sql_formula_limit, 0, NULL},
        {"formula_limit", 2, SQLITE_DIRECTONLY, sql_formula_limit, 0, NULL},
        {"formula_version", 0, SQL_PURE, sql_formula_version, 0, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
