// Handlers that read and write variables, table cells and settings.
#include "core/ops/memory_table.h"
#include "core/ops/variable.h"
#include "core/value/print.h"
#include "core/value/structure.h"
#include "core/value/text.h"
#include "core/vm/machine.h"

static Slice variable_name(const Machine *machine, const Instruction *instruction) {
    return name_text(machine, instruction->as.variable.name);
}

void do_capture(Machine *machine, const Instruction *instruction) {
    push(machine, value_retain(machine->slots[instruction->operand]));
}

void do_load_whole(Machine *machine, const Instruction *instruction) {
    Value variable = value_retain(machine->slots[instruction->operand]);
    if (variable.type == TYPE_MISSING) {
        variable = machine_input(machine, instruction->as.variable.name);
    }
    if (variable.type == TYPE_MISSING && instruction->access == ACCESS_REQUIRED) {
        variable = refuse_unknown_name(machine, variable_name(machine, instruction), true);
    }
    push(machine, variable);
}

void do_value_of(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    replace_top(machine, 1, value_retain(variable_value(machine->top[-1])));
}

void do_load(Machine *machine, const Instruction *instruction) {
    do_load_whole(machine, instruction);
    do_value_of(machine, instruction);
}

void do_member(Machine *machine, const Instruction *instruction) {
    Context *context = machine->context;
    const Value holder = machine->top[-2];
    const Value key = machine->top[-1];
    const Value member = variable_member(
        context, holder, key, instruction->access == ACCESS_PROBE ? value_missing() : value_void());
    if (member.type == TYPE_MISSING && instruction->access == ACCESS_REQUIRED) {
        TextRoom room;
        const char *advice = conversion_advice(variable_value(holder));
        fail(context, "%s[] has no member '%s' here%s",
             excerpt(variable_name(machine, instruction)).text,
             excerpt(scalar_text(context, key, &room)).text,
             *advice != '\0' ? advice : "; give a default with ??");
    }
    replace_top(machine, 2, value_retain(member));
}

// A variable that is changed in part starts out as the input of its name.
static Value *slot_to_change(Machine *machine, const Instruction *instruction) {
    Value *slot = &machine->slots[instruction->operand];
    const Value input =
        slot->type == TYPE_MISSING ? machine_input(machine, instruction->as.variable.name) : *slot;
    if (!context_ok(machine->context)) {
        if (slot->type == TYPE_MISSING) {
            value_release(machine->context, input);
        }
        return NULL;
    }
    *slot = input;
    return slot;
}

void do_store(Machine *machine, const Instruction *instruction) {
    Path path = {NULL, instruction->as.variable.members, instruction->as.variable.indexes};
    path.keys = machine->top - 1 - path.members - path.indexes;
    Value *slot = path.members + path.indexes == 0 ? &machine->slots[instruction->operand]
                                                   : slot_to_change(machine, instruction);
    if (slot != NULL && slot->type == TYPE_MISSING && path.members == 0 && path.indexes > 0) {
        refuse_unknown_name(machine, variable_name(machine, instruction), true);
    } else if (slot != NULL) {
        variable_store(machine->context, slot, path, pop(machine));
    }
}

static Value combined(Machine *machine, Operation operation, Value left, Value right) {
    if (left.type == TYPE_MISSING) {
        left = implicit_start(right);
    }
    return operate(machine->context, operation, left, right, machine_epsilon(machine, operation));
}

void do_combine(Machine *machine, const Instruction *instruction) {
    replace_top(machine, 2,
                combined(machine, instruction->operation, machine->top[-2], machine->top[-1]));
}

void do_update(Machine *machine, const Instruction *instruction) {
    const Operation operation = instruction->operation;
    const Value right = machine->top[-1];
    Value *slot = slot_to_change(machine, instruction);
    if (slot == NULL) {
        return;
    }
    if (slot->type == TYPE_STRUCTURE && right.type == TYPE_STRUCTURE &&
        operation.code == OPERATOR_PLUS) {
        structure_merge(machine->context, slot,
                        right); // in place, so that a loop of them is linear
    } else {
        const Value result = combined(machine, operation, variable_value(*slot), right);
        if (!value_failed(result)) {
            variable_store(machine->context, slot, (Path){NULL, 0, 0}, result);
        }
    }
    drop(machine, 1);
}

void do_cell(Machine *machine, const Instruction *instruction) {
    replace_top(machine, REFERENCE_SIZE,
                table_read(machine->context, machine_session(machine),
                           machine->top - REFERENCE_SIZE, instruction->access != ACCESS_REQUIRED));
}

void do_store_cell(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    table_write(machine->context, machine_session(machine), machine->top - 1 - REFERENCE_SIZE,
                machine->top[-1]);
    drop(machine, 1);
}

void do_epsilon(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    push(machine, value_real(machine_session(machine)->epsilon));
}

void do_store_epsilon(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    const Value epsilon = value_plain(machine->top[-1]);
    if (is_numeral(epsilon) && numeral_real(epsilon) >= 0) {
        machine_session(machine)->epsilon = numeral_real(epsilon);
    } else {
        fail(machine->context, "epsilon must be a numeral of 0 or more, not %s",
             describe(machine->context, epsilon).text);
    }
    drop(machine, 1);
}
