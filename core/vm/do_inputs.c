// Handlers that read inputs. An input is converted only when it is read.
#include "core/base/message.h"
#include "core/ops/index.h"
#include "core/syntax/slips.h"
#include "core/value/cell.h"
#include "core/value/exact.h"
#include "core/value/set.h"
#include "core/value/structure.h"
#include "core/value/supplied.h"
#include "core/value/text.h"
#include "core/vm/machine.h"

// Text up to this length is as quick to read again as to keep.
enum {
    SHORT_INPUT = 256
};

COLD static Value name_the_input(Context *context, Slice name) {
    error_prefix(context, "input [%s]: ", excerpt(name).text);
    return value_failure();
}

// Takes over `input` and returns it.
static Value keep_input(Machine *machine, uint32_t name, Value input) {
    if (value_failed(input)) {
        return name_the_input(machine->context, name_text(machine, name));
    }
    input = value_from_input(input, VALUE_SUPPLIED);
    if (!(input.flags & VALUE_COUNTED) && input.length <= SHORT_INPUT) {
        return input;
    }
    Stash *stash = machine_stash(machine);
    Value *place = stash == NULL
                       ? NULL
                       : set_place(machine->context, &stash->inputs_read, name, value_missing());
    if (place != NULL) {
        *place = value_retain(input);
    }
    return value_checked(machine->context, input);
}

Value machine_input_list(Machine *machine) {
    if (machine_home(machine) != NULL) {
        return structure_empty();
    }
    Stash *stash = machine_stash(machine);
    if (stash != NULL && stash->input_list.type != TYPE_STRUCTURE) {
        stash->input_list = machine->inputs->list(machine->context, machine->inputs);
    }
    return stash == NULL ? value_failure() : stash->input_list;
}

static Value input_by_text(Machine *machine, Slice name) {
    const Value position = structure_get(machine->context, machine_input_list(machine), name);
    if (position.type == TYPE_MISSING) {
        return position;
    }
    const Value input =
        machine->inputs->read(machine->context, machine->inputs, (int32_t)position.as.integer);
    return value_failed(input) ? name_the_input(machine->context, name)
                               : value_from_input(input, VALUE_SUPPLIED);
}

Value machine_input(Machine *machine, uint32_t name) {
    if (machine->routine->program->is_nested || machine_home(machine) != NULL) {
        return input_by_text(machine, name_text(machine, name));
    }
    const int32_t position = name == NO_NAME ? NOT_SUPPLIED : machine->inputs->positions[name];
    if (position == NOT_SUPPLIED) {
        return value_missing();
    }
    const Stash *stash = machine->stash;
    if (stash != NULL && name < stash->inputs_read.length &&
        stash->inputs_read.as.items[name].type != TYPE_MISSING) {
        return value_retain(stash->inputs_read.as.items[name]);
    }
    return keep_input(machine, name,
                      machine->inputs->read(machine->context, machine->inputs, position));
}

Value refuse_unknown_name(Machine *machine, Slice name, bool is_variable) {
    Context *context = machine->context;
    const Value inputs = machine_input_list(machine);
    Suggestion suggestion = suggestion_for(name);
    for (size_t i = 0; i < structure_size(inputs); i++) {
        suggestion_consider(context, &suggestion, text_slice(structure_key(inputs, i)));
    }
    for (size_t i = 0; i < machine->routine->slot_count && charge_bytes(context, name.length);
         i++) {
        const Slice variable = machine->routine->signature.names[i];
        if (machine->slots[i].type == TYPE_MISSING) {
            continue;
        }
        if (is_variable) {
            suggestion_consider(context, &suggestion, variable);
        } else if (slices_equal(variable, name)) {
            return FAILURE(context, "unknown input [%s]; did you mean the variable %s[]?",
                           excerpt(name).text, excerpt(name).text);
        }
    }
    if (suggestion.best.length == 0 && machine_home(machine) != NULL) {
        return FAILURE(
            context, "unknown %s%s%s; a definition sees only its arguments, so pass it as one",
            is_variable ? "variable " : "input [", excerpt(name).text, is_variable ? "[]" : "]");
    }
    if (is_variable && suggestion.best.length == 0 && machine->calls > 0 &&
        !machine->routine->program->is_nested) {
        return FAILURE(context,
                       "unknown variable or input %s[]; a function sees what was set before it, "
                       "and calls itself with self(...)",
                       excerpt(name).text);
    }
    refuse_unknown_input(context, name, is_variable, suggestion.best);
    return value_failure();
}

// Takes over `input`.
static Value as_cell(Machine *machine, const Instruction *instruction, Slice name, Value input) {
    if (input.type == TYPE_MISSING && instruction->access == ACCESS_REQUIRED) {
        return refuse_unknown_name(machine, name, false);
    }
    return machine->inputs->are_typed ? input : cell_read(machine->context, input, CELL_ANYTHING);
}

// Only a formula's own code has this instruction, so its names are bound.
void do_input(Machine *machine, const Instruction *instruction) {
    const Inputs *inputs = machine->inputs;
    if (inputs->cells != NULL && instruction->operand < MOST_CELLS &&
        inputs->cells->values[instruction->operand].type != TYPE_MISSING) {
        push(machine, inputs->cells->values[instruction->operand]);
        return;
    }
    const uint32_t name = instruction->as.variable.name;
    const bool is_read_anew = inputs->positions[name] != NOT_SUPPLIED && machine->stash == NULL;
    Value cell = is_read_anew ? inputs->read(machine->context, inputs, inputs->positions[name])
                              : machine_input(machine, name);
    if (cell.type > TYPE_DECIMAL) {
        cell = as_cell(machine, instruction, name_text(machine, name),
                       is_read_anew ? keep_input(machine, name, cell) : cell);
    }
    push(machine, instruction->operation.is_exact ? exact_operand(machine->context, cell) : cell);
}

void do_named_input(Machine *machine, const Instruction *instruction) {
    Value *name = &machine->top[-1];
    if (value_replace(machine->context, name, member_name(machine->context, *name))) {
        replace_top(machine, 1,
                    as_cell(machine, instruction, text_slice(*name),
                            input_by_text(machine, text_slice(*name))));
    }
}
