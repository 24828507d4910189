// Functions that take functions. Those that call them do so one turn at a time: see Iteration.
#include "core/lib/iteration.h"
#include "core/lib/merge_sort.h"
#include "core/value/function.h"
#include "core/value/set.h"
#include "core/value/text.h"

// Asks for the function, which is the second argument, to be called on the next element. After the
// last element, the result is what has been kept.
static Value ask_or_finish(const Call *call) {
    const Value set = call->arguments[0];
    if (turn_of(call) == set.length || !context_ok(call->context)) {
        return hand_over(&call->iteration->kept);
    }
    *call->request = (Request){call->arguments[1], {set.as.items[turn_of(call)]}, 1, false};
    return value_missing();
}

static bool is_true_for(const Call *call, Value answer) {
    return answer_is_true(call, answer, "the test of each element");
}

static Value call_each(const Call *call) {
    Iteration *iteration = call->iteration;
    if (turn_of(call) == 0) {
        iteration->kept = set_with_room(call->context, call->arguments[0].length);
    } else {
        set_add(call->context, &iteration->kept, iteration->answer);
    }
    return ask_or_finish(call);
}

static Value call_filter(const Call *call) {
    Iteration *iteration = call->iteration;
    if (turn_of(call) == 0) {
        iteration->kept = set_empty();
    } else if (is_true_for(call, iteration->answer)) {
        set_add(call->context, &iteration->kept, call->arguments[0].as.items[turn_of(call) - 1]);
    }
    return ask_or_finish(call);
}

static Value call_reduce(const Call *call) {
    const Value set = call->arguments[0];
    const bool has_start = call->count > 2;
    if (set.length == 0 && !has_start) {
        return value_void();
    }
    const Value start = has_start ? call->arguments[2] : set.as.items[0];
    const Value so_far = turn_of(call) == 0 ? start : call->iteration->answer;
    const size_t next = turn_of(call) + !has_start;
    if (next == set.length) {
        return value_retain(so_far);
    }
    *call->request = (Request){call->arguments[1], {so_far, set.as.items[next]}, 2, false};
    return value_missing();
}

// The variant is the answer that settles the matter: true for any, false for all.
static Value call_quantifier(const Call *call) {
    const bool decisive = call->builtin->variant;
    const Value set = call->arguments[0];
    for (size_t i = 0; call->count == 1 && i < set.length && charge(call->context, 1); i++) {
        if (is_true_for(call, set.as.items[i]) == decisive) {
            return value_boolean(decisive);
        }
    }
    if (turn_of(call) > 0 && is_true_for(call, call->iteration->answer) == decisive) {
        return value_boolean(decisive);
    }
    call->iteration->kept = value_boolean(!decisive);
    return call->count == 1 ? call->iteration->kept : ask_or_finish(call);
}

static Value sorted_by_keys(Context *context, Value set, Value keys) {
    Value rows = set_with_room(context, 2 * (size_t)set.length);
    for (size_t i = 0; i < set.length; i++) {
        set_add(context, &rows, keys.as.items[i]);
        set_add(context, &rows, set.as.items[i]);
    }
    sort_rows(context, rows.as.items, rows.length / 2, (Sorting){.width = 2});
    Value sorted = set_with_room(context, set.length);
    for (size_t i = 1; i < rows.length; i += 2) {
        set_add(context, &sorted, rows.as.items[i]);
    }
    value_release(context, rows);
    return sorted;
}

static bool is_comparison(Value function) {
    return function.type == TYPE_FUNCTION && function_signature(function)->required == 2;
}

static Value call_sort(const Call *call) {
    if (call->count > 1 && is_comparison(call->arguments[1])) {
        return sort_by_comparison(call);
    }
    const Value set = call->arguments[0];
    Value result =
        call->count == 1 ? set_of(call->context, set.as.items, set.length) : call_each(call);
    if (result.type != TYPE_SET || !context_ok(call->context)) {
        return result;
    }
    if (call->count == 1) {
        sort_rows(call->context, result.as.items, result.length, (Sorting){.width = 1});
    } else {
        value_replace(call->context, &result, sorted_by_keys(call->context, set, result));
    }
    return result;
}

// Goes `depth` levels into the sets among `arguments`, in step, and appends the arguments of each
// call to `calls`. Returns the shape of the result, with a void for each call.
static Value plan_deep_calls(const Call *call, Value arguments, int64_t depth, Value *calls) {
    Context *context = call->context;
    int64_t length = -1;
    for (size_t i = 0; i < arguments.length && depth > 0; i++) {
        const Value argument = arguments.as.items[i];
        if (argument.type != TYPE_SET) {
            continue;
        }
        if (length >= 0 && length != argument.length) {
            return CALL_FAILURE(call, "the sets among the arguments differ in length");
        }
        length = argument.length;
    }
    if (length < 0) {
        return set_add(context, calls, arguments) ? value_void() : value_failure();
    }
    Value shape = set_with_room(context, (size_t)length);
    for (int64_t position = 0; position < length && context_ok(context); position++) {
        Value inner = set_with_room(context, arguments.length);
        for (size_t i = 0; i < arguments.length; i++) {
            const Value argument = arguments.as.items[i];
            set_add(context, &inner,
                    argument.type == TYPE_SET ? argument.as.items[position] : argument);
        }
        set_push(context, &shape, plan_deep_calls(call, inner, depth - 1, calls));
        value_release(context, inner);
    }
    return value_checked(context, shape);
}

