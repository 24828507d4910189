// The interpreter's loop. It does the common cases of the common instructions itself, in
// registers, and leaves everything else to the handlers.
#include "core/compile/key_tags.h"
#include "core/vm/machine.h"
#include "core/vm/quick.h"

// The analyzer cannot know that the compiler has put every operand on the stack.
// NOLINTBEGIN(clang-analyzer-core.*)

typedef void (*Handler)(Machine *machine, const Instruction *instruction);

typedef struct Registers {
    const Instruction *at;
    Value *top;
} Registers;

// Runs instructions until one needs its handler. Jumps are charged here, for the instructions since
// the last one, so a straight run of code pays only once.
//
// Without a machine the stack borrows its values and nothing is counted: a plain program has no
// loops, and compiling it cost more steps than a run can.
// NOLINTNEXTLINE(readability-function-cognitive-complexity): one flat case for each instruction
static ALWAYS_INLINE Registers run_quickly(Machine *machine, bool has_machine, Registers start,
                                           const Value *cells, size_t cell_count) {
    static const Value no_cell = {.type = TYPE_MISSING};
    const unsigned owned = has_machine ? VALUE_COUNTED : 0;
    const Instruction *uncharged = start.at;
    const Instruction *at = start.at;
    Value *top = start.top;
    for (;; at++) {
        Operands operands;
        bool holds;
        switch (at->opcode) {
// The instruction is done if `succeeds`, and then it has taken so many values.
#define QUICK_CASE(code, taken, succeeds)                                                          \
    case code:                                                                                     \
        if (UNLIKELY(!(succeeds))) {                                                               \
            break;                                                                                 \
        }                                                                                          \
        top -= (taken);                                                                            \
        continue;
#define CELL(of) (!has_machine || (of)->operand < cell_count ? &cells[(of)->operand] : &no_cell)
#define OPERANDS_CASE(name, prefix, ...)                                                           \
    case prefix##name:                                                                             \
        operands = (Operands){__VA_ARGS__};                                                        \
        goto do_##name;
// All shapes of an operator come to one piece of code, which goes on past the operator.
#define OPERATOR_CASES(name, succeeds)                                                             \
    OPERANDS_CASE(name, OP_, at, top - 2, top - 1, top - 2)                                        \
    OPERANDS_CASE(name, OP_INPUT_, at + 1, top - 1, CELL(at), top - 1)                             \
    OPERANDS_CASE(name, OP_CONSTANT_, at + 1, top - 1, &at->as.constant, top - 1)                  \
    OPERANDS_CASE(name, OP_CONSTANT_INPUT_, at + 2, &at->as.constant, CELL(at + 1), top)           \
    OPERANDS_CASE(name, OP_INPUT_INPUT_, at + 2, CELL(at), CELL(at + 1), top)                      \
    OPERANDS_CASE(name, OP_INPUT_CONSTANT_, at + 2, CELL(at), &at[1].as.constant, top)             \
    do_##name : if (UNLIKELY(!(succeeds))) {                                                       \
        if (look_past_spellings(&operands, owned)) {                                               \
            goto do_##name;                                                                        \
        }                                                                                          \
        break;                                                                                     \
    }                                                                                              \
    at = operands.instruction;                                                                     \
    top = operands.result;
#define CALCULATION_CASES(name)                                                                    \
    OPERATOR_CASES(name, quick_calculation(OP_##name, operands))                                   \
    top++;                                                                                         \
    continue;
            CALCULATION_CASES(ADD)
            CALCULATION_CASES(SUBTRACT)
            CALCULATION_CASES(MULTIPLY)
            CALCULATION_CASES(DIVIDE)
            CALCULATION_CASES(EXACT_ADD)
            CALCULATION_CASES(EXACT_SUBTRACT)
            CALCULATION_CASES(EXACT_MULTIPLY)
            OPERATOR_CASES(EXACT_COMPARE, quick_comparison(operands, true, &holds))
            goto compared;
            OPERATOR_CASES(COMPARE, quick_comparison(operands, false, &holds))
        compared:
            if (at[1].opcode != OP_JUMP_UNLESS) {
                *top++ = value_boolean(holds);
                continue;
            }
            at++;
            if (holds) {
                continue;
            }
            goto jump;
        case OP_LOGIC:
            QUICK_CASE(OP_JOIN_TRUTH, 1, quick_logic(at, top - 2, top - 1))
            QUICK_CASE(OP_NEGATE, 0, quick_negation(at, top - 1, owned))
            QUICK_CASE(OP_TEST_NUMBER, 0, quick_test(at, top - 1, owned))
            QUICK_CASE(OP_TEST_WORDS, 0, quick_word_test(at, top - 1, owned))
            QUICK_CASE(OP_TO_EXACT, 0, exact_in_place(top - 1))
            QUICK_CASE(OP_LEAST, at->operand - 1, quick_extreme(at, -1, top - at->operand, owned))
            QUICK_CASE(OP_GREATEST, at->operand - 1, quick_extreme(at, 1, top - at->operand, owned))
            QUICK_CASE(OP_ROUND, at->operand - 1, quick_rounding(at, top - at->operand, owned))
            QUICK_CASE(OP_MAGNITUDE, 0, quick_magnitude(at, top - 1, owned))
            QUICK_CASE(OP_ARGUMENT, -1,
                       quick_argument((has_machine ? machine->slots : start.top) + at->operand, top,
                                      owned))
            QUICK_CASE(OP_LEAVE, at->operand, !has_machine && quick_leave(at, top - 1))
            QUICK_CASE(OP_ADJUST, 1, has_machine && quick_update(at, top - 2, top - 1))
            QUICK_CASE(OP_UPDATE, 1,
                       has_machine && quick_update(at, &machine->slots[at->operand], top - 1))
            QUICK_CASE(OP_STORE, 1,
                       has_machine && quick_store(at, &machine->slots[at->operand], top - 1))
        case OP_CONSTANT:
            *top++ = has_machine ? value_retain(at->as.constant) : at->as.constant;
            continue;
        case OP_INPUT:
            if (UNLIKELY(CELL(at)->type == TYPE_MISSING)) {
                break;
            }
            copy_halves(top++, &cells[at->operand]);
            continue;
#undef CALCULATION_CASES
#undef OPERATOR_CASES
#undef OPERANDS_CASE
#undef CELL
#undef QUICK_CASE
        case OP_LOAD:
            if (!has_machine || machine->slots[at->operand].type >= TYPE_VARIABLE) {
                break;
            }
            *top++ = value_retain(machine->slots[at->operand]);
            continue;
        case OP_SWITCH_WORDS:
            if (!is_quick_text(top - 1, owned)) {
                break;
            }
            top--;
            at += key_position(at->as.criterion, at->as.key_tags, text_slice(*top));
            if (at[1].opcode != OP_JUMP) {
                continue;
            }
            at++;
            goto jump;
        case OP_JUMP_IF_SETTLED:
        case OP_JUMP_UNLESS: {
            if (top[-1].type != TYPE_BOOLEAN) {
                break;
            }
            const bool jumps = top[-1].as.integer == jumps_on(at);
            top -= at->opcode == OP_JUMP_UNLESS;
            if (!jumps) {
                continue;
            }
        }
            // fall through
        case OP_JUMP:
        jump:
            if (has_machine && !charge(machine->context, (size_t)(at + 1 - uncharged))) {
                break;
            }
            at += at->as.distance;
            uncharged = at + 1;
            if (!has_machine && uncharged->opcode == OP_RETURN) {
                return (Registers){uncharged, top};
            }
            continue;
        default:
            break;
        }
        if (has_machine) {
            charge(machine->context, (size_t)(at + 1 - uncharged));
        }
        return (Registers){at, top};
    }
}

bool program_is_plain(const Program *program) {
    for (size_t i = 0; i < program->code_count; i++) {
        const Instruction *instruction = &program->code[i];
        if (instruction->opcode > OP_RETURN ||
            (instruction->opcode == OP_JUMP && instruction->as.distance < 0)) {
            return false;
        }
    }
    return program->routines->stack_height <= PLAIN_STACK && program->cells.count < MOST_CELLS &&
           program->names.count <= UINT16_MAX;
}

Value program_run_plain(const Program *program, const Cells *cells) {
    Value stack[PLAIN_STACK];
    const Registers end =
        run_quickly(NULL, false, (Registers){program->code, stack}, cells->values, MOST_CELLS);
    Value result = value_missing();
    if (LIKELY(end.at->opcode == OP_RETURN)) {
        copy_halves(&result, stack);
    }
    return result;
}

// Leaves the result on top of the stack, unless it fails.
static ALWAYS_INLINE void run_to_end(Machine *machine, const Inputs *inputs) {
#define AS_HANDLER(name, handler, effect) handler,
    static const Handler handlers[] = {OPCODES(AS_HANDLER)};
#undef AS_HANDLER
    const Value *cells = inputs->cells == NULL ? NULL : inputs->cells->values;
    const size_t cell_count = inputs->cells == NULL ? 0 : MOST_CELLS;
    for (;;) {
        const Registers stop =
            run_quickly(machine, true, (Registers){machine->next, machine->top}, cells, cell_count);
        const Instruction *instruction = stop.at;
        machine->next = instruction + 1;
        machine->top = stop.top;
        if (LIKELY(context_ok(machine->context))) {
            if (instruction->opcode == OP_RETURN && machine->calls == 0) {
                return;
            }
            machine->context->is_exact = instruction->operation.is_exact;
            handlers[instruction->opcode](machine, instruction);
        }
        if (UNLIKELY(!context_ok(machine->context)) && !machine_recover(machine, instruction)) {
            return;
        }
    }
}

static Value run_routine(Context *context, const Routine *routine, const Inputs *inputs,
                         bool may_read_clock) {
    Machine machine;
    machine.context = context;
    machine.inputs = inputs;
    machine.routine = routine;
    machine.next = routine->entry;
    machine.stack = machine.slots = machine.top = machine.first_stack;
    machine.stack_end = machine.first_stack + COUNT_OF(machine.first_stack);
    machine.calls = machine.innermost_try = 0;
    machine.session = (Session){DEFAULT_EPSILON, NULL, may_read_clock};
    machine.stash = NULL;

    const size_t needed = (size_t)routine->slot_count + routine->stack_height;
    if (UNLIKELY(needed > COUNT_OF(machine.first_stack)) && !machine_reserve(&machine, needed)) {
        return value_failure();
    }
    for (size_t i = 0; i < routine->slot_count; i++) {
        push(&machine, value_missing());
    }
    const bool was_exact = context->is_exact;
    run_to_end(&machine, inputs);
    context->is_exact = was_exact;
    const Value result = context_ok(context) ? pop(&machine) : value_failure();
    const bool is_tidy = machine.top == machine.first_stack && machine.stash == NULL &&
                         machine.session.extras == NULL;
    return is_tidy ? result : machine_clean_up(&machine, result);
}

Value program_run(Context *context, const Program *program, const Inputs *inputs,
                  bool may_read_clock) {
    return run_routine(context, program->routines, inputs, may_read_clock);
}

Value run_constant(Context *context, const Routine *routine) {
    static const Inputs no_inputs = {.positions = NULL};
    return run_routine(context, routine, &no_inputs, false);
}

Program *program_compile(Context *context, Slice source) {
    return compile_program(context, source, &(CompileOptions){.run_constant = run_constant});
}

// NOLINTEND(clang-analyzer-core.*)
