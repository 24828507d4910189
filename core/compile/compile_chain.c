// Code for a chain of binary operators, with the quick forms of each.
#include "core/compile/compiler.h"

size_t compile_items(Compiler *compiler, const Node *list) {
    for (const Node *item = list->first; item != NULL; item = item->next) {
        if (item->type == NODE_RANGE) {
            compile_children(compiler, item);
        } else {
            compile_expression(compiler, item);
            emit_constant(compiler, item, value_missing());
        }
    }
    return 2 * (size_t)list->count;
}

NOINLINE static void emit_prepared_test(Compiler *compiler, const Node *link, uint32_t start) {
    const Instruction *constants = vector_at(&compiler->code, start);
    Criterion *criterion = criterion_new(compiler->context, (Relation)link->operation.relation,
                                         link->operation.options);
    for (size_t i = 0; i < 2 * (size_t)link->count && context_ok(compiler->context); i += 2) {
        const Value high = constants[i + 1].as.constant;
        criterion_add(compiler->context, criterion,
                      (CriterionItem){.low = constants[i].as.constant,
                                      .high = high,
                                      .is_range = high.type != TYPE_MISSING});
    }
    take_back(compiler, start, 2 * (size_t)link->count);
    Opcode opcode = OP_TEST;
    if (criterion_finish(compiler->context, criterion) && criterion_is_of_words(criterion)) {
        opcode = OP_TEST_WORDS;
    } else if (context_ok(compiler->context) && criterion->is_numeric &&
               !compiler->context->is_exact) {
        opcode = OP_TEST_NUMBER;
    }
    emit_criterion(compiler, opcode, link, criterion);
}

static Opcode exact_opcode(Opcode opcode) {
    if (opcode <= OP_MULTIPLY) {
        return (Opcode)(opcode - OP_ADD + OP_EXACT_ADD);
    }
    if (opcode == OP_COMPARE) {
        return OP_EXACT_COMPARE;
    }
    return opcode == OP_DIVIDE ? OP_BINARY : opcode;
}

// Lone constants and inputs learn of the operator after them. They and it stay in place, for the
// general route and for jumps that land between them.
static void fuse_operands(Instruction *right, Opcode opcode) {
    Instruction *left = right - 1;
    const int offset = (int)opcode - OP_ADD;
    if (right->opcode == OP_CONSTANT) {
        right->opcode = (uint8_t)(OP_CONSTANT_ADD + offset);
        if (left->opcode == OP_INPUT) {
            left->opcode = (uint8_t)(OP_INPUT_CONSTANT_ADD + offset);
        }
    } else if (right->opcode == OP_INPUT) {
        right->opcode = (uint8_t)(OP_INPUT_ADD + offset);
        if (left->opcode == OP_INPUT) {
            left->opcode = (uint8_t)(OP_INPUT_INPUT_ADD + offset);
        } else if (left->opcode == OP_CONSTANT) {
            left->opcode = (uint8_t)(OP_CONSTANT_INPUT_ADD + offset);
        }
    }
}

// A bit each for below, at and above, from the lowest up.
static uint32_t allowed_orders(Relation relation) {
    return (uint32_t)(relation_allows(relation, -1) | relation_allows(relation, 0) << 1 |
                      relation_allows(relation, 1) << 2);
}

// The right side begins at `start`.
static void emit_binary(Compiler *compiler, Opcode opcode, const Node *link, uint32_t start) {
    if (compiler->context->is_exact) {
        opcode = exact_opcode(opcode);
    }
    if (opcode <= OP_EXACT_COMPARE && context_ok(compiler->context) &&
        compiler->code.count == start + 1) {
        fuse_operands(vector_at(&compiler->code, start), opcode);
    }
    Instruction *instruction = emit(compiler, opcode, link);
    if (opcode == OP_COMPARE || opcode == OP_EXACT_COMPARE) {
        instruction->operand = allowed_orders((Relation)link->operation.relation);
    }
}

static void compile_comparison(Compiler *compiler, const Node *link) {
    const Operation operation = link->operation;
    const uint32_t start = compiler->code.count;
    const size_t count = compile_items(compiler, link);
    const Instruction *constants =
        operation.depth == 0 ? constants_since(compiler, start, count) : NULL;
    if (constants != NULL && (node_has_list(link) || constants->as.constant.type >= TYPE_TEXT)) {
        emit_prepared_test(compiler, link, start);
    } else if (node_has_list(link)) {
        emit_taking(compiler, OP_TEST_LIST, link, count);
    } else if (context_ok(compiler->context)) {
        take_back(compiler, compiler->code.count - 1, 1);
        emit_binary(compiler, operation.options == 0 ? OP_COMPARE : OP_BINARY, link, start);
    }
}

static void compile_arithmetic(Compiler *compiler, const Node *link) {
    static const uint8_t quick_opcodes[OPERATOR_COMPARE] = {
        [OPERATOR_PLUS] = OP_ADD,       [OPERATOR_MINUS] = OP_SUBTRACT,
        [OPERATOR_TIMES] = OP_MULTIPLY, [OPERATOR_DIVIDE] = OP_DIVIDE,
        [OPERATOR_AND] = OP_LOGIC,      [OPERATOR_OR] = OP_LOGIC};
    const uint32_t start = compiler->code.count;
    compile_expression(compiler, link->first);
    // Arithmetic drops the spelling of 1.50 in any case, and without it the quick path applies.
    Instruction *constant = constants_since(compiler, start, 1);
    if (constant != NULL) {
        value_replace(compiler->context, &constant->as.constant,
                      value_retain(value_plain(constant->as.constant)));
    }
    const Opcode quick = (Opcode)quick_opcodes[link->operation.code];
    emit_binary(compiler, quick == 0 ? OP_BINARY : quick, link, start);
}

// What stands before ?? may be missing.
static Access access_before(const Node *link, Access at_end) {
    if (link == NULL) {
        return at_end == ACCESS_REQUIRED ? at_end : ACCESS_OPTIONAL;
    }
    return link->operation.code == OPERATOR_DEFAULT ? ACCESS_OPTIONAL : ACCESS_REQUIRED;
}

void compile_chain(Compiler *compiler, const Node *chain, Access access) {
    compile_access(compiler, chain->first, access_before(chain->first->next, access));
    for (const Node *link = chain->first->next; link != NULL; link = link->next) {
        JumpList done = 0;
        if (link->operation.code == OPERATOR_DEFAULT) {
            emit_jump(compiler, OP_JUMP_IF_PRESENT, link, &done);
            compile_access(compiler, link->first, access_before(link->next, access));
        } else if (link->operation.code >= OPERATOR_AND_THEN) {
            emit_jump(compiler, OP_JUMP_IF_SETTLED, link, &done);
            compile_expression(compiler, link->first);
            emit(compiler, OP_JOIN_TRUTH, link);
        } else if (link->operation.code == OPERATOR_COMPARE) {
            compile_comparison(compiler, link);
        } else {
            compile_arithmetic(compiler, link);
        }
        land_jumps(compiler, done);
    }
}
