// eval and its kin.
//
//     SELECT eval('[price] * [qty]', 'price', price, 'qty', qty) FROM sale;
//     SELECT eval(rule.condition, event.json) FROM rule, event;
#include "ext/prepared.h"

enum {
    EVAL_PLAIN,
    EVAL_PURE,
    EVAL_TRY,
    EVAL_EXACT
};

// The same text compiles to other code for eval_exact.
enum {
    PREPARED_EXACT_FORMULA = PREPARED_FORMULA | 1
};
enum {
    FORMULA_ARGUMENT,
    FIRST_NAME_ARGUMENT
};

// An input's position is the index of its value among the arguments.
typedef struct SqlInputs {
    Inputs inputs;
    SqlCall *call;
} SqlInputs;

// Auxiliary data on every name of a call. SQLite drops it from a name that is not constant, so
// while all references are left, the names are the same as when they were hashed.
typedef struct NameWatch {
    int references;
    uint64_t hash;
} NameWatch;

static Value read_sql_input(Context *context, const Inputs *inputs, int32_t position) {
    return sql_value(context, ((const SqlInputs *)(const void *)inputs)->call->arguments[position],
                     HEED_SUBTYPE);
}

static bool name_argument(SqlCall *call, int index, Slice *name) {
    if (sqlite3_value_type(call->arguments[index]) == SQLITE_TEXT) {
        return sql_text(&call->context, call->arguments[index], name);
    }
    return fail_as(&call->context, STATUS_REFUSED,
                   "argument %d must be the name of an input, as text; write eval(formula, 'name', "
                   "value, ...)",
                   index + 1);
}

static Value list_sql_inputs(Context *context, const Inputs *inputs) {
    SqlCall *call = ((const SqlInputs *)(const void *)inputs)->call;
    Value list = structure_empty();
    Slice name = SLICE("");
    for (int i = FIRST_NAME_ARGUMENT; i + 1 < call->count && name_argument(call, i, &name);
         i += 2) {
        structure_put(context, &list, text_borrow(name), value_integer(i + 1));
    }
    return value_checked(context, list);
}

static void release_name_watch(void *watch) {
    if (--((NameWatch *)watch)->references == 0) {
        sqlite3_free(watch);
    }
}

static void watch_names(SqlCall *call, uint64_t hash) {
    NameWatch *watch = sqlite3_malloc64(sizeof *watch);
    if (watch == NULL) {
        fail_as(&call->context, STATUS_NO_MEMORY, "out of memory");
        return;
    }
    *watch = (NameWatch){call->count / 2, hash};
    // SQLite finds the latest first, and the first name is the one that we look at.
    for (int i = call->count - 2; i >= FIRST_NAME_ARGUMENT; i -= 2) {
        sqlite3_set_auxdata(call->sql, i, watch, release_name_watch);
    }
}

// Never 0, which stands for no binding.
NOINLINE static uint64_t hash_names(SqlCall *call, bool is_watched) {
    uint64_t hash = 0;
    Slice name = SLICE("");
    if (call->count % 2 == 0 && call->count > 2) {
        fail_as(&call->context, STATUS_REFUSED,
                "the last name has no value; write eval(formula, 'name', value, ...)");
    }
    for (int i = FIRST_NAME_ARGUMENT; i + 1 < call->count && name_argument(call, i, &name);
         i += 2) {
        hash = hash_word(call->context.host, hash + hash_bytes(call->context.host, name));
    }
    if (context_ok(&call->context) && !is_watched && call->count > 2 &&
        should_probe(call->connection)) {
        watch_names(call, hash | 1);
    }
    return hash | 1;
}

NOINLINE static bool bind_names(SqlCall *call, Prepared *prepared, uint64_t names) {
    const size_t count = program_name_count(prepared->as.program);
    prepared->bound_names = prepared->numeric_inputs = 0;
    for (size_t i = 0; i < count; i++) {
        prepared->positions[i] = NOT_SUPPLIED;
    }
    Slice name = SLICE("");
    for (int i = FIRST_NAME_ARGUMENT; i + 1 < call->count && name_argument(call, i, &name);
         i += 2) {
        program_bind(&call->context, prepared->as.program, name, i + 1, prepared->positions);
    }
    if (!context_ok(&call->context)) {
        return false;
    }
    size_t supplied = 0;
    while (supplied < count && prepared->positions[supplied] != NOT_SUPPLIED) {
        supplied++;
    }
    prepared->numeric_inputs =
        supplied == count && program_is_numeric(prepared->as.program) ? (uint32_t)count : 0;
    prepared->bound_names = names;
    return true;
}

// For a numeric formula that is bound to these arguments. False, with no result given, unless they
// are all ordinary numbers and stay so.
static ALWAYS_INLINE bool evaluate_numbers(sqlite3_context *sql, const Prepared *prepared,
                                           sqlite3_value **arguments) {
    Number inputs[MOST_NUMERIC_INPUTS];
    for (size_t i = 0; i < prepared->numeric_inputs; i++) {
        sqlite3_value *argument = arguments[prepared->positions[i]];
        const int type = sqlite3_value_type(argument);
        if (UNLIKELY(type != SQLITE_INTEGER && type != SQLITE_FLOAT)) {
            return false;
        }
        inputs[i] = (Number){sqlite3_value_double(argument),
                             type == SQLITE_FLOAT ? NUMBER_REAL : NUMBER_INTEGER};
        if (UNLIKELY(!(fabs(inputs[i].real) < NUMERIC_BOUND))) {
            return false;
        }
    }
    const Number result = program_run_numeric(prepared->as.program, inputs);
    if (result.kind == NUMBER_REAL) {
        sqlite3_result_double(sql, result.real);
    } else if (result.kind < NUMBER_SPOILED) {
        sqlite3_result_int64(sql, (int64_t)result.real);
    }
    return result.kind < NUMBER_SPOILED;
}

