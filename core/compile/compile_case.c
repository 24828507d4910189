// Code for case(x, key, value, ...).
#include "core/compile/compiler.h"

enum {
    FEWEST_LOOKED_UP_KEYS = 3
};

static void compile_case_default(Compiler *compiler, const Node *call) {
    if (call->count % 2 == 0) {
        compile_expression(compiler, call->last);
    } else {
        emit_constant(compiler, call, value_void());
    }
}

// The subject stays on the stack until a result takes its place.
static void compile_key_by_key(Compiler *compiler, const Node *call) {
    JumpList done = 0;
    for (const Node *key = call->first->next; key != NULL && key->next != NULL;
         key = key->next->next) {
        compile_branch(compiler, OP_JUMP_UNLESS_CASE, key, &done);
    }
    compile_case_default(compiler, call);
    land_jumps(compiler, done);
    emit(compiler, OP_PUT, call)->operand = 1;
}

// Adds the key, or its elements, to the list, and their number to `counts`. False if it does not
// fold to a constant.
static bool list_key(Compiler *compiler, const Node *key, Criterion *list, Vector *counts) {
    Context *context = compiler->context;
    const uint32_t start = compiler->code.count;
    if (!(key->flags & IS_CONSTANT) || !context_ok(context)) {
        return false;
    }
    compile_expression(compiler, key);
    const Instruction *folded = constants_since(compiler, start, 1);
    uint32_t *count = folded == NULL ? NULL : vector_push(context, counts);
    if (count != NULL) {
        const Value *constant = &folded->as.constant;
        const Value *choices = constant->type == TYPE_SET ? constant->as.items : constant;
        *count = constant->type == TYPE_SET ? constant->length : 1;
        for (size_t i = 0; i < *count && context_ok(context); i++) {
            criterion_add(context, list, (CriterionItem){.low = choices[i]});
        }
    }
    take_back(compiler, start, 1);
    return count != NULL && context_ok(context);
}

// A jump for each item of the list follows the instruction, and then the code for the default.
static void compile_switch(Compiler *compiler, const Node *call, Criterion *list,
                           const uint32_t *counts) {
    const size_t item_count = list->items.count;
    emit_criterion(compiler, criterion_is_of_words(list) ? OP_SWITCH_WORDS : OP_SWITCH, call, list);
    JumpList next_jump = compiler->code.count + 1;
    for (size_t i = 0; i < item_count; i++) {
        emit(compiler, OP_JUMP, call);
    }
    compile_case_default(compiler, call);
    JumpList done = 0;
    for (const Node *key = call->first->next; key != NULL && key->next != NULL;
         key = key->next->next) {
        emit_jump(compiler, OP_JUMP, key, &done);
        compiler->scope.height--;
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each key has its count
        for (uint32_t left = *counts++; left > 0; left--) {
            land_jumps(compiler, next_jump++);
        }
        compile_expression(compiler, key->next);
    }
    land_jumps(compiler, done);
}

// Constant keys become one prepared list, in which many cost what a few do.
NOINLINE static bool compile_key_list(Compiler *compiler, const Node *call) {
    Context *context = compiler->context;
    Criterion *list = criterion_new(context, RELATION_EQUAL, 0);
    Vector counts = VECTOR_OF(uint32_t);
    bool is_constant = true;
    for (const Node *key = call->first->next; is_constant && key != NULL && key->next != NULL;
         key = key->next->next) {
        is_constant = list_key(compiler, key, list, &counts);
    }
    is_constant = is_constant && criterion_finish(context, list);
    if (is_constant) {
        compile_switch(compiler, call, list, counts.items);
    } else {
        criterion_free(context, list);
    }
    vector_free(context, &counts);
    return is_constant;
}

void compile_case(Compiler *compiler, const Node *call) {
    compile_expression(compiler, call->first);
    // What is being folded runs only once.
    const bool is_worth_a_list = (call->count - 1) / 2 >= FEWEST_LOOKED_UP_KEYS &&
                                 !compiler->is_folding && compiler->folding_steps > 0;
    if (!is_worth_a_list || !compile_key_list(compiler, call)) {
        compile_key_by_key(compiler, call);
    }
}
