// Constant folding. The interpreter does the work, so a folded value cannot differ from a run one.
#include "core/compile/compiler.h"
#include "core/value/tally.h"

// A folded constant stays in the cache, so it is kept in proportion to the work allowed.
enum {
    FOLDED_BYTES_PER_STEP = 8
};

// Runs the code from `start` on and puts its value in its place. Code that fails, or that wants
// more than folding may spend, stays as it is: it may stand in a branch that is never taken.
NOINLINE static void fold_code(Compiler *compiler, const Node *node, uint32_t start,
                               uint32_t stack_height) {
    Context *context = compiler->context;
    emit(compiler, OP_RETURN, node);
    if (!context_ok(context)) {
        return;
    }
    const int64_t steps_before = budget_steps(context);
    const Reserve reserve = budget_narrow(context, compiler->folding_steps,
                                          compiler->folding_steps * FOLDED_BYTES_PER_STEP);
    Value value =
        compiler->run_constant(context, &(Routine){.entry = vector_at(&compiler->code, start),
                                                   .stack_height = stack_height});
    if (value.type == TYPE_SET) {
        set_prepare(context, value);
    }
    value = value_checked(context, value);
    const bool is_fatal =
        context->status == STATUS_NO_MEMORY || context->status == STATUS_INTERRUPTED;
    if (!is_fatal) {
        error_clear(context);
    }
    budget_restore(context, reserve);
    compiler->folding_steps -= steps_before - budget_steps(context);

    take_back(compiler, value_failed(value) ? compiler->code.count - 1 : start, 0);
    if (value_failed(value)) {
        compiler->scope.height++;
    } else {
        emit_constant(compiler, node, value);
    }
}

void compile_folded(Compiler *compiler, const Node *node, Access access) {
    const uint32_t start = compiler->code.count;
    const int32_t height = compiler->scope.height;
    const int32_t greatest_height = compiler->scope.greatest_height;
    compiler->scope.greatest_height = height;
    compiler->is_folding = true;
    compiler->is_unfoldable = false;
    compile_node(compiler, node, access);
    compiler->is_folding = false;
    if (!compiler->is_unfoldable) {
        fold_code(compiler, node, start, (uint32_t)(compiler->scope.greatest_height - height));
    }
    if (compiler->scope.greatest_height < greatest_height) {
        compiler->scope.greatest_height = greatest_height;
    }
}
