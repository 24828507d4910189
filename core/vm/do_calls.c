// Handlers that call: the library, function values, and text as code.
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/vm/machine.h"

enum {
    ITERATION_SIZE = sizeof(Iteration) / sizeof(Value)
};

// Of a session, the others use only the clock, which is one for all.
static Session *session_for(Machine *machine, const Builtin *builtin) {
    return builtin->flags & HAS_STATE ? machine_session(machine) : &machine->session;
}

static Value run_builtin(Machine *machine, const Builtin *builtin, size_t count) {
    return builtin_call(&(Call){machine->context, session_for(machine, builtin), builtin,
                                machine->top - count, count, NULL, NULL});
}

void do_builtin(Machine *machine, const Instruction *instruction) {
    replace_top(machine, instruction->operand,
                run_builtin(machine, instruction->as.builtin, instruction->operand));
}

static void call_builtin_by_name(Machine *machine, Slice name, size_t count) {
    const Builtin *builtin = builtin_require(machine->context, name);
    if (builtin != NULL && builtin_form(builtin) == FORM_SELF) {
        fail(machine->context, "self is only text here; write it within a function, directly as "
                               "the argument, as in each(s[], self)");
    } else if (builtin != NULL && (builtin->flags & (IS_FORM | CALLS_BACK))) {
        fail(machine->context,
             "%s cannot be called by its name; wrap it in a function, as in x[] -> %s(...)",
             builtin->name, builtin->name);
    } else if (builtin != NULL && builtin_check_count(machine->context, builtin, count)) {
        replace_top(machine, count + 1, run_builtin(machine, builtin, count));
    }
}

// Turns `count` arguments on the stack into one value for each parameter.
static bool fit_arguments(Machine *machine, const Signature *signature, size_t count) {
    const size_t fixed = signature->count - signature->has_rest;
    if (count > fixed && !signature->has_rest) {
        return fail(machine->context, "too many arguments: the function takes %zu and got %zu",
                    fixed, count);
    }
    const size_t surplus = count > fixed ? count - fixed : 0;
    const Value rest = signature->has_rest
                           ? set_of(machine->context, machine->top - surplus, surplus)
                           : value_void();
    drop(machine, surplus);
    for (size_t i = count; i < fixed; i++) {
        push(machine, value_missing());
    }
    if (signature->has_rest) {
        push(machine, rest);
    }
    const Value *arguments = machine->top - signature->count;
    for (size_t i = 0; i < signature->required; i++) {
        if (arguments[i].type == TYPE_MISSING) {
            return fail(machine->context, "too few arguments: the function needs %s[]",
                        excerpt(signature->names[i]).text);
        }
    }
    return context_ok(machine->context);
}

// The function and its parameters are on the stack, and there is room for its frame.
static void enter_function(Machine *machine, Value function, Value memo_key,
                           const Instruction *call) {
    const Routine *routine = routine_of(function);
    Value *slots = machine->top - routine->signature.count;
    for (size_t i = FUNCTION_CAPTURES; i < function.length; i++) {
        push(machine, value_retain(function.as.items[i]));
    }
    push(machine, (Value){.length = (uint32_t)(machine->slots - machine->stack),
                          .as.pointer = machine->next});
    push(machine, (Value){.length = call->position, .as.pointer = machine->routine});
    push(machine, memo_key);
    machine->slots = slots;
    machine->routine = routine;
    machine->next = routine->entry;
    machine->calls++;
}

COLD static void name_the_definition(Context *context, const Routine *routine) {
    const Definition *home = routine->program->viewpoint.home;
    if (home != NULL && home->entry == routine) {
        error_prefix(context, "%s: ", excerpt(home->title).text);
    }
}

