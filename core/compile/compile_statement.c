// Code for statements. Each leaves the stack as it found it.
#include "core/compile/compiler.h"

static void compile_if(Compiler *compiler, const Node *node) {
    JumpList done = 0;
    const Node *part = node->first;
    for (; part != NULL && part->next != NULL; part = part->next->next) {
        JumpList otherwise = 0;
        compile_expression(compiler, part);
        emit_jump(compiler, OP_JUMP_UNLESS, part, &otherwise);
        compile_statement(compiler, part->next);
        if (part->next != node->last) {
            emit_jump(compiler, OP_JUMP, part, &done);
        }
        land_jumps(compiler, otherwise);
    }
    if (part != NULL) {
        compile_statement(compiler, part);
    }
    land_jumps(compiler, done);
}

// The body, the step if there is one, and the way back to `start`. `exits` lands after them.
static void compile_turn(Compiler *compiler, const Node *loop, const Node *step, uint32_t start,
                         JumpList exits) {
    const JumpList outer_breaks = compiler->breaks;
    const JumpList outer_continues = compiler->continues;
    compiler->breaks = exits;
    compiler->continues = 0;
    compile_statement(compiler, loop->last);
    land_jumps(compiler, compiler->continues);
    if (step != NULL) {
        compile_statement(compiler, step);
    }
    emit_jump_back(compiler, loop, start);
    land_jumps(compiler, compiler->breaks);
    compiler->breaks = outer_breaks;
    compiler->continues = outer_continues;
}

static void compile_loop(Compiler *compiler, const Node *loop) {
    const Node *condition = loop->first->next;
    compile_statement(compiler, loop->first);
    const uint32_t start = compiler->code.count;
    JumpList exits = 0;
    compile_expression(compiler, condition);
    emit_jump(compiler, OP_JUMP_UNLESS, condition, &exits);
    compile_turn(compiler, loop, condition->next, start, exits);
}

static void compile_for_all(Compiler *compiler, const Node *loop) {
    const bool is_over_members = loop->flags & OVER_MEMBERS;
    if (is_over_members && loop->first->type == NODE_VARIABLE) {
        compile_variable(compiler, loop->first, ACCESS_REQUIRED, true);
    } else {
        compile_expression(compiler, loop->first);
    }
    emit(compiler, OP_BEGIN_LOOP, loop->first)->as.is_over_members = is_over_members;
    const uint32_t start = compiler->code.count;
    JumpList exits = 0;
    emit_jump(compiler, OP_NEXT, loop, &exits);
    compile_store(compiler, loop->first->next);
    compile_turn(compiler, loop, NULL, start, exits);
    emit_taking(compiler, OP_DROP, loop, 2);
}

void compile_statement(Compiler *compiler, const Node *node) {
    switch (node->type) {
    case NODE_BLOCK:
        for (const Node *statement = node->first; statement != NULL; statement = statement->next) {
            compile_statement(compiler, statement);
        }
        break;
    case NODE_IF:
        compile_if(compiler, node);
        break;
    case NODE_LOOP:
        compile_loop(compiler, node);
        break;
    case NODE_FOR_ALL:
        compile_for_all(compiler, node);
        break;
    case NODE_INCLUDE:
        compile_include(compiler, node);
        break;
    case NODE_BREAK:
    case NODE_CONTINUE:
        emit_jump(compiler, OP_JUMP, node,
                  node->type == NODE_BREAK ? &compiler->breaks : &compiler->continues);
        break;
    case NODE_ASSIGNMENT:
        compile_assignment(compiler, node, false);
        break;
    case NODE_ADJUSTMENT:
        compile_adjustment(compiler, node, false);
        break;
    default:
        compile_expression(compiler, node);
        emit_taking(compiler, OP_DROP, node, 1);
        break;
    }
}
