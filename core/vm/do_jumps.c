// Handlers that decide what runs next.
#include "core/ops/variable.h"
#include "core/value/print.h"
#include "core/value/set.h"
#include "core/vm/machine.h"

void do_jump(Machine *machine, const Instruction *instruction) {
    machine->next += instruction->as.distance;
}

void do_jump_unless(Machine *machine, const Instruction *instruction) {
    if (require_truth(machine->context, machine->top[-1], "a condition") != TRUTH_TRUE) {
        do_jump(machine, instruction);
    }
    drop(machine, 1);
}

static Truth truth_beside(Machine *machine, const Instruction *instruction, Value side) {
    if (side.type == TYPE_MISSING) {
        return TRUTH_FALSE; // the implicit start of &&= and ||=
    }
    if (side.type == TYPE_TEXT && instruction->operation.code == OPERATOR_OR_ELSE) {
        fail(machine->context,
             "each side of || must be true or false, not %s; join text with +, or list choices as "
             "in x = a, b",
             describe(machine->context, side).text);
    }
    return require_truth(machine->context, side,
                         instruction->operation.code == OPERATOR_AND_THEN ? "each side of &&"
                                                                          : "each side of ||");
}

void do_jump_if_settled(Machine *machine, const Instruction *instruction) {
    const bool decisive = jumps_on(instruction);
    if (truth_beside(machine, instruction, machine->top[-1]) ==
        (decisive ? TRUTH_TRUE : TRUTH_FALSE)) {
        replace_top(machine, 1, value_boolean(decisive));
        do_jump(machine, instruction);
    }
}

void do_join_truth(Machine *machine, const Instruction *instruction) {
    const Truth left = truth_beside(machine, instruction, machine->top[-2]);
    replace_top(machine, 2,
                truth_combine((Operator)instruction->operation.code, left,
                              truth_beside(machine, instruction, machine->top[-1])));
}

void do_jump_if_present(Machine *machine, const Instruction *instruction) {
    if (machine->top[-1].type == TYPE_VOID || machine->top[-1].type == TYPE_MISSING) {
        drop(machine, 1);
    } else {
        do_jump(machine, instruction);
    }
}

void do_jump_if_given(Machine *machine, const Instruction *instruction) {
    if (machine->slots[instruction->operand].type != TYPE_MISSING) {
        do_jump(machine, instruction);
    }
}

void do_jump_unless_case(Machine *machine, const Instruction *instruction) {
    const Value *key = &machine->top[-1];
    const Value *choices = key->type == TYPE_SET ? key->as.items : key;
    const size_t count = key->type == TYPE_SET ? key->length : 1;
    bool is_found = false;
    for (size_t i = 0; !is_found && i < count && charge(machine->context, 1); i++) {
        is_found =
            relation_holds(machine->context, RELATION_EQUAL, machine->top[-2], choices[i], EXACTLY);
    }
    if (!is_found) {
        do_jump(machine, instruction);
    }
    drop(machine, 1);
}

void do_switch(Machine *machine, const Instruction *instruction) {
    const Criterion *keys = instruction->as.criterion;
    const size_t found = criterion_find(machine->context, keys, machine->top[-1], 0);
    machine->next += found;
    if (found < keys->items.count) {
        machine->next += 1 + machine->next->as.distance;
    }
    drop(machine, 1);
}

void do_choose(Machine *machine, const Instruction *instruction) {
    const Value index = value_plain(machine->top[-1]);
    int64_t position = -1;
    if (index.type == TYPE_BOOLEAN) {
        position = index.as.integer;
    }
    if (is_numeral(index)) {
        position = numeral_rounded(index);
    }
    if (index.type != TYPE_VOID && (position < 0 || position >= instruction->operand)) {
        fail(machine->context, "choose: the index must be from 0 to %u, not %s",
             instruction->operand - 1, describe(machine->context, index).text);
        return;
    }
    machine->next += index.type == TYPE_VOID ? instruction->operand : position;
    drop(machine, 1);
}

void do_begin_loop(Machine *machine, const Instruction *instruction) {
    const Value subject = machine->top[-1];
    const char *advice = conversion_advice(subject);
    if (instruction->as.is_over_members && (subject.type != TYPE_TEXT || *advice == '\0')) {
        replace_top(machine, 1, variable_member_values(machine->context, subject));
    } else if (subject.type == TYPE_VOID) {
        replace_top(machine, 1, set_empty());
    } else if (subject.type != TYPE_SET) {
        fail(machine->context, "for all needs a parameter set, not %s%s",
             describe(machine->context, subject).text, advice);
    }
    push(machine, value_integer(0));
}

void do_next(Machine *machine, const Instruction *instruction) {
    const Value set = machine->top[-2];
    int64_t *position = &machine->top[-1].as.integer;
    if (*position < set.length) {
        push(machine, value_retain(set.as.items[(*position)++]));
    } else {
        do_jump(machine, instruction);
    }
}

// The record of a try holds its fallback, and the height of the record before it.
void do_try(Machine *machine, const Instruction *instruction) {
    push(machine, (Value){.length = machine->innermost_try,
                          .as.pointer = machine->next + instruction->as.distance});
    machine->innermost_try = (uint32_t)(machine->top - machine->stack);
}

void do_end_try(Machine *machine, const Instruction *instruction) {
    machine->innermost_try = machine->top[-2].length;
    replace_top(machine, 1, pop(machine));
    do_jump(machine, instruction);
}