static void call_function(Machine *machine, Value function, size_t count, const Instruction *call) {
    Context *context = machine->context;
    const Routine *routine = routine_of(function);
    const size_t parameters = routine->signature.count;
    if ((int64_t)machine->calls + context->outer_calls >= context->host->limits[LIMIT_CALLS]) {
        fail_limit(context, LIMIT_CALLS);
    }
    if (!charge(context, 2 + routine->slot_count) ||
        !machine_reserve(machine,
                         (size_t)routine->slot_count + LINK_SIZE + routine->stack_height)) {
        return;
    }
    if (!fit_arguments(machine, &routine->signature, count)) {
        name_the_definition(context, routine);
        return;
    }
    Value key = value_void();
    Value result = value_missing();
    if (function.as.items[FUNCTION_MEMO].type != TYPE_VOID) {
        key = set_of(context, machine->top - parameters, parameters);
        set_push(context, &key, function.as.items[FUNCTION_MEMO]);
        result = machine_recall(machine, key);
    }
    if (result.type == TYPE_MISSING && context_ok(context)) {
        enter_function(machine, function, key, call);
    } else {
        replace_top(machine, parameters + 1, value_retain(result));
        value_release(context, key);
    }
}

// Text in place of a function names one of a package, or else one of the library.
NOINLINE static bool resolve_callee(Machine *machine, Value *callee, const Instruction *call) {
    const Value function = callee->type == TYPE_TEXT
                               ? machine_find_defined(machine, text_slice(*callee), call)
                               : value_missing();
    if (function.type == TYPE_FUNCTION) {
        value_replace(machine->context, callee, value_retain(function));
    }
    return !value_failed(function);
}

void machine_call(Machine *machine, size_t count, const Instruction *call) {
    Value *place = machine->top - count - 1;
    if (UNLIKELY(place->type == TYPE_TEXT) && !resolve_callee(machine, place, call)) {
        return;
    }
    const Value callee = *place;
    if (callee.type == TYPE_FUNCTION) {
        call_function(machine, callee, count, call);
    } else if (callee.type == TYPE_TEXT) {
        call_builtin_by_name(machine, text_slice(callee), count);
    } else {
        fail(machine->context, "cannot call %s; to multiply, write * before the parenthesis",
             describe(machine->context, callee).text);
    }
}

void do_call(Machine *machine, const Instruction *instruction) {
    machine_call(machine, instruction->operand, instruction);
}

