// eval and its kin.
//
//     SELECT eval('[price] * [qty]', 'price', price, 'qty', qty) FROM sale;
//     SELECT eval(rule.condition, event.json) FROM rule, event;
#include "ext/inlining.h"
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
    // Once the formula has turned out to be constant too, one look at the watch serves a row.
    Prepared *pinned;
    CellSources sources;
    Inlining inlining;   // of that formula
    Inlinings inlinings; // of those from a column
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
        inlining_free(&((NameWatch *)watch)->inlining);
        inlinings_free(&((NameWatch *)watch)->inlinings);
        sqlite3_free(watch);
    }
}

static void watch_names(SqlCall *call, uint64_t hash) {
    NameWatch *watch = sqlite3_malloc64(sizeof *watch);
    if (watch == NULL) {
        fail_as(&call->context, STATUS_NO_MEMORY, "out of memory");
        return;
    }
    *watch = (NameWatch){.references = call->count / 2, .hash = hash};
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
    prepared->bound_names = 0;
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
    cell_sources_find(&prepared->sources, prepared->as.program, prepared->positions);
    prepared->bound_names = names;
    return true;
}

static ALWAYS_INLINE bool is_intact(const NameWatch *watch, int count) {
    return watch != NULL && watch->references == (int)((unsigned)count / 2);
}

static ALWAYS_INLINE bool bind_arguments(SqlCall *call, Prepared *prepared,
                                         const NameWatch *watch) {
    const uint64_t names =
        is_intact(watch, call->count) ? watch->hash : hash_names(call, watch != NULL);
    return context_ok(&call->context) &&
           (names == prepared->bound_names || bind_names(call, prepared, names));
}

// False, with no result given, unless the program is plain and its result a number or a boolean.
static ALWAYS_INLINE bool evaluate_plainly(sqlite3_context *sql, const Program *program,
                                           const CellSources *sources, const Cells *cells) {
    return sources->is_plain && deliver_number(sql, program_run_plain(program, cells));
}

static void end_with_error(SqlCall *call) {
    if (call->function->variant != EVAL_TRY || call->context.status != STATUS_ERROR) {
        call_raise(call);
    }
}

static ALWAYS_INLINE void end_evaluation(SqlCall *call, const Prepared *prepared, Value result) {
    if (!call_deliver(call, result)) {
        if (!value_failed(result)) {
            error_locate(&call->context, program_result_position(prepared->as.program));
        }
        call->source = prepared->text;
        end_with_error(call);
    }
}

static ALWAYS_INLINE Value run_on_arguments(SqlCall *call, const Prepared *prepared,
                                            const Program *program, const Cells *cells) {
    const SqlInputs inputs = {{.positions = prepared->positions,
                               .read = read_sql_input,
                               .list = list_sql_inputs,
                               .cells = cells},
                              call};
    return program_run(&call->context, program, &inputs.inputs,
                       call->function->variant != EVAL_PURE);
}

// False, with no result given, where the formula itself has to run. It alone can place an error.
static bool evaluate_twin(SqlCall *call, const Prepared *prepared, const Inlining *inlining,
                          const Cells *cells) {
    Context *context = &call->context;
    if (!inlining->twin.is_whole || !inlining_applies(inlining)) {
        return false;
    }
    const Value result = run_on_arguments(call, prepared, inlining->twin.program, cells);
    if (context->status == STATUS_ERROR || context->status == STATUS_REFUSED) {
        error_clear(context);
        budget_renew(context);
        return false;
    }
    end_evaluation(call, prepared, result);
    return true;
}

// For a formula from a column.
static bool evaluate_kept_twin(SqlCall *call, const Prepared *prepared, const Inlinings *all,
                               const Cells *cells) {
    const Inlining *inlining = inlinings_find(all, prepared);
    return inlining != NULL && (inlining_evaluate_plainly(inlining, call->sql, cells) ||
                                evaluate_twin(call, prepared, inlining, cells));
}

