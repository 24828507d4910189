// The interpreter's loop. It does the common cases of the common instructions itself, in
// registers, and leaves everything else to the handlers.
#include "core/vm/machine.h"
#include "core/vm/quick.h"

// The analyzer cannot know that the compiler has put every operand on the stack.
// NOLINTBEGIN(clang-analyzer-core.*)

typedef void (*Handler)(Machine *machine, const Instruction *instruction);

// Runs instructions until one needs its handler, and gives that one. Jumps are charged here, for
// the instructions since the last one, so a straight run of code pays only once.
// NOLINTNEXTLINE(readability-function-cognitive-complexity): one flat case for each instruction
static ALWAYS_INLINE const Instruction *run_quickly(Machine *machine, const Inputs *inputs) {
    Context *context = machine->context;
    const Instruction *uncharged = machine->next;
    const Instruction *at = uncharged;
    Value *top = machine->top;
    for (;; at++) {
        bool jumps = true;
        switch (at->opcode) {
        case OP_CONSTANT:
            *top++ = value_retain(at->as.constant);
            continue;
        case OP_INPUT:
            if (UNLIKELY(inputs->positions[at->as.variable.name] == NOT_SUPPLIED ||
                         machine->stash != NULL)) {
                break;
            }
            *top = inputs->read(context, inputs, inputs->positions[at->as.variable.name]);
            if (LIKELY(top->type <= TYPE_REAL)) {
                top++;
                continue;
            }
            context->is_exact = at->operation.is_exact;
            *top = machine_read_cell(machine, at->as.variable.name, *top);
            if (value_failed(*top)) {
                break;
            }
            top++;
            continue;
        case OP_LOAD:
            if (machine->slots[at->operand].type >= TYPE_VARIABLE) {
                break;
            }
            *top++ = value_retain(machine->slots[at->operand]);
            continue;
#define QUICK_CASE(opcode, taken, succeeds)                                                        \
    case opcode:                                                                                   \
        if (UNLIKELY(!(succeeds))) {                                                               \
            break;                                                                                 \
        }                                                                                          \
        top -= (taken);                                                                            \
        continue;
            QUICK_CASE(OP_ADD, 1, quick_arithmetic(OPERATOR_PLUS, top - 2, top - 1))
            QUICK_CASE(OP_SUBTRACT, 1, quick_arithmetic(OPERATOR_MINUS, top - 2, top - 1))
            QUICK_CASE(OP_MULTIPLY, 1, quick_arithmetic(OPERATOR_TIMES, top - 2, top - 1))
            QUICK_CASE(OP_DIVIDE, 1, quick_arithmetic(OPERATOR_DIVIDE, top - 2, top - 1))
            QUICK_CASE(OP_COMPARE, 1, quick_comparison(at, top - 2, top - 1))
            QUICK_CASE(OP_LOGIC, 1,
                       quick_logic(at->operation.code == OPERATOR_AND, top - 2, top - 1))
            QUICK_CASE(OP_JOIN_TRUTH, 1,
                       quick_logic(at->operation.code == OPERATOR_AND_THEN, top - 2, top - 1))
            QUICK_CASE(OP_ADD_CONSTANT, 0,
                       quick_arithmetic(OPERATOR_PLUS, top - 1, &at->as.constant))
            QUICK_CASE(OP_SUBTRACT_CONSTANT, 0,
                       quick_arithmetic(OPERATOR_MINUS, top - 1, &at->as.constant))
            QUICK_CASE(OP_MULTIPLY_CONSTANT, 0,
                       quick_arithmetic(OPERATOR_TIMES, top - 1, &at->as.constant))
            QUICK_CASE(OP_DIVIDE_CONSTANT, 0,
                       quick_arithmetic(OPERATOR_DIVIDE, top - 1, &at->as.constant))
            QUICK_CASE(OP_COMPARE_CONSTANT, 0, quick_comparison(at, top - 1, &at->as.constant))
            QUICK_CASE(OP_EXACT_ADD, 1, decimal_arithmetic(OPERATOR_PLUS, top - 2, top - 1))
            QUICK_CASE(OP_EXACT_SUBTRACT, 1, decimal_arithmetic(OPERATOR_MINUS, top - 2, top - 1))
            QUICK_CASE(OP_EXACT_MULTIPLY, 1, decimal_arithmetic(OPERATOR_TIMES, top - 2, top - 1))
            QUICK_CASE(OP_EXACT_COMPARE, 1, quick_exact_comparison(at, top - 2, top - 1))
            QUICK_CASE(OP_TO_EXACT, 0, quick_to_exact(top - 1))
            QUICK_CASE(OP_ADJUST, 1, quick_update(at, top - 2, top - 1))
            QUICK_CASE(OP_UPDATE, 1, quick_update(at, &machine->slots[at->operand], top - 1))
            QUICK_CASE(OP_STORE, 1, quick_store(at, &machine->slots[at->operand], top - 1))
#undef QUICK_CASE
        case OP_JUMP_IF_SETTLED:
        case OP_JUMP_UNLESS:
            if (top[-1].type != TYPE_BOOLEAN) {
                break;
            }
            jumps = top[-1].as.integer == jumps_on(at);
            top -= at->opcode == OP_JUMP_UNLESS;
            // fall through
        case OP_JUMP:
            if (!jumps) {
                continue;
            }
            if (!charge(context, (size_t)(at + 1 - uncharged))) {
                break;
            }
            at += at->as.distance;
            uncharged = at + 1;
            continue;
        default:
            break;
        }
        machine->top = top;
        machine->next = at + 1;
        charge(context, (size_t)(at + 1 - uncharged));
        return at;
    }
}

// Leaves the result on top of the stack, unless it fails.
static ALWAYS_INLINE void run_to_end(Machine *machine, const Inputs *inputs) {
#define AS_HANDLER(name, handler, effect) handler,
    static const Handler handlers[] = {OPCODES(AS_HANDLER)};
#undef AS_HANDLER
    for (;;) {
        const Instruction *instruction = run_quickly(machine, inputs);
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
    return compile_program(context, source, (CompileOptions){.run_constant = run_constant});
}

// NOLINTEND(clang-analyzer-core.*)
