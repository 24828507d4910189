// Writing instructions, and keeping count of the stack that they need.
#include "core/compile/compiler.h"
#include "core/compile/key_tags.h"

static void change_height(Compiler *compiler, int32_t change) {
    Scope *scope = &compiler->scope;
    scope->height += change;
    if (scope->height > scope->greatest_height) {
        scope->greatest_height = scope->height;
    }
}

Instruction *emit_taking(Compiler *compiler, Opcode opcode, const Node *node, size_t count) {
#define AS_EFFECT(name, handler, effect) effect,
    static const int8_t effects[] = {OPCODES(AS_EFFECT)};
#undef AS_EFFECT
    Instruction *instruction =
        charge(compiler->context, 1) ? vector_push(compiler->context, &compiler->code) : NULL;
    if (instruction == NULL) {
        instruction = &compiler->discarded;
    }
    *instruction = (Instruction){.opcode = (uint8_t)opcode,
                                 .operation = node->operation,
                                 .operand = (uint32_t)count,
                                 .position = node->position};
    instruction->operation.is_exact = compiler->context->is_exact;
    change_height(compiler, effects[opcode] - (int32_t)count);
    return instruction;
}

Instruction *emit(Compiler *compiler, Opcode opcode, const Node *node) {
    return emit_taking(compiler, opcode, node, 0);
}

void emit_constant(Compiler *compiler, const Node *node, Value constant) {
    Instruction *instruction = emit(compiler, OP_CONSTANT, node);
    instruction->as.constant = constant;
    if (instruction == &compiler->discarded) {
        value_release(compiler->context, constant);
    }
}

void emit_criterion(Compiler *compiler, Opcode opcode, const Node *node, Criterion *criterion) {
    Instruction *instruction = emit(compiler, opcode, node);
    instruction->as.criterion = criterion;
    if (opcode == OP_SWITCH_WORDS) {
        instruction->as.key_tags = key_tags(criterion);
    }
    if (instruction == &compiler->discarded) {
        criterion_free(compiler->context, criterion);
    }
}

void emit_to_exact(Compiler *compiler, const Node *node) {
    if (compiler->context->is_exact) {
        emit(compiler, OP_TO_EXACT, node);
    }
}

void emit_member(Compiler *compiler, const Node *key, uint32_t name, Access access) {
    Instruction *member = emit(compiler, OP_MEMBER, key);
    member->as.variable.name = name;
    member->access = (uint8_t)access;
}

Instruction *emit_jump(Compiler *compiler, Opcode opcode, const Node *node, JumpList *list) {
    Instruction *jump = emit(compiler, opcode, node);
    jump->as.distance = (int32_t)*list;
    *list = compiler->code.count;
    return jump;
}

void land_jumps(Compiler *compiler, JumpList list) {
    while (list != 0 && context_ok(compiler->context)) {
        Instruction *jump = vector_at(&compiler->code, list - 1);
        const JumpList earlier = (JumpList)jump->as.distance;
        jump->as.distance = (int32_t)(compiler->code.count - list);
        list = earlier;
    }
}

void emit_jump_back(Compiler *compiler, const Node *node, uint32_t target) {
    Instruction *jump = emit(compiler, OP_JUMP, node);
    jump->as.distance = (int32_t)target - (int32_t)compiler->code.count;
}

void take_back(Compiler *compiler, uint32_t start, size_t pushed) {
    code_release(compiler->context, vector_at(&compiler->code, start),
                 compiler->code.count - start);
    compiler->code.count = start;
    compiler->scope.height -= (int32_t)pushed;
}

Instruction *constants_since(const Compiler *compiler, uint32_t start, size_t count) {
    if (!context_ok(compiler->context) || compiler->code.count - start != count) {
        return NULL;
    }
    Instruction *code = vector_at(&compiler->code, start);
    for (size_t i = 0; i < count; i++) {
        if (code[i].opcode != OP_CONSTANT) {
            return NULL;
        }
    }
    return code;
}