static bool push_all(Machine *machine, const Value *values, size_t count) {
    if (!charge(machine->context, count) || !machine_reserve(machine, count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        push(machine, value_retain(values[i]));
    }
    return true;
}

void machine_call_with(Machine *machine, Value arguments, const Instruction *call) {
    if (push_all(machine, arguments.as.items, arguments.length)) {
        machine_call(machine, arguments.length, call);
    }
}

// Puts named arguments in their places after `count` positional ones, and gives the new count.
static size_t place_named_arguments(Machine *machine, Value named, size_t count) {
    Context *context = machine->context;
    const Value callee = *(machine->top - count - 1);
    if (callee.type != TYPE_FUNCTION) {
        return fail(context, "only a function written with -> takes arguments by name");
    }
    const Signature *signature = function_signature(callee);
    const size_t fixed = signature->count - signature->has_rest;
    for (; count < fixed && machine_reserve(machine, 1); count++) {
        push(machine, value_missing());
    }
    Value *arguments = machine->top - count;
    for (size_t i = 0; i < structure_size(named) && context_ok(context); i++) {
        const Slice name = text_slice(structure_key(named, i));
        charge(context, (uint64_t)fixed * (1 + name.length / BYTES_PER_STEP));
        size_t position = 0;
        while (position < fixed && !slices_equal(signature->names[position], name)) {
            position++;
        }
        if (position == fixed) {
            fail(context, "the function has no parameter %s[]", excerpt(name).text);
        } else if (arguments[position].type != TYPE_MISSING) {
            fail(context, "the argument '%s' is given twice", excerpt(name).text);
        } else {
            arguments[position] = value_retain(structure_value(named, i));
        }
    }
    return count;
}

void do_call_by_name(Machine *machine, const Instruction *instruction) {
    const Value named = pop(machine);
    const Value positional = pop(machine);
    size_t count = positional.length;
    if (resolve_callee(machine, machine->top - 1, instruction) &&
        push_all(machine, positional.as.items, count) && named.length > 0) {
        count = place_named_arguments(machine, named, count);
    }
    value_release(machine->context, named);
    value_release(machine->context, positional);
    if (context_ok(machine->context)) {
        machine_call(machine, count, instruction);
    }
}

// So the body sees what parameters a package's function has. A name that stands for none is an
// error only once it is called.
NOINLINE static void resolve_function_argument(Machine *machine, const Instruction *turn,
                                               size_t position) {
    if (builtin_kind(turn->as.builtin, position) == 'f' && machine->session.may_read_clock &&
        !resolve_callee(machine, machine->top - turn->operand + position, turn) &&
        machine->context->status == STATUS_ERROR) {
        error_clear(machine->context);
    }
}

void do_begin_turns(Machine *machine, const Instruction *instruction) {
    const Instruction *turn = instruction + 1;
    for (size_t i = 0; i < turn->operand; i++) {
        if ((machine->top - turn->operand)[i].type == TYPE_TEXT) {
            resolve_function_argument(machine, turn, i);
        }
    }
    const Iteration iteration = {value_missing(), value_missing(), value_integer(0), value_void()};
    memcpy(machine->top, &iteration, sizeof iteration);
    machine->top += ITERATION_SIZE;
}

// The function that is asked for takes the place of the answer, and returns to this instruction.
void do_turn(Machine *machine, const Instruction *instruction) {
    Iteration *iteration = (Iteration *)(void *)(machine->top - ITERATION_SIZE);
    Request request;
    const Value result = builtin_call(
        &(Call){machine->context, session_for(machine, instruction->as.builtin),
                instruction->as.builtin, machine->top - ITERATION_SIZE - instruction->operand,
                instruction->operand, iteration, &request});
    if (result.type != TYPE_MISSING || !context_ok(machine->context)) {
        replace_top(machine, (size_t)instruction->operand + ITERATION_SIZE, result);
        return;
    }
    iteration->turn.as.integer++;
    const Value answer = iteration->answer; // it may be one of the arguments
    iteration->answer = value_retain(request.function);
    const size_t count = request.is_spread ? request.arguments[0].length : request.count;
    const bool is_ready = push_all(
        machine, request.is_spread ? request.arguments[0].as.items : request.arguments, count);
    value_release(machine->context, answer);
    machine->next = instruction;
    if (is_ready) {
        machine_call(machine, count, instruction);
    }
}

void do_function(Machine *machine, const Instruction *instruction) {
    const Routine *routine = &machine->routine->program->routines[instruction->as.routine];
    replace_top(machine, instruction->operand,
                function_new(machine->context, &routine->signature,
                             machine->top - instruction->operand, instruction->operand));
}

void do_self(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    push(machine, value_retain(machine->slots[-1]));
}

const Value *machine_leave(Machine *machine) {
    const Value *link = machine->slots + machine->routine->slot_count;
    machine->next = link[LINK_RETURN].as.pointer;
    machine->slots = machine->stack + link[LINK_RETURN].length;
    machine->routine = link[LINK_ROUTINE].as.pointer;
    machine->calls--;
    return link;
}

void do_return(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    const Value memo_key = machine->slots[machine->routine->slot_count + LINK_MEMO];
    if (memo_key.type == TYPE_INTEGER) {
        sealed_session_end(machine, memo_key.as.integer);
    } else if (memo_key.type != TYPE_VOID) {
        machine_remember(machine, memo_key, machine->top[-1]);
    }
    if (!context_ok(machine->context)) {
        return;
    }
    const Value result = pop(machine);
    const size_t frame_size = (size_t)(machine->top - machine->slots) + 1;
    machine_leave(machine);
    replace_top(machine, frame_size, result);
}
