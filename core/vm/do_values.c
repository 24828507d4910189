// Handlers that make values from other values.
#include "core/ops/index.h"
#include "core/ops/range.h"
#include "core/value/exact.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/supplied.h"
#include "core/value/text.h"
#include "core/vm/machine.h"

void do_constant(Machine *machine, const Instruction *instruction) {
    push(machine, value_retain(instruction->as.constant));
}

void do_copy(Machine *machine, const Instruction *instruction) {
    push(machine, value_retain(*(machine->top - 1 - instruction->operand)));
}

void do_put(Machine *machine, const Instruction *instruction) {
    const Value value = pop(machine);
    value_replace(machine->context, machine->top - instruction->operand, value);
}

void do_drop(Machine *machine, const Instruction *instruction) {
    drop(machine, instruction->operand);
}

void do_binary(Machine *machine, const Instruction *instruction) {
    replace_top(machine, 2,
                operate(machine->context, instruction->operation, machine->top[-2],
                        machine->top[-1], machine_epsilon(machine, instruction->operation)));
}

void do_to_exact(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    machine->top[-1] = exact_operand(machine->context, machine->top[-1]);
}

void do_unary(Machine *machine, const Instruction *instruction) {
    replace_top(machine, 1,
                operate_unary(machine->context, instruction->operation, machine->top[-1]));
}

void do_adjust(Machine *machine, const Instruction *instruction) {
    replace_top(machine, 2,
                adjust(machine->context, (Operator)instruction->operation.code, machine->top[-2],
                       machine->top[-1]));
}

void do_test(Machine *machine, const Instruction *instruction) {
    if (instruction->operation.is_exact) {
        machine->top[-1] = numeral_exact(machine->context, machine->top[-1]);
    }
    replace_top(machine, 1,
                value_boolean(criterion_accepts(machine->context, instruction->as.criterion,
                                                machine->top[-1],
                                                machine_epsilon(machine, instruction->operation))));
}

void do_test_list(Machine *machine, const Instruction *instruction) {
    const Value *items = machine->top - instruction->operand;
    replace_top(machine, (size_t)instruction->operand + 1,
                operate_on_list(machine->context, instruction->operation, items[-1], items,
                                instruction->operand / 2,
                                machine_epsilon(machine, instruction->operation)));
}

void do_exists(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    replace_top(machine, 1, value_boolean(machine->top[-1].type != TYPE_MISSING));
}

void do_new_set(Machine *machine, const Instruction *instruction) {
    push(machine, set_with_room(machine->context, instruction->operand));
}

void do_element(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    const Value element = pop(machine);
    set_push(machine->context, &machine->top[-1], element);
}

void do_elements(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    const Value elements = machine->top[-1];
    if (elements.type == TYPE_SET) {
        set_add_all(machine->context, &machine->top[-2], elements.as.items, elements.length);
    } else {
        fail(machine->context, "only a parameter set can be spread, not %s%s",
             describe(machine->context, elements).text, conversion_advice(elements));
    }
    drop(machine, 1);
}

void do_range(Machine *machine, const Instruction *instruction) {
    RangeEnds ends = {.count = instruction->operand};
    memcpy(ends.values, machine->top - ends.count, ends.count * sizeof(Value));
    range_append(machine->context, machine->top - ends.count - 1, ends);
    drop(machine, ends.count);
}

void do_repeat(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    repetition_append(machine->context, &machine->top[-3], machine->top[-2], machine->top[-1]);
    drop(machine, 2);
}

void do_name_argument(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    const Value name = machine->top[-2];
    if (structure_get(machine->context, machine->top[-3], text_slice(name)).type != TYPE_MISSING) {
        fail(machine->context, "the argument '%s' is given twice", excerpt(text_slice(name)).text);
    }
    const Value argument = pop(machine);
    structure_put(machine->context, &machine->top[-2], name, argument);
    drop(machine, 1);
}

// What is missing before ?? stays so through its indexes.

void do_size(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    if (machine->top[-1].type != TYPE_MISSING) {
        replace_top(machine, 1, index_size(machine->context, machine->top[-1]));
    }
}

void do_index(Machine *machine, const Instruction *instruction) {
    const Value container = machine->top[-2];
    const Value element =
        container.type == TYPE_MISSING
            ? container
            : value_made_from(container, index_one(machine->context, container, machine->top[-1]));
    replace_top(machine, 2,
                element.type == TYPE_MISSING && instruction->access != ACCESS_PROBE
                    ? index_absent(container)
                    : element);
}

// Unlike an index, it takes a name that is not there for a slip.
void do_named_member(Machine *machine, const Instruction *instruction) {
    Context *context = machine->context;
    const Value holder = machine->top[-2];
    const Slice name = text_slice(machine->top[-1]);
    Value member = holder;
    if (holder.type == TYPE_STRUCTURE) {
        member = structure_get(context, holder, name);
    } else if (holder.type != TYPE_VOID && holder.type != TYPE_MISSING) {
        fail(context, "%s has no member '%s'%s", describe(context, holder).text, excerpt(name).text,
             holder.type == TYPE_SET ? "; pick an element first, as with {0}"
                                     : conversion_advice(holder));
    }
    if (member.type == TYPE_MISSING && instruction->access == ACCESS_REQUIRED) {
        fail(context, "there is no member '%s' here; give a default with ??", excerpt(name).text);
    }
    replace_top(machine, 2, value_retain(member));
}

void do_slice(Machine *machine, const Instruction *instruction) {
    const Value *items = machine->top - instruction->operand;
    replace_top(machine, (size_t)instruction->operand + 1,
                items[-1].type == TYPE_MISSING
                    ? items[-1]
                    : value_made_from(items[-1], index_slice(machine->context, items[-1], items,
                                                             instruction->operand / 2)));
}

void do_output(Machine *machine, const Instruction *instruction) {
    (void)instruction;
    push(machine, session_output(machine->context, machine_session(machine)));
}
