// Code that changes a target. The keys on the way to it are evaluated once, and stay on the stack
// while the target is read and written.
#include "core/compile/compiler.h"

typedef struct Target {
    const Node *base; // a variable, a cell or epsilon
    uint32_t name;
    uint32_t indexes;
    uint32_t key_count; // the base's own children, then the indexes
} Target;

static Target compile_keys(Compiler *compiler, const Node *node) {
    const bool is_indexed = node->type == NODE_POSTFIX;
    Target target = {is_indexed ? node->first : node, 0, is_indexed ? node->count - 1 : 0, 0};
    if (target.base->type == NODE_VARIABLE) {
        target.name = intern_name(compiler, target.base->as.text);
    }
    target.key_count = (uint32_t)compile_children(compiler, target.base) + target.indexes;
    for (const Node *index = is_indexed ? target.base->next : NULL; index != NULL;
         index = index->next) {
        compile_children(compiler, index);
    }
    return target;
}

static void emit_copy(Compiler *compiler, const Node *node, uint32_t places_down) {
    emit(compiler, OP_COPY, node)->operand = places_down;
}

static void emit_read(Compiler *compiler, const Target *target, Access access) {
    const Node *base = target->base;
    if (base->type != NODE_VARIABLE) {
        for (size_t i = 0; i < target->key_count; i++) {
            emit_copy(compiler, base, target->key_count - 1);
        }
        emit(compiler, base->type == NODE_CELL ? OP_CELL : OP_EPSILON, base)->access =
            (uint8_t)access;
        return;
    }
    emit_on_variable(compiler, base->count > 0 ? OP_LOAD_WHOLE : OP_LOAD, base, target->name)
        ->access = (uint8_t)access;
    for (uint32_t i = 0; i < target->key_count; i++) {
        emit_copy(compiler, base, target->key_count - i);
        if (i < base->count) {
            emit_member(compiler, base, target->name, access);
        } else {
            emit(compiler, OP_INDEX, base)->access = (uint8_t)access;
        }
        if (i + 1 == base->count) {
            emit(compiler, OP_VALUE_OF, base);
        }
    }
}

static void emit_write(Compiler *compiler, const Target *target) {
    if (target->base->type != NODE_VARIABLE) {
        emit(compiler, target->base->type == NODE_CELL ? OP_STORE_CELL : OP_STORE_EPSILON,
             target->base);
        return;
    }
    Instruction *store = emit_on_variable(compiler, OP_STORE, target->base, target->name);
    store->as.variable.members = (uint16_t)target->base->count;
    store->as.variable.indexes = (uint16_t)target->indexes;
}

// Puts the target's value in the place that is kept for it below the keys.
static void emit_result(Compiler *compiler, const Target *target) {
    emit_read(compiler, target, ACCESS_REQUIRED);
    emit(compiler, OP_PUT, target->base)->operand = target->key_count + 1;
}

static void drop_keys(Compiler *compiler, const Target *target) {
    if (target->key_count > 0) {
        emit_taking(compiler, OP_DROP, target->base, target->key_count);
    }
}

static void compile_steps(Compiler *compiler, const Target *target, const Node *step) {
    for (; step != NULL && step->type == NODE_STEP; step = step->next) {
        emit_read(compiler, target, ACCESS_REQUIRED);
        if (compile_children(compiler, step) == 0) {
            emit_constant(compiler, step, value_integer(1));
        }
        emit(compiler, OP_ADJUST, step);
        emit_write(compiler, target);
    }
}

void compile_adjustment(Compiler *compiler, const Node *adjustment, bool gives_value) {
    const Node *node = adjustment->first;
    while (node->type == NODE_STEP) {
        node = node->next;
    }
    if (gives_value) {
        emit_constant(compiler, adjustment, value_void());
    }
    const Target target = compile_keys(compiler, node);
    compile_steps(compiler, &target, adjustment->first);
    if (gives_value) {
        emit_result(compiler, &target);
    }
    compile_steps(compiler, &target, node->next);
    drop_keys(compiler, &target);
}

static void compile_default(Compiler *compiler, const Target *target, const Node *assignment,
                            const Node *value) {
    JumpList done = 0;
    emit_read(compiler, target, ACCESS_OPTIONAL);
    emit_jump(compiler, OP_JUMP_IF_PRESENT, assignment, &done);
    compile_expression(compiler, value);
    land_jumps(compiler, done);
}

static void compile_lazy_update(Compiler *compiler, const Target *target, const Node *assignment,
                                const Node *value) {
    JumpList done = 0;
    emit_read(compiler, target, ACCESS_PROBE);
    emit_jump(compiler, OP_JUMP_IF_SETTLED, assignment, &done);
    compile_expression(compiler, value);
    emit(compiler, OP_JOIN_TRUTH, assignment);
    land_jumps(compiler, done);
}

// Whether a value can be worked out before the target is read, because it changes no variable.
static bool changes_nothing(const Node *node) {
    if (node->type == NODE_ADJUSTMENT || node->type == NODE_SEQUENCE) {
        return false;
    }
    const Node *child = node->flags & IS_CONSTANT ? NULL : node->first;
    while (child != NULL && changes_nothing(child)) {
        child = child->next;
    }
    return child == NULL;
}

static void compile_change(Compiler *compiler, const Target *target, const Node *assignment,
                           const Node *value) {
    const Operator code = (Operator)assignment->operation.code;
    if (!(assignment->flags & IS_COMPOUND)) {
        compile_expression(compiler, value);
    } else if (code == OPERATOR_DEFAULT) {
        compile_default(compiler, target, assignment, value);
    } else if (code >= OPERATOR_AND_THEN) {
        compile_lazy_update(compiler, target, assignment, value);
    } else if (target->base->type == NODE_VARIABLE && target->key_count == 0 &&
               changes_nothing(value)) {
        compile_expression(compiler, value);
        emit_on_variable(compiler, OP_UPDATE, assignment, target->name);
        return;
    } else {
        emit_read(compiler, target, ACCESS_PROBE);
        compile_expression(compiler, value);
        emit(compiler, OP_COMBINE, assignment);
    }
    emit_write(compiler, target);
}

void compile_assignment(Compiler *compiler, const Node *assignment, bool gives_value) {
    if (gives_value) {
        emit_constant(compiler, assignment, value_void());
    }
    const Target target = compile_keys(compiler, assignment->first);
    const Node *value = assignment->first->next;
    compile_change(compiler, &target, assignment, value);
    compile_steps(compiler, &target, value->next);
    if (gives_value) {
        emit_result(compiler, &target);
    }
    drop_keys(compiler, &target);
}

void compile_store(Compiler *compiler, const Node *node) {
    const Target target = compile_keys(compiler, node);
    if (target.key_count > 0) {
        emit_copy(compiler, node, target.key_count);
    }
    emit_write(compiler, &target);
    if (target.key_count > 0) {
        emit_taking(compiler, OP_DROP, node, (size_t)target.key_count + 1);
    }
}