// The hash of the names, if they are known to be the same as on the last row. Else 0.
static ALWAYS_INLINE uint64_t watched_names(const NameWatch *watch, int count) {
    return watch != NULL && watch->references == (int)((unsigned)count / 2) ? watch->hash : 0;
}

static bool bind_arguments(SqlCall *call, Prepared *prepared) {
    const NameWatch *watch = sqlite3_get_auxdata(call->sql, FIRST_NAME_ARGUMENT);
    uint64_t names = watched_names(watch, call->count);
    if (names == 0) {
        names = hash_names(call, watch != NULL);
    }
    return context_ok(&call->context) &&
           (names == prepared->bound_names || bind_names(call, prepared, names));
}

static void end_with_error(SqlCall *call) {
    if (call->function->variant != EVAL_TRY || call->context.status != STATUS_ERROR) {
        call_raise(call);
    }
}

static inline void evaluate(SqlCall *call, Prepared *prepared, bool may_take_short_cut) {
    Context *context = &call->context;
    const bool may_read_clock = call->function->variant != EVAL_PURE;
    Value result = value_failure();
    Slice object;
    if (call->count == 2 && argument_text(call, 1, &object)) {
        result = program_run_on_json(context, prepared->as.program, object, may_read_clock);
    } else if (bind_arguments(call, prepared)) {
        if (may_take_short_cut && prepared->numeric_inputs > 0 &&
            evaluate_numbers(call->sql, prepared, call->arguments)) {
            return;
        }
        const SqlInputs inputs = {{prepared->positions, read_sql_input, list_sql_inputs, false},
                                  call};
        result = program_run(context, prepared->as.program, &inputs.inputs, may_read_clock);
    }
    if (!call_deliver(call, result)) {
        if (!value_failed(result)) {
            error_locate(context, program_result_position(prepared->as.program));
        }
        call->source = prepared->text;
        end_with_error(call);
    }
}

static inline void evaluate_unpinned(SqlCall *call) {
    if (call->count == 0) {
        fail_as(&call->context, STATUS_REFUSED,
                "the formula is missing; write eval(formula, 'name', value, ...)");
    }
    const int type =
        call->count == 0 ? SQLITE_NULL : sqlite3_value_type(call->arguments[FORMULA_ARGUMENT]);
    const bool is_exact = call->function->variant == EVAL_EXACT;
    call->context.is_exact = is_exact;
    if (type == SQLITE_FLOAT && is_exact) {
        call_end(call, numeral_exact(&call->context,
                                     argument_value(call, FORMULA_ARGUMENT, IGNORE_SUBTYPE)));
        return;
    }
    if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
        sqlite3_result_value(call->sql, call->arguments[FORMULA_ARGUMENT]);
        return;
    }
    Prepared room;
    Prepared *prepared = prepared_fetch(
        call, FORMULA_ARGUMENT, is_exact ? PREPARED_EXACT_FORMULA : PREPARED_FORMULA, &room);
    if (prepared != NULL) {
        evaluate(call, prepared, true);
        prepared_put_back(call, prepared);
    } else if (!context_ok(&call->context)) {
        end_with_error(call);
    }
}

NOINLINE static void evaluate_in_full(sqlite3_context *sql, int count, sqlite3_value **arguments,
                                      Prepared *pinned) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    if (pinned != NULL) {
        evaluate(&call, pinned, false); // sql_eval has tried it
    } else {
        evaluate_unpinned(&call);
    }
}

// Arithmetic on numbers cannot fail on the short cut, so it needs no SqlCall.
static void sql_eval(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    Prepared *pinned = prepared_pinned(sql, FORMULA_ARGUMENT, PREPARED_FORMULA);
    if (pinned == NULL || pinned->numeric_inputs == 0 ||
        watched_names(sqlite3_get_auxdata(sql, FIRST_NAME_ARGUMENT), count) !=
            pinned->bound_names ||
        !evaluate_numbers(sql, pinned, arguments)) {
        evaluate_in_full(sql, count, arguments, pinned);
    }
}

static void sql_eval_exact(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    evaluate_in_full(sql, count, arguments,
                     prepared_pinned(sql, FORMULA_ARGUMENT, PREPARED_EXACT_FORMULA));
}

SqlFamily eval_functions(void) {
    enum {
        FLAGS = SQLITE_INNOCUOUS | SQL_READS_JSON | SQL_GIVES_JSON
    };
    static const SqlFunction rows[] = {
        // Other extensions have an eval of one and of two arguments, which runs SQL. An exact arity
        // wins over a variable one, so we have to take those two as well.
        {"eval", 1, FLAGS, sql_eval, EVAL_PLAIN, NULL},
        {"eval", 2, FLAGS, sql_eval, EVAL_PLAIN, NULL},
        {"eval", -1, FLAGS, sql_eval, EVAL_PLAIN, NULL},
        {"formula_eval", -1, FLAGS, sql_eval, EVAL_PLAIN, NULL},
        {"eval_pure", -1, FLAGS | SQL_PURE, sql_eval, EVAL_PURE, NULL},
        {"eval_exact", -1, FLAGS, sql_eval_exact, EVAL_EXACT, NULL},
        {"eval_try", -1, FLAGS, sql_eval, EVAL_TRY, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
