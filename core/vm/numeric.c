// Formulas that only calculate and compare can run without a context or a machine. They have no
// loops, and compiling them cost more steps than a run can, so there is nothing to count. They have
// no effects, so giving up halfway is harmless.
//
// Everything is held as a double, with a note of its type. Below NUMERIC_BOUND that is exact for
// integers too, and no operator has to branch on types.
#include <math.h>

#include "core/compile/code.h"
#include "core/value/numeral.h"
#include "core/vm/run.h"

enum {
    NUMERIC_STACK = 16
};

static bool is_numeric_constant(Value constant) {
    return constant.type >= TYPE_BOOLEAN && constant.type <= TYPE_REAL &&
           fabs(numeral_real(constant)) < NUMERIC_BOUND;
}

static bool is_numeric_instruction(const Instruction *instruction) {
    const Opcode opcode = (Opcode)instruction->opcode;
    if (instruction->operation.is_exact) {
        return false;
    }
    if (opcode == OP_CONSTANT || (opcode >= OP_ADD_CONSTANT && opcode <= OP_COMPARE_CONSTANT)) {
        return is_numeric_constant(instruction->as.constant);
    }
    if (opcode == OP_TEST) {
        return instruction->as.criterion->is_numeric;
    }
    if (opcode == OP_UNARY) {
        return instruction->operation.code == OPERATOR_MINUS;
    }
    if (opcode == OP_JUMP) {
        return instruction->as.distance >= 0;
    }
    return (opcode >= OP_ADD && opcode <= OP_LOGIC) || opcode == OP_INPUT ||
           opcode == OP_JOIN_TRUTH || opcode == OP_JUMP_IF_SETTLED || opcode == OP_JUMP_UNLESS ||
           opcode == OP_RETURN;
}

bool program_is_numeric(const Program *program) {
    size_t count = 0;
    while (count < program->code_count && is_numeric_instruction(&program->code[count])) {
        count++;
    }
    return count == program->code_count && program->routines->stack_height <= NUMERIC_STACK &&
           program->names.count <= MOST_NUMERIC_INPUTS;
}

// The analyzer cannot know that the compiler has put every operand on the stack.
// NOLINTBEGIN(clang-analyzer-core.*)

static ALWAYS_INLINE Number constant_of(const Instruction *instruction) {
    const Value *constant = &instruction->as.constant;
    if (constant->type == TYPE_REAL) {
        return (Number){constant->as.real, NUMBER_REAL};
    }
    return (Number){(double)constant->as.integer,
                    constant->type == TYPE_BOOLEAN ? NUMBER_BOOLEAN : NUMBER_INTEGER};
}

// A result out of bounds, a division by zero among them, spoils all that is made from it.
static ALWAYS_INLINE Number calculated(double real, Number left, Number right) {
    return (Number){real, ((left.kind | right.kind) & ~(unsigned)NUMBER_BOOLEAN) |
                              (fabs(real) < NUMERIC_BOUND ? 0 : NUMBER_SPOILED)};
}

// Integers have no negative zero. Adding 0.0 takes that away, and adding -0.0 changes nothing.
static ALWAYS_INLINE Number scaled(double real, Number left, Number right) {
    static const double zeros[] = {[NUMBER_INTEGER] = 0.0, [NUMBER_REAL] = -0.0};
    return calculated(real + zeros[(left.kind | right.kind) & NUMBER_REAL], left, right);
}

static ALWAYS_INLINE Number divided(Number left, Number right) {
    Number quotient = scaled(left.real / right.real, left, right);
    if (quotient.kind == NUMBER_INTEGER && (double)(int64_t)quotient.real != quotient.real) {
        quotient.kind = NUMBER_REAL;
    }
    return quotient;
}

// Booleans in a comparison have rules of their own, which we leave to the interpreter.
static ALWAYS_INLINE Number truth_about(bool truth, unsigned kinds) {
    return (Number){truth, kinds <= NUMBER_REAL ? NUMBER_BOOLEAN : NUMBER_SPOILED};
}

static ALWAYS_INLINE Number compared(const Instruction *instruction, Number left, Number right) {
    const int order = (left.real > right.real) - (left.real < right.real);
    return truth_about(relation_allows((Relation)instruction->operation.relation, order),
                       left.kind | right.kind);
}

static ALWAYS_INLINE Number joined(const Instruction *instruction, Number left, Number right) {
    const bool is_and = instruction->operation.code == OPERATOR_AND ||
                        instruction->operation.code == OPERATOR_AND_THEN;
    return (Number){left.real + right.real > is_and,
                    left.kind == NUMBER_BOOLEAN && right.kind == NUMBER_BOOLEAN ? NUMBER_BOOLEAN
                                                                                : NUMBER_SPOILED};
}

Number program_run_numeric(const Program *program, const Number *inputs) {
    Number stack[NUMERIC_STACK];
    Number *below = stack; // the top of the stack stays in registers
    Number top = {0, NUMBER_INTEGER};
    for (const Instruction *at = program->code;; at++) {
        switch (at->opcode) {
        case OP_CONSTANT:
            *below++ = top;
            top = constant_of(at);
            break;
        case OP_INPUT:
            *below++ = top;
            top = inputs[at->as.variable.name];
            break;
        case OP_ADD:
            below--;
            top = calculated(below->real + top.real, *below, top);
            break;
        case OP_SUBTRACT:
            below--;
            top = calculated(below->real - top.real, *below, top);
            break;
        case OP_MULTIPLY:
            below--;
            top = scaled(below->real * top.real, *below, top);
            break;
        case OP_DIVIDE:
            top = divided(*--below, top);
            break;
        case OP_COMPARE:
            top = compared(at, *--below, top);
            break;
        case OP_LOGIC:
        case OP_JOIN_TRUTH:
            top = joined(at, *--below, top);
            break;
        case OP_ADD_CONSTANT:
            top = calculated(top.real + constant_of(at).real, top, constant_of(at));
            break;
        case OP_SUBTRACT_CONSTANT:
            top = calculated(top.real - constant_of(at).real, top, constant_of(at));
            break;
        case OP_MULTIPLY_CONSTANT:
            top = scaled(top.real * constant_of(at).real, top, constant_of(at));
            break;
        case OP_DIVIDE_CONSTANT:
            top = divided(top, constant_of(at));
            break;
        case OP_COMPARE_CONSTANT:
            top = compared(at, top, constant_of(at));
            break;
        case OP_UNARY:
            top = calculated(0 - top.real, top, top);
            break;
        case OP_TEST:
            top = truth_about(intervals_accept(at->as.criterion, top.real), top.kind);
            break;
        case OP_JUMP_IF_SETTLED:
        case OP_JUMP_UNLESS: {
            if (top.kind != NUMBER_BOOLEAN) {
                return (Number){0, NUMBER_SPOILED};
            }
            const bool jumps = (top.real != 0) == jumps_on(at);
            if (at->opcode == OP_JUMP_UNLESS) {
                top = *--below;
            }
            at += jumps ? at->as.distance : 0;
            break;
        }
        case OP_JUMP:
            at += at->as.distance;
            break;
        case OP_RETURN:
            return top;
        default:
            __builtin_unreachable();
        }
    }
}
// NOLINTEND(clang-analyzer-core.*)
