// The interpreter's loop. It does the common cases of the common instructions itself, in
// registers, and leaves everything else to the handlers.
#include <math.h>

#include "core/base/memory.h"
#include "core/base/message.h"
#include "core/vm/machine.h"

// The analyzer cannot know that the compiler has put every operand on the stack.
// NOLINTBEGIN(clang-analyzer-core.*)

typedef void (*Handler)(Machine *machine, const Instruction *instruction);

static inline bool is_number(const Value *value) {
    return value->type == TYPE_INTEGER || value->type == TYPE_REAL;
}

static inline double number_as_real(const Value *value) {
    return value->type == TYPE_REAL ? value->as.real : (double)value->as.integer;
}

// A value is mostly read right after its halves were written. Reading it whole would stall.
static inline void move_value(Value *to, const Value *from) {
    memcpy(to, from, offsetof(Value, as));
    __asm__("" ::: "memory");
    to->as = from->as;
}

static ALWAYS_INLINE bool quick_integers(Operator code, int64_t left, int64_t right,
                                         int64_t *result) {
    if (code == OPERATOR_PLUS) {
        return !__builtin_add_overflow(left, right, result);
    }
    if (code == OPERATOR_MINUS) {
        return !__builtin_sub_overflow(left, right, result);
    }
    return code == OPERATOR_TIMES && !__builtin_mul_overflow(left, right, result);
}

static ALWAYS_INLINE double quick_reals(Operator code, double left, double right) {
    if (code == OPERATOR_PLUS) {
        return left + right;
    }
    if (code == OPERATOR_MINUS) {
        return left - right;
    }
    return code == OPERATOR_TIMES ? left * right : left / right;
}

// The quick paths give false, having changed nothing, where the handler has to take over.
static ALWAYS_INLINE bool quick_arithmetic(Operator code, Value *left, const Value *right) {
    if (left->type == TYPE_INTEGER && right->type == TYPE_INTEGER) {
        int64_t integer = 0;
        if (!quick_integers(code, left->as.integer, right->as.integer, &integer)) {
            return false;
        }
        *left = value_integer(integer);
        return true;
    }
    if (UNLIKELY(!is_number(left) || !is_number(right))) {
        return false;
    }
    const double real = quick_reals(code, number_as_real(left), number_as_real(right));
    if (UNLIKELY(!isfinite(real))) {
        return false;
    }
    *left = value_real(real);
    return true;
}

static inline bool quick_comparison(Relation relation, Value *left, const Value *right) {
    if (!is_exact_as_double(*left) || !is_exact_as_double(*right)) {
        return false;
    }
    const double a = number_as_real(left);
    const double b = number_as_real(right);
    *left = value_boolean(relation_allows(relation, (a > b) - (a < b)));
    return true;
}

static inline bool quick_logic(Operator code, Value *left, const Value *right) {
    if (left->type != TYPE_BOOLEAN || right->type != TYPE_BOOLEAN) {
        return false;
    }
    const bool is_and = code == OPERATOR_AND || code == OPERATOR_AND_THEN;
    left->as.integer =
        is_and ? left->as.integer & right->as.integer : left->as.integer | right->as.integer;
    return true;
}

static inline bool quick_update(Operator code, Value *target, const Value *operand) {
    return code <= OPERATOR_TIMES && quick_arithmetic(code, target, operand);
}

static inline bool quick_store(const Instruction *instruction, Value *slot, const Value *value) {
    if ((slot->flags & VALUE_COUNTED) ||
        instruction->as.variable.members + instruction->as.variable.indexes > 0) {
        return false;
    }
    move_value(slot, value);
    return true;
}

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
            move_value(top, &machine->slots[at->operand]);
            value_retain(*top++);
            continue;
#define QUICK_PATH(opcode, succeeds)                                                               \
    case opcode:                                                                                   \
        if (UNLIKELY(!(succeeds)))                                                                 \
            break;                                                                                 \
        top--;                                                                                     \
        continue
            QUICK_PATH(OP_ADD, quick_arithmetic(OPERATOR_PLUS, top - 2, top - 1));
            QUICK_PATH(OP_SUBTRACT, quick_arithmetic(OPERATOR_MINUS, top - 2, top - 1));
            QUICK_PATH(OP_MULTIPLY, quick_arithmetic(OPERATOR_TIMES, top - 2, top - 1));
            QUICK_PATH(OP_DIVIDE, quick_arithmetic(OPERATOR_DIVIDE, top - 2, top - 1));
            QUICK_PATH(OP_COMPARE,
                       quick_comparison((Relation)at->operation.relation, top - 2, top - 1));
        case OP_LOGIC:
            QUICK_PATH(OP_JOIN_TRUTH, quick_logic((Operator)at->operation.code, top - 2, top - 1));
            QUICK_PATH(OP_ADJUST, quick_update((Operator)at->operation.code, top - 2, top - 1));
            QUICK_PATH(OP_UPDATE, quick_update((Operator)at->operation.code,
                                               &machine->slots[at->operand], top - 1));
            QUICK_PATH(OP_STORE, quick_store(at, &machine->slots[at->operand], top - 1));
#undef QUICK_PATH
        case OP_JUMP_IF_SETTLED:
        case OP_JUMP_UNLESS:
            if (top[-1].type != TYPE_BOOLEAN) {
                break;
            }
            jumps = top[-1].as.integer ==
                    (at->opcode == OP_JUMP_IF_SETTLED && at->operation.code == OPERATOR_OR_ELSE);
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

// An error in code that expression() made is reported at the call in the formula itself.
static void report_error(Machine *machine, uint32_t position) {
    Context *context = machine->context;
    context->position = position;
    if (machine->calls == 0 || !machine->routine->program->is_nested) {
        return;
    }
    error_within(context, "expression", machine->routine->program->source);
    while (machine->routine->program->is_nested) {
        context->position = machine_leave(machine)[LINK_ROUTINE].length;
    }
}

COLD static bool recover(Machine *machine, const Instruction *failed) {
    if (catch_error(machine)) {
        return true;
    }
    report_error(machine, failed->position);
    return false;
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
            handlers[instruction->opcode](machine, instruction);
        }
        if (UNLIKELY(!context_ok(machine->context)) && !recover(machine, instruction)) {
            return;
        }
    }
}

// Takes over `result`.
NOINLINE static Value clean_up(Machine *machine, Value result) {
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
    run_to_end(&machine, inputs);
    const Value result = context_ok(context) ? pop(&machine) : value_failure();
    const bool is_tidy = machine.top == machine.first_stack && machine.stash == NULL &&
                         machine.session.extras == NULL;
    return is_tidy ? result : clean_up(&machine, result);
}

Value program_run(Context *context, const Program *program, const Inputs *inputs,
                  bool may_read_clock) {
    return run_routine(context, program->routines, inputs, may_read_clock);
}

Value run_constant(Context *context, const Routine *routine) {
    static const Inputs no_inputs = {NULL, NULL, NULL};
    return run_routine(context, routine, &no_inputs, false);
}

// NOLINTEND(clang-analyzer-core.*)
