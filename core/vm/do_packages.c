// Handlers that reach packages. A definition is a function value like any other, so calling one
// takes no C stack.
#include "core/base/message.h"
#include "core/syntax/defined_names.h"
#include "core/value/print.h"
#include "core/value/storage.h"
#include "core/vm/machine.h"

bool definition_finish(Context *context, Definition *definition, const Routine *entry) {
    Value function = function_new(context, &entry->signature, NULL, 0);
    const size_t captures = entry->slot_count - entry->signature.count;
    bool ok = storage_own(context, &function, captures);
    for (size_t i = 0; ok && i < captures; i++) {
        ok = storage_add(context, &function, value_missing());
    }
    definition->entry = entry;
    definition->function = function;
    return ok;
}

Program *definition_compile(Context *context, Definition *definition, Slice source) {
    const CompileOptions options = {.run_constant = run_constant, .viewpoint.home = definition};
    Program *program = compile_program(context, source, &options);
    if (program == NULL || !definition_finish(context, definition, definition_entry(program))) {
        program_free(context, program);
        return NULL;
    }
    definition->is_computed = definition->entry == program->routines;
    return program;
}

// What may not read the clock may not read the database either. That holds for folding too.
static Value reach_for(Machine *machine, Viewpoint viewpoint, Slice name, Sought sought) {
    Context *context = machine->context;
    if (!machine->session.may_read_clock) {
        fail_as(context, STATUS_REFUSED,
                "'%s' needs a package, which can change and so is not deterministic; use eval for "
                "this formula",
                excerpt(name).text);
    } else if (context->reach == NULL) {
        fail_as(context, STATUS_REFUSED, "'%s' needs a package, and none can be reached from here",
                excerpt(name).text);
    }
    if (!context_ok(context)) {
        return value_failure();
    }
    const Value function = context->reach->resolve(context, viewpoint, name, sought);
    if (function.type != TYPE_FUNCTION || machine->stash == NULL) {
        return function;
    }
    const Value kept = sealed_kept_function(machine, definition_of(function));
    return kept.type == TYPE_FUNCTION ? kept : function;
}

Value machine_find_defined(Machine *machine, Slice name, const Instruction *instruction) {
    const Program *program = machine->routine->program;
    const Viewpoint viewpoint =
        program == NULL ? (Viewpoint){NULL, NULL}
                        : viewpoint_at(machine->context, program, instruction->position);
    QualifiedName qualified;
    const bool may_be_defined =
        viewpoint.home != NULL || viewpoint.includes != NULL ||
        (charge_bytes(machine->context, name.length) && qualified_name_read(name, &qualified));
    return may_be_defined ? reach_for(machine, viewpoint, name, SEEK_FUNCTION) : value_missing();
}

void do_call_defined(Machine *machine, const Instruction *instruction) {
    const Slice name = name_text(machine, instruction->as.defined.name);
    const size_t count = instruction->operand;
    const bool is_override = instruction->opcode == OP_OVERRIDE;
    const Value function = reach_for(
        machine, viewpoint_at(machine->context, machine->routine->program, instruction->position),
        name, is_override ? SEEK_OVERRIDE : SEEK_FUNCTION);
    if (function.type == TYPE_MISSING && is_override) {
        return;
    }
    // The parser has found fault with the arguments, should the name turn out to be the library's.
    const Builtin *builtin = function.type == TYPE_MISSING ? builtin_find(name) : NULL;
    if (value_failed(function) ||
        (builtin != NULL && !builtin_check_count(machine->context, builtin, count)) ||
        !machine_reserve(machine, 1)) {
        return;
    }
    Value *arguments = machine->top++ - count;
    memmove(arguments + 1, arguments, count * sizeof(Value));
    *arguments = function.type == TYPE_MISSING ? text_borrow(name) : value_retain(function);
    machine->next += instruction->as.defined.skipped;
    machine_call(machine, count, instruction);
}

void do_argument(Machine *machine, const Instruction *instruction) {
    do_load(machine, instruction);
    do_to_exact(machine, instruction);
}

void do_leave(Machine *machine, const Instruction *instruction) {
    const Value result = pop(machine);
    replace_top(machine, instruction->operand, result);
}

void do_include(Machine *machine, const Instruction *instruction) {
    reach_for(machine, machine->routine->program->viewpoint,
              name_text(machine, instruction->as.defined.name), SEEK_PACKAGE);
}

void do_apply(Machine *machine, const Instruction *instruction) {
    const Value value = machine->top[-1];
    const Value arguments = machine->slots[0];
    if (value.type == TYPE_FUNCTION) {
        sealed_keep_function(machine, value);
        machine_call_with(machine, arguments, instruction);
    } else if (arguments.length > 0) {
        fail(machine->context, "it is %s and no function; call it without arguments",
             describe(machine->context, value).text);
    }
}

// The table's formulas run on machines of their own, which go on counting the calls.
void do_look_up(Machine *machine, const Instruction *instruction) {
    Context *context = machine->context;
    const Definition *home = machine_home(machine);
    context->outer_calls += machine->calls;
    push(machine, home->look_up(context, home, instruction->operand, machine->slots));
    context->outer_calls -= machine->calls;
}
