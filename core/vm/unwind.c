// Emptying the stack: after an error, and at the end of a run.
#include "core/base/memory.h"
#include "core/base/message.h"
#include "core/vm/machine.h"

// Goes on at the fallback of the innermost try, if there is one and it may catch the error.
static bool catch_error(Machine *machine) {
    if (machine->context->status != STATUS_ERROR || machine->innermost_try == 0) {
        return false;
    }
    error_clear(machine->context);
    while (machine->slots >= machine->stack + machine->innermost_try) {
        machine_leave(machine);
    }
    drop(machine, (size_t)(machine->top - machine->stack) - machine->innermost_try);
    const Value record = pop(machine);
    machine->innermost_try = record.length;
    machine->next = record.as.pointer;
    return charge(machine->context, ERROR_STEPS);
}

// Gives the error the position of the call that the running frame is left for.
static void report_at_caller(Machine *machine) {
    machine->context->position = machine_leave(machine)[LINK_ROUTINE].length;
}

// An error in code that expression() made, or in a definition, is reported at the call in the
// formula itself. The message says where in the innermost of each it arose.
static void report_error(Machine *machine, uint32_t position) {
    Context *context = machine->context;
    context->position = position;
    if (machine->calls > 0 && machine->routine->program->is_nested) {
        error_within(context, "expression", machine->routine->program->source);
        while (machine->routine->program->is_nested) {
            report_at_caller(machine);
        }
    }
    const Definition *home = machine_home(machine);
    if (home != NULL && context->position != NO_POSITION) {
        const Location location =
            locate(machine->routine->program->source, SOURCE_START, context->position);
        error_prefix(context, "in %s at %u:%u: ", excerpt(home->title).text, location.line,
                     location.column);
    } else if (home != NULL) {
        error_prefix(context, "%s: ", excerpt(home->title).text);
    }
    while (machine_home(machine) != NULL ||
           (machine->calls > 0 && machine->routine->program->is_nested)) {
        report_at_caller(machine);
    }
}

bool machine_recover(Machine *machine, const Instruction *failed) {
    if (catch_error(machine)) {
        return true;
    }
    report_error(machine, failed->position);
    return false;
}

Value machine_clean_up(Machine *machine, Value result) {
    Context *context = machine->context;
    drop(machine, (size_t)(machine->top - machine->stack));
    if (machine->stack != machine->first_stack) {
        memory_free(context, machine->stack,
                    (size_t)(machine->stack_end - machine->stack) * sizeof(Value));
    }
    if (machine->stash != NULL && machine->stash->programs.count > 0) {
        value_replace(context, &result, value_detach(context, result)); // it may borrow from them
    }
    session_free(context, &machine->session);
    if (machine->stash != NULL) {
        machine_free_stash(machine);
    }
    return result;
}