static Value fill_shape(Context *context, Value shape, const Value **answers) {
    if (shape.type != TYPE_SET) {
        return value_retain(*(*answers)++);
    }
    Value filled = set_with_room(context, shape.length);
    for (size_t i = 0; i < shape.length && !value_failed(filled); i++) {
        set_push(context, &filled, fill_shape(context, shape.as.items[i], answers));
    }
    return filled;
}

// A set that cannot be the function's arguments, or has nothing to go into, is its one argument.
static bool is_list_of_arguments(Value function, Value given) {
    const size_t count = given.length;
    if (count == 0 || (count == 1 && given.as.items[0].type != TYPE_SET)) {
        return false;
    }
    if (function.type == TYPE_FUNCTION) {
        return count <= function_signature(function)->count ||
               function_signature(function)->has_rest;
    }
    const Builtin *builtin = builtin_find(text_slice(function));
    return builtin == NULL || builtin_takes(builtin, count);
}

static void begin_deep(const Call *call) {
    Context *context = call->context;
    const Value given = call->arguments[1];
    const int64_t depth = integer_argument(call, 2, 1);
    if (depth < 0) {
        refuse_argument(call, 2, call->arguments[2], "0 or more");
    }
    const Value arguments = is_list_of_arguments(call->arguments[0], given)
                                ? value_retain(given)
                                : set_of(context, &given, 1);
    Value calls = set_empty();
    call->iteration->aside = plan_deep_calls(call, arguments, depth, &calls);
    call->iteration->kept = set_empty();
    value_release(context, arguments);
    value_replace(context, &call->arguments[1], calls);
}

static Value call_deep(const Call *call) {
    Iteration *iteration = call->iteration;
    if (turn_of(call) == 0) {
        begin_deep(call);
    } else {
        set_add(call->context, &iteration->kept, iteration->answer);
    }
    if (!context_ok(call->context)) {
        return value_failure();
    }
    const Value calls = call->arguments[1];
    if (turn_of(call) < calls.length) {
        *call->request = (Request){call->arguments[0], {calls.as.items[turn_of(call)]}, 1, true};
        return value_missing();
    }
    const Value *answers = iteration->kept.as.items;
    return fill_shape(call->context, iteration->aside, &answers);
}

static bool require_function(const Call *call) {
    return call->arguments[0].type == TYPE_FUNCTION ||
           !value_failed(refuse_argument(call, 0, call->arguments[0], "a function"));
}

static Value call_memoized(const Call *call) {
    Extras *extras = require_function(call) ? session_extras(call->context, call->session) : NULL;
    if (extras == NULL) {
        return value_failure();
    }
    const Value function = storage_of_items(call->context, TYPE_FUNCTION,
                                            call->arguments[0].as.items, call->arguments[0].length);
    if (!value_failed(function)) {
        function.as.items[FUNCTION_MEMO] = value_integer(++extras->memo_count);
    }
    charge(call->context, function.length);
    return function;
}

static Value call_arity(const Call *call) {
    return require_function(call) ? value_integer(function_signature(call->arguments[0])->required)
                                  : value_failure();
}

static Value call_parameter_names(const Call *call) {
    if (!require_function(call)) {
        return value_failure();
    }
    const Signature *signature = function_signature(call->arguments[0]);
    Value names = set_empty();
    for (size_t i = 0; i + signature->has_rest < signature->count; i++) {
        set_push(call->context, &names, text_borrow(signature->names[i]));
    }
    return names;
}

BuiltinGroup function_builtins(void) {
    // A function that is called by its name may be any, so these are never folded.
    enum {
        ITERATES = CALLS_BACK | HAS_STATE
    };
    static const Builtin rows[] = {
        {"each", "set, f", "sf", ITERATES, call_each, 0,
         "The set of f's results for the elements. In place of a function, the name of a library "
         "function will do."},
        {"filter", "set, f", "sf", ITERATES, call_filter, 0, "The elements for which f is true."},
        {"reduce", "set, f [, start]", "sf|a", ITERATES, call_reduce, 0,
         "Combines the elements from left to right with f(so far, element). Void for an empty set "
         "without a start."},
        {"any", "set [, f]", "s|f", ITERATES, call_quantifier, true,
         "Whether an element, or f of it, is true. Stops at the first that is."},
        {"all", "set [, f]", "s|f", ITERATES, call_quantifier, false,
         "Whether every element, or f of it, is true. Stops at the first that is not."},
        {"sort", "set [, key]", "s|f", ITERATES, call_sort, 0,
         "The elements in sort order, or in that of key(element). A key with two parameters says "
         "whether its first comes before its second. Equal elements keep their order, and nested "
         "sets stay as they are."},
        {"deep", "f, arguments [, depth]", "fs|i", ITERATES, call_deep, 0,
         "Calls f with a set of arguments, going one level or the given depth into the sets among "
         "them, as a deep operator does."},
        {"memoized", "f", "a", HAS_STATE, call_memoized, 0,
         "The same function, which remembers its results until the formula ends."},
        {"arity", "f", "a", 0, call_arity, 0, "The number of arguments that a function needs."},
        {"parameter names", "f", "a", 0, call_parameter_names, 0,
         "The set of the names of a function's parameters, without the one that collects the "
         "rest."},
        {"self", "...", "|a*", IS_FORM | HAS_STATE, NULL, FORM_SELF,
         "Calls the function that it stands in."},
    };
    return (BuiltinGroup){rows, COUNT_OF(rows)};
}
