// The machine's stack and stash.
#include "core/vm/machine.h"

#include "core/base/memory.h"
#include "core/value/set.h"
#include "core/value/structure.h"

bool machine_reserve(Machine *machine, size_t count) {
    if ((size_t)(machine->stack_end - machine->top) >= count) {
        return true;
    }
    const bool is_first = machine->stack == machine->first_stack;
    const size_t height = (size_t)(machine->top - machine->stack);
    const size_t first_slot = (size_t)(machine->slots - machine->stack);
    const size_t capacity = height + height / 2 + count;
    Value *stack = memory_resize(machine->context, is_first ? NULL : machine->stack,
                                 (size_t)(machine->stack_end - machine->stack) * sizeof(Value),
                                 array_bytes(capacity, sizeof(Value)));
    if (stack == NULL) {
        return false;
    }
    if (is_first) {
        memcpy(stack, machine->first_stack, height * sizeof(Value));
    }
    machine->stack = stack;
    machine->stack_end = stack + capacity;
    machine->slots = stack + first_slot;
    machine->top = stack + height;
    return true;
}

Stash *machine_stash(Machine *machine) {
    if (machine->stash == NULL) {
        machine->stash = memory_allocate(machine->context, sizeof(Stash));
        if (machine->stash != NULL) {
            *machine->stash =
                (Stash){set_empty(),       value_missing(),      VECTOR_OF(Value),         NULL,
                        structure_empty(), VECTOR_OF(Program *), VECTOR_OF(SealedSession), 0};
        }
    }
    return machine->stash;
}

void machine_free_stash(Machine *machine) {
    Context *context = machine->context;
    Stash *stash = machine->stash;
    for (size_t i = 0; i < stash->memos.count; i++) {
        value_release(context, *(const Value *)vector_at(&stash->memos, i));
    }
    for (size_t i = 0; i < stash->sealed.count; i++) {
        SealedSession *sealed = vector_at(&stash->sealed, i);
        value_release(context, sealed->function);
        session_free(context, &sealed->session);
    }
    vector_free(context, &stash->sealed);
    for (size_t i = 0; i < stash->programs.count; i++) {
        program_free(context, *(Program **)vector_at(&stash->programs, i));
    }
    vector_free(context, &stash->memos);
    vector_free(context, &stash->programs);
    hash_free(context, &stash->memo_index);
    value_release(context, stash->sources);
    value_release(context, stash->input_list);
    value_release(context, stash->inputs_read);
    memory_free(context, stash, sizeof *stash);
}