static void evaluate(SqlCall *call, Prepared *prepared, NameWatch *watch, bool is_pinned) {
    Value result = value_failure();
    Slice object;
    Cells cells;
    SqlReach reach;
    if (call->count == 2 && argument_text(call, 1, &object)) {
        sql_reach_begin(&reach, &call->context, call->sql, NULL, NULL);
        result = program_run_on_json(&call->context, prepared->as.program, object,
                                     call->function->variant != EVAL_PURE);
    } else if (bind_arguments(call, prepared, watch)) {
        if (is_pinned && is_intact(watch, call->count)) {
            watch->pinned = prepared;
            watch->sources = prepared->sources;
        }
        cells_read(&cells, &prepared->sources, call->arguments);
        if (evaluate_plainly(call->sql, prepared->as.program, &prepared->sources, &cells) ||
            (watch != NULL && watch->inlinings.slots != NULL &&
             evaluate_kept_twin(call, prepared, &watch->inlinings, &cells))) {
            return;
        }
        sql_reach_begin(&reach, &call->context, call->sql, NULL, NULL);
        result = run_on_arguments(call, prepared, prepared->as.program, &cells);
    } else {
        end_evaluation(call, prepared, result);
        return;
    }
    end_evaluation(call, prepared, result);
    if (UNLIKELY(reach.first_held != NULL) && watch != NULL && context_ok(&call->context) &&
        !inlinings_renew(&watch->inlinings, &call->context, &reach, prepared)) {
        call_raise(call);
    }
    sql_reach_end(&reach, &call->context);
}

static void evaluate_unpinned(SqlCall *call, unsigned tag, NameWatch *watch) {
    if (call->count == 0) {
        fail_as(&call->context, STATUS_REFUSED,
                "the formula is missing; write eval(formula, 'name', value, ...)");
    }
    const int type =
        call->count == 0 ? SQLITE_NULL : sqlite3_value_type(call->arguments[FORMULA_ARGUMENT]);
    call->context.is_exact = tag == PREPARED_EXACT_FORMULA;
    if (type == SQLITE_FLOAT && call->context.is_exact) {
        call_end(call, numeral_exact(&call->context,
                                     argument_value(call, FORMULA_ARGUMENT, IGNORE_SUBTYPE)));
        return;
    }
    if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
        sqlite3_result_value(call->sql, call->arguments[FORMULA_ARGUMENT]);
        return;
    }
    Prepared room;
    Prepared *prepared = prepared_fetch(call, FORMULA_ARGUMENT, tag, &room);
    if (prepared != NULL) {
        evaluate(call, prepared, watch, false);
        prepared_put_back(call, prepared);
    } else if (!context_ok(&call->context)) {
        end_with_error(call);
    }
}

NOINLINE static void evaluate_in_full(sqlite3_context *sql, int count, sqlite3_value **arguments,
                                      NameWatch *watch) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    const unsigned tag =
        call.function->variant == EVAL_EXACT ? PREPARED_EXACT_FORMULA : PREPARED_FORMULA;
    Prepared *pinned = prepared_pinned(sql, FORMULA_ARGUMENT, tag);
    if (pinned != NULL) {
        evaluate(&call, pinned, watch, true);
    } else {
        evaluate_unpinned(&call, tag, watch);
    }
}

NOINLINE static void evaluate_watched(sqlite3_context *sql, int count, sqlite3_value **arguments,
                                      NameWatch *watch, const Cells *cells) {
    SqlCall call;
    call_begin(&call, sql, count, arguments);
    Prepared *pinned = watch->pinned;
    // Another call of the same formula may have bound it to other names.
    if (watch->hash != pinned->bound_names && !bind_names(&call, pinned, watch->hash)) {
        end_evaluation(&call, pinned, value_failure());
        return;
    }
    if (UNLIKELY(watch->inlining.twin.is_whole) &&
        evaluate_twin(&call, pinned, &watch->inlining, cells)) {
        return;
    }
    SqlReach reach;
    sql_reach_begin(&reach, &call.context, sql, NULL, NULL);
    end_evaluation(&call, pinned, run_on_arguments(&call, pinned, pinned->as.program, cells));
    if (UNLIKELY(reach.first_held != NULL) && context_ok(&call.context) &&
        !inlining_renew(&watch->inlining, &call.context, &reach, pinned->as.program)) {
        call_raise(&call);
    }
    sql_reach_end(&reach, &call.context);
}

// A plain run cannot fail, so it needs no SqlCall.
static void sql_eval(sqlite3_context *sql, int count, sqlite3_value **arguments) {
    NameWatch *watch = sqlite3_get_auxdata(sql, FIRST_NAME_ARGUMENT);
    if (!is_intact(watch, count) || watch->pinned == NULL) {
        evaluate_in_full(sql, count, arguments, watch);
        return;
    }
    Cells cells;
    cells_read(&cells, &watch->sources, arguments);
    if (!evaluate_plainly(sql, watch->pinned->as.program, &watch->sources, &cells) &&
        !inlining_evaluate_plainly(&watch->inlining, sql, &cells)) {
        evaluate_watched(sql, count, arguments, watch, &cells);
    }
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
        {"eval_exact", -1, FLAGS, sql_eval, EVAL_EXACT, NULL},
        {"eval_try", -1, FLAGS, sql_eval, EVAL_TRY, NULL},
    };
    return (SqlFamily){rows, COUNT_OF(rows)};
}
