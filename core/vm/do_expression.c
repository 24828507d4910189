// expression(text): compiles the text, and calls it as a function that has captured its variables.
// The programs live until the call ends, since values may borrow from them.
#include "core/value/cell.h"
#include "core/value/print.h"
#include "core/value/structure.h"
#include "core/value/text.h"
#include "core/vm/machine.h"

static void check_bare_words(Machine *machine, const Names *names) {
    for (size_t i = 0; i < names->count && context_ok(machine->context); i++) {
        const Name *name = &names->items[i];
        if (name->word_position != NO_POSITION &&
            structure_get(machine->context, machine_input_list(machine), text_slice(name->text))
                    .type != TYPE_MISSING) {
            refuse_bare_name(machine->context, names, name);
        }
    }
}

// `key` begins with the source, and is kept for as long as the program.
static const Program *compile_and_keep(Machine *machine, Value key, Slice source,
                                       const CompileOptions *options) {
    Context *context = machine->context;
    Stash *stash = machine->stash;
    Program *program = charge(context, 32) ? compile_program(context, source, options) : NULL;
    if (program != NULL && options->viewpoint.home == NULL) {
        check_bare_words(machine, &program->names);
    }
    Program **kept = context_ok(context) ? vector_push(context, &stash->programs) : NULL;
    if (kept == NULL) {
        program_free(context, program);
        error_within(context, "expression", source);
        return NULL;
    }
    *kept = program;
    return structure_put(context, &stash->sources, key, value_integer(stash->programs.count - 1))
               ? program
               : NULL;
}

static const Program *program_for(Machine *machine, Value text, const Instruction *instruction) {
    Context *context = machine->context;
    const CompileOptions options = {
        .run_constant = run_constant,
        .is_nested = true,
        .table_level = instruction->operand,
        .viewpoint = viewpoint_at(context, machine->routine->program, instruction->position)};
    Value key = text_copy(context, text_slice(text));
    text_append(context, &key, (Slice){(const char *)&options.table_level, sizeof(uint32_t)});
    if (options.viewpoint.home != NULL || options.viewpoint.includes != NULL) {
        text_append(context, &key, (Slice){(const char *)&options.viewpoint, sizeof(Viewpoint)});
        text_append_byte(context, &key, context->is_exact ? 'X' : '+');
    } else {
        text_append_byte(context, &key, context->is_exact ? 'x' : '-');
    }
    const Program *program = NULL;
    if (!value_failed(key) && machine_stash(machine) != NULL) {
        const Value known = structure_get(context, machine->stash->sources, text_slice(key));
        program =
            known.type == TYPE_INTEGER
                ? *(Program **)vector_at(&machine->stash->programs, (size_t)known.as.integer)
                : compile_and_keep(machine, key, (Slice){key.as.bytes, text.length}, &options);
    }
    value_release(context, key);
    return program;
}

// The variable of this name in the nearest frame that has it set. A definition and its callers
// do not see each other's. Borrowed, or missing.
static Value find_variable(const Machine *machine, Slice name) {
    const Value *slots = machine->slots;
    const Routine *routine = machine->routine;
    const Definition *home = machine_home(machine);
    for (uint32_t callers = machine->calls;
         charge(machine->context,
                1 + (uint64_t)routine->slot_count * (1 + name.length / BYTES_PER_STEP));
         callers--) {
        for (size_t i = 0; i < routine->slot_count && routine->program->viewpoint.home == home;
             i++) {
            if (slots[i].type != TYPE_MISSING && slices_equal(routine->signature.names[i], name)) {
                return slots[i];
            }
        }
        if (callers == 0 || (home != NULL && routine == home->entry)) {
            break;
        }
        const Value *link = slots + routine->slot_count;
        slots = machine->stack + link[LINK_RETURN].length;
        routine = link[LINK_ROUTINE].as.pointer;
    }
    return value_missing();
}

void do_expression(Machine *machine, const Instruction *instruction) {
    const Value text = cell_as_text(machine->top[-1]);
    if (text.type == TYPE_VOID || value_kind(text) == KIND_NUMERAL) {
        return;
    }
    if (text.type != TYPE_TEXT) {
        fail(machine->context, "expression: argument 1 must be text, not %s",
             describe(machine->context, text).text);
        return;
    }
    const Program *program = program_for(machine, text, instruction);
    if (program == NULL || !machine_reserve(machine, program->routines->slot_count)) {
        return;
    }
    const Routine *routine = program->routines;
    for (size_t i = 0; i < routine->slot_count; i++) {
        push(machine, value_retain(find_variable(machine, routine->signature.names[i])));
    }
    replace_top(machine, (size_t)routine->slot_count + 1,
                function_new(machine->context, &routine->signature,
                             machine->top - routine->slot_count, routine->slot_count));
    if (context_ok(machine->context)) {
        machine_call(machine, 0, instruction);
    }
}
